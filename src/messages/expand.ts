// Writes out the terms and references of a message. Doing so now finds every broken reference, lets them
// cross locales, and shows which variables a message needs.

import type * as Syntax from "@fluent/syntax";
import { isSameLanguage } from "../runtime/i18n/locale.js";
import { faultInOptions } from "./call-options.js";
import type { Library } from "./library.js";
import { type Definition, positionOf } from "./parse.js";
import { longestPath, type NumberLiteral, type Part, type Value } from "./pattern.js";
import type { Position, Problems } from "./problem.js";
import { didYouMean } from "./suggest.js";

/** The limit of @fluent/bundle for one call. */
const MAX_PLACEABLES = 100;
/** References that each repeat the next ten times would otherwise fill the memory. */
const MAX_STEPS = 10_000;
const MAX_TEXT = 1_000_000;
const MAX_DEPTH = 100;

export interface Expansion {
  readonly library: Library;
  readonly problems: Problems;
  /** Gains each definition that a reference leads to. */
  readonly referenced: Set<Definition>;
  /** The arguments of the message, once they are known. */
  readonly available?: ReadonlySet<string> | undefined;
}

interface Frame {
  readonly definition: Definition;
  readonly locale: string;
  /** What the enclosing term was given. */
  readonly parameters: ReadonlyMap<string, string | NumberLiteral>;
  /** The definitions on the way here, this one included. */
  readonly trail: readonly Definition[];
}

class TooLarge extends Error {}

/** `definition` as a reader of `locale` gets it. */
export function expand(definition: Definition, locale: string, expansion: Expansion): Part[] {
  const { key, at } = definition;
  try {
    const parts = new Expander(expansion).enter(definition, locale, new Map(), []);
    if (longestPath(parts) <= MAX_PLACEABLES) return parts;
    expansion.problems.error(at, `"${key}" has more than Fluent's ${MAX_PLACEABLES} placeables. Split it.`);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    expansion.problems.error(at, `"${key}" grows too large when its references are written out. Use fewer.`);
  }
  return [];
}

/** After an error it goes on with empty text, to find the other errors in the same run. */
class Expander {
  readonly #expansion: Expansion;
  #steps = 0;
  #textLength = 0;

  constructor(expansion: Expansion) {
    this.#expansion = expansion;
  }

  enter(
    definition: Definition,
    locale: string,
    parameters: Frame["parameters"],
    trail: Frame["trail"],
  ): Part[] {
    if (trail.length > MAX_DEPTH) throw new TooLarge();
    const reader = this.#expansion.library.readerOf(definition, locale);
    const frame = { definition, locale: reader, parameters, trail: [...trail, definition] };
    return this.#pattern(definition.pattern, frame);
  }

  #pattern({ elements }: Syntax.Pattern, frame: Frame): Part[] {
    const parts: Part[] = [];
    for (const element of elements) {
      const isText = element.type === "TextElement";
      if (isText) this.#textLength += element.value.length;
      if (++this.#steps > MAX_STEPS || this.#textLength > MAX_TEXT) throw new TooLarge();
      for (const part of isText ? [element.value] : this.#expression(element.expression, frame)) {
        const last = parts.at(-1);
        if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
        else if (part !== "") parts.push(part);
      }
    }
    return parts;
  }

  #expression(node: Syntax.Expression, frame: Frame): Part[] {
    switch (node.type) {
      case "Placeable":
        return this.#expression(node.expression, frame);
      case "StringLiteral":
      case "NumberLiteral":
        return [this.#literal(node, frame)];
      case "VariableReference":
        return [
          frame.parameters.get(node.id.name) ?? { kind: "variable", name: node.id.name, at: at(node, frame) },
        ];
      case "FunctionReference":
        return this.#call(node, frame);
      case "MessageReference":
      case "TermReference":
        return this.#reference(node, frame);
      case "SelectExpression":
        return this.#select(node, frame);
    }
  }

  #literal(node: Syntax.Literal, frame: Frame): string | NumberLiteral {
    if (node.type === "NumberLiteral") {
      if (node.parse().precision <= 20) return { kind: "number", digits: node.value };
      return this.#fail(node, frame, "A number can have at most 20 decimals. Shorten it, or quote it.").join(
        "",
      );
    }
    try {
      return node.parse().value;
    } catch {
      return this.#fail(node, frame, "Unicode ends at \\U10FFFF. Correct the escape.").join("");
    }
  }

  #reference(node: Syntax.MessageReference | Syntax.TermReference, frame: Frame): Part[] {
    const { library, problems, referenced } = this.#expansion;
    const id = (node.type === "TermReference" ? "-" : "") + node.id.name;
    const key = node.attribute === null ? id : `${id}.${node.attribute.name}`;
    const target = library.find(key, frame.locale);
    if (target === undefined) {
      if (id.startsWith("-") && library.find(id, frame.locale) !== undefined) {
        problems.warn(
          at(node, frame),
          `There is no "${key}" in ${frame.locale}, so the * variant is used. Add it.`,
        );
        return [];
      }
      const fix =
        didYouMean(key, library.keysFor(frame.locale)) ??
        (key === node.id.name ? `Define it, or write $${key} for a variable.` : "Define it.");
      const where = library.chainOf(frame.locale).join(" or ");
      return this.#fail(node, frame, `There is no "${key}" in ${where}. ${fix}`);
    }
    if (frame.trail.includes(target)) {
      const cycle = [...frame.trail.slice(frame.trail.indexOf(target)), target].map(({ key }) => key);
      return this.#fail(node, frame, `"${key}" refers to itself: ${cycle.join(" → ")}. Break the cycle.`);
    }
    referenced.add(target);
    const parameters = node.type === "TermReference" ? this.#termParameters(node, frame) : frame.parameters;
    const parts = this.enter(target, frame.locale, parameters, frame.trail);
    const fits =
      isSameLanguage(target.locale, frame.locale) || parts.every((part) => typeof part === "string");
    return fits ? parts : [{ kind: "untranslated", parts }];
  }

  #termParameters(node: Syntax.TermReference, frame: Frame): Frame["parameters"] {
    const { positional = [], named = [] } = node.arguments ?? {};
    for (const given of positional) {
      const fix = "It sees the variables of its message without them, so remove this one.";
      this.#fail(given, frame, `A term takes only named arguments, such as case: "genitive". ${fix}`);
    }
    return new Map(named.map(({ name, value }) => [name.name, this.#literal(value, frame)]));
  }

  #call(node: Syntax.FunctionReference, frame: Frame): Part[] {
    const { name } = node.id;
    if (name !== "NUMBER" && name !== "DATETIME") {
      const fix = "Use NUMBER or DATETIME, or work the value out in code and pass it as a variable.";
      return this.#fail(node, frame, `There is no function ${name}. ${fix}`);
    }
    const [value, ...others] = node.arguments.positional.flatMap((given) => this.#expression(given, frame));
    if (
      typeof value !== "object" ||
      (value.kind !== "variable" && value.kind !== "number") ||
      others.length > 0
    ) {
      return this.#fail(
        node,
        frame,
        `${name} takes one variable or number, then options. Write ${name}($name).`,
      );
    }
    const options: Record<string, string | number> = {};
    for (const option of node.arguments.named) {
      const literal = this.#literal(option.value, frame);
      options[option.name.name] = typeof literal === "string" ? literal : Number(literal.digits);
    }
    const fault = faultInOptions(name, options);
    if (fault !== undefined) this.#fail(node, frame, fault);
    return [{ kind: "call", name, value, options }];
  }

  #select(node: Syntax.SelectExpression, frame: Frame): Part[] {
    const seen = new Set<string | number>();
    for (const { key } of node.variants) {
      const value = key.type === "Identifier" ? key.name : Number(key.value);
      if (seen.has(value)) this.#fail(key, frame, `Duplicate variant [${value}]. Rename or delete one.`);
      seen.add(value);
    }
    const selector = this.#selector(node.selector, frame);
    if (typeof selector === "string") {
      const chosen =
        node.variants.find(({ key }) => key.type === "Identifier" && key.name === selector) ??
        node.variants.find((variant) => variant.default);
      return chosen === undefined ? [] : this.#pattern(chosen.value, frame);
    }
    const variants = node.variants.map((variant) => ({
      key: variant.key.type === "Identifier" ? variant.key.name : variant.key.value,
      isDefault: variant.default,
      parts: this.#pattern(variant.value, frame),
      at: at(variant.key, frame),
    }));
    return [{ kind: "select", selector, variants, locale: frame.locale }];
  }

  /** A string if the choice can be made now. The empty string picks the default variant. */
  #selector(node: Syntax.InlineExpression, frame: Frame): string | Value {
    const [selector = "", ...others] = this.#expression(node, frame);
    if (
      others.length > 0 ||
      (typeof selector === "object" && (selector.kind === "select" || selector.kind === "untranslated"))
    ) {
      this.#fail(node, frame, "A term's attribute can be selected on only if it is plain text. Simplify it.");
      return "";
    }
    if (typeof selector === "string" || selector.kind !== "variable") return selector;

    // `{ -brand }` beside `{ -brand(case: "genitive") }` asks for the default form, not for an argument.
    const term = frame.trail.findLast(({ key }) => key.startsWith("-"))?.key.split(".", 1)[0];
    if (term === undefined) return selector;
    const { library, available } = this.#expansion;
    const isArgument = available?.has(selector.name) ?? !library.isParameter(term, selector.name);
    return isArgument ? selector : "";
  }

  #fail(node: Syntax.SyntaxNode, frame: Frame, message: string): string[] {
    this.#expansion.problems.error(at(node, frame), message);
    return [];
  }
}

function at(node: Syntax.SyntaxNode, frame: Frame): Position {
  return positionOf(frame.definition.file, node);
}
