// The format for a reviewer: one page that loads nothing. It reads without its script, which only filters.

import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { TraceStep } from "../../project/findings.js";
import { type Outlet, VERDICTS } from "../../project/outlets.js";
import { pathFrom } from "../../project/paths.js";
import { printable } from "../../project/printable.js";
import { type Child, doctype, html, render } from "../../runtime/index.js";
import { describeCoverage, listGaps } from "../check/coverage.js";
import { describePlace } from "../check/paths.js";
import { problemTitle, remark } from "../check/report.js";
import type { Terminal } from "../check/terminal.js";
import { type Audit, summarize } from "./audit.js";
import { SCRIPT, STYLE } from "./page-assets.js";
import { clipped, codeOf, type LinesOf, sourceLines } from "./sources.js";

const LINES_AROUND = 2;
const MOST_MARKED_LINES = 12;
/** A line may be a whole bundle. */
const LONGEST_PART = 160;

const hashOf = (code: unknown): string =>
  `'sha256-${createHash("sha256").update(String(code)).digest("base64")}'`;

/** Marks that turn text round could make code look like other code. */
const shown = (text: string): string => printable(text.toWellFormed().replaceAll("\t", "  "));

// The formatter would put white space into `pre`, and round the two texts that the policy names by their hashes.
// prettier-ignore
export function formatHtml(audit: Audit, { cwd }: Terminal): string {
  const { report, outlets } = audit;
  const files = new Map<string, Outlet[]>();
  for (const outlet of outlets) if (!files.get(outlet.file)?.push(outlet)) files.set(outlet.file, [outlet]);
  const linesOf = sourceLines();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;
  const title = `Outlets of ${shown(basename(cwd))}`;
  const unread = [...report.problems.map((one) => remark(cwd, one, problemTitle(one))), listGaps(report, cwd)];

  return render(html`${doctype}
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${title}</h1>
${linesIn(summarize(audit) + describeCoverage(report, cwd, true)).map((line) => html`<p>${line}</p>`)}
${notRead(linesIn(unread.join("")))}
</header>
${filters(audit, [...files.keys()].map((file) => shown(pathFrom(cwd, file))))}
<main>
${[...files].map(([file, own]) => html`<section><h2>${shown(pathFrom(cwd, file))}</h2>
${own.map((outlet) => entry(outlet, linesOf, cwd))}</section>
`)}</main>
<script>${SCRIPT}</script>
</body>
</html>
`);
}

const linesIn = (text: string): string[] => text.split("\n").filter((line) => line !== "");

// prettier-ignore
function notRead(lines: readonly string[]): Child {
  return lines.length > 0 && html`<details><summary>Not read, so outlets there may be missing (${lines.length})</summary>
<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul></details>`;
}

// prettier-ignore
function filters({ outlets, counts }: Audit, files: readonly string[]): Child {
  const boxes = VERDICTS.filter((verdict) => outlets.some((outlet) => outlet.verdict === verdict)).map((verdict) =>
    html`<label><input type="checkbox" value="${verdict}" checked> <span class="verdict ${verdict}">${verdict}</span> ${counts[verdict]}</label>`);
  return html`<search hidden>
<fieldset><legend>Verdict</legend>${boxes}</fieldset>
<label>File <input type="search" list="files" placeholder="Part of a path" spellcheck="false"></label>
<datalist id="files">${files.map((file) => html`<option value="${file}"></option>`)}</datalist>
<output></output>
</search>`;
}

// prettier-ignore
function entry(outlet: Outlet, linesOf: LinesOf, cwd: string): Child {
  const { verdict, form, line, column, why, trace } = outlet;
  const step = (one: TraceStep): Child => {
    const code = clipped((linesOf(one.file)[one.line - 1] ?? "").slice(Math.max(0, one.column - LONGEST_PART)).trim(), 2 * LONGEST_PART);
    return html`<li><span class="place">${describePlace(cwd, one)}</span> ${prose(one.message)}<pre>${shown(code)}</pre></li>`;
  };
  return html`<details data-verdict="${verdict}"><summary><span class="verdict ${verdict}">${verdict}</span>
<span class="place">${line}:${column}</span> <code>${shown(codeOf(outlet, linesOf))}</code> <span class="form">${form}</span>
<span class="why">${prose(why)}</span></summary>
<pre>${frame(outlet, linesOf(outlet.file))}</pre>
${trace.length > 0 && html`<ol aria-label="Path from the source">${trace.map(step)}</ol>`}</details>
`;
}

/** A message has its code between backticks. */
function prose(message: string): Child {
  return shown(message)
    .split(/`([^`]*)`/)
    .map((part, at) => (at % 2 === 0 ? part : html`<code>${part}</code>`));
}

// prettier-ignore
function frame({ line, column, endLine, endColumn }: Outlet, lines: readonly string[]): Child {
  const first = Math.max(1, line - LINES_AROUND);
  const last = Math.min(endLine + LINES_AROUND, line + MOST_MARKED_LINES);
  return lines.slice(first - 1, last).map((text, at) => {
    const number = first + at;
    const label = html`<span class="number">${String(number).padStart(String(last).length)}  </span>`;
    if (number < line || number > endLine) return [label, shown(clipped(text, 2 * LONGEST_PART)), "\n"];
    const [start, end] = [number === line ? column - 1 : 0, number === endLine ? endColumn - 1 : text.length];
    const before = start > LONGEST_PART ? `…${text.slice(start - LONGEST_PART, start)}` : text.slice(0, start);
    const marked = html`<mark>${shown(clipped(text.slice(start, end), 2 * LONGEST_PART))}</mark>`;
    return [label, shown(before), marked, shown(clipped(text.slice(end), LONGEST_PART)), "\n"];
  });
}
