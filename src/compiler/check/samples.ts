// Stand-ins for an expression: one real value for each kind of thing that the source shows it can be.
// Nothing of the file is run. Whatever is not plain from the syntax is `UNKNOWN`.

import { ts } from "../../project/typescript.js";
import { css } from "../../runtime/core/css.js";
import { attrs } from "../../runtime/syntax/html/attrs.js";
import { hyperscript } from "../../runtime/core/hyperscript.js";
import { js } from "../../runtime/core/js.js";
import { json } from "../../runtime/core/json.js";
import { safe } from "../../runtime/core/safe.js";
import { url } from "../../runtime/core/url.js";
import { unwrap } from "../../project/syntax.js";
import { isDeclaredString } from "./declared-type.js";
import { HARMLESS_TEXTS } from "./losses.js";
import { type Names } from "./names.js";
import { UNKNOWN } from "./refusal.js";

/** Stands for text that is not known. It is valid in a tag's name, an attribute's name and every language. */
export const SOME_TEXT = "x";

const MARKUP = safe("<b></b>");
const FUNCTION = (): void => undefined;

const RESULTS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ...["html", "h", "createElement", "safe", "escape"].map((name) => [name, MARKUP] as const),
  ["js", js`x`],
  ["safeJs", js`x`],
  ["hyperscript", hyperscript`x`],
  ["css", css`x`],
  ["safeCss", css`x`],
  ["url", url`/x`],
  ["safeUrl", url`/x`],
  ["json", json(0)],
]);

const STRING_FUNCTIONS = ["String", "encodeURI", "encodeURIComponent"];
const STRING_METHODS = /^(?:toString|toUpperCase|toLowerCase|toISOString|toFixed|join)$/;

const INSTANCES: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ["Date", new Date(0)],
  ["RegExp", /x/],
  ["Error", new Error()],
]);

/** Bounds on the work for one expression, whose constants may refer to each other without end. */
const MAX_DEPTH = 24;
const MAX_STEPS = 2000;
const MAX_SAMPLES = 16;

/** `text` stands for any text that is not known. */
export function samplesOf(node: ts.Expression, names: Names, text = SOME_TEXT): unknown[] {
  return new Sampler(names, text).of(node, 0);
}

/** The one value of `node`, if that is text which the source spells out, or an object; there only such texts are kept. */
export function constantOf(node: ts.Expression, names: Names): unknown {
  const [one = [], other = []] = HARMLESS_TEXTS.map((text) => samplesOf(node, names, text));
  return one.length === 1 ? commonTo(one[0], other[0]) : undefined;
}

function commonTo(one: unknown, other: unknown): unknown {
  if (!isObject(one) || !isObject(other)) return typeof one === "string" && one === other ? one : undefined;
  return Object.fromEntries(Object.keys(one).map((key) => [key, commonTo(one[key], other[key])]));
}

export function isObject(sample: unknown): sample is Record<string, unknown> {
  return sample?.constructor === Object;
}

/** The name of a property, if the source spells it out. */
export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  if (name === undefined) return undefined;
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
}

/** What gives a property its value: an expression, a method, or nothing that can be followed. */
export function valueOf(
  property: ts.ObjectLiteralElementLike,
): ts.Expression | ts.MethodDeclaration | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isMethodDeclaration(property) ? property : undefined;
}

export function propertySamples(
  property: ts.ObjectLiteralElementLike,
  names: Names,
  text: string,
): unknown[] {
  return new Sampler(names, text).ofProperty(property, 0);
}

class Sampler {
  #steps = 0;

  constructor(
    private readonly names: Names,
    private readonly text: string,
  ) {}

  of(expression: ts.Expression, depth: number): unknown[] {
    if (depth > MAX_DEPTH || ++this.#steps > MAX_STEPS) return [UNKNOWN];
    return this.#evaluate(unwrap(expression), depth + 1).slice(0, MAX_SAMPLES);
  }

  ofProperty(property: ts.ObjectLiteralElementLike, depth: number): unknown[] {
    const value = valueOf(property);
    if (value === undefined) return [UNKNOWN];
    return ts.isMethodDeclaration(value) ? [FUNCTION] : this.of(value, depth);
  }

  #evaluate(node: ts.Expression, depth: number): unknown[] {
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isNumericLiteral(node)) return [Number(node.text)];
    if (ts.isBigIntLiteral(node)) return [1n];
    if (node.kind === ts.SyntaxKind.TrueKeyword) return [true];
    if (node.kind === ts.SyntaxKind.FalseKeyword) return [false];
    if (node.kind === ts.SyntaxKind.NullKeyword) return [null];
    if (ts.isRegularExpressionLiteral(node)) return [INSTANCES.get("RegExp")];
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return [FUNCTION];
    if (ts.isIdentifier(node)) return this.#ofName(node, depth);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((arm) => this.of(arm, depth));
    if (ts.isBinaryExpression(node)) return this.#ofOperation(node, depth);
    if (ts.isObjectLiteralExpression(node)) return this.#ofObject(node, depth);
    if (ts.isCallExpression(node)) return this.#ofCall(node, depth);
    if (ts.isTaggedTemplateExpression(node)) return [this.#ofTemplate(node, depth)];
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.map(
        (span) => this.#textOf(this.of(span.expression, depth)) + span.literal.text,
      );
      return [node.head.text + spans.join("")];
    }
    if (ts.isArrayLiteralExpression(node)) {
      return combinations(node.elements.map((element) => this.of(element, depth)));
    }
    if (ts.isNewExpression(node)) {
      const known = [...INSTANCES].find(([name]) => this.names.isGlobal(node.expression, name));
      return [known === undefined ? UNKNOWN : known[1]];
    }
    if (ts.isPropertyAccessExpression(node)) return this.#ofField(node, depth);
    const isElement = ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node);
    return [isElement && this.names.ownsJsx ? MARKUP : UNKNOWN];
  }

  #ofName(node: ts.Identifier, depth: number): unknown[] {
    const declaration = this.names.declarationOf(node.text, node);
    if (declaration === undefined) return [node.text === "undefined" ? undefined : UNKNOWN];
    if (ts.isFunctionDeclaration(declaration)) return [FUNCTION];
    if (this.names.isConst(declaration) && declaration.initializer !== undefined) {
      const samples = this.of(declaration.initializer, depth);
      // A name that holds several kinds of value is probably narrowed before it is used.
      const kinds = new Set(samples.map((sample) => (sample as object | undefined)?.constructor));
      if (kinds.size === 1 && samples[0] !== UNKNOWN) return samples;
    }
    return this.#ofOpaque(node);
  }

  #ofField(node: ts.PropertyAccessExpression, depth: number): unknown[] {
    // An object can be changed, so this is no ground to stop a build on.
    const owners = this.names.follow === undefined ? [] : this.of(node.expression, depth);
    const fields = owners.map((owner) => (isObject(owner) ? owner[node.name.text] : undefined));
    const isKnown =
      fields.length > 0 && fields.every((field) => typeof field === "string" || isObject(field));
    return isKnown ? fields : this.#ofOpaque(node);
  }

  #ofOpaque(node: ts.Expression): unknown[] {
    return [
      this.names.importOf(node)?.constant ?? (isDeclaredString(node, this.names) ? this.text : UNKNOWN),
    ];
  }

  #ofOperation({ left, operatorToken, right }: ts.BinaryExpression, depth: number): unknown[] {
    switch (operatorToken.kind) {
      case ts.SyntaxKind.AmpersandAmpersandToken:
      case ts.SyntaxKind.CommaToken:
        return this.of(right, depth);
      case ts.SyntaxKind.BarBarToken:
      case ts.SyntaxKind.QuestionQuestionToken:
        return [...this.of(left, depth).filter(Boolean), ...this.of(right, depth)];
      case ts.SyntaxKind.PlusToken: {
        const sides = [this.of(left, depth), this.of(right, depth)];
        const isText = sides.some((samples) => samples.every((sample) => typeof sample === "string"));
        return [isText ? sides.map((side) => this.#textOf(side)).join("") : UNKNOWN];
      }
      default:
        return [UNKNOWN];
    }
  }

  #ofObject({ properties }: ts.ObjectLiteralExpression, depth: number): unknown[] {
    const keys = properties.map(keyOf);
    // A key that is not spelt out may be `HtmlSafe` or an iterator's, and `then` makes a promise.
    if (keys.some((key) => key === undefined || key === "then" || key === "toJSON")) return [UNKNOWN];
    return combinations(properties.map((property) => this.ofProperty(property, depth))).map((values) =>
      Object.fromEntries(values.map((value, index) => [keys[index] ?? "", value])),
    );
  }

  #ofCall({ expression: callee, arguments: [first] }: ts.CallExpression, depth: number): unknown[] {
    const { names } = this;
    if (names.exportOf("lintel", callee) === "attrs") {
      const objects =
        first === undefined ? [] : this.of(first, depth).filter((sample) => sample?.constructor === Object);
      return objects.length === 0
        ? [attrs({})]
        : objects.map((object) => attrs(object as Record<string, never>));
    }
    const isString = ts.isPropertyAccessExpression(callee)
      ? STRING_METHODS.test(callee.name.text) ||
        (callee.name.text === "stringify" && names.isGlobal(callee.expression, "JSON"))
      : STRING_FUNCTIONS.some((name) => names.isGlobal(callee, name));
    return [isString ? this.text : this.#resultOf(callee)];
  }

  /** `css` that holds nothing but a string is good for a value only. */
  #ofTemplate({ tag, template }: ts.TaggedTemplateExpression, depth: number): unknown {
    const [span, other] =
      ts.isTemplateExpression(template) && template.head.text.trim() === "" ? template.templateSpans : [];
    const isLone =
      span?.literal.text.trim() === "" && other === undefined && this.names.exportOf("lintel", tag) === "css";
    const [sample] = isLone ? this.of(span.expression, depth) : [];
    return typeof sample === "string" ? css`${sample}` : this.#resultOf(tag);
  }

  #resultOf(callee: ts.Expression): unknown {
    if (this.names.exportOf("lintel/tags", callee) !== undefined) return MARKUP;
    return RESULTS.get(this.names.exportOf("lintel", callee) ?? "") ?? UNKNOWN;
  }

  /** Constants that double each other would soon fill the memory, so long text counts as unknown. */
  #textOf([sample, ...others]: readonly unknown[]): string {
    const isExact = others.length === 0 && (typeof sample === "string" || typeof sample === "number");
    return isExact && String(sample).length < 1000 ? String(sample) : this.text;
  }
}

/** Rows in which every sample of every column occurs. An unknown part is left empty, which any position takes. */
function combinations(columns: readonly (readonly unknown[])[]): unknown[][] {
  const length = columns.reduce((most, samples) => Math.max(most, samples.length), 1);
  return Array.from({ length }, (_, row) =>
    columns
      .map((samples) => samples[row % samples.length])
      .map((sample) => (sample === UNKNOWN ? undefined : sample)),
  );
}
