// Reads Liquid, with LiquidJS's tokenizer. Its parser would refuse every tag that a project adds.

import type { TagToken, Token, Tokenizer } from "liquidjs";
import { code, identifierFor, listed, quoted, RUNTIME } from "../code.js";
import { type Branch, type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";
import { filtered, liquidJs, operation, spanOf, truthOf, valueOf } from "./expressions.js";
import { includeOf, layoutOf, renderOf } from "./includes.js";
import { type LiquidSyntax, type Options, optionsFor, tokenizerOf } from "./syntax.js";

export function readLiquid(text: string, syntax: LiquidSyntax = {}): ViewNode[] {
  const options = optionsFor(syntax);
  try {
    return new Reader(
      tokenizerOf(text, [0, text.length], options).readTopLevelTokens(options),
      options,
    ).all();
  } catch (error) {
    if (!(error instanceof liquidJs().LiquidError)) throw error;
    const cause = error.message.replace(/, (file|line):[^]*$/, "").replace(/\s+/g, " ");
    throw new ViewSyntaxError(`LiquidJS says: ${cause.slice(0, 120)}.`, error.token.begin);
  }
}

/** The nodes up to a tag, and that tag. */
interface Part {
  readonly body: ViewNode[];
  readonly next: TagToken;
}

class Reader {
  private at = 0;
  /** How many loops are open. */
  private loops = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly options: Options,
  ) {}

  all(): ViewNode[] {
    const nodes: ViewNode[] = [];
    while (this.at < this.tokens.length) for (const node of this.next()) nodes.push(node);
    return nodes;
  }

  /** Reads on to the end of `open`, or to one of the tags that divide it. */
  private until(open: TagToken, ...dividers: string[]): Part {
    const body: ViewNode[] = [];
    for (let token; (token = this.tokens[this.at]);) {
      if (liquidJs().TypeGuards.isTagToken(token) && [`end${open.name}`, ...dividers].includes(token.name))
        return (this.at++, { body, next: token });
      for (const node of this.next()) body.push(node);
    }
    throw new ViewSyntaxError(`\`${open.name}\` is never closed.`, open.begin);
  }

  private next(): readonly ViewNode[] {
    const token = this.tokens[this.at++]!;
    const is = liquidJs().TypeGuards;
    if (is.isTagToken(token)) return [this.tag(token)].flat();
    if (is.isOutputToken(token))
      return [outputOf(spanOf(token), tokenizerOf(token.input, token.contentRange, this.options))];
    const text = is.isHTMLToken(token) ? token.getContent() : "";
    return text === "" ? [] : [{ kind: "text", ...spanOf(token), text }];
  }

  private tag(tag: TagToken): ViewNode | readonly ViewNode[] {
    const { name, tokenizer } = tag;
    const span = spanOf(tag);
    const script = (statement: Code): ViewNode => ({ kind: "script", ...span, code: statement });
    switch (name) {
      case "#":
        return { kind: "comment", ...span, text: tag.args };
      case "comment":
      case "raw":
        return this.verbatim(tag);
      case "echo":
        return tag.args.trim() === "" ? [] : outputOf(span, tokenizer);
      case "assign": {
        const variable = tokenizer.readIdentifier().content;
        tokenizer.skipBlank();
        if (variable === "" || tokenizer.read() !== "=")
          throw new ViewSyntaxError("`assign` needs a name and `=`.", span.start);
        return { kind: "binding", ...span, name: variable, value: filtered(tokenizer.readFilteredValue()) };
      }
      case "capture": {
        const variable = tokenizer.readIdentifier().content || (tokenizer.readQuoted()?.content ?? "");
        // A loop round it cannot be left from inside.
        const { loops } = this;
        this.loops = 0;
        const { body, next } = this.until(tag);
        this.loops = loops;
        const whole = { ...span, end: next.end };
        return {
          kind: "binding",
          ...whole,
          name: variable,
          value: code(whole)`${{ as: "text", parameters: [], body }}`,
        };
      }
      case "increment":
      case "decrement":
        return {
          kind: "output",
          ...span,
          value: code(span)`${RUNTIME}.maybe`,
          escapes: false,
          isImplied: true,
        };
      case "cycle":
        return cycleOf(tag);
      case "if":
      case "unless":
      case "case":
        return this.branch(tag);
      case "for":
      case "tablerow":
        return this.loop(tag);
      case "break":
      case "continue":
        return this.loops > 0 ? script(code(span)`;${name};`) : [];
      case "include":
        return includeOf(tag, this.options);
      case "render":
        return renderOf(tag, this.options);
      case "layout":
        return layoutOf(tag, this.options, this.all());
      case "block": {
        const { body, next } = this.until(tag);
        return { kind: "block", ...span, end: next.end, name: /\w+/.exec(tag.args)?.[0] ?? "", body };
      }
      case "liquid": {
        const lines = new Reader(tokenizer.readLiquidTagTokens(this.options), this.options);
        lines.loops = this.loops;
        return lines.all();
      }
      default:
        // The body of a project's own tag is read as if the tag were not there.
        if (name.startsWith("end")) return [];
        return {
          kind: "output",
          ...span,
          value: code(span)`${RUNTIME}.tag(${listed(span, [quoted(name), ...valuesIn(tokenizer)])})`,
          escapes: false,
          isImplied: true,
        };
    }
  }

  private verbatim(open: TagToken): ViewNode {
    for (let depth = 1, token; (token = this.tokens[this.at++]);) {
      if (!liquidJs().TypeGuards.isTagToken(token)) continue;
      if (token.name === open.name) depth++;
      if (token.name !== `end${open.name}` || --depth > 0) continue;
      const text = open.input.slice(open.end, token.begin);
      return { kind: open.name === "raw" ? "text" : "comment", start: open.begin, end: token.end, text };
    }
    throw new ViewSyntaxError(`\`${open.name}\` is never closed.`, open.begin);
  }

  private branch(open: TagToken): ViewNode {
    const first = filtered(open.tokenizer.readFilteredValue());
    const isCase = open.name === "case";
    const divider = isCase ? "when" : "elsif";
    const testOf = (tag: TagToken): Code => {
      const span = spanOf(tag);
      if (tag === open) return code(span)`${open.name === "unless" ? "!" : ""}${truthOf(first)}`;
      if (!isCase) return truthOf(filtered(tag.tokenizer.readFilteredValue()));
      const tests = valuesIn(tag.tokenizer, /^or$/).map((value) => operation(span, "==", first, value));
      return tests.reduce((either, test) => code(span)`${either} || ${test}`, code(span)`false`);
    };
    const arms: Branch["arms"][number][] = [];
    let otherwise: ViewNode[] | undefined;
    let tag = open;
    while (tag.name !== `end${open.name}`) {
      const { body, next } = this.until(open, divider, "else");
      if (tag.name === "else") otherwise ??= body;
      else if (!otherwise && !(isCase && tag === open)) arms.push({ test: testOf(tag), body });
      tag = next;
    }
    return { kind: "branch", start: open.begin, end: tag.end, arms, otherwise: otherwise ?? [] };
  }

  private loop(open: TagToken): ViewNode {
    const { tokenizer } = open;
    const item = tokenizer.readIdentifier().content;
    const list = tokenizer.readIdentifier().content === "in" ? tokenizer.readValue() : undefined;
    if (!list) throw new ViewSyntaxError(`\`${open.name}\` needs a name, \`in\` and a list.`, open.begin);
    this.loops++;
    const { body, next } = this.until(open, "else");
    this.loops--;
    const rest = next.name === "else" ? this.until(open) : { body: [], next };
    const over = code(spanOf(list))`${RUNTIME}.items(${valueOf(list)})`;
    return {
      kind: "loop",
      start: open.begin,
      end: rest.next.end,
      item: identifierFor(item),
      over,
      body,
      otherwise: rest.body,
    };
  }
}

function outputOf(span: Span, tokenizer: Tokenizer): Extract<ViewNode, { kind: "output" }> {
  const token = tokenizer.readFilteredValue();
  return { kind: "output", ...span, value: filtered(token), escapes: token.filters.at(-1)?.name !== "raw" };
}

/** `{% cycle group: a, b %}` writes each of its values in turn. */
function cycleOf(tag: TagToken): ViewNode {
  const { tokenizer } = tag;
  const span = spanOf(tag);
  const start = tokenizer.p;
  tokenizer.readValue();
  tokenizer.skipBlank();
  if (tokenizer.read() !== ":") tokenizer.p = start;
  const arms = [];
  for (; !tokenizer.end(); tokenizer.readTo(","))
    arms.push({ test: code(span)`${RUNTIME}.maybe`, body: [outputOf(span, tokenizer)] });
  return { kind: "branch", ...span, arms, otherwise: [] };
}

/** The values in the rest of a tag, whatever stands between them. A name before `:` or `=` is none. */
function valuesIn(tokenizer: Tokenizer, skipped?: RegExp): Code[] {
  const values: Code[] = [];
  while (!tokenizer.end()) {
    const token = /[\w"'\s-]/.test(tokenizer.peek()) ? tokenizer.readValue() : undefined;
    tokenizer.skipBlank();
    if (!token) tokenizer.advance();
    else if (!/[:=]/.test(tokenizer.peek()) && !skipped?.test(token.getText())) values.push(valueOf(token));
  }
  return values;
}
