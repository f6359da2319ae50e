// What the compiler cannot prove is left to the renderer: the same calls that TypeScript would write.

import { ts } from "../project/typescript.js";
import type { Jsx } from "../project/syntax.js";
import { type Code, literal, separated } from "./code.js";
import { childrenOf, type JsxChild, nameOf, openingOf, tagOf, valueOf } from "./jsx-syntax.js";
import { type Generator, operand } from "./module.js";

export function isKey(attribute: ts.JsxAttributeLike): attribute is ts.JsxAttribute {
  return ts.isJsxAttribute(attribute) && nameOf(attribute.name) === "key";
}

function isPlain(attribute: ts.JsxAttributeLike): boolean {
  return ts.isJsxAttribute(attribute) && !/^(?:key|children)$/.test(nameOf(attribute.name));
}

/** An expression for the content of `node`. */
export function contentCall(node: Jsx, generator: Generator): Code {
  return [
    { origin: node.getStart() },
    generator.module.helper("child"),
    "(",
    runtimeCall(node, generator, true),
    ")",
  ];
}

/** An expression for `node` as `Safe`, or, if that will do, as any child. */
export function runtimeCall(node: Jsx, generator: Generator, mayBeAnyChild = false): Code {
  const { module } = generator;
  const value = (given: JsxChild): Code => {
    if ("node" in given) return [given.isSpread ? "..." : "", operand(generator, given.node)];
    return typeof given.constant === "string" ? literal(given.constant) : String(given.constant);
  };
  const prop = (given: JsxChild): Code =>
    "node" in given ? [module.helper("prop"), "(", value(given), ")"] : value(given);
  const property = (attribute: ts.JsxAttributeLike): Code => {
    if (ts.isJsxSpreadAttribute(attribute)) return ["...", operand(generator, attribute.expression)];
    const name = nameOf(attribute.name);
    return [
      /^\w+$/.test(name) ? name : literal(name),
      ": ",
      isDirect ? prop(valueOf(attribute)) : value(valueOf(attribute)),
    ];
  };
  const object = (properties: Code[]): Code =>
    properties.length === 0 ? "{}" : ["{ ", separated(properties, ", "), " }"];
  const call = (helper: "jsx" | "createElement", values: Code[]): Code => [
    { origin: node.getStart() },
    `${module.helper(helper)}(`,
    separated(values, ", "),
    ")",
  ];

  const opening = openingOf(node);
  const tag = opening && tagOf(opening);
  const type = !opening ? module.helper("Fragment") : tag ? literal(tag) : generator.rewrite(opening.tagName);
  const attributes = [...(opening?.attributes.properties ?? [])];
  const children = childrenOf(node);
  // The renderer has next to nothing to do for a component that has neither children nor a key, but to limit recursion.
  const isDirect =
    mayBeAnyChild &&
    opening &&
    !tag &&
    children.length === 0 &&
    attributes.every(isPlain) &&
    !generator.mayRecurse(opening.tagName.getText().replace(/\..*/s, ""));

  const firstSpread = attributes.findIndex(ts.isJsxSpreadAttribute);
  if (firstSpread >= 0 && attributes.findLastIndex(isKey) > firstSpread) {
    return call("createElement", [type, object(attributes.map(property)), ...children.map(value)]);
  }
  const key = attributes.find(isKey);
  const properties = attributes.filter((attribute) => attribute !== key).map(property);
  const [only] = children;
  if (only !== undefined) {
    const isList = children.length > 1 || only.isSpread;
    properties.push(["children: ", isList ? ["[", separated(children.map(value), ", "), "]"] : value(only)]);
  }
  if (isDirect) {
    return [
      `${module.helper("callable")}(`,
      type,
      ")",
      { origin: node.getStart() },
      "(",
      object(properties),
      ")",
    ];
  }
  return call("jsx", [type, object(properties), ...(key ? [value(valueOf(key))] : [])]);
}
