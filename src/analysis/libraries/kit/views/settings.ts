// What a project tells its framework and its engines about views: folders, options, filters, shared variables.
// That is seldom in sight of a route, so the files that say it are run apart, and their settings carried over.
//
// A table belongs to an engine, by its name, or to `VIEWS`, for what a framework says whatever the engine.

import { dirname, relative, sep } from "node:path";
import { ownField, readField } from "../../../interpreter/members.js";
import { apart } from "../../../interpreter/modules.js";
import { perRun, type Run } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import type { HeapObject, Value } from "../../../values/heap.js";
import { isSingle, mayBeFalsy, mayBeTruthy } from "../../../values/value.js";
import type { Options } from "./engine.js";
import { type Recipe, recipeWriter } from "./recipes.js";

/** Keys: `folders`, `extension`, `layout`, `layout folders`, `takes layout`, and an extension for its engine. */
export const VIEWS = "views";
/** The variables that every view sees. */
export const SHARED = "shared variables";

type Tables<Setting> = Map<string, Map<string, Setting[]>>;

export interface Setup {
  /** The file that was run. */
  readonly path: string;
  readonly tables: Tables<Recipe>;
}

declare module "../../../interpreter/run.js" {
  interface Hooks {
    /** The set-ups of the checked file's package. A run without them is a set-up itself, and renders nothing. */
    readonly setups?: () => readonly Setup[];
  }
}

const ownSettings = perRun((): Tables<Value> => new Map());

export function note({ run }: Scope, table: string, key: string, value: Value): void {
  const tables = ownSettings(run);
  const keys = tables.get(table) ?? new Map<string, Value[]>();
  // The latest comes first.
  tables.set(table, keys.set(key, [value, ...(keys.get(key) ?? []).filter((other) => other !== value)]));
  run.effects++;
}

/** Notes one of the `VIEWS` keys, and keeps it on `owner` too: one of several apps, or a plugin's registration. */
export function noteFor(scope: Scope, owner: HeapObject | undefined, key: string, value: Value): void {
  note(scope, VIEWS, key, value);
  if (owner) keepOn(owner, key, value);
}

export function keepOn(owner: HeapObject, key: string, value: Value): void {
  owner.define(`\0${VIEWS} ${key}\0${owner.fields?.size ?? 0}`, value);
}

/** The values that the first of `owners` to have this key keeps for it, the latest first. */
export function keptOn(owners: readonly HeapObject[], key: string): Value[] | undefined {
  const valuesOn = ({ fields }: HeapObject): Value[] =>
    [...(fields ?? [])].flatMap(([name, { value }]) => (name.startsWith(`\0${VIEWS} ${key}\0`) ? value : []));
  return owners
    .map(valuesOn)
    .find((values) => values.length > 0)
    ?.reverse();
}

/** One of the `VIEWS` keys. Where no owner in sight has it, whatever the package says may hold. */
export function viewSetting(run: Run, key: string, owners: readonly HeapObject[] = []): Value[] {
  return keptOn(owners, key) ?? noted(run, VIEWS, key);
}

/** Notes each field of a record under its own name. */
export function noteEach(scope: Scope, table: string, record: Value): void {
  for (const object of record.objects)
    for (const key of [...object.allFields().keys()]) note(scope, table, key, readField(scope, object, key));
}

/** Of two apps in one package, a file most likely belongs to the nearer. */
const nearestFirst = perRun((run) => {
  const distance = ({ path }: Setup): number =>
    path === run.file.path
      ? -1
      : relative(dirname(path), run.file.path)
          .split(sep)
          .filter((step) => step === "..").length;
  return (run.hooks.setups?.() ?? []).toSorted((a, b) => distance(a) - distance(b));
});

const carriedSettings = perRun((): Tables<Value> => new Map());
const madeValues = perRun(() => new Map<Recipe, Value>());

/** Every value of a setting: this run's own first. */
export function noted(run: Run, table: string, key: string): Value[] {
  const tables = carriedSettings(run);
  const keys = tables.get(table) ?? tables.set(table, new Map()).get(table)!;
  if (!keys.has(key)) {
    const made = madeValues(run);
    const make = (recipe: Recipe): Value =>
      made.get(recipe) ??
      made
        .set(
          recipe,
          apart(run, () => recipe(run)),
        )
        .get(recipe)!;
    keys.set(
      key,
      nearestFirst(run)
        .flatMap((setup) => setup.tables.get(table)?.get(key) ?? [])
        .map(make),
    );
  }
  return [...(ownSettings(run).get(table)?.get(key) ?? []), ...keys.get(key)!];
}

export function setupOf(run: Run): Setup {
  const recipeOf = recipeWriter();
  const tables = [...ownSettings(run)].map(
    ([table, keys]) =>
      [table, new Map([...keys].map(([key, values]) => [key, values.map(recipeOf)]))] as const,
  );
  return { path: run.file.path, tables: new Map(tables) };
}

/** Reads an option from the first of these records that has it. */
export function optionsIn(records: readonly Value[]): Options {
  return (path) =>
    records
      .map((record) =>
        path.split(".").reduce<Value | undefined>((holder, key) => holder && ownField(holder, key), record),
      )
      .find((value) => value && !(isSingle(value) && value.constants[0] === undefined));
}

/** The truth of an option, if that is certain. */
export function flagOf(value: Value | undefined): boolean | undefined {
  return value && mayBeTruthy(value) !== mayBeFalsy(value) ? mayBeTruthy(value) : undefined;
}
