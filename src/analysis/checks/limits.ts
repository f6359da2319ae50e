// Words for each limit that a run can reach. docs/analysis.md lists them.

import type { Gap, Problem } from "../../project/findings.js";
import { DEEPEST_CALL } from "../interpreter/functions.js";
import { BUDGET_PER_ENTRY, BUDGET_PER_FILE, type Run, type Unfinished } from "../interpreter/run.js";
import { gapAt } from "../libraries/kit/coverage.js";
import { MOST_OBJECTS } from "../values/value.js";

const count = (amount: number): string => amount.toLocaleString("en");

/** Why the file was not checked in full: once for each cause. */
export function problemsOf({ file, unfinished }: Run): Problem[] {
  return [...new Set(unfinished.map(({ cause }) => cause))].map((cause) => {
    const places = unfinished.filter((one) => one.cause === cause);
    const own = places.find((one) => one.file === file);
    return {
      file: file.path,
      ...(own && { line: file.positionOf(file.startOf(own.node)).line }),
      message: describe(places[0]!),
      kind: "budget",
    };
  });
}

function describe({ cause, error }: Unfinished): string {
  switch (cause) {
    case "steps":
      return `Part of it has too many paths or calls to follow, so a flow there may be missed. The limits are ${count(BUDGET_PER_ENTRY)} steps for a handler and ${count(BUDGET_PER_FILE)} for a file. Split it, or ignore it if it is generated.`;
    case "call depth":
      return `Input is passed down past the limit of ${DEEPEST_CALL} nested calls, so a flow there may be missed. Shorten that chain of calls, or escape the input before it.`;
    case "nesting":
      return "Part of it is nested past the limit of Node's stack, about 1,000 levels, so a flow there may be missed. Flatten it, or ignore it if it is generated.";
    case "fault":
      return `The analysis failed on part of it (${error}), so a flow there may be missed. This is a fault in lintel: please report it.`;
  }
}

export function limitGaps({ crowded }: Run): Gap[] {
  const message = `Only ${MOST_OBJECTS} of the functions that this call may reach were followed, which is the limit. Split the table that it chooses from.`;
  return crowded.map((site) => gapAt(site, "limit", "callees", message));
}
