import { FEED_PATH, FEED_TAG, type FolderUpdate } from "../../files/folder-feed";
import { Signal } from "../signal";

/** The folder that the server watches, as it now is. It reconnects by itself. */
export class Feed {
  name = "";
  files = new Map<string, string>();
  problems: string[] = [];
  readonly updated = new Signal();
  readonly lost = new Signal<[isForGood: boolean]>();
  readonly regained = new Signal();
  private readonly source = new EventSource(FEED_PATH);
  private isLost = false;

  private constructor(readonly id: string) {
    this.source.onmessage = ({ data }: MessageEvent<string>) =>
      this.take(JSON.parse(data) as FolderUpdate);
    this.source.onerror = () => {
      const isForGood = this.source.readyState === EventSource.CLOSED;
      if (isForGood || !this.isLost) this.lost.emit(isForGood);
      this.isLost = true;
    };
  }

  /** Resolves with the first files. It asks nothing of a server that watches no folder. */
  static async open(): Promise<Feed> {
    const id = document.querySelector<HTMLMetaElement>(`meta[name="${FEED_TAG}"]`)?.content;
    if (!id) throw new Error("no folder is watched. Start `wirefall serve --watch DIR`.");
    const feed = new Feed(id);
    await new Promise<void>((resolve, reject) => {
      feed.updated.listen(resolve);
      feed.lost.listen(() => reject(new Error("the server did not send its folder.")));
    }).catch((error: Error) => {
      feed.close();
      throw error;
    });
    return feed;
  }

  close(): void {
    this.source.close();
  }

  private take({ id, name, paths, changed, problems }: FolderUpdate): void {
    // The server has been started on another folder, which has a place of its own.
    if (id !== this.id) return location.reload();
    const texts = new Map([...this.files, ...changed]);
    this.files = new Map(paths.map((path) => [path, texts.get(path) ?? ""]));
    Object.assign(this, { name, problems });
    if (this.isLost) this.regained.emit();
    this.isLost = false;
    this.updated.emit();
  }
}
