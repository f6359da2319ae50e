// Turns what a run noted into the checked file's findings.

import type { Finding, TraceStep } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";
import type { CallStack } from "../interpreter/run.js";
import type { Hit } from "../libraries/kit/sinks.js";
import type { SourceFile } from "../source/source-file.js";
import type { Site, Step } from "../values/taint.js";
import { messageOf, quote, RULE_OF, stepMessage } from "./messages.js";
import { suggestionsFor } from "./suggestions.js";

/** Names a flow by its two ends, in a way that holds from one run to another. */
export function flowKey({ kind, site, taint }: Hit): string {
  const origin = taint?.origin;
  return `${kind} ${site.file.path}:${site.node.pos}:${site.node.end} ${origin?.file.path}:${origin?.node.pos}`;
}

/** `flowsOf` gives the flows that checking another file finds by itself. */
export function findingsOf(
  file: SourceFile,
  hits: readonly Hit[],
  flowsOf: (other: SourceFile) => ReadonlySet<string>,
  cwd: string,
): Finding[] {
  const chosen = new Map<string, { hit: Hit; at: Site }>();
  for (const hit of hits) {
    const at = hit.site.file === file ? hit.site : handover(file, hit);
    if (!at || (at !== hit.site && filesBeyond(file, hit).some((other) => flowsOf(other).has(flowKey(hit)))))
      continue;
    // One hand-over may lead to several faults, which differ in the input that they concern.
    const origin = at === hit.site ? undefined : hit.taint?.origin;
    const key = `${RULE_OF[hit.kind]} ${at.node.pos}:${at.node.end} ${origin?.file.path}:${origin?.node.pos}`;
    const known = chosen.get(key);
    if (!known || rank(hit) > rank(known.hit)) chosen.set(key, { hit, at });
  }
  // Several inputs that reach one sink are one fault too.
  const faults = new Map(
    [...chosen.values()]
      .reverse()
      .map((one) => [
        `${one.hit.kind} ${one.at.node.pos}:${one.at.node.end} ${one.hit.site.file.path}:${one.hit.site.node.pos}`,
        one,
      ]),
  );
  return [...faults.values()].map(({ hit, at }) => toFinding(hit, at, cwd));
}

/** One sink gets one finding, and a known source says more than an unknown one. */
function rank({ taint, strictOnly }: Hit): number {
  return (strictOnly ? 0 : 2) + (taint ? 1 : 0);
}

function callsOf({ stack }: Hit): CallStack[] {
  const calls: CallStack[] = [];
  for (let call = stack; call; call = call.caller) calls.push(call);
  return calls;
}

function stepsOf({ taint }: Hit): Step[] {
  const steps: Step[] = [];
  for (let step = taint?.path; step; step = step.previous) steps.push(step);
  return steps.reverse();
}

/** The last place in `file` that the value left from: the argument that carries it, or else the whole call. */
function handover(file: SourceFile, hit: Hit): Site | undefined {
  const call = callsOf(hit).find((entry) => entry.file === file);
  if (!call) return undefined;
  const isInside = (step: Step): boolean =>
    step.file === file && step.node.pos >= call.node.pos && step.node.end <= call.node.end;
  return stepsOf(hit).findLast((step) => step.action === "passed" && isInside(step)) ?? call;
}

/** The files that the calls went through after leaving `file`. */
function filesBeyond(file: SourceFile, hit: Hit): SourceFile[] {
  const calls = callsOf(hit);
  const beyond = calls.slice(
    0,
    calls.findIndex((call) => call.file === file),
  );
  return [...new Set([hit.site.file, ...beyond.map((call) => call.file)])];
}

function toFinding(hit: Hit, at: Site, cwd: string): Finding {
  const { file } = at;
  // A function is pointed at by its first line, and not underlined whole.
  const body = ts.isFunctionLike(at.node) ? (at.node as ts.FunctionLikeDeclaration).body : undefined;
  const { line, column } = file.positionOf(file.startOf(at.node));
  const end = file.positionOf(body?.pos ?? at.node.end);
  const suggestions = at === hit.site ? suggestionsFor(hit) : [];
  return {
    rule: RULE_OF[hit.kind],
    file: file.path,
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    message: messageOf(hit, at, cwd),
    trace: traceOf(hit, at),
    ...(suggestions.length > 0 && { suggestions }),
    ...(hit.strictOnly && { strictOnly: true }),
  };
}

function traceOf(hit: Hit, at: Site): TraceStep[] {
  const steps = stepsOf(hit);
  if (steps.length === 0) return [];
  const entries: [Site, string][] = steps.map((step) => [step, stepMessage(step, hit.kind === "secret")]);
  if (at !== hit.site && !steps.includes(at as Step)) {
    // Inside an object or a request, the value left no step of its own where it was handed over.
    const index = steps.findLastIndex((step) => step.file === at.file) + 1;
    entries.splice(index || entries.length, 0, [
      at,
      index > 0 ? `it is handed over in ${quote(at)}` : `the request gets there through ${quote(at)}`,
    ]);
  }
  entries.push([hit.site, `it reaches ${hit.sink.name}`]);
  return entries.map(([{ file, node }, message]) => ({
    file: file.path,
    ...file.positionOf(file.startOf(node)),
    message,
  }));
}
