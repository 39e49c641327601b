const WARM_UP_ROUNDS = 15;

/** A seeded generator (sfc32) that gives the same numbers on every host. */
export class Random {
  private readonly words = new Int32Array(4);

  constructor(seed: number) {
    this.seed(seed);
  }

  seed(seed: number): void {
    const [low, high] = new Int32Array(new Float64Array([seed || 0]).buffer);
    this.words.set([0, low, high, 1]);
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.nextWord();
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    return ((this.nextWord() >>> 5) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 53;
  }

  private nextWord(): number {
    const { words } = this;
    const result = (words[0] + words[1] + words[3]++) | 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + result;
    return result;
  }
}
