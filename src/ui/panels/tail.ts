/** Keeps the last lines of a list, and the newest in view unless the reader has scrolled back. */
export class Tail {
  isFollowing = true;

  constructor(
    private readonly list: HTMLElement,
    private readonly mostLines: number,
  ) {
    list.onscroll = () =>
      (this.isFollowing = list.scrollTop + list.clientHeight > list.scrollHeight - 30);
    // A panel that was behind another tab comes back scrolled to the top.
    new ResizeObserver(() => this.follow()).observe(list);
  }

  add(lines: HTMLElement[]): void {
    const { list } = this;
    list.append(...lines);
    while (list.childElementCount > this.mostLines) list.firstElementChild?.remove();
    this.follow();
  }

  private follow(): void {
    if (this.isFollowing) this.list.scrollTop = this.list.scrollHeight;
  }
}
