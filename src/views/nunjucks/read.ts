// Reads Nunjucks, from the tree that its own parser gives.

import { code, identifierFor, listed, quoted } from "../code.js";
import {
  addedTag,
  binding,
  capture,
  filtered,
  loaded,
  macro,
  member,
  output,
  runtimeCall,
  tested,
  variable,
} from "../jinja/translate.js";
import {
  type Body,
  type Branch,
  type Code,
  type Parameter,
  type Span,
  type ViewNode,
  ViewSyntaxError,
} from "../tree.js";
import { type Node, type NunjucksSyntax, parseNunjucks, type Token } from "./parse.js";

/** Nunjucks writes these into JavaScript without brackets, so JavaScript's precedence is the one that holds. */
const OPERATORS: Readonly<Record<string, string>> = {
  Or: "||",
  And: "&&",
  Add: "+",
  Concat: '+ "" +',
  Sub: "-",
  Mul: "*",
  Div: "/",
  Mod: "%",
};
const SIGNS: Readonly<Record<string, string>> = { Not: "!", Neg: " -", Pos: " +" };

export function readNunjucks(text: string, syntax: NunjucksSyntax = {}): ViewNode[] {
  const { root, tokens } = parseNunjucks(text, syntax);
  const reader = new Reader(tokens, syntax);
  return [...reader.nodes(root), ...reader.commentsBefore(Infinity)];
}

const nameOf = (node: Node): string => String(node.value);

class Reader {
  /** Those that are not placed yet, the next one last. */
  private readonly comments: Token[];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly syntax: NunjucksSyntax,
  ) {
    this.comments = tokens.filter(({ type }) => type === "comment").reverse();
  }

  nodes(list: Node | null | undefined): ViewNode[] {
    return (list?.children ?? []).flatMap((node) => {
      const span = node.span ?? this.spanOfOutput(node);
      return [...this.commentsBefore(span.start), ...this.statement(node, span)];
    });
  }

  commentsBefore(offset: number): ViewNode[] {
    const { commentStart = "{#", commentEnd = "#}" } = this.syntax.tags ?? {};
    const found: ViewNode[] = [];
    while ((this.comments.at(-1)?.start ?? Infinity) < offset) {
      const { start, end, value } = this.comments.pop()!;
      const text = value.slice(commentStart.length, -commentEnd.length).replace(/^-|-$/g, "");
      found.push({ kind: "comment", start, end, text });
    }
    return found;
  }

  private spanOfOutput({ lineno: first }: Node): Span {
    let last = first;
    while (!/^(data|variable-end)$/.test(this.tokens[last]!.type)) last++;
    return { start: this.tokens[first]!.start, end: this.tokens[last]!.end };
  }

  private statement(node: Node, span: Span): ViewNode[] {
    const read = (part: Node): Code => this.expression(part, span);
    switch (node.typename) {
      case "Output": {
        const shown = node.children[0]!;
        if (shown.typename === "TemplateData") return [{ kind: "text", ...span, text: nameOf(shown) }];
        return [output(span, read(shown), true)];
      }
      case "If":
      case "IfAsync":
        return [{ ...span, ...this.branch(node, span) }];
      case "Switch":
        return [{ ...span, ...this.cases(node, span) }];
      case "For":
      case "AsyncEach":
      case "AsyncAll": {
        // Several names take a record's keys and values, or the parts of each item of a list.
        const isPair = node.name.typename === "Array";
        const names = (isPair ? node.name.children : [node.name]).map((one) => identifierFor(nameOf(one)));
        const item = isPair ? `[${names.join(", ")}]` : names[0]!;
        const over = isPair ? runtimeCall(span, "pairs", read(node.arr)) : read(node.arr);
        return [
          {
            kind: "loop",
            ...span,
            item,
            over,
            body: this.nodes(node.body),
            otherwise: this.nodes(node.else_),
          },
        ];
      }
      case "Set": {
        const [first, ...others] = node.targets.map(nameOf);
        const value = binding(span, first!, read((node.value as Node | null) ?? node.body));
        return [value, ...others.map((name) => binding(span, name, variable(span, first!)))];
      }
      case "Macro":
        return [binding(span, nameOf(node.name), this.macro(node, span))];
      case "Import":
      case "FromImport":
        return this.imports(node, span);
      case "Block":
        return [{ kind: "block", ...span, name: nameOf(node.name), body: this.nodes(node.body) }];
      case "Extends":
        return [{ kind: "extends", ...span, name: read(node.template) }];
      case "Include":
        return [
          {
            kind: "include",
            ...span,
            name: read(node.template),
            sees: "copy",
            isOptional: !!node.ignoreMissing,
          },
        ];
      default:
        return addedTag(span, nameOf(node), node.children.map(read), this.nodes(node.body));
    }
  }

  private branch(first: Node, span: Span): Branch {
    const arms = [];
    let node: Node | null | undefined = first;
    for (; node?.cond; node = node.else_)
      arms.push({ test: this.expression(node.cond, span), body: this.nodes(node.body) });
    return { kind: "branch", arms, otherwise: this.nodes(node) };
  }

  /** A case with no body falls through to the next. */
  private cases(node: Node, span: Span): Branch {
    const arms = [];
    let test: Code | undefined;
    for (const { cond, body } of node.cases) {
      const own = tested(span, this.expression(node.expr, span), "sameas", [this.expression(cond, span)]);
      test = test ? code(span)`${test} || ${own}` : own;
      if (body.children.length === 0) continue;
      arms.push({ test, body: this.nodes(body) });
      test = undefined;
    }
    return { kind: "branch", arms, otherwise: this.nodes(node.default) };
  }

  private imports(node: Node, span: Span): ViewNode[] {
    const record = loaded(span, this.expression(node.template, span), node.withContext ? "copy" : "nothing");
    if (node.typename === "Import") return [binding(span, nameOf(node.target), record)];
    return node.names.children.map((one) => {
      const [name, alias] = one.typename === "Pair" ? [one.key, one.value as Node] : [one, one];
      return binding(span, nameOf(alias), member(span, record, nameOf(name)));
    });
  }

  private macro({ args, body }: Node, span: Span): Body {
    const parameters = args.children.flatMap((one): Parameter[] =>
      one.typename === "KeywordArgs"
        ? one.children.map(({ key, value }) => ({
            name: nameOf(key),
            fallback: this.expression(value as Node, span),
          }))
        : [{ name: nameOf(one) }],
    );
    return macro(parameters, this.nodes(body));
  }

  private expression(node: Node, around: Span): Code {
    const span = node.span ?? around;
    const js = code(span);
    const read = (part: Node): Code => this.expression(part, span);
    const all = ({ children }: Node): Code => listed(span, children.map(read));
    const { typename, value } = node;
    if (typename in SIGNS) return js`${SIGNS[typename]!}${read(node.target)}`;
    if (typename in OPERATORS) return this.operation(node, span);
    switch (typename) {
      case "Literal":
        return js`${typeof value === "string" ? quoted(value) : String(value)}`;
      case "Symbol":
        return variable(span, nameOf(node));
      case "Group":
        return js`(${node.children.length > 0 ? all(node) : "undefined"})`;
      case "Array":
        return js`[${all(node)}]`;
      case "Dict":
        return js`{ ${all(node)} }`;
      case "KeywordArgs":
        return runtimeCall(span, "named", js`{ ${all(node)} }`);
      case "Pair":
        if (typeof node.key.value !== "string")
          throw new ViewSyntaxError("A key must be a name or a string.", span.start);
        return js`${quoted(nameOf(node.key))}: ${read(value as Node)}`;
      case "LookupVal": {
        const key = node.val as Node | undefined;
        if (!key) throw new ViewSyntaxError("`[]` has no index in it.", span.start);
        const isName = key.typename === "Literal" && typeof key.value === "string";
        return member(span, read(node.target), isName ? nameOf(key) : read(key));
      }
      case "FunCall":
        if (node.name.typename === "Symbol" && node.name.value === "super") return runtimeCall(span, "super");
        return js`${read(node.name)}(${all(node.args)})`;
      case "Filter": {
        const result = filtered(span, nameOf(node.name), node.args.children.map(read));
        return fillsSafeText(node) ? runtimeCall(span, "safe", result) : result;
      }
      case "InlineIf":
        return js`(${read(node.cond)} ? ${read(node.body)} : ${node.else_ ? read(node.else_) : '""'})`;
      case "Compare":
        return node.ops.reduce((left, { type, expr }) => js`${left} ${type} ${read(expr)}`, read(node.expr));
      case "In":
        return runtimeCall(span, "contains", read(node.right), read(node.left));
      case "Is": {
        const { right } = node;
        const isCall = right.typename === "FunCall";
        return tested(
          span,
          read(node.left),
          nameOf(isCall ? right.name : right),
          isCall ? right.args.children.map(read) : [],
        );
      }
      case "FloorDiv":
        return js`((${read(node.left)}) / (${read(node.right)}) | 0)`;
      case "Pow":
        return js`((${read(node.left)}) ** (${read(node.right)}))`;
      case "Caller":
        return js`${this.macro(node, span)}`;
      default:
        return js`${capture(this.nodes(node.body))}`;
    }
  }

  /** What is joined to a safe string is a plain one. */
  private operation(node: Node, span: Span, isInJoin = false): Code {
    const joins = ({ typename }: Node): boolean => typename === "Add" || typename === "Concat";
    const side = (part: Node): Code =>
      joins(node) && joins(part) ? this.operation(part, span, true) : this.expression(part, span);
    const result = code(span)`${side(node.left)} ${OPERATORS[node.typename]!} ${side(node.right)}`;
    return joins(node) && !isInJoin ? runtimeCall(span, "plain", result) : result;
  }
}

/** What `replace` puts into a safe string is safe too, unless it looks for a regex. */
function fillsSafeText({ name, args }: Node): boolean {
  const [subject, sought] = args.children;
  if (name.value !== "replace" || subject?.typename !== "Filter" || sought?.value instanceof RegExp)
    return false;
  return /^(safe|e|escape|forceescape)$/.test(nameOf(subject.name)) || fillsSafeText(subject);
}
