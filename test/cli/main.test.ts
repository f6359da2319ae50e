// The command as a process: what only a real exit code and real pipes can show.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { scratch } from "../support/scratch.js";
import { attempt, CHECKOUT } from "../support/project.js";

const MAIN = ["--import", import.meta.resolve("tsx"), join(CHECKOUT, "src/cli/main.ts")];

test.concurrent.for<[string[], number, "stdout" | "stderr", string]>([
  [["--version"], 0, "stdout", `${manifest.version}\n`],
  [["--help"], 0, "stdout", "Usage: lintel <command>"],
  [["check", "--help"], 0, "stdout", "Usage: lintel check [paths]"],
  [["audit", "--help"], 0, "stdout", "Usage: lintel audit"],
  [["compile", "--help"], 0, "stdout", "Usage: lintel compile"],
  [["i18n", "--help"], 0, "stdout", "Usage: lintel i18n"],
  [["help", "check"], 0, "stdout", "Usage: lintel check [paths]"],
  [[], 2, "stderr", "Name a command."],
  [["constructor"], 2, "stderr", 'There is no command "constructor".'],
])("lintel %j exits with %i", async ([args, status, stream, expected], { expect }) => {
  const outcome = await attempt(CHECKOUT, "node", ...MAIN, ...args);
  expect(outcome.status).toBe(status);
  expect(outcome[stream]).toContain(expected);
  expect(outcome[stream === "stdout" ? "stderr" : "stdout"]).toBe("");
});

const FINDINGS = 600;
const manyFindings = (): string =>
  scratch({ "a.ts": `import { html } from "lintel";\n${"html`<a`;\n".repeat(FINDINGS)}` });

test("output larger than a pipe's buffer arrives whole", async () => {
  const { status, stdout } = await attempt(manyFindings(), "node", ...MAIN, "check", "--format=json");
  expect(status).toBe(1);
  expect(stdout.length).toBeGreaterThan(2 ** 16);
  expect(JSON.parse(stdout)).toHaveLength(FINDINGS);
});

test("a reader that leaves early causes no noise, and does not change the exit code", async () => {
  const child = spawn(process.execPath, [...MAIN, "check"], { cwd: manyFindings() });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ stderr, status }).toEqual({ stderr: "", status: 1 });
});
