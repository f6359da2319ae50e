// Turns what a run noted into the checked file's findings.

import type { Finding, Place, TraceStep } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";
import type { Run } from "../interpreter/run.js";
import type { Hit } from "../libraries/kit/sinks.js";
import type { SourceFile } from "../source/source-file.js";
import { ViewFile } from "../source/view-file.js";
import { isSerialised, isStored, type Site, type Step } from "../values/taint.js";
import { analyse } from "./callers.js";
import { messageOf, quote, ruleOf, stepMessage } from "./messages.js";
import { type Placed, stepsOf } from "./placement.js";
import { suggestionsFor } from "./suggestions.js";

/** Names a flow by its two ends, in a way that holds from one run to another. */
function flowKey({ hit: { kind, site, taint } }: Pick<Placed, "hit">): string {
  const origin = taint?.origin;
  return `${kind} ${site.file.path}:${site.node.pos}:${site.node.end} ${origin?.file.path}:${origin?.node.pos}`;
}

export function findingsOf({ project, libraries }: Run, flows: readonly Placed[]): Finding[] {
  const flowsOf = (other: SourceFile): ReadonlySet<string> =>
    new Set(analyse(other, project, libraries).flows.map(flowKey));
  const isFoundIn = (other: SourceFile, hit: Hit): boolean =>
    project
      .remember(`flows ${libraries.models.key} ${other.path}`, () => flowsOf(other))
      .has(flowKey({ hit }));

  const chosen = new Map<string, Placed>();
  const requested = new Set(
    flows.map(({ hit: { taint } }) => (taint && !isStored(taint) ? taint.path?.hole?.node : undefined)),
  );
  for (const placed of flows) {
    const { hit } = placed;
    // A session's field is stored text too, but the request that filled it says more.
    if (hit.taint && isStored(hit.taint) && requested.has(placed.at.node)) continue;
    // A flow that another file's check finds by itself is reported there.
    if (placed.beyond.some((other) => isFoundIn(other, hit))) continue;
    // One hand-over may lead to several faults, which differ in the input that they concern.
    const origin = placed.at === hit.site ? undefined : hit.taint?.origin;
    const key = `${faultOf(hit)} ${placeKey(placed)} ${origin && siteKey(origin)}`;
    const known = chosen.get(key);
    if (!known || rank(hit) > rank(known.hit)) chosen.set(key, placed);
  }
  // Several inputs that reach one sink are one fault too.
  const faults = new Map(
    [...chosen.values()]
      .reverse()
      .sort((a, b) => rank(a.hit) - rank(b.hit))
      .map((one) => [`${one.hit.kind} ${placeKey(one)} ${siteKey(one.hit.site)}`, one]),
  );
  return [...faults.values()].map((placed) => toFinding(placed, project.cwd));
}

/** Stored text and a request's that reach one sink are one fault. */
function faultOf(hit: Hit): string {
  return ruleOf({ ...hit, taint: undefined });
}

function siteKey({ file, node }: Site): string {
  return `${file.path}:${node.pos}:${node.end}`;
}

/** Each way to a place is kept, since a comment may cover one of them and not another. */
function placeKey({ at, aliases }: Placed): string {
  return [at, ...aliases.slice(0, 1)].map(siteKey).join();
}

function placeOf({ file, node }: Site): Place {
  return { file: file.path, ...file.positionOf(file.startOf(node)) };
}

/** One sink gets one finding, and the nearer its source is to the visitor, the more it says. */
function rank({ taint, strictOnly }: Hit): number {
  return (strictOnly ? 0 : 4) + (!taint ? 0 : isSerialised(taint) ? 1 : isStored(taint) ? 2 : 3);
}

function toFinding({ hit, at, aliases, beyond }: Placed, cwd: string): Finding {
  const { file } = at;
  // A function is pointed at by its first line, and not underlined whole.
  const body = ts.isFunctionLike(at.node) ? (at.node as ts.FunctionLikeDeclaration).body : undefined;
  const { line, column } = file.positionOf(file.startOf(at.node));
  const end = file.positionOf(body?.pos ?? file.endOf(at.node));
  const suggestions = at === hit.site && beyond.length === 0 && !hit.render ? suggestionsFor(hit) : [];
  return {
    rule: ruleOf(hit),
    file: file.path,
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    message: messageOf(hit, at, cwd),
    trace: traceOf(hit, at),
    ...(aliases.length > 0 && { aliases: aliases.map(placeOf) }),
    ...(file instanceof ViewFile && { comments: file.comments }),
    ...(suggestions.length > 0 && { suggestions }),
    ...(hit.strictOnly && { strictOnly: true }),
  };
}

function isOnLineOf(a: Site, b: Site): boolean {
  return a.file === b.file && placeOf(a).line === placeOf(b).line;
}

export function traceOf(hit: Hit, at: Site): TraceStep[] {
  // A line that the path shows anyway needs no step to say that it builds markup.
  const isPlain = (step: Step): boolean =>
    step.action === "joined" && [step.previous!, hit.site].some((other) => isOnLineOf(step, other));
  const steps = stepsOf(hit).filter(
    (step) => !(step.file instanceof ViewFile && step.file.isInline) && !isPlain(step),
  );
  if (steps.length === 0) return [];
  const entries: [Site, string][] = steps.map((step) => [step, stepMessage(step, hit)]);
  if (at !== hit.site && !steps.includes(at as Step) && at !== hit.taint?.path?.hole) {
    // Inside an object or a request, the value left no step of its own where it was handed over.
    const index = steps.findLastIndex((step) => step.file === at.file) + 1;
    entries.splice(index || entries.length, 0, [
      at,
      index > 0 ? `it is handed over in ${quote(at)}` : `the request gets there through ${quote(at)}`,
    ]);
  }
  if (hit.render) {
    const inView = entries.findIndex(([{ file }]) => file instanceof ViewFile);
    entries.splice(inView > 0 ? inView : entries.length, 0, [
      hit.render.call,
      `it is given to a view by ${hit.render.name}`,
    ]);
  }
  entries.push([hit.site, `it reaches ${hit.sink.name}`]);
  return entries.map(([site, message]) => ({ ...placeOf(site), message }));
}
