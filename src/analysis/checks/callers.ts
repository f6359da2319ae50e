// Runs one file. A handler that the file only exports is run on a request as it comes from the visitor. Before
// a finding rests on that, the files that register the handler are asked: their middleware may be a guard.

import type { ts } from "ts-morph";
import type { Libraries } from "../interpreter/libraries.js";
import { type Hooks, Run } from "../interpreter/run.js";
import { assumedHandlers } from "../libraries/kit/assumed-handlers.js";
import { bodiesOf } from "../libraries/kit/exchange.js";
import type { Layer } from "../libraries/kit/routes.js";
import { type Hit, hitsOf } from "../libraries/kit/sinks.js";
import type { Project } from "../source/project.js";
import type { SourceFile } from "../source/source-file.js";
import { NONE, type Value } from "../values/heap.js";
import { UNTRUSTED } from "../values/kinds.js";
import { isStored } from "../values/taint.js";
import { mayBeData } from "../values/value.js";
import { calledBlind, runFile } from "./entries.js";
import { type Placed, placeIn } from "./placement.js";
import { setupsAround } from "./setups.js";

export interface Analysis {
  readonly run: Run;
  readonly flows: readonly Placed[];
  /** The hits that the middleware of every caller rules out. */
  readonly guarded: readonly Hit[];
}

/** A controller may be reached through a barrel, a route table and then the app. */
const FARTHEST_IMPORTER = 3;
const MOST_IMPORTERS = 24;
/** The steps that all of a file's callers may take. With no answer from them, its findings stand. */
const BUDGET_FOR_CALLERS = 1_000_000;

export function analyse(file: SourceFile, project: Project, libraries: Libraries): Analysis {
  const notHandlers = new Set<ts.Node>();
  const borrowed: Placed[] = [];
  for (;;) {
    const run = new Run(file, project, libraries, {
      mayAssume: (node) => !notHandlers.has(node),
      setups: () => setupsAround(file, project, libraries),
    });
    const hits = runForHits(run);
    const suspects = new Set(hits.flatMap((hit) => exportBehind(hit, run) ?? []));
    const { called, confirmed } = askCallers(suspects, run);
    // A guess gives way to what a caller's run found in the handler.
    const refuted = [...called].filter((node) => assumedHandlers(run).has(node));
    for (const node of refuted) notHandlers.add(node);
    if (refuted.length > 0) {
      borrowed.push(
        ...confirmed
          .filter(({ at, aliases }) => at.file === file && aliases.length > 0)
          .map((flow) => ({ ...flow, beyond: NONE })),
      );
      continue;
    }

    const isGuarded = (hit: Hit): boolean => {
      const handler = exportBehind(hit, run);
      return (
        handler !== undefined && called.has(handler) && !confirmed.some((other) => isSameSink(hit, other.hit))
      );
    };
    const own = hits.flatMap((hit) => (isGuarded(hit) ? [] : (placeIn(file, hit) ?? [])));
    return { run, flows: [...own, ...borrowed], guarded: hits.filter(isGuarded) };
  }
}

function runForHits(run: Run): Hit[] {
  runFile(run);
  return [...hitsOf(run), ...bodiesOf(run).flatMap((body) => body.hits)];
}

function isSameSink(a: Hit, b: Hit): boolean {
  return a.site.node === b.site.node && b.taint !== undefined;
}

/** The function that was called from out of sight, if the hit's input may have come with that call. */
function exportBehind({ taint, stack }: Hit, run: Run): ts.Node | undefined {
  let first = stack;
  while (first?.caller) first = first.caller;
  const node = first?.callee;
  if (!node || !taint || first?.node !== node) return undefined;
  // No guard on a request changes what a store gives.
  if (isStored(taint)) return undefined;
  return assumedHandlers(run).has(node) || (calledBlind(run).has(node) && taint.kinds & UNTRUSTED)
    ? node
    : undefined;
}

interface Answers {
  /** The functions that something in sight calls with a request. */
  readonly called: Set<ts.Node>;
  /** What those callers' runs found. */
  readonly confirmed: Placed[];
}

function askCallers(suspects: ReadonlySet<ts.Node>, own: Run): Answers {
  const { file, project, libraries } = own;
  const assumed = assumedHandlers(own);
  const answers: Answers = { called: new Set(), confirmed: [] };
  // The callers whose routes are over the budget whichever file asks. Hundreds of files may ask the same one.
  const areTooLarge = project.disk.remember(
    `too large ${libraries.models.key}`,
    () => new Map<string, boolean>(),
  );

  let callers = suspects.size > 0 ? [file] : [];
  const seen = new Set(callers);
  let budget = BUDGET_FOR_CALLERS;
  for (let distance = 0; callers.length > 0; distance++) {
    for (const caller of callers) {
      if (budget <= 0 || (caller !== file && areTooLarge.get(caller.path))) return answers;
      const entered = new Set<ts.Node>();
      const onEnter: Hooks["onEnter"] = (node, args) => {
        // Another file's made-up request is a test's, and says nothing of the real ones.
        const counts = caller === file ? assumed.has(node) && args.some(mayBeData) : args.some(hasRequest);
        if (counts && suspects.has(node)) entered.add(node);
      };
      const run = new Run(caller, project, libraries, {
        onEnter,
        wantsRoute: routesTo(file),
        budget,
        setups: own.hooks.setups,
      });
      const hits = runForHits(run);
      budget -= run.spent;
      if (run.spent >= BUDGET_FOR_CALLERS && !areTooLarge.has(caller.path)) {
        const probe = new Run(caller, project, libraries, {
          wantsRoute: routesTo(undefined),
          budget: BUDGET_FOR_CALLERS,
          setups: own.hooks.setups,
        });
        runFile(probe);
        areTooLarge.set(caller.path, probe.spent >= BUDGET_FOR_CALLERS);
      }
      if (caller !== file) answers.confirmed.push(...hits.flatMap((hit) => placeIn(caller, hit) ?? []));
      if (run.unfinished.length === 0) for (const node of entered) answers.called.add(node);
    }
    if (answers.called.size === suspects.size || distance === FARTHEST_IMPORTER) break;
    const importers = callers.flatMap((caller) => [
      ...project.importersOf(caller),
      ...libraries.models.catalogue.libraries
        .flatMap(({ registrars }) => registrars?.(caller, project) ?? [])
        .flatMap((path) => project.open(path) ?? []),
    ]);
    callers = importers.filter((one) => !seen.has(one) && seen.size <= MOST_IMPORTERS && seen.add(one));
  }
  return answers;
}

/** The routes that may lead to a handler in `file`. A function that another one made may be a wrapper round anything. */
function routesTo(file: SourceFile | undefined): (route: Layer) => boolean {
  return ({ handlers, scope }) =>
    handlers.some(({ object }) => {
      const home = (object.wraps?.objects[0] ?? object).closure?.scope;
      return !home || home.parent !== undefined || home.file === file || home.file === scope.file;
    });
}

const hasRequest = ({ objects }: Value): boolean => objects.some((object) => object.exchange);
