// Checks one element, whether it is written as JSX, with `h` or with a builder.

import { ts } from "../../project/typescript.js";
import { createNode, Fragment } from "../../runtime/syntax/jsx.js";
import * as builders from "../../runtime/tags.generated.js";
import { unwrap } from "../../project/syntax.js";
import { certainLoss, escapedMarkup } from "./losses.js";
import { type Names } from "./names.js";
import { type Attempt, firstError, type Refusal, UNKNOWN } from "./refusal.js";
import { isObject, keyOf, propertySamples, samplesOf, SOME_TEXT, valueOf } from "./samples.js";

/** Renders the element with these attributes and children. */
type Make = (attributes: unknown, ...children: unknown[]) => unknown;

/** An attribute or a child. */
interface Part {
  readonly node: ts.Node;
  /** The value as written, if a repair may rewrite it. */
  readonly value: ts.Node | undefined;
  readonly samples: readonly unknown[];
}

interface Attribute extends Omit<Part, "samples"> {
  readonly name: string;
  /** `text` stands for any text that is not known. */
  readonly samplesWith: (text: string) => readonly unknown[];
}

const BUILDERS: ReadonlyMap<string, unknown> = new Map(Object.entries(builders));

const elementCalled =
  (tag: unknown): Make =>
  (attributes, ...children) =>
    createNode(tag as string, attributes, children);

const makeFragment: Make = (_, ...children) => createNode(Fragment, null, children);

export function checkJsx(
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
  names: Names,
): Refusal[] {
  const children = ts.isJsxSelfClosingElement(node)
    ? []
    : node.children.flatMap((child) => jsxChild(child, names));
  if (ts.isJsxFragment(node)) return checkParts(makeFragment, [], children);

  const { tagName, attributes } = ts.isJsxElement(node) ? node.openingElement : node;
  const written = tagName.getText(names.file);
  const isIntrinsic =
    ts.isJsxNamespacedName(tagName) || (ts.isIdentifier(tagName) && /^[a-z]|-/.test(written));
  return checkElement(tagName, isIntrinsic ? [written] : samplesOf(tagName, names), (make) =>
    checkParts(
      make,
      attributes.properties.flatMap((attribute) => jsxAttributes(attribute, names)),
      children,
    ),
  );
}

/** Checks a call if it is one of `h` or of a builder. */
export function checkCall(
  { expression: callee, arguments: args }: ts.CallExpression,
  names: Names,
): Refusal[] {
  const builder = BUILDERS.get(names.exportOf("lintel/tags", callee) ?? "");
  if (builder !== undefined) return checkArguments(builder as Make, args, names);

  const [tag, ...rest] = args;
  if (tag === undefined || !/^(?:h|createElement)$/.test(names.exportOf("lintel", callee) ?? "")) return [];
  return checkElement(tag, samplesOf(tag, names), (make) => checkArguments(make, rest, names));
}

function checkElement(
  node: ts.Node,
  tags: readonly unknown[],
  checkContent: (make: Make) => Refusal[],
): Refusal[] {
  // A component decides for itself what it takes. Calling the stand-in for one would tell nothing.
  const named = tags.filter((tag) => typeof tag === "string");
  const error = firstError(named, (tag) => elementCalled(tag)(null));
  if (error !== undefined) return [{ node, error }];
  if (named.length === 0 || named.length < tags.length) return [];

  // Code that chooses between tags may well choose their content to match, so only what all refuse counts.
  const [first = [], ...others] = named.map((tag) => checkContent(elementCalled(tag)));
  return first.filter((refusal) =>
    others.every((found) => found.some((other) => other.node === refusal.node)),
  );
}

function checkArguments(make: Make, [first, ...rest]: readonly ts.Expression[], names: Names): Refusal[] {
  if (first === undefined || ts.isSpreadElement(first)) return [];
  const children = rest
    .filter((child) => !ts.isSpreadElement(child))
    .map((child) => ({ node: child, value: child, samples: samplesOf(child, names) }));
  const misplaced = samplesOf(first, names).filter((sample) => sample?.constructor !== Object);
  const error = firstError(misplaced, make);
  return error === undefined
    ? checkParts(make, spreadAttributes(first, names), children)
    : [{ node: first, error }];
}

/** Tries one part at a time, so that each mistake is reported at its own place. */
function checkParts(make: Make, attributes: readonly Attribute[], children: readonly Part[]): Refusal[] {
  const refusals: Refusal[] = [];
  // What an element may hold can depend on its attributes, as a textarea's content does on `value`.
  const certain: [string, unknown][] = [];
  for (const attribute of attributes) {
    const { name } = attribute;
    const samples = attribute.samplesWith(SOME_TEXT);
    const refusal = refuse({ ...attribute, samples }, (value) => make({ [name]: value }));
    if (refusal !== undefined) refusals.push(refusal);
    else if (samples.length === 1 && samples[0] !== UNKNOWN) certain.push([name, samples[0]]);
  }
  // A meta element's `content` is an address only beside this.
  const pragma = Object.fromEntries(certain.filter(([name]) => name.toLowerCase() === "http-equiv"));
  for (const attribute of attributes) {
    refusals.push(...findLoss(attribute, (value) => make({ ...pragma, [attribute.name]: value })));
  }

  // Text with braces in it is several children, and still one mistake. Rewriting one piece would not mend it.
  const props = Object.fromEntries(certain);
  const messages = new Set<string>();
  for (const child of children) {
    const part = children.length === 1 ? child : { ...child, value: undefined };
    const refusal = refuse(part, (value) => make(props, value));
    if (refusal === undefined || messages.has(refusal.error.message)) continue;
    messages.add(refusal.error.message);
    refusals.push(refusal);
  }
  return refusals;
}

function refuse({ node, value, samples }: Part, attempt: Attempt): Refusal | undefined {
  const error = firstError(samples, attempt);
  return error && { node, error, slot: value && { value, attempt } };
}

function findLoss({ node, name, value, samplesWith }: Attribute, attempt: Attempt): Refusal[] {
  const loss = certainLoss(samplesWith, attempt, "") ?? escapedMarkup(name, samplesWith(SOME_TEXT));
  if (loss === undefined) return [];
  const error = { code: loss.code, message: `${name}: ${loss.message}` };
  return [{ node, error, isSilent: true, slot: value && { value, attempt } }];
}

function jsxChild(node: ts.JsxChild, names: Names): Part[] {
  // JSX drops white space that holds a line break.
  if (ts.isJsxText(node))
    return node.containsOnlyTriviaWhiteSpaces ? [] : [{ node, value: node, samples: [node.text] }];
  const value = ts.isJsxExpression(node) ? node.expression : node;
  return value === undefined ? [] : [{ node: value, value, samples: samplesOf(value, names) }];
}

function jsxAttributes(node: ts.JsxAttributeLike, names: Names): Attribute[] {
  if (ts.isJsxSpreadAttribute(node)) return spreadAttributes(node.expression, names);
  const { initializer } = node;
  const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
  const samplesWith = (text: string): unknown[] =>
    value === undefined ? [true] : samplesOf(value, names, text);
  return [{ node, name: node.name.getText(names.file), value, samplesWith }];
}

/** The attributes of an object. Those of one that is written elsewhere are reported where it is used. */
function spreadAttributes(expression: ts.Expression, names: Names): Attribute[] {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((property): Attribute[] => {
      if (ts.isSpreadAssignment(property)) return spreadAttributes(property.expression, names);
      const name = keyOf(property);
      if (name === undefined) return [];
      const value = ts.isPropertyAssignment(property) ? valueOf(property) : undefined;
      return [{ node: property, name, value, samplesWith: (text) => propertySamples(property, names, text) }];
    });
  }
  const objectsWith = (text: string): Record<string, unknown>[] =>
    samplesOf(node, names, text).filter(isObject);
  return [...new Set(objectsWith(SOME_TEXT).flatMap(Object.keys))].map((name) => ({
    node,
    name,
    value: undefined,
    // Two samples at the least: an attribute from a spread may be conditional, and so is never certain.
    samplesWith: (text) => [...objectsWith(text).map((object) => object[name]), undefined],
  }));
}
