/** Gives nothing if the browser refuses, which it may do at the mere mention of localStorage. */
export function withLocalStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
