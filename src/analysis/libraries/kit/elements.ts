// Elements, however they are written: JSX, `h()` or builders.

import { type HtmlState, stateAfter } from "../../../views/places/index.js";
import { amended, argument, type Call, newCall } from "../../interpreter/call.js";
import { callMethod, callUnknown, invoke, isCallable } from "../../interpreter/calls.js";
import type { Argument, Element } from "../../interpreter/libraries.js";
import { ownField, readMember } from "../../interpreter/members.js";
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
  MARKUP_SHAPE,
  mayBeTruthy,
  objectValue,
  shapeOf,
  tainted,
  UNDEFINED,
} from "../../values/value.js";
import type { Api, JsxRuntime } from "./api.js";
import { checkAttribute, checkChildren, checkInnerHtml, runtimeOf, THE_PAGE } from "./jsx.js";
import { needsMore, sight } from "./sightings.js";
import { argumentAt, checkSink, pageStart } from "./sinks.js";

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

export function createElement(element: Element, runtime = runtimeOf(element.tag.scope)): Value {
  const { tag } = element;
  checkSink("template-name", tag, { name: "the choice of a tag or component" });
  const isIntrinsic =
    tag.value.taints.length > 0 || tag.value.constants.some((name) => typeof name === "string");
  return isIntrinsic && !isCallable(tag.value) ? intrinsic(element, runtime) : component(element, runtime);
}

export function createFragment(children: readonly Argument[]): Value {
  if (children[0] && givesStrings(runtimeOf(children[0].scope)))
    return children.reduce((text, child) => concatenate(text, child.value), constant(""));
  for (const child of children) checkSink("page", child, THE_PAGE);
  return markupFrom(children.map((child) => child.value));
}

/** What a component or a fragment gives is then escaped, or not, by the element around it. */
function givesStrings(runtime: JsxRuntime): boolean {
  return runtime.escapesChildrenWith !== undefined;
}

function component({ node, tag, props, attributes, spreads, children }: Element, runtime: JsxRuntime): Value {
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
  if (
    tag.value.objects.some(({ isFunction, library }) => isFunction || (givesStrings(runtime) && library?.api))
  ) {
    const result = invoke(call, tag.value);
    if (givesStrings(runtime)) return result;
    checkSink("page", { scope, node, value: result }, THE_PAGE);
    return markupFrom([result]);
  }
  // A component from out of sight most likely shows its children, and may do anything with the rest.
  for (const child of children) checkSink("page", child, THE_PAGE);
  callUnknown(amended(call, { args: [...own.allFields().values()].map((cell) => cell.value), nodes: NONE }));
  return markupFrom(values);
}

function intrinsic({ node, tag, props, attributes, spreads, children }: Element, runtime: JsxRuntime): Value {
  const { scope } = tag;
  const values = children.map((child) => child.value);
  for (const spread of spreads) checkSink("attributes", spread, { name: "an element's attributes" });

  const tags = tag.value.constants.length > 0 ? tag.value.constants.map(String) : [HOLE];
  const inside = (): HtmlState[] => {
    const type = tags.includes("script") ? shapeOf(ownField(props, "type") ?? constant("")) : "";
    return tags.map((name) => stateAfter(pageStart(scope.run), `<${name} type="${type}">`));
  };
  if (children.some(({ value }) => value.varies || value.objects.length > 0)) {
    const flag = runtime.escapesChildrenWith;
    const isEscaped = flag === undefined || mayBeTruthy(ownField(props, flag) ?? UNDEFINED);
    checkChildren(runtime, children, isEscaped, inside);
  }

  const names = new Set<string>();
  for (const { fields } of props.objects) if (fields) for (const name of fields.keys()) names.add(name);
  for (const name of names) {
    const value = readMember(scope, props, name);
    if (!value.varies && value.objects.length === 0) continue;
    const written = attributes.get(name) ?? propertyNode(spreads.at(-1)?.node ?? node, name);
    const given = { scope, node: written, value };
    values.push(value);
    if (name === "dangerouslySetInnerHTML") checkInnerHtml(given, inside());
    // React's spelling. It escapes the attribute, which the frame then reads as a page; lintel's `srcdoc` shows text.
    else if (name === "srcDoc" && !runtime.escapes) {
      checkSink("markup", given, { name: "`srcDoc`" });
      sight(given, [pageStart(scope.run)], { form: "hatch", name: "`srcDoc`" });
    } else if (name === "children")
      checkChildren(
        runtime,
        [given],
        !givesStrings(runtime) || names.has(runtime.escapesChildrenWith!),
        inside,
      );
    else {
      // Kita writes a string under this name into the tag as it is.
      const opening = name === "attrs" && givesStrings(runtime) ? "" : `${name}="`;
      const states = tags.map((one) => stateInTag(pageStart(scope.run), `<${one} ${opening}`));
      if (value.taints.length > 0 || value.objects.length > 0 || needsMore(states, Kind.HTML))
        checkAttribute(runtime, given, states);
    }
  }
  return markupFrom(values);
}

const statesInTags = new WeakMap<HtmlState, Map<string, HtmlState>>();

/** A project has few pairs of a tag and an attribute, and writes each many times. */
function stateInTag(start: HtmlState, opening: string): HtmlState {
  const known = statesInTags.get(start) ?? statesInTags.set(start, new Map()).get(start)!;
  return known.get(opening) ?? known.set(opening, stateAfter(start, opening)).get(opening)!;
}

/** `h(tag, props, ...children)`, or with `name`, a builder's `div(props, ...children)`. */
export function callElement(call: Call, runtime: JsxRuntime, name?: string): Value {
  const { scope, node } = call;
  const first = name === undefined ? 1 : 0;
  const tag = name === undefined ? argumentAt(call, 0) : { scope, node, value: constant(name) };
  const children = call.args.slice(first + 1).map((_, index) => argumentAt(call, first + 1 + index));
  const spreads = [argumentAt(call, first)];
  return createElement(
    { node, tag, props: argument(call, first), attributes: new Map(), spreads, children },
    runtime,
  );
}

/** A runtime's `h`. */
export function elementFactory(runtime: JsxRuntime): Api {
  return { createsElements: runtime, behaviour: (call) => callElement(call, runtime) };
}

/** Rendering escapes everything but the output of a format that has no escaping. */
export function renderNode(call: Call): Value {
  const node = argument(call, 0);
  const verbatim = flatten(node).taints.filter((taint) => taint.kinds & Kind.VERBATIM);
  if (verbatim.length > 0) return changed(tainted(verbatim), { shape: node.shape });
  checkSink("page", argumentAt(call, 0), { name: "the page" });
  return markupFrom([node]);
}
