// Folds elements into constants and holes. Every constant is written by the renderer itself, and each hole's
// escaper is chosen from the renderer's own rule for its name.

import { ts } from "../project/typescript.js";
import { writeAttribute } from "../runtime/core/attribute.js";
import { contentOf } from "../runtime/core/children.js";
import { type Content, isParts } from "../runtime/core/content.js";
import { isFormValue, writeElement } from "../runtime/core/element.js";
import { LintelError, NOWHERE } from "../runtime/core/error.js";
import { attributeRule, type AttributeRule, type ElementRule, elementRule } from "../runtime/core/rules.js";
import { currentSettings } from "../runtime/core/settings.js";
import { dependsOnLibraries } from "../runtime/escape/attribute.js";
import { BLOCKED_URL } from "../runtime/escape/url.js";
import { isJsx, type Jsx, unwrap } from "../project/syntax.js";
import { contentCall, isKey } from "./calls.js";
import { type Code, literal } from "./code.js";
import { childrenOf, nameOf, openingOf, type Operand, operandOf, tagOf, valueOf } from "./jsx-syntax.js";
import { type Generator, operand } from "./module.js";
import { concatenation, type Piece, type Plan, type Step } from "./plan.js";

interface Element {
  readonly rule: ElementRule;
  readonly attributes: readonly (readonly [AttributeRule, Operand])[];
  readonly key: Operand | undefined;
  /** Set if the element has no holes. */
  readonly whole: Content | undefined;
}

/** Props that are not attributes, or that an object literal does not treat as keys. */
const SPECIAL_PROPS = /^(?:children|__proto__|__self|__source)$/;

/** What is known of the element; `undefined` if it must be left to the renderer, which may refuse it. */
function elementOf(node: Jsx): Element | undefined {
  const opening = openingOf(node);
  const tag = opening && tagOf(opening);
  const properties = [...(opening?.attributes.properties ?? [])];
  if (tag === undefined || !properties.every(ts.isJsxAttribute)) return undefined;
  const names = properties.map(({ name }) => nameOf(name));
  if (new Set(names).size < names.length || names.some((name) => SPECIAL_PROPS.test(name))) return undefined;
  // The program may have settings that the compiler has no sight of, so nothing that they could change is fixed here.
  if (names.some((name) => dependsOnLibraries(name.toLowerCase(), currentSettings()))) return undefined;

  try {
    const rule = elementRule(tag);
    const keyAttribute = properties.find(isKey);
    const key = keyAttribute && valueOf(keyAttribute);
    const attributes = properties
      .filter((property) => property !== keyAttribute)
      .map((property) => [attributeRule(rule, nameOf(property.name)), valueOf(property)] as const);
    const constants = attributes.flatMap(([{ attribute }, value]) =>
      "constant" in value ? [[attribute, value.constant] as const] : [],
    );
    const children = childrenOf(node);
    const texts = children.flatMap((child) => ("constant" in child ? [child.constant] : []));
    // This throws for whatever the renderer would refuse among the constants.
    const written = writeElement(rule, Object.fromEntries(constants), texts);
    if (holdsBlockedAddress(written)) return undefined;
    if (constants.length === attributes.length && texts.length === children.length)
      return { rule, attributes, key, whole: written };
    return isPiecewise(rule, names, children.length)
      ? { rule, attributes, key, whole: undefined }
      : undefined;
  } catch (error) {
    if (error instanceof LintelError) return undefined;
    throw error;
  }
}

/** A scheme that is blocked here may be allowed where the file runs. */
function holdsBlockedAddress(content: Content): boolean {
  return typeof content === "string"
    ? content.includes(BLOCKED_URL)
    : isParts(content) && content.some(holdsBlockedAddress);
}

/** Tells whether each attribute and child can be written without looking at the others. */
function isPiecewise(rule: ElementRule, names: readonly string[], childCount: number): boolean {
  switch (rule.kind) {
    case "script":
    case "style":
    case "textarea":
      return false;
    case "meta":
      return childCount === 0 && !names.some((name) => name.toLowerCase() === "http-equiv");
    case "void":
      return childCount === 0;
    default:
      return !names.some((name) => isFormValue(rule, name));
  }
}

export function canFold(node: Jsx): boolean {
  if (childrenOf(node).some(({ isSpread }) => isSpread)) return false;
  return ts.isJsxFragment(node) || elementOf(node) !== undefined;
}

/** `node` must pass `canFold`. */
export function fold(node: Jsx, generator: Generator): Plan {
  const folder = new Folder(node, generator);
  return { node, module: generator.module, pieces: folder.element(node), steps: folder.steps };
}

/** Checks a value that has been evaluated, and gives its pieces. */
type Check = () => Piece[];

class Folder {
  readonly steps: Step[] = [];
  readonly #root: Jsx;
  readonly #generator: Generator;
  /** How many values of the innermost element are waiting to be checked. */
  #waiting = 0;

  constructor(root: Jsx, generator: Generator) {
    this.#root = root;
    this.#generator = generator;
  }

  element(node: Jsx): Piece[] {
    const element = elementOf(node);
    const outerWaiting = this.#waiting;
    this.#waiting = 0;
    const isTitle = element?.rule.kind === "title";
    const isWhole = element?.whole !== undefined;
    const attributes = isWhole
      ? []
      : (element?.attributes ?? []).map(([rule, value]) => this.#attribute(rule, value));
    const children = isWhole
      ? []
      : childrenOf(node).map((child) => this.#child(child, element?.rule.tag, isTitle));
    if (element?.key !== undefined && "node" in element.key)
      this.#evaluate(operand(this.#generator, element.key.node));
    this.#waiting = outerWaiting;
    if (element?.whole !== undefined) return this.#piecesOf(element.whole);

    const start = attributes.flatMap((check) => check());
    const inner = children.flatMap((check) => check());
    if (element === undefined) return inner;
    const { kind, namespace, opening, endTag } = element.rule;
    if (kind === "void" || kind === "meta") return [opening, ...start, ">"];
    const { module } = this.#generator;
    const through = (call: string): Piece[] => [
      { code: [call, concatenation(inner, module).code, ")"], isString: false },
    ];
    const mayHoldScript = inner.some((piece) => typeof piece !== "string" && !piece.isString);
    const content =
      kind === "pre"
        ? through(`${module.helper("preformatted")}(`)
        : namespace !== undefined && mayHoldScript
          ? through(`${module.helper("inNamespace")}(${literal(namespace)}, `)
          : inner;
    return [opening, ...start, ">", ...content, endTag];
  }

  /** A constant element has no unfinished part but its nonce. */
  #piecesOf(content: Content): Piece[] {
    if (typeof content === "string") return [content];
    if (isParts(content)) return content.flatMap((part) => this.#piecesOf(part));
    return [{ code: this.#generator.module.helper("nonceSlot"), isString: false }];
  }

  #evaluate(code: Code): string {
    const variable = this.#generator.module.variable(this.#root);
    this.steps.push({ variable, value: () => code });
    return variable;
  }

  /** Replaces a variable's value by its escaped form, in one step with its evaluation if nothing came between. */
  #escape(variable: string, node: ts.Node, escape: (value: Code) => Code): void {
    const evaluation = this.steps.at(-1)?.variable === variable ? this.steps.pop() : undefined;
    this.steps.push({
      variable,
      value: () => [{ origin: node.getStart() }, escape(evaluation?.value() ?? variable)],
    });
  }

  #attribute(rule: AttributeRule, value: Operand): Check {
    if ("constant" in value) return () => [writeAttribute(rule, value.constant)];
    const choice = this.#choice(value.node, (constant) => writeAttribute(rule, constant));
    if (choice !== undefined) return choice;

    const { module } = this.#generator;
    const variable = this.#evaluate(operand(this.#generator, value.node));
    const place = `${literal(rule.tag)}, ${literal(rule.attribute)})`;
    const { shortcut } = rule;
    this.#waiting++;
    return () => {
      if (shortcut === undefined) {
        this.#escape(variable, value.node, (code) => [module.helper("attribute"), "(", code, `, ${place}`]);
        return [{ code: variable, isString: true }];
      }
      const helper = module.helper(`${shortcut}Value`);
      const neighbours = { before: rule.opening, after: '"' };
      this.#escape(variable, value.node, (code) => [
        `${helper}(${literal(neighbours.before)}, `,
        code,
        `, ${literal(neighbours.after)}, ${place}`,
      ]);
      return [{ code: variable, isString: true, neighbours }];
    };
  }

  /** In a `title`, an element is a value like any other, and becomes text. */
  #child(child: Operand, tag: string | undefined, isTitle: boolean): Check {
    const write = (constant: unknown): string => contentOf(constant, NOWHERE) as string;
    if ("constant" in child) return () => [write(child.constant)];
    const node = unwrap(child.node);
    if (!isTitle && isJsx(node) && canFold(node)) {
      const pieces = this.element(node);
      return () => pieces;
    }
    const choice = this.#choice(node, write);
    if (choice !== undefined) return choice;

    const { module } = this.#generator;
    if (!isTitle && isJsx(node)) {
      // What JSX gives is markup already, so there is no check to wait for.
      const content = this.#evaluate(contentCall(node, this.#generator));
      return () => [{ code: content, isString: false }];
    }
    const code = operand(this.#generator, child.node, this.#generator.inlinedIn(child.node));
    const needsHolding = this.#waiting++ > 0;
    const variable = this.#evaluate(needsHolding ? [module.helper("held"), "(", code, ")"] : code);
    return () => {
      this.#escape(variable, child.node, (value) => [
        module.helper(isTitle ? "titleChild" : "child"),
        "(",
        value,
        tag ? `, ${literal(tag)})` : ")",
      ]);
      return [{ code: variable, isString: false }];
    };
  }

  /** A value that is one of two constants, by its syntax and not by its type, has both written now. */
  #choice(expression: ts.Expression, write: (constant: unknown) => string): Check | undefined {
    const node = unwrap(expression);
    const isConditional = ts.isConditionalExpression(node);
    if (!isConditional && !isBoolean(node)) return undefined;
    const branches = isConditional
      ? [node.whenTrue, node.whenFalse].map(operandOf)
      : [{ constant: true }, { constant: false }];
    let written: string[];
    try {
      written = branches.flatMap((branch) => ("constant" in branch ? [write(branch.constant)] : []));
    } catch (error) {
      if (error instanceof LintelError) return undefined;
      throw error;
    }
    if (written.length < 2 || holdsBlockedAddress(written)) return undefined;
    const test = this.#generator.rewrite(isConditional ? node.condition : node);
    const neighbours = { before: "", after: "" };
    const variable = this.#generator.module.variable(this.#root);
    const choices = (): string[] =>
      written.map((text) => literal(neighbours.before + text + neighbours.after));
    this.steps.push({ variable, value: () => [test, ` ? ${choices().join(" : ")}`], isChoice: true });
    return () => [{ code: variable, isString: true, neighbours }];
  }
}

const COMPARISONS = new Set(["===", "!==", "==", "!=", "<", ">", "<=", ">=", "in", "instanceof"]);

function isBoolean(node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  return ts.isBinaryExpression(node) && COMPARISONS.has(node.operatorToken.getText());
}
