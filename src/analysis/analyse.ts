// Runs one file. Where a finding rests on a guess that some function is a handler, it first looks for a
// caller, which knows better: the route's middleware may have cured the input.

import type { ts } from "ts-morph";
import { runFile } from "./interpreter/entries.js";
import { type Hooks, Run } from "./interpreter/run.js";
import type { Models } from "./libraries/models.js";
import type { Hit } from "./libraries/sinks.js";
import type { Project } from "./project/project.js";
import type { SourceFile } from "./project/source-file.js";

export type Analysis = Pick<Run, "hits" | "unfinished" | "fault">;

/** A controller may be reached through a barrel, a route table and then the app. */
const FARTHEST_IMPORTER = 3;
const MOST_IMPORTERS = 24;

export function analyse(file: SourceFile, project: Project, models: Models): Analysis {
  const called = new Set<ts.Node>();
  for (;;) {
    const run = new Run(file, project, models, { mayAssume: (node) => !called.has(node) });
    runFile(run);
    const hits = [...run.hits, ...run.bodies.flatMap((body) => body.hits)];
    const guesses = [...run.assumed].filter((node) => hits.some((hit) => restsOn(hit, file, node)));
    const refuted = guesses.length > 0 ? calledAmong(guesses, run) : guesses;
    if (refuted.length === 0) return { hits, unfinished: run.unfinished, fault: run.fault };
    for (const node of refuted) called.add(node);
  }
}

function restsOn({ taint, stack }: Hit, file: SourceFile, handler: ts.Node): boolean {
  for (let call = stack; call; call = call.caller) if (call.callee === handler) return true;
  const origin = taint?.origin;
  return origin?.file === file && origin.node.pos >= handler.pos && origin.node.end <= handler.end;
}

function calledAmong(guesses: readonly ts.Node[], { file, project, models }: Run): ts.Node[] {
  const waiting = new Set(guesses);
  const distances = new Map([[file, 0]]);
  for (const [caller, distance] of distances) {
    const onEnter: Hooks["onEnter"] = (node, args) => {
      // Another file's made-up request is a test's, and says nothing of the real ones.
      if (args.some(({ objects }) => objects.some((object) => caller === file || object.exchange)))
        waiting.delete(node);
    };
    runFile(new Run(caller, project, models, { onEnter }));
    if (waiting.size === 0) break;
    for (const importer of distance < FARTHEST_IMPORTER ? project.importersOf(caller) : []) {
      if (!distances.has(importer) && distances.size <= MOST_IMPORTERS) distances.set(importer, distance + 1);
    }
  }
  return guesses.filter((node) => !waiting.has(node));
}
