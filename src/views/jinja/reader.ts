// The tags that Swig and Twig share. Each adds its own.

import { identifierFor } from "../code.js";
import {
  type Code,
  type Include,
  type Parameter,
  type Span,
  type ViewNode,
  ViewSyntaxError,
} from "../tree.js";
import { Expressions, type Grammar } from "./expressions.js";
import { type Piece, Tokens } from "./tags.js";
import { addedTag, binding, macro } from "./translate.js";

/** A tag, read as far as its name. */
export interface Tag extends Span {
  readonly name: string;
  readonly tokens: Tokens;
  readonly expressions: Expressions;
}

export abstract class Reader {
  protected abstract readonly grammar: Grammar;
  /** The names of the keys of the loops that are open, the innermost last. */
  protected readonly keys: string[] = [];
  private at = 0;
  /** Where a tag of each name last stands. */
  private readonly lastOf: ReadonlyMap<string, number>;

  constructor(
    private readonly text: string,
    private readonly pieces: readonly Piece[],
  ) {
    this.lastOf = new Map(pieces.map(({ name }, at) => [name, at]));
  }

  /** `{{ … }}`. */
  protected abstract output(tag: Tag): ViewNode;
  /** Nothing if the language has no such tag. */
  protected abstract ownTag(tag: Tag): ViewNode[] | undefined;

  view(): ViewNode[] {
    const nodes = this.nodes();
    const stray = this.pieces[this.at];
    if (stray) throw new ViewSyntaxError(`\`${stray.name}\` has nothing to close.`, stray.start);
    return nodes;
  }

  /** Up to the next tag that ends a body. */
  private nodes(): ViewNode[] {
    const nodes: ViewNode[] = [];
    for (let piece; (piece = this.pieces[this.at]) && !/^(end\w+|else|elseif|elif)$/.test(piece.name);) {
      const { kind, start, end, inside } = piece;
      if (kind === "text" || kind === "comment") {
        this.at++;
        nodes.push({ kind, start, end, text: this.text.slice(inside.start, inside.end) });
        continue;
      }
      const tag = this.nextTag();
      if (kind === "tag") nodes.push(...(this.ownTag(tag) ?? this.sharedTag(tag)));
      else if (!tag.tokens.isDone) nodes.push(this.output(tag));
      if (!tag.tokens.isDone) tag.tokens.fail("the end of the tag");
    }
    return nodes;
  }

  private nextTag(): Tag {
    const { kind, start, end, inside } = this.pieces[this.at++]!;
    const tokens = new Tokens(this.text, inside);
    const name = kind === "tag" ? tokens.name() : "";
    return { start, end, name, tokens, expressions: new Expressions(tokens, this.grammar) };
  }

  private take(...names: string[]): Tag | undefined {
    return names.includes(this.pieces[this.at]?.name ?? "") ? this.nextTag() : undefined;
  }

  /** Takes the tag that closes this one, and gives the span of the whole. */
  private close({ name, start }: Tag): Span {
    const last = this.take(`end${name}`);
    if (!last) throw new ViewSyntaxError(`\`${name}\` has no \`end${name}\`.`, start);
    return { start, end: last.end };
  }

  protected body(tag: Tag): [body: ViewNode[], span: Span] {
    return [this.nodes(), this.close(tag)];
  }

  protected inclusion({ start, end, tokens, expressions }: Tag): Include & Span {
    const name = expressions.read();
    const isOptional = tokens.take("ignore missing");
    const passes = tokens.take("with") ? expressions.read() : undefined;
    const sees = tokens.take("only") ? "nothing" : "copy";
    return {
      kind: "include",
      start,
      end,
      name,
      sees,
      passes,
      isOptional: isOptional || tokens.take("ignore missing"),
    };
  }

  private sharedTag(tag: Tag): ViewNode[] {
    const { start, end, tokens, expressions } = tag;
    switch (tag.name) {
      case "if":
        return [this.branch(tag)];
      case "for":
        return [this.loop(tag)];
      case "extends":
        return [{ kind: "extends", start, end, name: expressions.read() }];
      case "include":
        return [this.inclusion(tag)];
      case "spaceless":
        return this.body(tag)[0];
      case "block": {
        let name = tokens.name();
        while (tokens.sees("-") && !tokens.isDone) name += tokens.next().text + tokens.next().text;
        if (!tokens.isDone) return [{ kind: "block", start, end, name, body: [this.output(tag)] }];
        const [body, span] = this.body(tag);
        return [{ kind: "block", ...span, name, body }];
      }
      case "macro": {
        const name = tokens.name();
        const parameter = (): Parameter => ({
          name: tokens.name(),
          fallback: tokens.take("=") ? expressions.read() : undefined,
        });
        const parameters = tokens.take("(") ? tokens.list(")", parameter) : [];
        const [body, span] = this.body(tag);
        return [binding(span, name, macro(parameters, body))];
      }
      default: {
        const args: Code[] = [];
        while (!tokens.isDone) {
          if (tokens.peek().kind === "sign" && !/[([{]/.test(tokens.peek().text)) tokens.next();
          else args.push(expressions.read());
        }
        const hasBody = (this.lastOf.get(`end${tag.name}`) ?? -1) >= this.at;
        return addedTag(tag, tag.name, args, hasBody ? this.body(tag)[0] : []);
      }
    }
  }

  private branch(tag: Tag): ViewNode {
    const arms = [];
    for (let arm: Tag | undefined = tag; arm; arm = this.take("elseif", "elif"))
      arms.push({ test: this.grammar.truth(arm.expressions.read()), body: this.nodes() });
    const otherwise = this.take("else") ? this.nodes() : [];
    return { kind: "branch", arms, otherwise, ...this.close(tag) };
  }

  private loop(tag: Tag): ViewNode {
    const { start, end, tokens, expressions } = tag;
    const first = tokens.name();
    const [key, item] = tokens.take(",") ? [first, tokens.name()] : ["loop key", first];
    tokens.expect("in");
    const over = expressions.read();
    const test = tokens.take("if") ? this.grammar.truth(expressions.read()) : undefined;
    this.keys.push(key);
    const own = this.nodes();
    this.keys.pop();
    const body: ViewNode[] = test
      ? [{ kind: "branch", start, end, arms: [{ test, body: own }], otherwise: [] }]
      : own;
    const otherwise = this.take("else") ? this.nodes() : [];
    return {
      kind: "loop",
      key: identifierFor(key),
      item: identifierFor(item),
      over,
      body,
      otherwise,
      ...this.close(tag),
    };
  }
}
