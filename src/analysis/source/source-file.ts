// One parsed file. The tree is never changed, so every run that needs the file shares it.

import { dirname, extname } from "node:path";
import { ts } from "../../project/typescript.js";
import { isBrowserScript } from "./browser-script.js";
import { indexModule, type ModuleIndex } from "./module-index.js";
import { findHoistedNames, findMembers, type Members } from "./syntax.js";

const NO_NAMES: readonly string[] = [];

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** TypeScript refuses `0755` and `"\033"`, which Node runs and the parser reads well enough. */
const LEGACY_OCTALS: ReadonlySet<number> = new Set([1121, 1487, 1488, 1489]);

/** JavaScript is read with JSX, which is a superset. Only `.ts` files need `<T>value` instead. */
function scriptKindOf(path: string): ts.ScriptKind {
  const extension = extname(path).toLowerCase();
  if (/^\.[cm]?ts$/.test(extension)) return ts.ScriptKind.TS;
  return /^\.([cm]?js|jsx)$/.test(extension) ? ts.ScriptKind.JSX : ts.ScriptKind.TSX;
}

/** The compiler's own pass also visits comments, and takes several times as long. */
function linkParents(tree: ts.SourceFile): void {
  const waiting: ts.Node[] = [tree];
  let parent: ts.Node = tree;
  const link = (child: ts.Node): void => {
    (child as { parent: ts.Node }).parent = parent;
    if (child.kind >= ts.SyntaxKind.FirstNode) waiting.push(child);
  };
  while (waiting.length > 0) ts.forEachChild((parent = waiting.pop()!), link);
}

export class SourceFile {
  readonly path: string;
  readonly directory: string;
  readonly text: string;
  readonly tree: ts.SourceFile;
  /** JavaScript whose comments give types. */
  readonly hasTypeComments: boolean;
  /** Most files use neither, and their calls need not look for them. */
  private readonly usesVar: boolean;
  readonly usesArguments: boolean;
  /** Only `safe()` cares which unknown value is which. */
  readonly usesSafe: boolean;
  private showsText: boolean | undefined;
  private forBrowser: boolean | undefined;
  private moduleIndex: ModuleIndex | undefined;
  // Not in a WeakMap of the module's, whose entries would keep each tree alive until a full collection.
  private hoisted: Map<ts.Node, readonly string[]> | undefined;
  private members: Map<ts.Node, Members> | undefined;

  constructor(path: string, text: string, kind = scriptKindOf(path)) {
    this.path = path;
    this.directory = dirname(path);
    this.text = text;
    this.hasTypeComments = kind === ts.ScriptKind.JSX && /@(param|type)\s*\{/.test(text);
    this.usesSafe = /\bsafe(?:Url|Js|Css)?\b/.test(text);
    this.usesVar = /\bvar\b/.test(text);
    this.usesArguments = text.includes("arguments");
    const jsDocParsingMode = this.hasTypeComments
      ? ts.JSDocParsingMode.ParseAll
      : ts.JSDocParsingMode.ParseNone;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
    this.tree = ts.createSourceFile(path, text, options, this.hasTypeComments, kind);
    if (!this.hasTypeComments) linkParents(this.tree);
  }

  /** It may put what it is given in a page or a mail, so stored text is worth following into it. */
  get mayShowText(): boolean {
    return (this.showsText ??= /<\/[a-z]|<br|\.(render|view|send)\w*\(|html|mail/i.test(this.text));
  }

  get isForBrowser(): boolean {
    return (this.forBrowser ??= isBrowserScript(this.tree));
  }

  get index(): ModuleIndex {
    return (this.moduleIndex ??= indexModule(this.tree));
  }

  hoistedIn(body: ts.Node): readonly string[] {
    if (!this.usesVar) return NO_NAMES;
    let names = this.hoisted?.get(body);
    if (!names) (this.hoisted ??= new Map()).set(body, (names = findHoistedNames(body)));
    return names;
  }

  membersOf(node: ts.ClassLikeDeclaration): Members {
    let members = this.members?.get(node);
    if (!members) (this.members ??= new Map()).set(node, (members = findMembers(node)));
    return members;
  }

  get syntaxError(): { line: number; message: string } | undefined {
    // The public way to ask needs a whole program, and the list is on the tree already.
    const { parseDiagnostics = [] } = this.tree as { parseDiagnostics?: ts.DiagnosticWithLocation[] };
    const first = parseDiagnostics.find(({ code }) => !LEGACY_OCTALS.has(code));
    if (!first) return undefined;
    const { line, column } = this.positionOf(this.offsetOf(first.start));
    const cause = ts.flattenDiagnosticMessageText(first.messageText, " ");
    return { line, message: `It has a syntax error at column ${column}: ${cause}` };
  }

  /** Where an offset into the tree is, in the file as its author wrote it. */
  protected offsetOf(offset: number): number {
    return offset;
  }

  positionOf(offset: number): Position {
    const { line, character } = this.tree.getLineAndCharacterOfPosition(offset);
    return { line: line + 1, column: character + 1 };
  }

  startOf(node: ts.Node): number {
    return node.getStart(this.tree);
  }

  endOf(node: ts.Node): number {
    return node.end;
  }

  textOf(node: ts.Node): string {
    return this.text.slice(this.startOf(node), node.end);
  }
}
