#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json";
import { SCRIPT_KINDS } from "../chat/script-kind";
import { DIALECTS } from "../chip/detect";
import { DEFAULTS } from "../classroom/limits";
import { ACTION_FORMS } from "../sim/actions";
import { CHIP_KINDS } from "../world/devices/chips";
import { MAX_PLAYERS } from "../world/entity";
import { Refusal } from "../world/refusal";

import type { ApiOptions } from "./api";
import { ExitStatus } from "./exit-status";
import type { PackOptions } from "./pack";
import type { RunOptions } from "./run";
import type { ServeOptions } from "./serve";
import type { SetupOptions } from "./setup";
import type { TableOptions } from "./table";
import type { TestOptions } from "./test";

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function publicAddress(text: string): string {
  const address = text.replace(/^(?:http|ws)s?:\/\/|\/+$/g, "");
  if (/^[\w.:[\]-]+(?:\/[\w.~-]+)*$/.test(address) && URL.canParse(`ws://${address}`))
    return address;
  throw new InvalidArgumentError("It must be HOST, with :PORT and /PATH if they are needed.");
}

const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];

const kindOption = new Option("--as <KIND>", "what the chips run in (default: inferred)").choices(
  CHIP_KINDS,
);
const dialectOption = new Option(
  "--dialect <NAME>",
  "which API chips use (default: detected)",
).choices(DIALECTS);
const rootOption = new Option(
  "--root <DIR>",
  "where includes start (default: the main file's folder)",
);

const program = new Command("wirefall")
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();

program
  .command("run")
  .description("run chips, in order, or one world, with no window and as fast as possible")
  .argument("[FILE...]", "chips (.txt, .lua, .zip), a world (.wirefall), or links to either")
  .addOption(kindOption)
  .addOption(dialectOption)
  .addOption(rootOption)
  .option("--main <PATH>", "which chip of a zip to run (default: its only one)")
  .option("--ticks <N>", "how many ticks of 0.015 s to run", wholeNumber(0, 1e9), 200)
  .option(
    "--players <N>",
    "how many players; the first owns the chips",
    wholeNumber(1, MAX_PLAYERS),
    1,
  )
  .option(
    '--at <"TICK ACTION">',
    `what Player 1 does to the first chip or a named button: ${ACTION_FORMS}`,
    repeatable,
  )
  .option(
    "--wire <INPUT=DEVICE>",
    "spawn a device and wire it to the first chip's input",
    repeatable,
  )
  .option(
    "--allow-host <HOST>",
    "let chips and the bot contact this host, or HOST:PORT (default: none)",
    repeatable,
  )
  .option(
    "--plugin <DIR>",
    "run this chat plugin, or folder or zip of them, with the permissions that it names",
    repeatable,
  )
  .option("--plugin-debug", "give plugins `load`")
  .option("--storage <FILE>", "keep the bot's storage cells in this file, from run to run")
  .option("--no-quota", "lift the CPU limit")
  .option("--seed <N>", "seed for math.random", wholeNumber(-(2 ** 31), 2 ** 32), 0)
  .option("--png <FILE>", "save the first screen's last frame")
  .option("--vcd <FILE>", "save the probed ports' values over time, for a waveform viewer")
  .option("--json", "print one JSON object instead of the console's lines")
  .action(async (files: string[], options: RunOptions) => {
    const { run } = await import("./run");
    process.exitCode = await run(files, options);
  });

program
  .command("check")
  .description(
    "find syntax errors, missing includes, unknown names and wrong realms, without running",
  )
  .argument("<FILE...>", "chips (.txt, .lua, .zip) or worlds (.wirefall)")
  .addOption(kindOption)
  .addOption(dialectOption)
  .addOption(rootOption)
  .option("--main <PATH>", "which chip of a zip to check (default: its only one)")
  .action(async (files: string[], options: SetupOptions) => {
    const { check } = await import("./check");
    process.exitCode = check(files, options);
  });

program
  .command("table")
  .description("print the truth table of a chip or a world, as CSV")
  .argument("<FILE>", "a chip (.txt, .lua) or a world (.wirefall)")
  .addOption(dialectOption)
  .addOption(rootOption)
  .action(async (file: string, options: TableOptions) => {
    const { table } = await import("./table");
    process.exitCode = await table(file, options);
  });

program
  .command("test")
  .description("run test vectors on chips and worlds, and report on each")
  .argument("[FILE...]", "chips, worlds, or folders of them")
  .requiredOption("--vectors <CSV>", "a header that names ports, and rows of values")
  .option("--csv [FILE.csv]", "write a gradebook to that file, or else to standard output")
  .option("--json", "print one JSON object instead of a line for each file")
  .option(
    "--timeout <SECONDS>",
    "real time for each file (default: 30, and more for long vectors)",
    wholeNumber(1, 86400),
  )
  .addOption(dialectOption)
  .action(async (files: string[], options: TestOptions) => {
    const { test } = await import("./test");
    process.exitCode = await test(files, options);
  });

program
  .command("pack")
  .description("write a chip and its includes to NAME.zip, or print a link that holds them")
  .argument("<FILE>", "a chip (.txt, .lua), or with --link also a world (.wirefall)")
  .addOption(rootOption)
  .option("--link", "print a link instead")
  .option("--base <URL>", "the Wirefall that the link opens (default: that of `wirefall serve`)")
  .action(async (file: string, options: PackOptions) => {
    const { pack } = await import("./pack");
    process.exitCode = pack(file, options);
  });

program
  .command("api")
  .description("list every API name and how far it is simulated, or describe them to an editor")
  .addOption(new Option("--json", "print the list as JSON").conflicts(["luals", "dts", "dialect"]))
  .option("--luals [FILE]", "write definitions for the Lua language server, or print them")
  .option("--dts [FILE]", "write declarations for TypeScriptToLua, or print them")
  .addOption(
    new Option("--dialect <NAME>", "which API those describe (default: starfallex)").choices([
      ...DIALECTS,
      ...SCRIPT_KINDS,
    ]),
  )
  .action(async (options: ApiOptions) => (await import("./api")).api(options));

program
  .command("serve")
  .description("serve the app to a browser, and host rooms")
  .option("--port <N>", "the port; 0 picks a free one", wholeNumber(0, 65535), 8080)
  .option("--host <ADDRESS>", "the address to listen on", "127.0.0.1")
  .option("--watch <DIR>", "run this folder's chips in the page, and again when their files change")
  .option("--no-rooms", "serve only the app")
  .option("--data <DIR>", "where rooms are saved (default: your user's data folder)")
  .addOption(
    new Option("--redis <URL>", "save rooms in Redis, and share them with other processes").env(
      "WIREFALL_REDIS",
    ),
  )
  .option(
    "--public-address <ADDRESS>",
    "HOST[:PORT][/PATH] at which browsers reach this very process",
    publicAddress,
  )
  .option(
    "--proxies <N>",
    "how many proxies in front add to X-Forwarded-For",
    wholeNumber(0, 10),
    0,
  )
  .option(
    "--max-rooms <N>",
    "rooms awake at once in this process",
    wholeNumber(1, 10_000),
    DEFAULTS.maxRooms,
  )
  .option(
    "--max-players <N>",
    "players in a room, with its teacher",
    wholeNumber(1, MAX_PLAYERS),
    DEFAULTS.maxPlayers,
  )
  .option("--max-saved-rooms <N>", "rooms kept in all", wholeNumber(1, 1e6), DEFAULTS.maxSavedRooms)
  .option(
    "--keep-days <N>",
    "how long a room is kept after its last use",
    wholeNumber(1, 36_500),
    DEFAULTS.keepDays,
  )
  .action(async (options: ServeOptions) => {
    const { serve } = await import("./serve");
    await serve(options).catch((error: unknown) => {
      // Colyseus's timers and connections would keep the process alive.
      if (error instanceof Refusal) setImmediate(() => process.exit());
      throw error;
    });
  });

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof Refusal) console.error(`wirefall: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  const wasAsked = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = wasAsked ? ExitStatus.Success : ExitStatus.BadCall;
}
