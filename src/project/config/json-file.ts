// Reads a JSON file that people edit, and places each fault on its line.

import jsonc, { type Node, type ParseError } from "jsonc-parser";
import { readSource } from "../decode.js";
import type { Notice } from "../findings.js";
import { ConfigError } from "./error.js";
import { type JsonPath, nameOf, type Shape, ShapeError } from "./shape.js";

/** Settings nest a few levels, and the parser recurses. */
const DEEPEST_VALUE = 100;

const FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: "a name or a text must stand in straight double quotes",
  PropertyNameExpected: "a name in double quotes is missing",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a `}` is missing",
  CloseBracketExpected: "a `]` is missing",
  EndOfFileExpected: "there is more after the end",
  InvalidCommentToken: "it takes no comments, which would be lost when it is rewritten",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a closing quote is missing",
  InvalidEscapeCharacter: 'a backslash must be doubled, and a path takes "/"',
  InvalidUnicode: 'a backslash must be doubled, and a path takes "/"',
  InvalidCharacter: "a tab or another control character must be escaped",
};

export class JsonFile {
  readonly value: unknown;
  /** Keys that are given twice. The last one counts, as it does in `JSON.parse`. */
  readonly duplicates: Notice[] = [];
  readonly #text: string;
  readonly #tree: Node;

  /** Trailing commas are always allowed. Throws a `ConfigError`. */
  constructor(
    readonly path: string,
    { comments }: { comments: boolean },
  ) {
    const { text, problem } = readSource(path);
    if (text === undefined) throw new ConfigError(path, problem);
    this.#text = text;
    this.#tree = this.#parse(comments);
    this.value = this.#valueOf(this.#tree, []);
  }

  /** Throws a `ConfigError` unless the value has this shape. */
  expect(shape: Shape): void {
    try {
      shape.check(this.value, []);
    } catch (error) {
      throw error instanceof ShapeError ? this.errorAt(error.at, error.message) : error;
    }
  }

  errorAt(path: JsonPath, message: string): ConfigError {
    return new ConfigError(this.path, `On line ${this.lineOf(path)}: ${message}`);
  }

  /** The line of that part, or of the nearest one round it if it is missing. */
  lineOf(path: JsonPath): number {
    let node = this.#tree;
    for (const key of path) {
      const part =
        typeof key === "number"
          ? node.children?.[key]
          : node.children?.findLast((field) => field.children?.[0]?.value === key)?.children?.[1];
      if (!part) break;
      node = part;
    }
    return this.#lineAt(node.offset);
  }

  #parse(comments: boolean): Node {
    const errors: ParseError[] = [];
    let tree: Node | undefined;
    try {
      tree = jsonc.parseTree(this.#text, errors, { allowTrailingComma: true, disallowComments: !comments });
    } catch (error) {
      throw error instanceof RangeError ? this.#tooDeep() : error;
    }
    const [first] = errors;
    if (tree && !first) return tree;
    const conflict = /^<{7}/m.exec(this.#text);
    if (conflict) throw this.#invalid(conflict.index, "it holds a merge conflict. Resolve that");
    if (!first || this.#text.trim() === "") throw this.#invalid(0, "it is empty. Fill it in, or delete it");
    const found = this.#text.slice(first.offset, first.offset + Math.min(first.length, 20));
    const fault = /^\s/.test(found)
      ? `U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")} is not a plain space. Type it again`
      : (FAULTS[jsonc.printParseErrorCode(first.error)] ?? "this is no value");
    throw this.#invalid(first.offset, found.trim() ? `at \`${found}\`, ${fault}` : fault);
  }

  #valueOf(node: Node, path: JsonPath): unknown {
    if (path.length > DEEPEST_VALUE) throw this.#tooDeep();
    const { type, children = [] } = node;
    if (type === "array") return children.map((item, index) => this.#valueOf(item, [...path, index]));
    if (type !== "object") return node.value;

    const fields = new Map<string, unknown>();
    for (const field of children) {
      const [name, value] = field.children as [Node, Node];
      const key = name.value as string;
      if (fields.has(key)) {
        const message = `\`${nameOf([...path, key])}\` is given twice, and only the last one counts. Merge the two.`;
        this.duplicates.push({ file: this.path, line: this.#lineAt(name.offset), message });
      }
      fields.set(key, this.#valueOf(value, [...path, key]));
    }
    return Object.fromEntries(fields);
  }

  #lineAt(offset: number): number {
    return this.#text.slice(0, offset).split(/\r\n?|\n/).length;
  }

  #invalid(offset: number, fault: string): ConfigError {
    return new ConfigError(this.path, `It is not valid JSON on line ${this.#lineAt(offset)}: ${fault}.`);
  }

  #tooDeep(): ConfigError {
    return new ConfigError(
      this.path,
      `It nests deeper than the limit of ${DEEPEST_VALUE} levels. Flatten it.`,
    );
  }
}
