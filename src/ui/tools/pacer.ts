const SLOW_FRAME = 50;
const LONGEST_REST = 500;

/** Where frames are slow, as without a GPU, rests between them so that typing stays quick. */
export class Pacer {
  private drawnAt: number | undefined;
  private restUntil = 0;

  /** Call in each animation frame. `isWatched` says that the user is working in the view. */
  shouldDraw(now: number, isWatched: boolean): boolean {
    const cost = now - (this.drawnAt ?? now);
    if (cost > SLOW_FRAME) this.restUntil = now + Math.min(cost, LONGEST_REST);
    const draws = isWatched || now >= this.restUntil;
    this.drawnAt = draws ? now : undefined;
    return draws;
  }
}
