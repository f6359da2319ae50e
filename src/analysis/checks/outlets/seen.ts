// Gives a verdict on each outlet that one run passed.

import type { Finding, Place } from "../../../project/findings.js";
import type { Form, SeenOutlet } from "../../../project/outlets.js";
import type { Span } from "../../../views/tree.js";
import type { Run } from "../../interpreter/run.js";
import { distinct, type Sighting, sightingsOf } from "../../libraries/kit/sightings.js";
import type { Hit, HitKind } from "../../libraries/kit/sinks.js";
import type { SourceFile } from "../../source/source-file.js";
import { ViewFile } from "../../source/view-file.js";
import type { Site } from "../../values/taint.js";
import type { Analysis } from "../callers.js";
import { traceOf } from "../findings.js";
import { quote, quoted } from "../messages.js";
import { excuseFor } from "../stored/judge.js";
import { GUARDED, type Judgement, onExcuse, onFlow, onSighting, UNFINISHED } from "./reasons.js";
import { unreachedIn } from "./unreached.js";

const OF_OUTLETS: ReadonlySet<HitKind> = new Set(["trusted", "markup", "script-address"]);

type Range = Pick<Finding, "file" | "line" | "column" | "endLine" | "endColumn">;

export function outletsOf({ run, flows, guarded }: Analysis): SeenOutlet[] {
  const passed = distinct(sightingsOf(run).filter(({ isListed }) => isListed));
  const forms = new Map(passed.map(({ site, passage }) => [site.node, passage.form]));
  const hits = flows.flatMap(({ hit }) => (hit.taint && OF_OUTLETS.has(hit.kind) ? hit : []));
  const reached = new Set(hits.map(({ site }) => site.node));

  const ofSighting = (sighting: Sighting): SeenOutlet | [] => {
    const { site, standing, passage, stored } = sighting;
    if (passage.form === "safe()" && stored && passage.reason === undefined) return ofStored(run, sighting);
    if (standing === "input" && (reached.has(site.node) || isInline(site))) return [];
    const isGuarded = standing === "input" && guarded.some((hit) => hit.site.node === site.node);
    const judgement = isGuarded ? GUARDED : onSighting(sighting);
    const isInDoubt =
      judgement.verdict === "safe" &&
      standing !== "constant" &&
      standing !== "markup" &&
      run.unfinished.length > 0;
    return sightedAs(run, sighting, isInDoubt ? UNFINISHED : judgement);
  };
  // Many routes may bring one source to one outlet.
  const ofFlows = new Map<string, SeenOutlet>();
  for (const hit of hits) {
    const range = rangeOf(hit.site);
    const judgement = onHit(run, hit);
    const key = JSON.stringify([range, judgement]);
    if (ofFlows.has(key)) continue;
    const form = forms.get(hit.site.node) ?? (hit.site.file instanceof ViewFile ? "raw hole" : "string");
    const outlet = { ...range, form, ...judgement, trace: traceOf(hit, hit.site), isOwn: true };
    ofFlows.set(key, withFinding(outlet, hit.site.file, quote(hit.site), hit.sink.name, hit.render?.call));
  }
  return [...ofFlows.values(), ...[...passed, ...unreachedIn(run)].flatMap(ofSighting)];
}

function onHit(run: Run, hit: Hit): Judgement {
  const excuse = excuseFor(run, hit);
  return excuse ? onExcuse(excuse, hit, run.project.cwd) : onFlow(hit, run.project.cwd);
}

/** `safe()` is reported whatever it is given, so stored text there has no hit of its own. */
function ofStored(run: Run, sighting: Sighting): SeenOutlet {
  const { site, passage, stored: taint, stack, place } = sighting;
  const field = taint!.identity.name;
  const hit: Hit = { kind: "trusted", site, sink: passage, taint, stack, strictOnly: false, place, field };
  const judgement = excuseFor(run, hit) ? onSighting(sighting) : onFlow(hit, run.project.cwd);
  return { ...sightedAs(run, sighting, judgement), trace: traceOf(hit, site) };
}

const isInline = ({ file }: Site): boolean => file instanceof ViewFile && file.isInline;

export function sightedAs(run: Run, sighting: Sighting, judgement: Judgement): SeenOutlet {
  const { site, render, passage } = sighting;
  const outlet = { form: passage.form, ...judgement, trace: [], isOwn: isOwn(run, sighting) };
  if (!isInline(site) || !render)
    return withFinding({ ...rangeOf(site), ...outlet }, site.file, quote(site), passage.name, render);
  // A template in a string has no lines of its own.
  const hole = `${site.node.pos} ${site.file.textOf(site.node)}`;
  const why = `${quote(site)} in its template: ${judgement.why}`;
  return withFinding({ ...rangeOf(render), ...outlet, hole, why }, render.file, quote(site), passage.name);
}

/** A file that only registers a handler has no hand in the views that this renders. */
function isOwn({ file }: Run, { site, render, stack }: Sighting): boolean {
  if (!render || render.file === file) return (render ?? site).file === file;
  let call = stack;
  while (call && !call.isEntry && call.file !== file) call = call.caller;
  return call !== undefined && !call.isEntry;
}

/** For a hole that no run passed. */
export function spanAs(view: ViewFile, span: Span, form: Form, judgement: Judgement): SeenOutlet {
  const outlet = { ...rangeIn(view, span), form, ...judgement, trace: [], isOwn: false };
  return withFinding(outlet, view, quoted(view.source.slice(span.start, span.end)), "the page");
}

/** Names an outlet, in a way that holds from one check to another. */
export function startOf({ file, line, column }: Place): string {
  return `${line}:${column} ${file}`;
}

function rangeOf({ file, node }: Site): Range {
  return rangeIn(file, { start: file.startOf(node), end: file.endOf(node) });
}

function rangeIn(file: SourceFile, { start, end }: Span): Range {
  const { line: endLine, column: endColumn } = file.positionOf(end);
  return { file: file.path, ...file.positionOf(start), endLine, endColumn };
}

function withFinding(
  outlet: SeenOutlet,
  home: SourceFile,
  code: string,
  sink: string,
  render?: Site,
): SeenOutlet {
  if (outlet.verdict !== "unknown") return outlet;
  const { file, line, column, endLine, endColumn, form, why } = outlet;
  const finding: Finding = {
    rule: form === "safe()" ? "no-unsafe-safe" : "no-raw-untrusted-input",
    ...{ file, line, column, endLine, endColumn },
    message: strictMessage(form, code, sink, why),
    trace: [],
    strictOnly: true,
    ...(render && {
      aliases: [{ file: render.file.path, ...render.file.positionOf(render.file.startOf(render.node)) }],
    }),
    ...(home instanceof ViewFile && { comments: home.comments }),
  };
  return { ...outlet, finding };
}

function strictMessage(form: Form, code: string, sink: string, why: string): string {
  const fault =
    form === "escaped hole"
      ? `${code} stands where HTML escaping is not enough`
      : form === "raw hole"
        ? `${code} is written unescaped`
        : `${code} reaches ${sink} as HTML`;
  return `${fault}, and is not shown to be safe. ${why} Escape, check or sanitise it for its place, or say in a disable comment why it is trusted.`;
}
