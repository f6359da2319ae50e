// Reads the expressions of Swig and Twig, which differ in their operators and in a few names.

import { code, listed, quoted } from "../code.js";
import type { Body, Code, Span } from "../tree.js";
import type { Tokens } from "./tags.js";
import { filtered, member, tested, variable } from "./translate.js";

export interface Operator {
  /** One or two words, or a sign. */
  readonly text: string;
  /** The higher binds the tighter. */
  readonly power: number;
  write(span: Span, left: Code, right: Code): Code;
}

/** Operators of one power that JavaScript has too, by their spelling in the view. */
export function operators(power: number, spellings: Readonly<Record<string, string>>): Operator[] {
  return Object.entries(spellings).map(([text, own]) => ({
    text,
    power,
    write: (span, left, right) => code(span)`(${left} ${own} ${right})`,
  }));
}

export interface Grammar {
  readonly operators: readonly Operator[];
  /** The JavaScript for a name, if it is not just that variable. */
  name(span: Span, name: string, isCalled: boolean): Code | undefined;
  /** What a value counts as in a test. */
  truth(value: Code): Code;
  /** Hears of each filter, and of each call, which has no name. */
  applies?(filter: string | undefined): void;
}

const TIGHTEST = 100;

export class Expressions {
  constructor(
    private readonly tokens: Tokens,
    private readonly grammar: Grammar,
  ) {}

  read(): Code {
    const { tokens } = this;
    const test = this.binary(0);
    if (!tokens.take("?")) return test;
    const yes = tokens.sees(":") ? test : this.read();
    const no = tokens.take(":") ? this.read() : '""';
    return code(tokens.since(test))`(${this.grammar.truth(test)} ? ${yes} : ${no})`;
  }

  /** `name(args) | other`, applied to `subject`. */
  filters(subject: Code | Body, span: Span): Code {
    const result = this.filter(subject, span);
    return this.tokens.take("|") ? this.filters(result, span) : result;
  }

  private filter(subject: Code | Body, from: Span): Code {
    const name = this.tokens.name();
    const args = this.tokens.take("(") ? this.list(")") : [];
    this.grammar.applies?.(name);
    return filtered(this.tokens.since(from), name, [subject, ...args]);
  }

  private list(close: string): Code[] {
    return this.tokens.list(close, () => this.read());
  }

  private binary(above: number): Code {
    const { tokens } = this;
    for (let left = this.unary(); ;) {
      const operator = this.grammar.operators.find(({ text }) => tokens.sees(text));
      if (!operator || operator.power <= above) return left;
      tokens.take(operator.text);
      const right = this.binary(operator.power);
      left = operator.write(tokens.since(left), left, right);
    }
  }

  private unary(): Code {
    const { tokens } = this;
    const first = tokens.peek();
    if (!["not", "!", "-", "+"].includes(first.text)) return this.postfix(this.primary());
    tokens.next();
    const operand = this.binary(TIGHTEST);
    const js = code(tokens.since(first));
    return /[-+]/.test(first.text) ? js`(${first.text}${operand})` : js`(!${this.grammar.truth(operand)})`;
  }

  private postfix(first: Code): Code {
    const { tokens } = this;
    for (let value = first; ;) {
      if (tokens.take(".")) {
        const key = tokens.peek().kind === "number" ? tokens.next().text : tokens.name();
        value = key.split(".").reduce((holder, one) => member(tokens.since(first), holder, one), value);
      } else if (tokens.take("[")) value = this.index(value);
      else if (tokens.take("(")) {
        const args = this.list(")");
        const span = tokens.since(first);
        this.grammar.applies?.(undefined);
        value = code(span)`${value}(${listed(span, args)})`;
      } else if (tokens.take("|")) value = this.filter(value, first);
      else if (tokens.take("is")) value = this.test(value);
      else return value;
    }
  }

  /** `[key]`, or the slice `[start:length]`. */
  private index(holder: Code): Code {
    const { tokens } = this;
    const key = tokens.sees(":") ? code(tokens.peek())`0` : this.read();
    const length = tokens.take(":") ? (tokens.sees("]") ? [] : [this.read()]) : undefined;
    tokens.expect("]");
    const span = tokens.since(holder);
    return length ? filtered(span, "slice", [holder, key, ...length]) : member(span, holder, key);
  }

  private test(subject: Code): Code {
    const { tokens } = this;
    const not = tokens.take("not") ? "!" : "";
    const name = ["same as", "divisible by"].find((words) => tokens.take(words)) ?? tokens.name();
    const args = tokens.take("(") ? this.list(")") : [];
    const span = tokens.since(subject);
    return code(span)`(${not}${tested(span, subject, name, args)})`;
  }

  private primary(): Code {
    const { tokens } = this;
    const token = tokens.peek();
    const { kind, text } = token;
    if (kind === "end" || (kind === "sign" && !"([{".includes(text))) tokens.fail("a value");
    tokens.next();
    if (kind === "string") return code(token)`${quoted(textIn(text))}`;
    if (kind === "number") return code(token)`(${String(Number(text))})`;
    if (kind === "name") {
      if (/^(true|false|null)$/.test(text)) return code(token)`${text}`;
      return this.grammar.name(token, text, tokens.sees("(")) ?? variable(token, text);
    }
    const items = text === "{" ? tokens.list("}", () => this.field()) : this.list(text === "(" ? ")" : "]");
    const span = tokens.since(token);
    const [js, all] = [code(span), listed(span, items)];
    return text === "{"
      ? js`({ ${all} })`
      : text === "["
        ? js`[${all}]`
        : js`(${items.length > 0 ? all : "undefined"})`;
  }

  private field(): Code {
    const { tokens } = this;
    const first = tokens.peek();
    const key =
      first.text === "("
        ? code(first)`[${this.primary()}]`
        : quoted(first.kind === "string" ? textIn(tokens.next().text) : tokens.next().text);
    tokens.expect(":");
    const value = this.read();
    return code(tokens.since(first))`${key}: ${value}`;
  }
}

/** In both engines a backslash stays in the string, unless it comes before the quote. */
function textIn(string: string): string {
  return string.slice(1, -1).replaceAll(`\\${string[0]}`, string[0]!);
}
