/** Something that happens, and those who want to know. */
export class Signal<Values extends unknown[] = []> {
  private listeners: ((...values: Values) => void)[] = [];

  /** Returns a function that stops the listening. */
  listen(listener: (...values: Values) => void): () => void {
    this.listeners.push(listener);
    return () => void (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  /** Resolves once it has next happened, and its listeners have been told. */
  next(): Promise<void> {
    return new Promise((resolve) => {
      const stop = this.listen(() => {
        stop();
        resolve();
      });
    });
  }

  emit(...values: Values): void {
    for (const listener of this.listeners) listener(...values);
  }
}
