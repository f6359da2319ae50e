#!/usr/bin/env node
// The `lintel` command. It loads nothing until it knows which command is wanted: the compiler alone takes a second.

import { lintelVersion } from "./installation.js";
import { printable } from "../project/printable.js";

interface Command {
  readonly summary: string;
  /** `run` handles its own `--help`, and gives the exit code. */
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

const COMMANDS: ReadonlyMap<string, Command> = new Map([
  [
    "check",
    { summary: "Find untrusted input that reaches a page unescaped", load: () => import("./check.js") },
  ],
  [
    "audit",
    {
      summary: "List every place where escaping is bypassed, with a verdict",
      load: () => import("./audit.js"),
    },
  ],
  ["compile", { summary: "Show or write the code that JSX compiles to", load: () => import("./compile.js") }],
  ["i18n", { summary: "Turn Fluent files into a typed module", load: () => import("./i18n.js") }],
]);

const COULD_NOT_RUN = 2;

const HELP = `Usage: lintel <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(15)}${summary}`).join("\n")}

Options:
  -h, --help     Show this help; after a command, that command's help
  -v, --version  Show the version
`;

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "help" && args[0] !== undefined) return main([args[0], "--help"]);
  if (name === "help" || name === "--help" || name === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  if (name === "--version" || name === "-v") {
    process.stdout.write(`${lintelVersion()}\n`);
    return 0;
  }
  const command = COMMANDS.get(name ?? "");
  if (command !== undefined) return (await command.load()).run(args);

  const fault = name === undefined ? "Name a command." : `There is no command "${printable(name)}".`;
  process.stderr.write(`lintel: ${fault}\n\n${HELP}`);
  return COULD_NOT_RUN;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, changes nothing about the result. A full disk does.
  if (error.code === "EPIPE") return;
  process.stderr.write(`lintel: The output could not be written: ${error.message}\n`);
  process.exit(COULD_NOT_RUN);
});
// With standard error gone there is nowhere left to complain, and the exit code still tells the result.
process.stderr.on("error", () => undefined);

try {
  // Not `process.exit`, which would cut off output that a pipe has yet to take.
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  // Left alone, Node would exit with 1, which means "findings".
  const lines = (error instanceof Error ? (error.stack ?? error.message) : String(error)).split("\n");
  process.stderr.write(`lintel: Stopped by an unexpected error.\n${lines.map(printable).join("\n")}\n`);
  process.exitCode = COULD_NOT_RUN;
}
