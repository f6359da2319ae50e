// Carries a value from one run to others. A value belongs to its run, so what is kept is the way to make it again.
// Input is left behind: it comes with a request, and the run that follows the request has its own.

import { ts } from "../../../../project/typescript.js";
import type { Closure } from "../../../interpreter/functions.js";
import { Module } from "../../../interpreter/modules.js";
import { readVariable } from "../../../interpreter/patterns.js";
import { perRun, type Run } from "../../../interpreter/run.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { changed, join, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { libraryObject } from "../objects.js";

export type Recipe = (run: Run) => Value;

type ObjectRecipe = (run: Run) => HeapObject | undefined;

const DEEPEST_FIELD = 5;
const MOST_OBJECTS = 3000;

/** The objects that each run has made, so that two settings which share one still do. */
const madeObjects = perRun(() => new Map<ObjectRecipe, HeapObject | undefined>());

export function recipeWriter(): (value: Value) => Recipe {
  const written = new Map<HeapObject, ObjectRecipe>();

  function ofValue(value: Value, depth: number): Recipe {
    const objects = depth > DEEPEST_FIELD ? [] : value.objects.map((object) => ofObject(object, depth));
    const isLost = value.taints.length > 0 || objects.length < value.objects.length;
    const plain = changed(value, { objects: NONE, taints: NONE, facts: undefined });
    return (run) => {
      const made = objects.flatMap((recipe) => recipe(run) ?? []);
      return join(
        changed(plain, { objects: made }),
        isLost || made.length < objects.length ? UNKNOWN : NOTHING,
      );
    };
  }

  function ofObject(object: HeapObject, depth: number): ObjectRecipe {
    const known = written.get(object);
    if (known) return known;
    if (written.size >= MOST_OBJECTS || object.exchange || object.router) return () => undefined;
    let make: ObjectRecipe = () => undefined;
    let fields: (readonly [string, Recipe])[] = [];
    const recipe: ObjectRecipe = (run) => {
      const made = madeObjects(run);
      if (made.has(recipe)) return made.get(recipe);
      const copy = made.set(recipe, undefined).set(recipe, make(run)).get(recipe);
      for (const [key, field] of copy ? fields : []) copy!.define(key, field(run));
      return copy;
    };
    written.set(object, recipe);
    make = shellOf(object, depth);
    fields = [...object.allFields()].map(([key, { value }]) => [key, ofValue(value, depth + 1)]);
    return recipe;
  }

  /** The object without its fields. A function of the analysis's own cannot be made again, and becomes unknown. */
  function shellOf(object: HeapObject, depth: number): ObjectRecipe {
    const { closure, library, kind, regex, isGetter, wraps } = object;
    if (closure) return ofClosure(closure, isGetter, depth);
    if (wraps?.objects[0]) return ofObject(wraps.objects[0], depth);
    if (object.isFunction || object.prototype) return () => undefined;
    if (library) {
      const { api, path } = library;
      const holder = library.holder && ofObject(library.holder, depth);
      return (run) => libraryObject(run, api, path, undefined, holder?.(run)).objects[0];
    }
    const rest = ofValue(object.isOpaque ? UNKNOWN : object.restValue, depth + 1);
    const hasRest = object.isOpaque || object.restValue !== NOTHING;
    return (run) => {
      const copy = run.newObject(kind);
      copy.regex = regex;
      if (hasRest) copy.rest.value = rest(run);
      return copy;
    };
  }

  function ofClosure({ node, scope }: Closure, isGetter: boolean, depth: number): ObjectRecipe {
    const { file } = scope;
    const captured = new Map<string, Recipe>();
    const visit = (part: ts.Node): void => {
      ts.forEachChild(part, visit);
      if (!ts.isIdentifier(part) || captured.has(part.text)) return;
      let owner = scope;
      while (owner.parent && !owner.variables?.has(part.text)) owner = owner.parent;
      if (owner.parent) captured.set(part.text, ofValue(owner.variables!.get(part.text)!.value, depth + 1));
    };
    if (scope.parent) visit(node);
    return (run) => {
      const { scope: top } = Module.of(run, file);
      const around = top.child();
      around.supplies = young((name) => captured.get(name)?.(run) ?? readVariable(top, name));
      const copy = run.newObject();
      copy.closure = { node, scope: around, isCarried: true };
      copy.isGetter = isGetter;
      return copy;
    };
  }

  return (value) => ofValue(value, 0);
}

declare module "../../../interpreter/functions.js" {
  interface Closure {
    /** It was made from a recipe, and so is the same in every run. */
    isCarried?: boolean;
  }
}
