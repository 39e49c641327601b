export enum ExitStatus {
  Success = 0,
  ChipFailed = 1,
  /** Also for a file that cannot be read or written. */
  BadCall = 2,
}
