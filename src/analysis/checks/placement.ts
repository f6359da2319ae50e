// Chooses where a flow is reported.

import { ts } from "../../project/typescript.js";
import type { CallStack } from "../interpreter/run.js";
import type { Hit } from "../libraries/kit/sinks.js";
import type { SourceFile } from "../source/source-file.js";
import { writtenName } from "../source/syntax.js";
import { ViewFile } from "../source/view-file.js";
import { NONE } from "../values/heap.js";
import { isStored, isUnread, readAt, type Site, type Step } from "../values/taint.js";
import { usesOfOutput } from "./output.js";

export interface Placed {
  readonly hit: Hit;
  readonly at: Site;
  /** Where a disable comment covers it too. */
  readonly aliases: readonly Site[];
  /** The files that it went through after the checked one. */
  readonly beyond: readonly SourceFile[];
}

/** Missing if the checked file had no hand in the flow. */
export function placeIn(file: SourceFile, noted: Hit): Placed | undefined {
  const near = nearSink(file, withSource(noted));
  const marks = stepsOf(noted).filter(({ action }) => action === "marked");
  const placed = near && marks.length > 0 ? { ...near, aliases: [...near.aliases, ...marks] } : near;
  if (!placed?.hit.taint || !isStored(placed.hit.taint)) return placed;
  // Many routes show one stored field, and one page many fields. Each is cured where it is put in the markup.
  const { taint, site } = placed.hit;
  const hole = taint.path?.hole;
  const at = hole && !(hole.file instanceof ViewFile && hole.file.isInline) ? hole : site;
  return at.node === placed.at.node ? placed : { ...placed, at, aliases: [placed.at, ...placed.aliases] };
}

function nearSink(file: SourceFile, hit: Hit): Placed | undefined {
  if (hit.site.file === file) {
    const aliases = hit.renderedAt ? [hit.renderedAt, ...usesOfOutput(hit.renderedAt, callsOf(hit))] : NONE;
    return { hit, at: hit.site, aliases, beyond: NONE };
  }
  const handed = handover(file, hit);
  if (!handed) return undefined;
  if (hit.render) {
    const { call, variables } = hit.render;
    // A file that only holds a view's helpers renders nothing, and so cannot find this by itself.
    const stack = callsOf(hit).findLast(({ node }) => node === call.node);
    const around = hit.sink.call ? [{ file: hit.site.file, node: hit.sink.call }] : [];
    const beyond = filesBeyond(file, { ...hit, site: call, stack }).filter((other) => other !== file);
    return {
      hit,
      at: hit.site,
      aliases: [call, ...variables, handed, ...around, ...usesOfOutput(call, callsOf(hit))],
      beyond,
    };
  }
  const beyond = filesBeyond(file, hit);
  const home = handlerBeyond(file, hit);
  if (!home) return { hit, at: handed, aliases: NONE, beyond };
  return { hit, at: hit.site.file === home ? hit.site : handover(home, hit)!, aliases: [handed], beyond };
}

/** Input that reaches a sink inside an object was never read by name, so the sink's own expression names it. */
function withSource(hit: Hit): Hit {
  return hit.taint && isUnread(hit.taint) ? { ...hit, taint: readAt(hit.taint, hit.site) } : hit;
}

function callsOf({ stack }: Hit): CallStack[] {
  const calls: CallStack[] = [];
  for (let call = stack; call; call = call.caller) calls.push(call);
  return calls;
}

export function stepsOf({ taint }: Hit): Step[] {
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

/** The calls that were made after leaving `file`, the latest first. */
function callsBeyond(file: SourceFile, hit: Hit): CallStack[] {
  const calls = callsOf(hit);
  return calls.slice(
    0,
    calls.findIndex((call) => call.file === file),
  );
}

function filesBeyond(file: SourceFile, hit: Hit): SourceFile[] {
  const files = new Set([hit.site.file, ...callsBeyond(file, hit).map((call) => call.file)]);
  return [...files].filter((other) => !(other instanceof ViewFile));
}

/** The file of the handler, if all that `file` did was to register it. */
function handlerBeyond(file: SourceFile, hit: Hit): SourceFile | undefined {
  const last = callsOf(hit).find((call) => call.file === file)!;
  const isRegistration =
    last.isEntry === true || callsBeyond(file, hit).some(({ isEntry }) => isEntry) || callsWrapped(last);
  if (!isRegistration) return undefined;
  const origin = hit.taint?.origin?.file;
  return filesBeyond(file, hit).find((other) => other === origin) ?? hit.site.file;
}

/** The `handler(req, res)` in `(handler) => (req, res) => handler(req, res)`. */
function callsWrapped({ node, caller }: CallStack): boolean {
  if (!caller?.isEntry || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return false;
  const { text } = node.expression;
  const wrapper = ts.findAncestor(caller.callee?.parent, ts.isFunctionLike);
  return wrapper?.parameters.some(({ name }) => writtenName(name) === text) ?? false;
}
