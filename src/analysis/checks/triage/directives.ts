// ESLint's comments for switching rules off, read as ESLint reads them, so that one comment serves both fronts.

import { type Comment, type Level, LEVELS, type Place, type RuleName } from "../../../project/findings.js";
import type { FileText } from "./file-text.js";

export interface Directive {
  readonly label: string;
  /** What follows the label, without the ` -- reason`. */
  readonly value: string;
  readonly reason: string | undefined;
  readonly start: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** What `eslint lintel/rule: [level, options]` sets for a whole file. */
export interface InlineSetting {
  readonly level: Level;
  readonly strict: boolean | undefined;
}

const LABEL = /^((?:eslint|lintel)(?:-enable|-disable(?:(?:-next)?-line)?)?)(?:\s|$)/;
export const SETTING =
  /(?<![\w/@-])["']?lintel\/([\w-]+)["']?\s*:\s*\[?\s*["']?(\w+)["']?(?:\s*,\s*\{\s*["']?strict["']?\s*:\s*(\w+))?/g;

const directivesByFile = new WeakMap<FileText, readonly Directive[]>();

function directivesOf(file: FileText): readonly Directive[] {
  let directives = directivesByFile.get(file);
  if (!directives) {
    const comments = file.text.includes("eslint") ? file.comments : [];
    directives = comments.flatMap((comment) => {
      const directive = asDirective(comment, file);
      return directive && whyInert(directive, comment) === undefined ? directive : [];
    });
    directivesByFile.set(file, directives);
  }
  return directives;
}

export function asDirective({ body, start, end }: Comment, file: FileText): Directive | undefined {
  const [, before = "", reason] = /^([^]*?)(?:\s-{2,}\s([^]*))?$/.exec(body) ?? [];
  const text = before.trim();
  const label = LABEL.exec(text)?.[1];
  if (label === undefined) return undefined;
  return {
    label,
    value: text.slice(label.length),
    reason: reason?.trim(),
    start,
    firstLine: file.lineAt(start),
    lastLine: file.lineAt(end),
  };
}

/** Why ESLint takes this for an ordinary comment, if it does. */
export function whyInert(
  { label, firstLine, lastLine }: Directive,
  { isBlock }: Comment,
): string | undefined {
  if (label.startsWith("lintel"))
    return `Write \`${label.replace("lintel", "eslint")}\`, with or without ESLint.`;
  if (label === "eslint-disable-line" && firstLine !== lastLine) return "Keep it on one line.";
  return isBlock || label.endsWith("-line") ? undefined : `Write it as \`/* ${label} … */\`.`;
}

/** Tells whether a comment in `file` switches `rule` off at this place. */
export function isDisabled(file: FileText, rule: RuleName, place: Place): boolean {
  return disablersOf(file, rule, place).length > 0 || inlineSetting(file, rule)?.level === "off";
}

/** What the comment that switches `rule` off at this place says after its ` -- `. */
export function reasonAt(file: FileText, rule: RuleName, place: Place): string | undefined {
  return disablersOf(file, rule, place).find(({ reason }) => reason)?.reason;
}

/** Tells whether some comment disables `rule` by name, and covers none of these places in `file`. */
export function hasIdleComment(file: FileText, rule: RuleName, places: readonly Place[]): boolean {
  if (!file.text.includes(`lintel/${rule}`)) return false;
  const used = new Set(places.flatMap((place) => disablersOf(file, rule, place)));
  return directivesOf(file).some(
    (one) => one.label.includes("disable") && namesIn(one.value).includes(`lintel/${rule}`) && !used.has(one),
  );
}

function disablersOf(file: FileText, rule: RuleName, { line, column }: Place): Directive[] {
  const directives = directivesOf(file).filter(
    ({ label, value }) => label !== "eslint" && covers(value, rule),
  );
  const forLine = directives.filter(({ label, firstLine, lastLine }) =>
    label === "eslint-disable-line"
      ? firstLine === line
      : label === "eslint-disable-next-line" && lastLine + 1 === line,
  );
  const latest = directives.findLast(
    ({ label, start }) => !label.endsWith("-line") && start <= file.offsetOf(line, column),
  );
  return latest?.label === "eslint-disable" ? [...forLine, latest] : forLine;
}

export function namesIn(list: string): string[] {
  return list
    .split(",")
    .map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"))
    .filter((name) => name !== "");
}

/** A directive that lists no rule covers them all. */
function covers(list: string, rule: RuleName): boolean {
  const names = namesIn(list);
  return names.length === 0 || names.includes(`lintel/${rule}`);
}

/** Of two comments on one rule, the first counts. */
export function inlineSetting(file: FileText, rule: RuleName): InlineSetting | undefined {
  for (const { label, value } of directivesOf(file)) {
    if (label !== "eslint") continue;
    for (const [, name, word = "", strict] of value.matchAll(SETTING)) {
      const level = levelCalled(word);
      if (name === rule && level)
        return { level, strict: strict === undefined ? undefined : strict === "true" };
    }
  }
  return undefined;
}

export function levelCalled(word: string): Level | undefined {
  return LEVELS.find((level, number) => word === level || word === String(number));
}
