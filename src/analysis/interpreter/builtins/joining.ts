// Joins the pieces of a list or of a tagged template. A page that is built line by line is judged in the order of its lines.

import { Cell, type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { either, followedBy } from "../../values/outline.js";
import { concatenate, stringified, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  isSingle,
  joinAll,
  kindsOf,
  loosened,
  objectValue,
  outlineOf,
  shapeOf,
} from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { tupleOf } from "../calls.js";
import { elementsOf } from "../members.js";
import type { Scope } from "../scope.js";
import { addElement } from "../writes.js";
import { itemsOf } from "./items.js";

const MOST_PUSHES = 500;

/** Each `push` is noted as an object that holds the item, and the pushes that may have come just before it. */
export function pushOnto(scope: Scope, list: HeapObject, items: readonly Value[]): void {
  const { run } = scope;
  const isNoted = list.pushes !== null && (list.pushes !== undefined || list.restValue === NOTHING);
  const pushes = list.pushes;
  addElement(scope, list, joinAll(items));
  if (!isNoted || items.some((item) => item.objects.length > 0)) return;
  list.pushes = pushes ?? new Cell(objectValue(run.newObject()), list.born);
  for (const item of items)
    run.flow.write(list.pushes, run.newRecord({ before: list.pushes.value, item: run.flow.settle(item) }));
}

export function joinItems(call: Call, list: Value, separator: Value): Value {
  const [first] = list.objects;
  const parts = isSingle(separator) && !first?.escaped ? (itemsOf(list) ?? tupleOf(list)) : undefined;
  if (parts && parts.length > 0 && parts.every(isSingle))
    return constant(parts.map(({ constants: [part] }) => part ?? "").join(String(separator.constants[0])));
  const ordered = isInOrder(list) ? inOrder(first!, separator) : undefined;
  if (ordered) return call.scope.run.flow.settle(loosened(ordered));

  const head = list.objects.length === 1 ? first?.fields?.get("0")?.value : undefined;
  const rest = concatenate(loosened(stringified(elementsOf(call.scope, list, call.node))), separator);
  if (!head || head.taints.length > 0) return rest;
  // The first element decides how the text starts. Any of the others may have left the place that it opens.
  const start = stringified(head);
  const outline = followedBy(outlineOf(start), either("", outlineOf(rest)));
  return concatenate(changed(CLEAN, { shape: shapeOf(start), outline }), rest);
}

function isInOrder({ objects: [list, other], varies, taints }: Value): boolean {
  if (list?.kind !== "list" || other || taints.length > 0 || list.escaped || list.isResized) return false;
  return list.pushes ? true : !varies && list.restValue === NOTHING;
}

/** Gives up on a list that has been pushed onto too often to retrace. */
function inOrder(list: HeapObject, separator: Value): Value | undefined {
  const added = (text: Value | undefined, item: Value): Value =>
    text ? concatenate(concatenate(text, separator), item) : stringified(item);
  const start = [...(list.fields?.values() ?? NONE)].reduce<Value | undefined>(
    (text, { value }) => added(text, value),
    undefined,
  );
  if (!list.pushes) return start;

  const texts = new Map<HeapObject, Value>();
  const textAfter = ({ objects }: Value): Value | undefined => {
    if (texts.size > MOST_PUSHES) return undefined;
    return joinAll(objects.map((push) => texts.get(push) ?? textOf(push)));
  };
  const textOf = (push: HeapObject): Value => {
    texts.set(push, NOTHING);
    const [before, item] = [push.fields?.get("before")?.value, push.fields?.get("item")?.value];
    const isFirst = before?.objects.every(({ fields }) => !fields);
    const text =
      before && item ? added(isFirst ? start : (textAfter(before) ?? CLEAN), item) : (start ?? constant(""));
    texts.set(push, text);
    return text;
  };
  const text = textAfter(list.pushes.value);
  // Nothing that the list holds may go missing, whatever became of the notes.
  const isWhole =
    text !== undefined &&
    texts.size <= MOST_PUSHES &&
    !(kindsOf(list.restValue) & Kind.MARKUP & ~kindsOf(text));
  return isWhole ? text : undefined;
}

/** The text of a tagged template, with `encode` applied to each hole. */
export function interpolate(call: Call, encode: (hole: Value) => Value): Value {
  const literals = tupleOf(argument(call, 0));
  if (!call.isTagged || !literals) return encode(textFrom(joinAll(call.args)));
  return literals.reduce((text, literal, index) =>
    concatenate(concatenate(text, encode(argument(call, index))), literal),
  );
}
