// The format for programs. docs/audit.md lists its fields; to remove one or change its meaning takes a new version.

import { pathFrom } from "../../project/paths.js";
import { printableJson } from "../../project/printable.js";
import { subjectOf } from "../check/coverage.js";
import type { Terminal } from "../check/terminal.js";
import type { Audit } from "./audit.js";
import { codeOf, sourceLines } from "./sources.js";

export function formatJson(
  { outlets, counts, report: { gaps, problems } }: Audit,
  { cwd }: Terminal,
): string {
  const linesOf = sourceLines();
  const relative = <Item extends { file: string }>(item: Item): Item => ({
    ...item,
    file: pathFrom(cwd, item.file),
  });
  return printableJson({
    version: 1,
    counts,
    outlets: outlets.map((outlet) => ({
      ...relative(outlet),
      code: codeOf(outlet, linesOf),
      trace: outlet.trace.map(relative),
    })),
    gaps: gaps.map((gap) => ({ ...relative(gap), subject: subjectOf(gap, cwd) })),
    problems: problems.map(relative),
  });
}
