// Reads Edge 5 and 6. Its expressions are JavaScript.

import { ts } from "../../project/typescript.js";
import { code, identifierFor, listed, quoted, verbatim } from "../code.js";
import { type Body, type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";
import { CONDITIONS, type Element, isOldTag, type Item, itemsOf } from "./nesting.js";

const LOOP_HEAD = /^\s*(?:\(\s*([\w$]+)\s*(?:,\s*([\w$]+)\s*)?\)\s*|([\w$]+)\s+)in\b/;

const isTag = (item: Item, ...names: string[]): item is Element =>
  item.type === "tag" && names.includes(item.name);

export function readEdge(text: string): ViewNode[] {
  return new Reader(text).nodes(itemsOf(text));
}

class Reader {
  constructor(private readonly text: string) {}

  nodes(items: readonly Item[]): ViewNode[] {
    return items.flatMap((item): ViewNode | ViewNode[] => {
      const { start, end } = item;
      if (item.type === "tag") return this.tag(item);
      if (item.type === "text") return { kind: "text", start, end, text: this.slice(item) };
      if (item.type === "comment") return { kind: "comment", start, end, text: this.slice(item.inside) };
      return { kind: "output", start, end, value: this.code(item.inside), escapes: item.type === "escaped" };
    });
  }

  private slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  private code({ start, end }: Span): Code {
    return verbatim(this.text, start, end);
  }

  /** A tag's arguments, of which it needs at least `least`. */
  private argumentsOf(tag: Element, least: number): Code[] {
    const file = ts.createSourceFile("tag.js", `[${this.slice(tag.inside)}\n]`, ts.ScriptTarget.Latest);
    const [statement] = file.statements;
    const list = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (!list || !ts.isArrayLiteralExpression(list) || list.elements.length < least)
      throw new ViewSyntaxError(`\`@${tag.name}\` needs ${least} or more arguments.`, tag.start);
    const shift = tag.inside.start - 1;
    return list.elements.map((one) => this.code({ start: one.getStart(file) + shift, end: one.end + shift }));
  }

  private unquoted(literal: Span): string {
    return this.slice(literal).slice(1, -1);
  }

  private tag(tag: Element): ViewNode | ViewNode[] {
    const span = { start: tag.start, end: tag.end };
    const inside = this.code(tag.inside);
    const write = code(span);
    if (isOldTag(tag, this.text)) return this.oldTag(tag);
    switch (tag.name) {
      case "if":
        return this.branch(tag, inside);
      case "unless":
        return this.branch(tag, write`!(${inside}\n)`);
      case "each":
        return this.loop(tag);
      case "include":
        return { kind: "include", ...span, name: inside, sees: "scope" };
      case "includeIf": {
        const [test, name] = this.argumentsOf(tag, 2) as [Code, Code];
        const body = [{ kind: "include", ...span, name, sees: "scope" } as const];
        return { kind: "branch", ...span, arms: [{ test, body }], otherwise: [] };
      }
      case "let":
        return script(write`;let ${inside}\n;`);
      case "assign":
      case "eval":
        return script(write`;(${inside}\n);`);
      case "inject":
        return script(write`;Object.assign($slots.$context, ${inside}\n);`);
      case "newError":
        return script(write`;throw new Error(${inside}\n);`);
      case "pushTo":
      case "pushOnceTo":
        return script(write`;$view.push(${inside}\n, ${this.body(tag.children, "text")});`);
      case "stack":
        return raw(write`$view.stack(${inside}\n)`);
      // In a project's own tag, any of the parts that these divide may be shown.
      case "else":
      case "elseif":
      case "debugger":
        return [];
      case "slot":
        throw new ViewSyntaxError("`@slot` is not directly inside a component.", tag.start);
      case "component": {
        const [name, props] = this.argumentsOf(tag, 1);
        return otherView(write`$view.component(${name!}, ${props ?? "{}"}, ${this.slots(tag)}, $context)`);
      }
    }
    if (CONDITIONS.has(tag.name) && !tag.isClosed && !this.slice(tag.inside).trim().startsWith("{"))
      return this.branch(tag, write`$view.condition(${quoted(tag.name)}, ${inside}\n)`);
    const [props = "{}", ...others] = this.argumentsOf(tag, 0);
    return otherView(
      write`$view.tag(${quoted(tag.name)}, ${props}, ${this.slots(tag)}, $context, ${listed(span, others)})`,
    );
  }

  private oldTag(tag: Element): ViewNode {
    const span = { start: tag.start, end: tag.end };
    if (tag.name === "super") return raw(code(span)`$view.super()`);
    const [name, value, third] = this.argumentsOf(tag, tag.name === "set" ? 2 : 1) as [Code, Code, Code?];
    if (tag.name === "layout") return { kind: "extends", ...span, name };
    if (tag.name === "section")
      return { kind: "block", ...span, name: this.unquoted(name), body: this.nodes(tag.children) };
    if (third) return script(code(span)`;(${name})[${value}] = ${third};`);
    const [first, ...path] = this.unquoted(name).split(".") as [string, ...string[]];
    if (path.length === 0) return { kind: "binding", ...span, name: first, value };
    return script(
      code(span)`;${identifierFor(first)}${path.map((key) => `[${quoted(key)}]`).join("")} = ${value};`,
    );
  }

  private branch(tag: Element, test: Code): ViewNode {
    const parts: { test: Code | undefined; items: Item[] }[] = [{ test, items: [] }];
    for (const item of tag.children) {
      if (!isTag(item, "else", "elseif")) parts.at(-1)!.items.push(item);
      else parts.push({ test: item.name === "else" ? undefined : this.code(item.inside), items: [] });
    }
    const arms = parts.flatMap(({ test, items }) => (test ? { test, body: this.nodes(items) } : []));
    const otherwise = parts.flatMap(({ test, items }) => (test ? [] : this.nodes(items)));
    return { kind: "branch", start: tag.start, end: tag.end, arms, otherwise };
  }

  private loop({ start, end, inside, children }: Element): ViewNode {
    const [head, item, key, only] = LOOP_HEAD.exec(this.slice(inside)) ?? [];
    if (head === undefined)
      throw new ViewSyntaxError("`@each` needs `item in list` or `(item, key) in list`.", start);
    const split = children.findIndex((child) => isTag(child, "else"));
    return {
      kind: "loop",
      start,
      end,
      item: (item ?? only)!,
      key,
      over: this.code({ start: inside.start + head.length, end: inside.end }),
      body: this.nodes(split < 0 ? children : children.slice(0, split)),
      otherwise: split < 0 ? [] : this.nodes(children.slice(split + 1)),
    };
  }

  private body(items: readonly Item[], as: Body["as"]): Body {
    return { as, parameters: [], body: this.nodes(items) };
  }

  /** The component's `$slots`. They see a `$context` of their own, to which the component may add. */
  private slots(tag: Element): Code {
    const main = this.body(
      tag.children.filter((child) => !isTag(child, "slot")),
      "function",
    );
    const named = tag.children.flatMap((child) => {
      if (!isTag(child, "slot")) return [];
      const [name, parameter = ""] = this.argumentsOf(child, 1);
      return code(
        child,
      )`${quoted(this.unquoted(name!))}: (${parameter}) => ${this.body(child.children, "function")}()`;
    });
    const all = listed(tag, [code(tag)`main: ${main}`, ...named]);
    return code(tag)`(($context) => ({ $context, ${all} }))({ ...$context })`;
  }
}

function raw(value: Code): ViewNode {
  return { kind: "output", start: value.start, end: value.end, value, escapes: false, isImplied: true };
}

function otherView(value: Code): ViewNode {
  return {
    kind: "output",
    start: value.start,
    end: value.end,
    value,
    escapes: false,
    isView: true,
    isImplied: true,
  };
}

function script(statements: Code): ViewNode {
  return { kind: "script", start: statements.start, end: statements.end, code: statements };
}
