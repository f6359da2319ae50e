// `npm run bench:lint`: what the linter costs, beside ESLint with no rules, on a generated project.
// `npm run bench:lint -- <directory>` measures that project instead.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findFiles } from "../src/project/selection/files.js";
import { type Command, eslint, lintelCheck } from "./lint/commands.js";
import { type Cost, measureInTurn } from "./lint/cost.js";
import { generateProject } from "./lint/project.js";

/** A little over 50,000 lines. */
const FEATURES = 280;

const filesOf = (directory: string): readonly string[] =>
  findFiles(directory, { paths: ["."], ignore: [], gitignore: true }).files;

function describeSize(files: readonly string[]): string {
  const lines = files.reduce((sum, file) => sum + readFileSync(file, "utf8").split("\n").length - 1, 0);
  return `${lines.toLocaleString("en")} lines in ${files.length.toLocaleString("en")} files`;
}

/** A linter that finds nothing is fast, so a run counts only if it reports each planted flow and no more. */
function assertFound({ name }: Command, { findings }: Cost, expected: number): void {
  if (findings !== expected) throw new Error(`${name} reported ${findings} findings, not ${expected}.`);
}

function printRow(name: string, { seconds, megabytes, findings }: Cost, baseline: Cost): void {
  const cells = [seconds.toFixed(2), (seconds / baseline.seconds).toFixed(2), megabytes.toFixed(0), findings];
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

function printHead(title: string): void {
  console.log(
    `\n| ${title} | CPU seconds | Ratio | Peak MB | Findings |\n| --- | ---: | ---: | ---: | ---: |`,
  );
}

function compareWithEslint(directory: string, scratch: string, planted?: number): void {
  const files = filesOf(directory);
  const commands = {
    bare: eslint(directory, files, scratch, { plugin: false }),
    plugin: eslint(directory, files, scratch, { plugin: true }),
    check: lintelCheck(directory),
  };
  const costs = measureInTurn(commands, 3);
  assertFound(commands.plugin, costs.plugin, planted ?? costs.check.findings);
  assertFound(commands.check, costs.check, planted ?? costs.plugin.findings);

  printHead(describeSize(files));
  for (const key of ["bare", "plugin", "check"] as const)
    printRow(commands[key].name, costs[key], costs.bare);
  console.log("\nTargets: at most 1.50 with the plugin, at most 0.50 for lintel check, under 500 MB.");
}

function compareSizes(small: string, scratch: string): void {
  const large = join(scratch, "large");
  const planted = generateProject(large, FEATURES * 10);
  const commands = { small: lintelCheck(small), large: lintelCheck(large) };
  // Once is enough to tell ten times from a hundred, and the large project takes a while.
  const costs = measureInTurn(commands, 1);
  assertFound(commands.large, costs.large, planted);

  printHead("lintel check");
  printRow(describeSize(filesOf(small)), costs.small, costs.small);
  printRow(describeSize(filesOf(large)), costs.large, costs.small);
  console.log("\nTarget: ten times the code costs at most about ten times the time.");
}

const [given] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "lintel-bench-"));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model ?? "unknown CPU"}`);
  if (given === undefined) {
    const project = join(scratch, "project");
    compareWithEslint(project, scratch, generateProject(project, FEATURES));
    compareSizes(project, scratch);
  } else {
    // npm runs a script from the package's folder, and says here where it was called.
    compareWithEslint(resolve(process.env["INIT_CWD"] ?? ".", given), scratch);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
