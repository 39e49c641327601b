import type { Realm } from "../chip/bundle";
import { reachesOwner, type LogLine } from "../sim/messages";
import { toJson } from "../world/port-text";
import type { Port } from "../world/ports";

/** Writes what a run shows: line by line, or with `asJson`, as one object at the end. */
export class Transcript {
  hasRefusals = false;
  private readonly prints: { tick: number; realm: Realm; text: string }[] = [];
  private readonly errors: { file: string; line: number; realm: Realm; message: string }[] = [];
  private readonly chat: { from: string; text: string }[] = [];
  private readonly unsupported = new Set<string>();

  constructor(private readonly asJson: boolean) {}

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  add(log: LogLine[]): void {
    for (const line of log.filter(reachesOwner)) this.addLine(line);
  }

  finish(ports: Port[], texts: string[]): void {
    if (!this.asJson) return;
    const { prints, errors, chat } = this;
    const outputs = Object.fromEntries(ports.map(({ name, value }) => [name, toJson(value)]));
    const unsupported = [...this.unsupported];
    process.stdout.write(
      `${JSON.stringify({ prints, errors, outputs, texts, chat, unsupported })}\n`,
    );
  }

  private addLine(line: LogLine): void {
    switch (line.kind) {
      case "print": {
        const text = line.spans
          .map((span) => span.text)
          .join("")
          .toWellFormed();
        if (this.asJson) this.prints.push({ tick: line.tick, realm: line.origin.realm, text });
        else process.stdout.write(`${text}\n`);
        break;
      }
      case "error": {
        const { file, line: number, message, traceback, hint } = line.failure;
        this.errors.push({ file, line: number, realm: line.origin.realm, message });
        console.error([`${file}:${number}: ${message}`, ...traceback].join("\n\t"));
        if (hint) console.error(`hint: ${hint}`);
        break;
      }
      case "hint":
        console.error(`hint: ${line.text}`);
        break;
      case "chat":
        this.chat.push({ from: line.from, text: line.text });
        break;
      case "unsupported":
        if (!this.unsupported.has(line.name))
          console.error(`wirefall: ${line.name} is not simulated`);
        this.unsupported.add(line.name);
        break;
      case "refusal":
      case "notice":
        this.hasRefusals ||= line.kind === "refusal";
        console.error(`wirefall: tick ${line.tick}: ${line.text}`);
        break;
    }
  }
}
