// JSX, for any runtime: a tag is a call of a component or an element.

import { ts } from "../../project/typescript.js";
import type { Value } from "../values/heap.js";
import { constant, objectValue } from "../values/value.js";
import { evaluate } from "./expressions.js";
import type { Argument } from "./libraries.js";
import type { Scope } from "./scope.js";
import { copyFields } from "./writes.js";

type Jsx = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

export function evaluateJsx(scope: Scope, node: Jsx): Value {
  const opening = ts.isJsxElement(node) ? node.openingElement : ts.isJsxFragment(node) ? undefined : node;
  const props = scope.run.newObject();
  const attributes = new Map<string, ts.Node>();
  const spreads: Argument[] = [];

  for (const attribute of opening?.attributes.properties ?? []) {
    if (ts.isJsxSpreadAttribute(attribute)) {
      const value = evaluate(scope, attribute.expression);
      spreads.push({ scope, node: attribute.expression, value });
      copyFields(scope, props, value);
      continue;
    }
    const { name, initializer } = attribute;
    const key = ts.isIdentifier(name) ? name.text : `${name.namespace.text}:${name.name.text}`;
    props.define(key, initializer ? evaluate(scope, initializer) : constant(true));
    attributes.set(key, initializer ? inside(initializer) : attribute);
  }

  const children: Argument[] = [];
  // Only in these does the author's text change what a child after it means.
  const holdsCode =
    opening && ts.isIdentifier(opening.tagName) && /^(script|style)$/.test(opening.tagName.text);
  for (const child of ts.isJsxSelfClosingElement(node) ? [] : node.children) {
    if (!ts.isJsxText(child)) children.push({ scope, node: inside(child), value: evaluate(scope, child) });
    else if (holdsCode) children.push({ scope, node: child, value: constant(child.text) });
  }
  if (!opening) return scope.run.libraries.fragment(children);
  const tag = { scope, node: opening.tagName, value: tagValue(scope, opening.tagName) };
  return scope.run.libraries.element({
    node: opening,
    tag,
    props: objectValue(props),
    attributes,
    spreads,
    children,
  });
}

function inside(node: ts.Node): ts.Node {
  return ts.isJsxExpression(node) ? (node.expression ?? node) : node;
}

function tagValue(scope: Scope, name: ts.JsxTagNameExpression): Value {
  if (ts.isJsxNamespacedName(name)) return constant(name.name.text);
  return ts.isIdentifier(name) && /^[a-z]|-/.test(name.text) ? constant(name.text) : evaluate(scope, name);
}
