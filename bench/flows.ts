// `npm run bench:flows -- <directory> [paths]`: proves that silence is not blindness. It puts a flow at the top
// of each handler in a scratch copy of a project, and counts those that `lintel check` reports.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { findFiles } from "../src/project/selection/files.js";
import { insertFlows } from "./lint/inserted-flows.js";

const CLI = fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url));
const TEST_FILE = /(^|[\\/])(tests?|__tests__|__mocks__)[\\/]|\.(test|spec|e2e-spec)\./;

function reportedProbes(directory: string): Set<string> {
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, "check", "--format", "json"], {
    cwd: directory,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1) console.error(stderr);
  return new Set(stdout.match(/\bprobe\d+\b/g));
}

const [given, ...paths] = process.argv.slice(2);
if (given === undefined)
  throw new Error("Name a project's folder: npm run bench:flows -- <directory> [paths]");
const scratch = mkdtempSync(join(tmpdir(), "lintel-flows-"));
try {
  // npm runs a script from the package's folder, and says here where it was called.
  cpSync(resolve(process.env["INIT_CWD"] ?? ".", given), scratch, {
    recursive: true,
    filter: (path) => !["node_modules", ".git"].includes(basename(path)),
  });
  const places = new Map<string, string>();
  const { files } = findFiles(scratch, {
    paths: paths.length > 0 ? paths : ["."],
    ignore: [],
    gitignore: true,
  });
  for (const file of files) {
    const name = relative(scratch, file);
    if (TEST_FILE.test(name)) continue;
    const probed = insertFlows(name, readFileSync(file, "utf8"), (line) => {
      const probe = `probe${places.size}`;
      places.set(probe, `${name}:${line}`);
      return probe;
    });
    writeFileSync(file, probed);
  }
  const reported = reportedProbes(scratch);
  const missed = [...places].filter(([probe]) => !reported.has(probe));
  for (const [, place] of missed) console.log(`Missed: ${place}`);
  console.log(`${places.size - missed.length} of ${places.size} inserted flows were found.`);
} finally {
  rmSync(scratch, { recursive: true });
}
