// Reads Handlebars, with its makers' parser.

import { createRequire } from "node:module";
import { code, identifierFor, listed, quoted, RUNTIME } from "../code.js";
import { type Code, type Span, type ViewNode, ViewSyntaxError } from "../tree.js";
import type { Block, Expression, Invocation, Located, Path, Position, Program, Statement } from "./ast.js";
import {
  contextAt,
  declared,
  inlinePartial,
  outermostContext,
  partialNode,
  scoped,
  sectionAt,
  sectionNode,
  throughSections,
} from "./contexts.js";

const require = createRequire(import.meta.url);

/** What is in force where a node stands. */
interface Around {
  readonly depth: number;
  /** The names given with `as |…|`. */
  readonly parameters: readonly string[];
  /** The depths of the blocks that a helper controls. */
  readonly sections: readonly number[];
}

/** How express-hbs and koa-hbs let a view name its layout. */
const LAYOUT = /^<\s+([\w./-]+)\s*$/;

export function readHandlebars(text: string): ViewNode[] {
  return new Reader(text).view();
}

class Reader {
  private readonly lineStarts: readonly number[];

  constructor(private readonly text: string) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  view(): ViewNode[] {
    return [outermostContext(), ...this.nodes(this.parse(), { depth: 0, parameters: [], sections: [] })];
  }

  private parse(): Program {
    const parser = require("@handlebars/parser") as { parse(text: string): Program };
    try {
      // The parser stops counting columns at these two.
      return parser.parse(this.text.replace(/[\u2028\u2029]/g, " "));
    } catch (error) {
      if (error instanceof RangeError) throw error;
      const { message, hash, lineNumber, column } = error as Error & {
        hash?: { line?: number; text?: string };
        lineNumber?: number;
        column?: number;
      };
      const at = { line: lineNumber ?? (hash?.line ?? 0) + 1, column: column ?? 0 };
      // The grammar's own message lists every token that could have come next.
      const cause = hash ? `Handlebars does not expect ${quoted(hash.text || "the end")} here` : message;
      throw new ViewSyntaxError(cause.replace(/( - \d+:\d+|\.)?$/, "."), this.offsetOf(at));
    }
  }

  private offsetOf({ line, column }: Position): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column;
  }

  private spanOf({ loc }: Located): Span {
    return { start: this.offsetOf(loc.start), end: this.offsetOf(loc.end) };
  }

  private openingTag(block: Block): Span {
    const last = block.hash ?? block.params.at(-1) ?? block.path;
    const from = this.spanOf(last).end;
    const close = /\}\}+/.exec(this.text.slice(from, this.spanOf(block).end));
    return { start: this.spanOf(block).start, end: from + (close ? close.index + close[0].length : 0) };
  }

  private nodes(program: Program | undefined, around: Around): ViewNode[] {
    const body = program?.body ?? [];
    // An inline partial holds for its whole block, wherever it stands there.
    return [...body.filter(isDefinition), ...body.filter((one) => !isDefinition(one))].flatMap((one) =>
      this.statement(one, around),
    );
  }

  private statement(node: Statement, around: Around): ViewNode[] {
    const span = this.spanOf(node);
    const context = contextAt(around.depth);
    const script = (statement: Code): ViewNode => ({ kind: "script", ...span, code: statement });
    switch (node.type) {
      case "ContentStatement":
        return node.value === "" ? [] : [{ kind: "text", ...span, text: node.value }];
      case "CommentStatement": {
        const layout = LAYOUT.exec(node.value)?.[1];
        if (layout === undefined) return [{ kind: "comment", ...span, text: node.value }];
        return [script(code(span)`;${RUNTIME}.layout(${quoted(layout)});`)];
      }
      case "MustacheStatement": {
        const value = throughSections(span, around.sections, this.invocation("call", node, span, around));
        return [{ kind: "output", ...span, value, escapes: node.escaped }];
      }
      case "BlockStatement":
        return [this.block(node, around)];
      case "PartialStatement":
      case "PartialBlockStatement":
        return [this.partial(node, around)];
      case "DecoratorBlock": {
        const definition = this.definition(node, around);
        return definition ? [script(code(span)`;${RUNTIME}.define(${context}, { ${definition} });`)] : [];
      }
      case "Decorator":
        return [];
    }
  }

  private partial(node: Extract<Statement, { name: Expression }>, around: Around): ViewNode {
    const span = this.spanOf(node);
    const given = node.params.map((one) => this.expression(one, around));
    const context = code(
      span,
    )`${RUNTIME}.pass(${listed(span, [contextAt(around.depth), this.hash(node, span, around), ...given])})`;
    const name =
      node.name.type === "SubExpression"
        ? this.expression(node.name, around)
        : code(this.spanOf(node.name))`${quoted(String(node.name.original))}`;
    if (node.type === "PartialStatement") return partialNode(span, name, context);

    const { body } = node.program;
    const definitions = body.flatMap((one) =>
      isDefinition(one) ? (this.definition(one, around) ?? []) : [],
    );
    const rest = this.nodes(
      { body: body.filter((one) => !isDefinition(one)) },
      { ...around, depth: around.depth + 1 },
    );
    const wrapped = code(
      span,
    )`${RUNTIME}.wrap(${context}, ${inlinePartial(around.depth, rest)}, { ${listed(span, definitions)} })`;
    return scoped(span, [
      declared(span, "$wrapped", wrapped),
      partialNode(span, name, code(span)`$wrapped`, true),
      // Without such a partial, the block itself is rendered.
      { kind: "script", ...span, code: code(span)`;${RUNTIME}.unwrap($wrapped);` },
    ]);
  }

  /** `{{#*inline "name"}}`, as a field of a record. */
  private definition(node: Block, around: Around): Code | undefined {
    const [name] = node.params;
    if (!name) return undefined;
    const body = inlinePartial(
      around.depth,
      this.nodes(node.program, { ...around, depth: around.depth + 1 }),
    );
    return code(this.spanOf(node))`[${this.expression(name, around)}]: ${body}`;
  }

  private block(node: Block, around: Around): ViewNode {
    const [span, tag] = [this.spanOf(node), this.openingTag(node)];
    const { depth } = around;
    const names = node.program?.blockParams ?? [];
    const inner = { ...around, depth: depth + 1, parameters: [...around.parameters, ...names] };
    const [first, second] = names.map(identifierFor);
    const helper = node.params.length === 1 ? this.helperName(node, around) : undefined;
    const subject = (): Code =>
      code(tag)`${RUNTIME}.subject(${contextAt(depth)}, ${this.expression(node.params[0]!, around)})`;
    const enter = (value: string, data = "{}"): ViewNode =>
      declared(tag, contextAt(depth + 1), `${RUNTIME}.push(${contextAt(depth)}, ${value}, ${data})`);

    if (helper === "if" || helper === "unless") {
      const truth = node.hash ? code(tag)`${RUNTIME}.truthy(${subject()})` : subject();
      const test = helper === "if" ? truth : code(tag)`!${truth}`;
      const arms = [{ test, body: this.nodes(node.program, around) }];
      return { kind: "branch", ...span, arms, otherwise: this.nodes(node.inverse, around) };
    }
    if (helper === "each") {
      const [item, key] = [first ?? "$item", second ?? "$key"];
      const body = [enter(item, `{ key: ${key} }`), ...this.nodes(node.program, inner)];
      return {
        kind: "loop",
        ...span,
        item,
        key,
        over: subject(),
        body,
        otherwise: this.nodes(node.inverse, around),
      };
    }
    if (helper === "with") {
      const value = `$value${depth}`;
      const named = first === undefined ? [] : [declared(tag, first, value)];
      const arms = [
        { test: code(tag)`${value}`, body: [...named, enter(value), ...this.nodes(node.program, inner)] },
      ];
      const branch: ViewNode = { kind: "branch", ...span, arms, otherwise: this.nodes(node.inverse, around) };
      return scoped(span, [declared(tag, value, subject()), branch]);
    }
    const parameters = names.map((name, at) =>
      declared(tag, identifierFor(name), `${sectionAt(depth)}.parameters[${at}]`),
    );
    return sectionNode(span, depth, {
      tag,
      call: this.invocation("section", node, tag, around),
      body: [...parameters, ...this.nodes(node.program, { ...inner, sections: [...around.sections, depth] })],
      otherwise: this.nodes(node.inverse, { ...around, depth: depth + 1 }),
    });
  }

  /** Only a plain name can be a helper's. */
  private helperName({ path }: Invocation, { parameters }: Around): string | undefined {
    if (path.type === "SubExpression") return undefined;
    if (path.type !== "PathExpression") return String(path.original);
    const [name, other] = path.parts;
    const isPlain = other === undefined && !path.data && !isScoped(path) && !parameters.includes(name!);
    return isPlain ? name : undefined;
  }

  private invocation(intrinsic: "call" | "section", node: Invocation, span: Span, around: Around): Code {
    const { path, params, hash } = node;
    const name = this.helperName(node, around);
    const context = contextAt(around.depth);
    // What a plain name stands for is looked up only if it is no helper.
    const callee =
      name === undefined
        ? code(span)`undefined, ${this.expression(path, around)}`
        : `${quoted(name)}, undefined`;
    const given = params.map((one) => this.expression(one, around));
    const rest = params.length > 0 || hash ? [this.hash(node, span, around), ...given] : [];
    return code(span)`${RUNTIME}.${intrinsic}(${listed(span, [context, callee, ...rest])})`;
  }

  private hash({ hash }: Pick<Invocation, "hash">, span: Span, around: Around): Code {
    const fields = (hash?.pairs ?? []).map(
      ({ key, value }) => code(span)`[${quoted(key)}]: ${this.expression(value, around)}`,
    );
    return code(span)`{ ${listed(span, fields)} }`;
  }

  private expression(node: Expression, around: Around): Code {
    const span = this.spanOf(node);
    if (node.type === "SubExpression") return this.invocation("call", node, span, around);
    if (node.type !== "PathExpression")
      return code(
        span,
      )`${node.type === "StringLiteral" ? quoted(String(node.original)) : String(node.original)}`;
    const { parts, depth, data } = node;
    if (parts.some((part) => typeof part !== "string"))
      throw new ViewSyntaxError("A path cannot start with a subexpression.", span.start);
    const [head, ...tail] = parts;
    const fields = (names: readonly string[]): string => names.map((name) => `?.[${quoted(name)}]`).join("");
    const context = contextAt(around.depth);
    if (data)
      return code(span)`${RUNTIME}.data(${context}, ${String(depth)}, ${quoted(head ?? "")})${fields(tail)}`;
    if (head === undefined || isScoped(node))
      return code(
        span,
      )`${RUNTIME}.up(${context}, ${String(depth)}, ${String(head === undefined)})${fields(parts)}`;
    if (around.parameters.includes(head)) return code(span)`${identifierFor(head)}${fields(tail)}`;
    return code(span)`${RUNTIME}.find(${context}, ${quoted(head)})${fields(tail)}`;
  }
}

function isDefinition(node: Statement): node is Block & { type: "DecoratorBlock" } {
  return node.type === "DecoratorBlock";
}

/** It starts with `this`, `.` or `..`, and so is no helper and no block's parameter. */
function isScoped({ original, depth }: Path): boolean {
  return depth > 0 || /^(\.|this\b(?!-))/.test(original);
}
