// Measures how much of a project's views is read: it gives untrusted input to every render call, makes the holes
// that show it raw, and counts what is reported. It rewrites the project, so it needs a scratch copy.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { createAnalyzer, type Finding } from "../../../src/analysis/index.js";
import { modelsFor } from "../../../src/project/config/load.js";
import { Disk } from "../../../src/project/disk.js";
import { type Edit, type Hole, Outline } from "./outline.js";
import { type Reached, reachFrom, SETTINGS, type View, viewNamed } from "./reach.js";
import { renderCallsIn } from "./render-calls.js";
import { syntaxOf } from "./syntaxes.js";

export interface Tally {
  readonly what: string;
  readonly total: number;
  /** Each as `file:line`, or as a file. */
  readonly missed: readonly string[];
}

/** Declared as a source, so that it can be called where no request is in scope. */
const SOURCE = { module: "probe-input", export: "read" };
const INPUT = `require("${SOURCE.module}").${SOURCE.export}()`;

/** `scripts` are the project's source files. `singly` makes one hole raw at a time, and not all in one run. */
export function measureViews(root: string, scripts: readonly string[], singly = false): Tally[] {
  const views = viewsIn(root);
  const files = scripts
    .map((file) => ({ file, text: readFileSync(file, "utf8") }))
    .map(({ file, text }) => ({ file, text, calls: renderCallsIn(file, text) }))
    .filter(({ calls }) => calls.length > 0);
  if (views.length === 0 || files.length === 0) return [];
  const models = modelsFor(join(root, "any.js"), new Disk())?.models;
  const newAnalyzer = () =>
    createAnalyzer({
      cwd: root,
      filesChange: false,
      models: { ...models, sources: [...(models?.sources ?? []), SOURCE] },
    });
  const findings = (): Finding[][] => {
    const analyzer = newAnalyzer();
    return files.map(({ file }) => analyzer.check(file).findings.filter(isOfRawInput));
  };

  // A view that no call names must parse too, so a file of the benchmark's own renders them all.
  const renders = views.map(({ file }) => `app.get("/", (req, res) => res.render(${JSON.stringify(file)}));`);
  const renderer = join(dirname(files[0]!.file), "probe-views.js");
  const parsed = newAnalyzer().check(renderer, `const app = require("express")();\n${renders.join("\n")}`);
  const unparsed = views.filter(({ file }) => !parsed.coverage?.views.includes(file));

  const reached = new Map<Hole, Reached>();
  for (const { file, text, calls } of files) {
    const edits = calls.flatMap((call, index) => {
      const page = call.name === undefined ? undefined : viewNamed(views, call.name);
      const { holes = [], variables = [] } = page ? reachFrom(views, page) : {};
      for (const one of holes) if (!reached.has(one.hole)) reached.set(one.hole, one);
      return call.give([`probe${index}`, ...variables].map((name) => `${name}: ${INPUT}`).join(", "));
    });
    rewrite(file, text, edits);
  }

  // The first run leaves the holes escaped, and shows each call's own probe in every view.
  const probes = Array.from(
    { length: Math.max(...files.map(({ calls }) => calls.length)) },
    (_, at) => `probe${at}`,
  );
  const holesOf = (view: View, all: readonly Reached[]): Hole[] =>
    all.filter((one) => one.view === view).map(({ hole }) => hole);
  const all = [...reached.values()];
  const shown = views.map((view) => {
    const holes = holesOf(view, all);
    const asWritten = holes.map((hole) => ({ ...hole, text: view.text.slice(hole.start, hole.end) }));
    const added = view.outline.openings.flatMap((at) =>
      probes.map((probe) => ({ start: at, end: at, text: `\n${view.syntax.rawHole(probe)}\n`, probe })),
    );
    const isHit = rewrite(view.file, view.text, [...asWritten, ...added]);
    return { view, holes, asWritten, added, isHit };
  });
  const control = findings();
  const lost = files.flatMap(({ file, calls }, at) =>
    calls
      .filter(({ name }, index) => {
        const page = name === undefined ? undefined : viewNamed(views, name);
        return !shown
          .filter(({ view }) => !page || page.outline.isChild || view === page)
          .some(({ added, isHit }) =>
            added.some((one) => one.probe === probes[index] && isHit(one, control[at]!)),
          );
      })
      .map(({ line }) => `${relative(root, file)}:${line}`),
  );
  // A hole that is reported even while escaped, such as one in a script, would show nothing by being made raw.
  const before = control.flat();
  for (const { holes, asWritten, isHit } of shown)
    holes.forEach((hole, at) => isHit(asWritten[at]!, before) && reached.delete(hole));

  const quiet = [...reached.values()];
  const missed = (singly ? quiet.map((one) => [one]) : [quiet]).flatMap((batch) => {
    const tests = new Map(views.map((view) => [view, rewrite(view.file, view.text, holesOf(view, batch))]));
    const found = findings().flat();
    return batch.filter(({ view, hole }) => !tests.get(view)!(hole, found));
  });

  const placeOf = ({ view, hole }: Reached): string =>
    `${relative(root, view.file)}:${view.text.slice(0, hole.start).split("\n").length}`;
  return [
    { what: "views parse", total: views.length, missed: unparsed.map(({ file }) => relative(root, file)) },
    { what: "render calls find their view", total: files.flatMap(({ calls }) => calls).length, missed: lost },
    ...SETTINGS.map((setting) => ({
      what: `raw holes in a ${setting} were found`,
      total: quiet.filter((one) => one.setting === setting).length,
      missed: missed.filter((one) => one.setting === setting).map(placeOf),
    })),
  ];
}

function isOfRawInput({ rule, strictOnly }: Finding): boolean {
  return rule === "no-raw-untrusted-input" && !strictOnly;
}

function viewsIn(root: string): View[] {
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((name) => syntaxOf(name, "") !== undefined)
    .map((name) => ({ name, text: readFileSync(join(root, name), "utf8").replace(/^\uFEFF/, "") }));
  const html = files.flatMap(({ name, text }) => (name.endsWith(".html") ? text : [])).join("");
  return files.map(({ name, text }) => {
    const [syntax, outline] = [syntaxOf(name, html)!, new Outline()];
    syntax.read(text, outline);
    return { file: join(root, name), text, syntax, outline };
  });
}

/** Writes the file with its edits, and gives a test of whether some finding lies on what one of them wrote. */
function rewrite(
  file: string,
  text: string,
  edits: readonly Edit[],
): (edit: Edit, all: readonly Finding[]) => boolean {
  const starts = new Map<Edit, number>();
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start);
    starts.set(edit, result.length);
    result += edit.text;
    done = edit.end;
  }
  result += text.slice(done);
  writeFileSync(file, result);

  const lineStarts = [0, ...[...result.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const offset = (line: number, column: number): number => lineStarts[line - 1]! + column - 1;
  return (edit, all) =>
    all.some(
      (one) =>
        one.file === file &&
        offset(one.line, one.column) < starts.get(edit)! + edit.text.length &&
        offset(one.endLine, one.endColumn) > starts.get(edit)!,
    );
}
