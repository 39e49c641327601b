/** What only players have. */
export interface PlayerState {
  /** The seat that they are in. */
  seat?: number;
}
