// Reads Swig. It settles whether a hole is escaped as it compiles: not if a function or `safe` is used anywhere in it.

import { code, identifierFor, quoted } from "../code.js";
import { type Grammar, operators } from "../jinja/expressions.js";
import { Reader, type Tag } from "../jinja/reader.js";
import { type Delimiters, piecesOf, USUAL_DELIMITERS } from "../jinja/tags.js";
import {
  binding,
  capture,
  filtered,
  loaded,
  output,
  runtimeCall,
  script,
  variable,
} from "../jinja/translate.js";
import type { ViewNode } from "../tree.js";

export type SwigSyntax = Partial<Delimiters>;

const same = (signs: string): Record<string, string> =>
  Object.fromEntries(signs.split(" ").map((sign) => [sign, sign]));

const OPERATORS = [
  ...operators(1, { or: "||", "||": "||" }),
  ...operators(2, { and: "&&", "&&": "&&" }),
  ...operators(3, same("== === != !==")),
  ...operators(4, { ...same("< <= > >= in"), lt: "<", lte: "<=", gt: ">", gte: ">=" }),
  ...operators(5, same("+ -")),
  ...operators(6, same("* / %")),
];

export function readSwig(text: string, syntax: SwigSyntax = {}): ViewNode[] {
  return new SwigReader(text, piecesOf(text, { ...USUAL_DELIMITERS, ...syntax }, false)).view();
}

class SwigReader extends Reader {
  /** What an `autoescape` tag has put in the place of the engine's option: a type of escaping, or none. */
  private escaping: string | false | undefined;
  private isRaw = false;

  protected readonly grammar: Grammar = {
    operators: OPERATORS,
    name: (span, name) =>
      name === "loop" && this.keys.length > 0
        ? runtimeCall(span, "loop", variable(span, this.keys.at(-1)!))
        : undefined,
    truth: (value) => value,
    applies: (filter) => (this.isRaw ||= filter === undefined || filter === "safe" || filter === "raw"),
  };

  protected output(tag: Tag): ViewNode {
    this.isRaw = false;
    const value = tag.expressions.read();
    if (this.isRaw || this.escaping === false) return output(tag, value, false);
    if (this.escaping === undefined) return output(tag, value, true);
    return output(tag, filtered(value, "e", [value, code(value)`${quoted(this.escaping)}`]), false);
  }

  protected ownTag(tag: Tag): ViewNode[] | undefined {
    const { tokens, expressions } = tag;
    switch (tag.name) {
      case "set":
        return [this.assignment(tag)];
      case "parent":
        return [output(tag, runtimeCall(tag, "super"), false)];
      case "import": {
        const record = loaded(tag, expressions.read(), "copy");
        tokens.expect("as");
        return [binding(tag, tokens.name(), record)];
      }
      case "filter": {
        const [body, span] = this.body(tag);
        return [output(span, expressions.filters(capture(body), tag), false)];
      }
      case "autoescape": {
        const { text } = tokens.next();
        this.escaping = text !== "false" && text.replace(/["']/g, "");
        const [body] = this.body(tag);
        // Swig goes back to the option, even inside another such tag.
        this.escaping = undefined;
        return body;
      }
      default:
        return undefined;
    }
  }

  private assignment(tag: Tag): ViewNode {
    const { tokens, expressions } = tag;
    const js = code(tag);
    const name = tokens.name();
    if (tokens.take("=")) return binding(tag, name, expressions.read());
    let target = js`${identifierFor(name)}`;
    while (!/^[-+*/]?=$/.test(tokens.peek().text)) {
      if (tokens.take(".")) target = js`${target}[${quoted(tokens.name())}]`;
      else {
        tokens.expect("[");
        target = js`${target}[${expressions.read()}]`;
        tokens.expect("]");
      }
    }
    return script(tag, js`${target} ${tokens.next().text} ${expressions.read()}`);
  }
}
