// Reads Twig, as twig.js has it.

import { code, RUNTIME } from "../code.js";
import { type Grammar, type Operator, operators } from "../jinja/expressions.js";
import { Reader, type Tag } from "../jinja/reader.js";
import { piecesOf, USUAL_DELIMITERS } from "../jinja/tags.js";
import {
  binding,
  capture,
  loaded,
  macro,
  member,
  output,
  runtimeCall,
  script,
  tested,
} from "../jinja/translate.js";
import type { Block, Code, Span, ViewNode } from "../tree.js";

const truth = (value: Code): Code => runtimeCall(value, "truthy", value);
const isIn = (span: Span, item: Code, list: Code): Code => runtimeCall(span, "contains", list, item);

/** In the order of twig.js, which is not that of the original. */
const OPERATORS: readonly Operator[] = [
  { text: "..", power: 1, write: (span, left, right) => runtimeCall(span, "range", left, right) },
  ...operators(2, { "??": "??" }),
  { text: "or", power: 3, write: (span, left, right) => code(span)`(!!${truth(left)} || !!${truth(right)})` },
  {
    text: "and",
    power: 4,
    write: (span, left, right) => code(span)`(!!${truth(left)} && !!${truth(right)})`,
  },
  ...operators(5, { "b-or": "|", "b-xor": "^", "b-and": "&" }),
  ...operators(6, { "==": "==", "!=": "!=", "===": "===", "!==": "!==", "<=>": "-" }),
  ...operators(7, { "<": "<", "<=": "<=", ">": ">", ">=": ">=" }),
  { text: "in", power: 7, write: isIn },
  { text: "not in", power: 7, write: (span, left, right) => code(span)`(!${isIn(span, left, right)})` },
  { text: "matches", power: 7, write: (span, left, right) => runtimeCall(span, "matches", left, right) },
  {
    text: "starts with",
    power: 7,
    write: (span, left, right) => code(span)`(!!${left}?.startsWith(${right}))`,
  },
  { text: "ends with", power: 7, write: (span, left, right) => tested(span, left, "ends with", [right]) },
  {
    text: "~",
    power: 8,
    write: (span, left, right) => runtimeCall(span, "plain", code(span)`${left} + "" + ${right}`),
  },
  // Its `+` only adds numbers.
  { text: "+", power: 8, write: (span, left, right) => code(span)`(+${left} + +${right})` },
  ...operators(8, { "-": "-" }),
  ...operators(9, { "*": "*", "/": "/", "%": "%", "**": "**" }),
  { text: "//", power: 9, write: (span, left, right) => code(span)`(${left} / ${right} | 0)` },
];

export function readTwig(text: string): ViewNode[] {
  return new TwigReader(text, piecesOf(text, USUAL_DELIMITERS, true)).view();
}

class TwigReader extends Reader {
  /** Every variable that has been read so far. */
  private readonly read: string[] = [];

  protected readonly grammar: Grammar = {
    operators: OPERATORS,
    name: (span, name, isCalled) => this.name(span, name, isCalled),
    truth,
  };

  private name(span: Span, name: string, isCalled: boolean): Code | undefined {
    if (/^(TRUE|FALSE)$/.test(name)) return code(span)`${name.toLowerCase()}`;
    if (/^(NULL|none|NONE)$/.test(name)) return code(span)`null`;
    if (isCalled && name === "parent") return code(span)`${RUNTIME}.super`;
    if (isCalled && name === "block") return code(span)`${RUNTIME}.block`;
    if (!isCalled && name !== "_self") this.read.push(name);
    return undefined;
  }

  protected output(tag: Tag): ViewNode {
    return output(tag, tag.expressions.read(), true);
  }

  protected ownTag(tag: Tag): ViewNode[] | undefined {
    const { tokens, expressions } = tag;
    switch (tag.name) {
      case "set": {
        const name = tokens.name();
        if (tokens.take("=")) return [binding(tag, name, expressions.read())];
        const [body, span] = this.body(tag);
        return [binding(span, name, runtimeCall(span, "safe", capture(body)))];
      }
      case "filter":
      case "apply": {
        const [body, span] = this.body(tag);
        return [output(span, expressions.filters(runtimeCall(span, "safe", capture(body)), tag), true)];
      }
      case "do":
      case "deprecated":
        return [script(tag, expressions.read())];
      case "import":
      case "from":
        return this.imports(tag);
      case "with":
        return [this.scope(tag)];
      case "embed": {
        const inclusion = this.inclusion(tag);
        const [body] = this.body(tag);
        // Outside its blocks, an embed writes nothing.
        const others = body.filter(({ kind }) => kind === "comment" || kind === "binding");
        return [...others, { ...inclusion, blocks: blocksIn(body) }];
      }
      default:
        return undefined;
    }
  }

  private imports(tag: Tag): ViewNode[] {
    const { tokens, expressions } = tag;
    const isOwn = tokens.sees("_self");
    const source = expressions.read();
    const record = isOwn ? source : loaded(tag, source, "nothing");
    tokens.expect(tag.name === "from" ? "import" : "as");
    if (tag.name === "import") return [binding(tag, tokens.name(), record)];
    const nodes: ViewNode[] = [];
    do {
      const name = tokens.name();
      nodes.push(binding(tag, tokens.take("as") ? tokens.name() : name, member(tag, record, name)));
    } while (tokens.take(","));
    return nodes;
  }

  /** `with` is a macro that is called at once. With `only`, each name that it reads is one of its parameters. */
  private scope(tag: Tag): ViewNode {
    const { tokens, expressions } = tag;
    const record = tokens.isDone || tokens.sees("only") ? "{}" : expressions.read();
    const first = this.read.length;
    const [body, span] = this.body(tag);
    const names = tokens.take("only") ? [...new Set(this.read.slice(first))] : [];
    const callee = macro(
      names.map((name) => ({ name })),
      body,
    );
    return output(
      span,
      code(span)`${callee}(${runtimeCall(tag, "named", code(tag)`{ ...${record} }`)})`,
      false,
    );
  }
}

function blocksIn(nodes: readonly ViewNode[]): Block[] {
  return nodes.flatMap((node) => (node.kind === "block" ? [node, ...blocksIn(node.body)] : []));
}
