import { createHash } from "node:crypto";
import { readdirSync, realpathSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename } from "node:path";
import { isOwnName, isSameOrigin } from "../classroom/own-page";
import type { FolderUpdate } from "../files/folder-feed";
import { attempt } from "./disk";
import { WatchedFolder } from "./watched-folder";

/** Polling, unlike `fs.watch`, works on every disk, and survives the folder being replaced. */
const POLL_MILLISECONDS = 150;
const RETRY_MILLISECONDS = 500;

/** Sends a folder's files to pages as server-sent events: all of them, and then what changes. */
export class FolderFeed {
  readonly id: string;
  private readonly name: string;
  private readonly folder: WatchedFolder;
  /** Each page, and the files that it has. */
  private readonly pages = new Map<ServerResponse, Map<string, string>>();
  private timer: NodeJS.Timeout | undefined;

  /** `host` is the name or address that the server listens on. */
  constructor(
    path: string,
    private readonly host: string,
  ) {
    attempt("watch", path, () => readdirSync(path));
    const root = realpathSync(path);
    this.id = createHash("sha256").update(root).digest("hex").slice(0, 16);
    this.name = basename(root);
    this.folder = new WatchedFolder(root);
  }

  answer(request: IncomingMessage, response: ServerResponse): void {
    if (!isSameOrigin(request) || !isOwnName(request, this.host))
      return void response.writeHead(403).end("Only Wirefall's own page may read the folder.\n");
    response.writeHead(200, {
      "Content-Type": "text/event-stream",
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
    });
    response.write(`retry: ${RETRY_MILLISECONDS}\n\n`);
    if (this.pages.size === 0) {
      this.folder.read();
      this.timer = setInterval(() => this.poll(), POLL_MILLISECONDS);
    }
    this.update(response);
    response.on("close", () => {
      this.pages.delete(response);
      if (this.pages.size === 0) clearInterval(this.timer);
    });
  }

  private poll(): void {
    if (this.folder.poll()) for (const page of this.pages.keys()) this.update(page);
  }

  private update(page: ServerResponse): void {
    const { files, problems } = this.folder.snapshot;
    const had = this.pages.get(page);
    const update: FolderUpdate = {
      id: this.id,
      name: this.name,
      paths: [...files.keys()],
      changed: [...files].filter(([path, text]) => had?.get(path) !== text),
      problems,
    };
    this.pages.set(page, files);
    page.write(`data: ${JSON.stringify(update)}\n\n`);
  }
}
