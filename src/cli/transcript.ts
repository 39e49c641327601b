import type { LogLevel } from "../chat/protocol";
import type { Realm } from "../chip/bundle";
import type { Failure } from "../chip/failure";
import { reachesOwner, type LogLine } from "../sim/messages";

const SYSTEM_NAME = "System";

interface Print {
  tick: number;
  realm: Realm;
  text: string;
}

type ChipError = Pick<Failure, "file" | "line" | "message"> & { realm: Realm };

export function printOf({ tick, origin, spans }: Extract<LogLine, { kind: "print" }>): Print {
  const text = spans.map((span) => span.text).join("");
  return { tick, realm: origin.realm, text: text.toWellFormed() };
}

export function errorOf({ file, line, message }: Failure, realm: Realm): ChipError {
  return { file, line, realm, message };
}

/** Writes what a run shows: line by line, or with `asJson`, as one object at the end. */
export class Transcript {
  hasRefusals = false;
  private readonly prints: Print[] = [];
  private readonly errors: ChipError[] = [];
  private readonly chat: { from: string; text: string; to?: string }[] = [];
  /** Present in a run with plugins. */
  logs: { plugin: string; level: LogLevel; text: string }[] | undefined;
  private readonly unsupported = new Set<string>();

  constructor(private readonly asJson: boolean) {}

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  add(log: LogLine[]): void {
    for (const line of log.filter(reachesOwner)) this.addLine(line);
  }

  addFailure(failure: Failure, realm: Realm): void {
    const { file, line, message, traceback, hint } = failure;
    this.errors.push(errorOf(failure, realm));
    console.error([`${file}:${line}: ${message}`, ...traceback].join("\n\t"));
    if (hint) console.error(`hint: ${hint}`);
  }

  addLog(plugin: string, level: LogLevel, text: string): void {
    this.logs?.push({ plugin, level, text });
    this.aside(`[${plugin}] ${level}`, text);
  }

  /** For a fault that leaves the rest of the run to go on. */
  refuse(text: string): void {
    this.hasRefusals = true;
    console.error(`wirefall: ${text}`);
  }

  finish(outputs: Record<string, unknown>, texts: string[]): void {
    if (!this.asJson) return;
    const { prints, errors, chat, logs } = this;
    const unsupported = [...this.unsupported];
    process.stdout.write(
      `${JSON.stringify({ prints, errors, outputs, texts, chat, unsupported, logs })}\n`,
    );
  }

  /** Standard output is for `print` alone. */
  private aside(from: string, text: string): void {
    if (!this.asJson) console.error(`${from}: ${text}`);
  }

  private addLine(line: LogLine): void {
    switch (line.kind) {
      case "print":
        if (this.asJson) this.prints.push(printOf(line));
        else process.stdout.write(`${printOf(line).text}\n`);
        break;
      case "error":
        this.addFailure(line.failure, line.origin.realm);
        break;
      case "hint":
        console.error(`hint: ${line.text}`);
        break;
      case "chat":
        this.chat.push({ from: line.from, text: line.text });
        if (line.isBot) this.aside(line.from, line.text);
        break;
      case "whisper":
        this.chat.push({ from: line.from, text: line.text, to: line.to });
        break;
      case "system":
        this.chat.push({ from: SYSTEM_NAME, text: line.text });
        this.aside(SYSTEM_NAME, line.text);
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
