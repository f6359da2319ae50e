// Parses a locale's files. @fluent/bundle would skip a faulty message in silence; @fluent/syntax says why.

import {
  type Annotation,
  type Message,
  parse,
  type Pattern,
  type SyntaxNode,
  type Term,
} from "@fluent/syntax";
import { formatPosition, type Position, type Problems } from "./problem.js";
import type { SourceFile } from "./source-file.js";

/** A value or an attribute, of a message or a term. */
export interface Definition {
  /** `id`, `id.attribute`, `-term` or `-term.attribute`. */
  readonly key: string;
  readonly locale: string;
  readonly pattern: Pattern;
  readonly file: SourceFile;
  readonly at: Position;
}

export type Definitions = ReadonlyMap<string, Definition>;

const BRACES = 'For a brace in text, write {"{"} or {"}"}.';

/** What usually lies behind the parser's codes. */
const FIXES: Readonly<Record<string, string>> = {
  E0002:
    "A line starts with an id, a -term or a # comment. Indent a line that continues a message with spaces.",
  E0004: "Names start with a letter, and hold only ASCII letters, digits, - and _.",
  E0005: 'Translate it, delete it to fall back, or write {""} for empty text.',
  E0008: "The functions are NUMBER and DATETIME.",
  E0010: "Put * before the variant to use when no other matches, as in *[other].",
  E0011: "Write each variant on a line of its own, indented with spaces, as in *[other] text.",
  E0012: 'Write the text, or {""} for none.',
  E0014: 'A named argument is a "string" or a number. A term sees the variables of its message without one.',
  E0016: "To select on a variable, write $ before its name.",
  E0020: 'Close it with " on the same line.',
  E0027: BRACES,
  E0028: `Write a $variable, a -term or a message between the braces. ${BRACES}`,
};

const FIXES_BY_TOKEN: Readonly<Record<string, string>> = {
  "=": "Write a message as id = text, with only ASCII letters, digits, - and _ in the id. Indent any further lines.",
  "}": `Close the { on or before this line. ${BRACES}`,
  " ": "Put a space after the # of a comment.",
};

export function positionOf(file: SourceFile, node: SyntaxNode): Position {
  return file.positionAt(node.span?.start ?? 0);
}

export function parseLocale(locale: string, files: readonly SourceFile[], problems: Problems): Definitions {
  const definitions = new Map<string, Definition>();
  const declared = new Map<string, Position>();

  function isFirst(key: string, at: Position): boolean {
    const first = declared.get(key);
    if (first === undefined) declared.set(key, at);
    else
      problems.error(
        at,
        `Duplicate id "${key}": it is also at ${formatPosition(first)}. Rename or delete one.`,
      );
    return first === undefined;
  }

  for (const file of files) {
    const define = (key: string, pattern: Pattern, at: Position): void => {
      definitions.set(key, { key, locale, pattern, file, at });
      warnOfSwallowedMessage(key, pattern, file, problems);
    };
    for (const entry of entriesOf(file, problems)) {
      const id = (entry.type === "Term" ? "-" : "") + entry.id.name;
      const at = positionOf(file, entry.id);
      if (!isFirst(id, at)) continue;
      if (entry.value !== null) define(id, entry.value, at);
      for (const attribute of entry.attributes) {
        const [key, attributeAt] = [`${id}.${attribute.id.name}`, positionOf(file, attribute)];
        if (isFirst(key, attributeAt)) define(key, attribute.value, attributeAt);
      }
    }
  }
  return definitions;
}

function entriesOf(file: SourceFile, problems: Problems): (Message | Term)[] {
  let body;
  try {
    ({ body } = parse(file.text, { withSpans: true }));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    problems.error({ path: file.path }, "Its braces are nested too deeply to read. Flatten them.");
    return [];
  }
  for (const entry of body) {
    if (entry.type !== "Junk") continue;
    for (const annotation of entry.annotations) {
      const start = entry.span?.start ?? 0;
      // An unclosed brace is noticed only at the next message, which is not the one at fault.
      const offset = Math.min(annotation.span?.start ?? start, start + entry.content.trimEnd().length);
      const cause = annotation.message.replace(/\.$/, "").replace("\u2424", "end of line");
      const fix = fixFor(annotation, entry.content, file.lineAt(offset));
      problems.error(file.positionAt(offset), `Syntax error: ${cause}. ${fix}`.trimEnd());
    }
  }
  return body.filter((entry) => entry.type === "Message" || entry.type === "Term");
}

function fixFor({ code, arguments: [token] }: Annotation, junk: string, line: string): string {
  if (/^(?:<{7}|={7}|>{7})/.test(line)) return "Resolve the merge conflict.";
  if (/^ *[^\S \n]/m.test(junk) || /^[\w-]+ *[^\S ]/.test(line)) {
    return "Fluent takes only plain spaces for layout: replace the tab or special space.";
  }
  if (/[{(:] *[“”„‘’']/.test(line)) return 'Put a string between straight double quotes: "text".';
  return (code === "E0003" ? FIXES_BY_TOKEN[String(token)] : FIXES[code]) ?? "";
}

/** An indented `id = text` is valid Fluent, but as more text for the message above it. */
function warnOfSwallowedMessage(key: string, pattern: Pattern, file: SourceFile, problems: Problems): void {
  for (const element of pattern.elements) {
    if (element.type !== "TextElement" || element.span === undefined) continue;
    const { start, end } = element.span;
    const swallowed = /\n +(?=([a-z][\w-]+) = )/.exec(file.text.slice(start, end));
    if (swallowed === null) continue;
    problems.warn(
      file.positionAt(start + swallowed.index + swallowed[0].length),
      `This line is indented, so it is part of "${key}". If "${swallowed[1]}" is a message, remove the indent.`,
    );
  }
}
