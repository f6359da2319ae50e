// Elements, however they are written: JSX, `h()`, builders or a markup tag.

import { amended, argument, type Call, newCall } from "../../interpreter/call.js";
import { callMethod, callUnknown, invoke, isCallable, tupleOf } from "../../interpreter/calls.js";
import type { Argument, Element } from "../../interpreter/libraries.js";
import { readMember } from "../../interpreter/members.js";
import { copyFields } from "../../interpreter/writes.js";
import { propertyNode } from "../../source/syntax.js";
import { HOLE, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { concatenate, flatten, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  join,
  joinAll,
  objectValue,
  stringOf,
  tainted,
} from "../../values/value.js";
import { argumentAt, checkSink } from "./sinks.js";

const PAGE = { name: "the page" };
const MARKUP_SHAPE = `<${HOLE}`;
const CLEAN_MARKUP = changed(CLEAN, { shape: MARKUP_SHAPE });

/** Escaped markup that holds these values. A secret is reported where it enters, and not again. */
export function markupFrom(values: readonly Value[]): Value {
  let all = NOTHING;
  for (const value of values)
    if (value.taints.length > 0 || value.objects.length > 0) all = join(all, textFrom(value));
  if (all.taints.length === 0) return CLEAN_MARKUP;
  const lost = Kind.PAGE | Kind.ADDRESS | Kind.SECRET | Kind.VERBATIM | Kind.AFTER_PLAIN_TEXT;
  return changed(textFrom(all, lost), { shape: MARKUP_SHAPE });
}

export function createElement(element: Element): Value {
  const { tag } = element;
  checkSink("template-name", tag, { name: "the choice of a tag or component" });
  const isIntrinsic =
    tag.value.taints.length > 0 || tag.value.constants.some((name) => typeof name === "string");
  return isIntrinsic && !isCallable(tag.value) ? intrinsic(element) : component(element);
}

export function createFragment(children: readonly Argument[]): Value {
  for (const child of children) checkSink("page", child, PAGE);
  return markupFrom(children.map((child) => child.value));
}

function component({ node, tag, props, attributes, spreads, children }: Element): Value {
  const { scope } = tag;
  const own = scope.run.newObject();
  // A component takes only the props that it names, so input matters where it replaces one that the author set.
  const firstSet = Math.min(...[...attributes.values()].map((written) => written.pos));
  for (const spread of spreads) {
    if (spread.node.pos > firstSet) checkSink("context", spread, { name: "a component", isHidden: true });
  }
  copyFields(scope, own, props);
  const values = children.map((child) => child.value);
  if (values.length > 0)
    own.define("children", values.length === 1 ? values[0]! : scope.run.newTuple(values));

  const call: Call = amended(newCall(scope, node, [objectValue(own)], [node]), { isComponent: true });
  if (tag.value.objects.some((object) => object.classInfo)) {
    const instance = invoke(amended(call, { isNew: true }), tag.value);
    for (const object of instance.objects) object.define("props", objectValue(own));
    return markupFrom([callMethod(amended(call, { args: NONE }), instance, "render")]);
  }
  if (tag.value.objects.some((object) => object.isFunction)) {
    const result = invoke(call, tag.value);
    checkSink("page", { scope, node, value: result }, PAGE);
    return markupFrom([result]);
  }
  // A component from out of sight most likely shows its children, and may do anything with the rest.
  for (const child of children) checkSink("page", child, PAGE);
  callUnknown(amended(call, { args: [...own.allFields().values()].map((cell) => cell.value), nodes: NONE }));
  return markupFrom(values);
}

function intrinsic({ node, tag, props, attributes, spreads, children }: Element): Value {
  const { scope } = tag;
  const isScript = tag.value.constants.some((name) => String(name).toLowerCase() === "script");
  const values = children.map((child) => child.value);
  for (const spread of spreads) checkSink("attributes", spread, { name: "an element's attributes" });
  for (const child of children) checkSink("page", child, PAGE);

  const names = new Set<string>();
  for (const { fields } of props.objects) if (fields) for (const name of fields.keys()) names.add(name);
  for (const name of names) {
    const written = attributes.get(name) ?? propertyNode(spreads.at(-1)?.node ?? node, name);
    const attribute = { scope, node: written, value: readMember(scope, props, name) };
    values.push(attribute.value);
    checkSink("page", attribute, PAGE);
    if (name === "dangerouslySetInnerHTML") {
      const markup = {
        scope,
        node: propertyNode(written, "__html"),
        value: readMember(scope, attribute.value, "__html"),
      };
      checkSink("markup", markup, { name: "`dangerouslySetInnerHTML`", isHatch: true });
    } else if (name === "srcDoc") {
      // React's spelling. It escapes the attribute, which the frame then reads as a page; lintel's `srcdoc` shows text.
      checkSink("markup", attribute, { name: "`srcDoc`" });
    } else if (isScript && /^(src|href|xlink:href)$/i.test(name)) {
      checkSink("script-address", attribute, { name: "a script's address" });
    }
  }
  return markupFrom(values);
}

/** `h(tag, props, ...children)`, or with `name`, a builder's `div(props, ...children)`. */
export function callElement(call: Call, name?: string): Value {
  const { scope, node } = call;
  const first = name === undefined ? 1 : 0;
  const tag = name === undefined ? argumentAt(call, 0) : { scope, node, value: constant(name) };
  const children = call.args.slice(first + 1).map((_, index) => argumentAt(call, first + 1 + index));
  const spreads = [argumentAt(call, first)];
  return createElement({ node, tag, props: argument(call, first), attributes: new Map(), spreads, children });
}

const OPEN_SCRIPT_ADDRESS = /<script\s(?:[^<>]*\s)?src\s*=\s*["']?[^"'\s?#>]*$/i;

/** A template tag that escapes its holes. */
export function callMarkupTag(call: Call): Value {
  const literals = tupleOf(argument(call, 0)) ?? NONE;
  let before = "";
  for (let index = 1; index < call.args.length; index++) {
    before = before.slice(-300) + (stringOf(literals[index - 1]) ?? "");
    const hole = argumentAt(call, index);
    if (hole.value.taints.length > 0 || hole.value.objects.length > 0) checkSink("page", hole, PAGE);
    if (hole.value.taints.length > 0 && OPEN_SCRIPT_ADDRESS.test(before)) {
      checkSink("script-address", hole, { name: "a script's address" });
    }
    before += HOLE;
  }
  return markupFrom(call.args.slice(1));
}

/** The text of a tagged template, with `encode` applied to each hole. */
export function interpolate(call: Call, encode: (hole: Value) => Value): Value {
  const literals = tupleOf(argument(call, 0));
  if (!call.isTagged || !literals) return encode(textFrom(joinAll(call.args)));
  return literals.reduce((text, literal, index) =>
    concatenate(concatenate(text, encode(argument(call, index))), literal),
  );
}

/** Rendering escapes everything but the output of a format that has no escaping. */
export function renderNode(call: Call): Value {
  const node = argument(call, 0);
  const verbatim = flatten(node).taints.filter((taint) => taint.kinds & Kind.VERBATIM);
  if (verbatim.length > 0) return changed(tainted(verbatim), { shape: node.shape });
  checkSink("page", argumentAt(call, 0), { name: "the page" });
  return markupFrom([node]);
}
