// `npm run bench:flows -- <directory> [paths] [--only handlers|views] [--singly]`: proves that silence is not
// blindness. In a scratch copy of a project, it puts a flow at the top of each handler and makes the holes of its
// views raw, and counts those that are reported.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findFiles } from "../src/project/selection/files.js";
import { insertFlows } from "./lint/inserted-flows.js";
import { measureViews, type Tally } from "./lint/views/measure.js";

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

function measureHandlers(root: string, scripts: readonly string[]): Tally[] {
  const places = new Map<string, string>();
  for (const file of scripts) {
    const name = relative(root, file);
    const probed = insertFlows(name, readFileSync(file, "utf8"), (line) => {
      const probe = `probe${places.size}`;
      places.set(probe, `${name}:${line}`);
      return probe;
    });
    writeFileSync(file, probed);
  }
  const reported = reportedProbes(root);
  const missed = [...places].filter(([probe]) => !reported.has(probe)).map(([, place]) => place);
  return [{ what: "inserted flows were found", total: places.size, missed }];
}

const {
  values: { only, singly },
  positionals: [given, ...paths],
} = parseArgs({ allowPositionals: true, options: { only: { type: "string" }, singly: { type: "boolean" } } });
if (given === undefined)
  throw new Error("Name a project's folder: npm run bench:flows -- <directory> [paths]");
const parts = Object.entries({ handlers: measureHandlers, views: measureViews }).filter(
  ([name]) => only === undefined || only === name,
);
if (parts.length === 0) throw new Error(`--only takes "handlers" or "views", not "${only}".`);

for (const [, measure] of parts) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lintel-flows-")));
  try {
    // npm runs a script from the package's folder, and says here where it was called.
    cpSync(resolve(process.env["INIT_CWD"] ?? ".", given), scratch, {
      recursive: true,
      filter: (path) => !["node_modules", ".git"].includes(basename(path)),
    });
    const { files } = findFiles(scratch, {
      paths: paths.length > 0 ? paths : ["."],
      ignore: [],
      gitignore: true,
    });
    const scripts = files.filter((file) => !TEST_FILE.test(relative(scratch, file)));
    for (const { what, total, missed } of measure(scratch, scripts, singly)) {
      for (const place of missed) console.log(`Missed: ${place}`);
      console.log(`${total - missed.length} of ${total} ${what}.`);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
