// Reads Pug and Jade: writes each tag out as the HTML that the engine makes of it.

import { code, quoted } from "../code.js";
import type { Body, Branch, Code, Span, ViewNode } from "../tree.js";
import { attributesOfCall, attributesOfTag } from "./attributes.js";
import { type Parsed, parsePug } from "./parse.js";
import { Source } from "./source.js";
import type * as Pug from "./syntax.js";

/** The record of a page's mixins, which all its files share. */
export const MIXINS = "pug_mixins";
/** Renders what is indented under an `include`. */
const YIELD = "pug_yield";

const VOID = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));

export function readPug(text: string, isJade = false): ViewNode[] {
  return new Reader(new Source(text), isJade).view();
}

class Reader {
  private readonly parsed: Parsed;
  private commentsTaken = 0;

  constructor(
    private readonly source: Source,
    private readonly isJade: boolean,
  ) {
    this.parsed = parsePug(source, isJade);
  }

  view(): ViewNode[] {
    const nodes = [...this.body(this.parsed.root), ...this.commentsBefore(Infinity)];
    const parent = nodes.find(({ kind }) => kind === "extends");
    if (!parent) return nodes;
    // Mixins are defined before the parent runs. Of two blocks with one name, the later builds on the earlier.
    const others = nodes.filter((node) => node !== parent && node.kind !== "block");
    return [...others, parent, ...nodes.filter(({ kind }) => kind === "block").reverse()];
  }

  private body(block: Pick<Pug.Block, "nodes"> | null | undefined): ViewNode[] {
    const nodes: ViewNode[] = [];
    for (const child of block?.nodes ?? []) {
      const comments = child.type === "Block" ? [] : this.commentsBefore(this.source.line(child).start);
      for (const node of [...comments, ...(child.type === "Block" ? this.body(child) : this.node(child))]) {
        const last = nodes.at(-1);
        if (node.kind !== "text" || last?.kind !== "text") nodes.push(node);
        else
          nodes[nodes.length - 1] = {
            ...last,
            end: Math.max(last.end, node.end),
            text: last.text + node.text,
          };
      }
    }
    return nodes;
  }

  private commentsBefore(offset: number): ViewNode[] {
    const { comments } = this.parsed;
    const first = this.commentsTaken;
    while (this.commentsTaken < comments.length && comments[this.commentsTaken]!.start < offset)
      this.commentsTaken++;
    return comments.slice(first, this.commentsTaken);
  }

  private node(node: Pug.PugNode): ViewNode[] {
    const { source } = this;
    const span = source.line(node);
    switch (node.type) {
      case "Text":
        return [this.text(node, node.val)];
      case "Doctype":
        return [{ kind: "text", ...span, text: `<!DOCTYPE ${node.val || "html"}>` }];
      case "Comment":
      case "BlockComment":
        return closed([{ kind: "text", ...span, text: `<!--${node.val}` }, ...this.body(node.block)], "-->");
      case "Tag":
      case "InterpolatedTag":
        return this.tag(node);
      case "Code":
        return [node.buffer ? this.output(node) : this.script(node)];
      case "Conditional":
        return [this.conditional(node)];
      case "Case":
        return [this.selection(node)];
      case "Each":
      case "EachOf":
        return [this.loop(node)];
      case "While":
        return [script(code(span)`;while (${source.lastCode(node.test, node)}\n)`, this.body(node.block))];
      case "Mixin":
        return [node.call ? this.call(node) : this.mixin(node)];
      case "MixinBlock":
        return [raw(code(span)`block ? block() : ""`)];
      case "YieldBlock":
        return [raw(code(span)`${YIELD}()`)];
      case "NamedBlock":
        return [this.block(node)];
      case "Filter":
        return [raw(this.filter(node))];
      default:
        return this.inclusion(node);
    }
  }

  private text(at: Pug.Located, text: string): ViewNode {
    const index = this.source.indexOf(at);
    const end = Math.min(index + text.length, this.source.plain.length);
    return { kind: "text", ...this.source.span(index, end), text };
  }

  private tag(tag: Pug.Tag): ViewNode[] {
    const { name, expr } = tag;
    const { start } = this.source.line(tag);
    const value = expr === undefined ? undefined : this.source.codeAfter("{", expr, tag);
    const computed = value ? [raw(value, { start, end: value.end + 1 })] : [];
    const opening = [
      this.text(tag, `<${name ?? ""}`),
      ...computed,
      ...attributesOfTag(tag, this.source, this.isJade),
    ];
    if (tag.selfClosing) return closed(opening, "/>");
    const inside = [...closed(opening, ">"), ...this.body(tag.block)];
    if (name !== undefined) return VOID.has(name) ? inside : closed(inside, `</${name}>`);
    return closed([...closed(inside, "</"), ...computed], ">");
  }

  /** `= value`, or `#{value}` in text. */
  private output(node: Pug.Script): ViewNode {
    const isBraced = !this.source.startsWith("=", node) && !this.source.startsWith("!=", node);
    const value = this.source.codeAfter(isBraced ? "{" : "=", node.val, node);
    const span = { start: this.source.line(node).start, end: value.end + (isBraced ? 1 : 0) };
    return { kind: "output", ...span, value, escapes: node.mustEscape };
  }

  private script(node: Pug.Script): ViewNode {
    const { source } = this;
    const lines = this.parsed.scripts.get(source.indexOf(node));
    const own = lines ? source.slice(lines) : source.codeAfter("-", node.val, node);
    // A semicolon would part an `else` from its `if`, so it goes only where a new line does not end a statement.
    const before = /^\s*[([`]/.test(node.val) ? ";" : "\n";
    const span = { start: source.line(node).start, end: own.end };
    return script(code(span)`${before}${own}`, node.block && this.body(node.block));
  }

  private conditional(first: Pug.Conditional): ViewNode {
    const { source } = this;
    const arms: Branch["arms"][number][] = [];
    let arm: Pug.Conditional["alternate"] = first;
    for (; arm?.type === "Conditional"; arm = arm.alternate) {
      const test = source.startsWith("unless", arm)
        ? code(source.line(arm))`!(${source.lastCode(arm.test.slice(2, -1), arm)})`
        : source.lastCode(arm.test, arm);
      arms.push({ test, body: this.body(arm.consequent) });
    }
    const otherwise = this.body(arm);
    return { kind: "branch", ...over(source.line(first), arms.at(-1)!.body, otherwise), arms, otherwise };
  }

  /** `case`. A `when` without a body shares the next one's. */
  private selection(node: Pug.Case): ViewNode {
    const { source } = this;
    const subject = source.lastCode(node.expr, node);
    const arms: Branch["arms"][number][] = [];
    let otherwise: ViewNode[] = [];
    let test: Code | undefined;
    let isDefault = false;
    for (const when of node.block.nodes) {
      const span = source.line(when);
      if (when.expr === "default") isDefault = true;
      else {
        const own = code(span)`(${subject}) === (${source.codeAfter(" ", when.expr, when)})`;
        test = test ? code(span)`${test} || ${own}` : own;
      }
      if (!when.block) continue;
      const stop = when.block.nodes.findIndex((one) => one.type === "Code" && /^break\b/.test(one.val));
      const body = this.body({ nodes: when.block.nodes.slice(0, stop < 0 ? undefined : stop) });
      if (isDefault) otherwise = body;
      else arms.push({ test: test!, body });
      [test, isDefault] = [undefined, false];
    }
    return {
      kind: "branch",
      ...over(source.line(node), arms.at(-1)?.body ?? [], otherwise),
      arms,
      otherwise,
    };
  }

  private loop(node: Pug.Each): ViewNode {
    const subject = this.source.lastCode(node.obj, node);
    const [body, otherwise] = [this.body(node.block), this.body(node.alternate)];
    return {
      kind: "loop",
      ...over(this.source.line(node), body, otherwise),
      item: node.val,
      key: node.key ?? undefined,
      over: node.type === "Each" ? subject : code(subject)`[...(${subject})]`,
      body,
      otherwise,
    };
  }

  private argumentsOf(mixin: Pug.Mixin): Code | string {
    return mixin.args ? this.source.codeAfter("(", mixin.args, mixin, mixin.name.length) : "";
  }

  /** Its parameters are JavaScript's, with patterns and a rest, so it is a plain function. */
  private mixin(mixin: Pug.Mixin): ViewNode {
    const span = this.source.line(mixin);
    const head = code(span)`;${MIXINS}[${quoted(mixin.name)}] = function (${this.argumentsOf(mixin)})`;
    const given = script(code(span)`var block = this.block, attributes = this.attributes;`);
    return script(head, [given, ...this.body(mixin.block)]);
  }

  private call(call: Pug.Mixin): ViewNode {
    const span = this.source.line(call);
    const name = call.name.startsWith("#")
      ? this.source.codeAfter("{", call.name.slice(2, -1), call)
      : quoted(call.name);
    const attributes = attributesOfCall(call, this.source, this.isJade);
    const block = call.block ? this.deferred(call.block) : "undefined";
    const self = code(span)`{ attributes: ${attributes}, block: ${block} }`;
    return script(code(span)`;${MIXINS}[${name}].call(${self}, ${this.argumentsOf(call)});`);
  }

  private deferred(block: Pug.Block): Body {
    return { as: "function", parameters: [], body: this.body(block) };
  }

  private block(node: Pug.NamedBlock): ViewNode {
    const span = this.source.line(node);
    const own = this.body(node);
    const older = raw(code(span)`$view.super()`);
    const body = node.mode === "append" ? [older, ...own] : node.mode === "prepend" ? [...own, older] : own;
    return { kind: "block", ...over(span, own), name: node.name, body };
  }

  /** A filter runs when the view is compiled, so it sees no variable. */
  private filter(node: Pug.Filter): Code {
    const [first] = node.block.nodes;
    const text = node.block.nodes.map((one) => (one.type === "Text" ? one.val : "")).join("");
    const given = first?.type === "Filter" ? this.filter(first) : quoted(text);
    return code(this.source.line(node))`$view.filtered(${quoted(node.name)}, ${given})`;
  }

  private inclusion(node: Pug.Inclusion): ViewNode[] {
    const span = this.source.line(node);
    const path = this.parsed.paths.get(this.source.indexOf(node.file))!;
    const name = code(this.source.line(node.file))`${quoted(path)}`;
    if (node.type === "Extends") return [{ kind: "extends", ...span, name }];
    if (node.type === "RawInclude") {
      const filtered = (inner: Code, filter: { name: string }): Code =>
        code(span)`$view.filtered(${quoted(filter.name)}, ${inner})`;
      return [raw(node.filters!.reduceRight(filtered, code(span)`$view.file(${name})`))];
    }
    const include = { kind: "include", ...span, name, sees: "scope" } as const;
    if (!node.block?.nodes.length) return [include];
    // A file without a `yield` has the block added to its end.
    const block = this.deferred(node.block);
    const once = code(span)`const ${YIELD} = () => ((${YIELD}.isDone = true), ${block}());`;
    return [
      script(code(span)`;`, [script(once), include, raw(code(span)`${YIELD}.isDone ? "" : ${YIELD}()`)]),
    ];
  }
}

function raw(value: Code, { start, end }: Span = value): ViewNode {
  return { kind: "output", start, end, value, escapes: false, isImplied: true };
}

function script(head: Code, body?: readonly ViewNode[]): ViewNode {
  return { kind: "script", ...over(head, body ?? []), code: head, body };
}

/** From a node's first line to the end of its bodies. */
function over({ start, end }: Span, ...bodies: (readonly ViewNode[])[]): Span {
  return { start, end: Math.max(end, ...bodies.map((body) => body.at(-1)?.end ?? 0)) };
}

/** Adds text that the engine writes of its own accord. */
function closed(nodes: readonly ViewNode[], text: string): ViewNode[] {
  const { end } = nodes.at(-1)!;
  return [...nodes, { kind: "text", start: end, end, text }];
}
