// `lintel i18n`: turns Fluent files into a typed module.

import { compileTranslations } from "../messages/compile.js";
import { HELP, type Options, parseOptions } from "../messages/options.js";
import { readOutput, writeOutput } from "../messages/output.js";
import { SetupError } from "../messages/problem.js";
import { coverageLines, isBelow, percentText, problemLine } from "../messages/report.js";
import { watchTranslations } from "../messages/watch.js";
import { printable } from "../project/printable.js";

const FINE = 0;
const FAULTY = 1;
const COULD_NOT_RUN = 2;

interface Stream {
  write(text: string): unknown;
}

export interface Surroundings {
  readonly cwd: string;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** Ends `--watch`. Without one, SIGINT and SIGTERM do. */
  readonly signal?: AbortSignal;
}

/** Gives the exit code. */
export function run(
  args: string[],
  surroundings: Surroundings = { cwd: process.cwd(), stdout: process.stdout, stderr: process.stderr },
): Promise<number> {
  return reportingSetupErrors(surroundings, async () => {
    const options = parseOptions(args);
    if (options !== "help")
      return options.watch ? watch(options, surroundings) : generate(options, surroundings);
    surroundings.stdout.write(HELP);
    return FINE;
  });
}

async function generate(options: Options, { cwd, stdout, stderr }: Surroundings): Promise<number> {
  const { out, minCoverage } = options;
  const { problems, translations } = compileTranslations({ ...options, cwd });
  print(stderr, problems.map(problemLine));
  if (translations === undefined) {
    const errors = problems.filter(({ severity }) => severity === "error").length;
    print(stderr, [`${errors} ${errors === 1 ? "error" : "errors"}. ${out} is left as it was.`]);
    return FAULTY;
  }
  const old = readOutput(cwd, out);
  print(stdout, coverageLines(translations.coverage));
  const failures = translations.coverage
    .filter((row) => isBelow(row, minCoverage))
    .map(
      (row) => `${row.locale} is at ${percentText(row)}, below ${minCoverage}%. Translate its missing ids.`,
    );

  // Loaded last, so that help and mistakes are answered at once: the compiler takes a second.
  const { moduleSource } = await import("../messages/module.js");
  const source = moduleSource(translations);
  if (source === old) {
    // Left untouched, so that nothing that watches it starts again.
    print(stdout, [`${out} is up to date.`]);
  } else if (options.check) {
    failures.push(`${out} is ${old === undefined ? "missing" : "stale"}. Run this command without --check.`);
  } else {
    await writeOutput(cwd, out, source);
    print(stdout, [`Wrote ${out}.`]);
  }
  print(stderr, failures);
  return failures.length > 0 ? FAULTY : FINE;
}

async function watch(options: Options, surroundings: Surroundings): Promise<number> {
  const { cwd, stdout, signal = untilInterrupted() } = surroundings;
  // A wrong folder or locale ends the command. Once it is running, every fault may be a passing one.
  compileTranslations({ ...options, cwd });
  readOutput(cwd, options.out);
  await watchTranslations(cwd, options.directory, signal, async () => {
    await reportingSetupErrors(surroundings, () => generate(options, surroundings));
    print(stdout, [`Watching ${options.directory} for changes.`]);
  });
  return FINE;
}

/** Lets a write that is under way finish, so that no temporary file stays behind. */
function untilInterrupted(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => controller.abort());
  return controller.signal;
}

async function reportingSetupErrors({ stderr }: Surroundings, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    print(stderr, [`lintel i18n: ${error.message}`]);
    return COULD_NOT_RUN;
  }
}

function print(stream: Stream, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(lines.map((line) => `${printable(line)}\n`).join(""));
}
