// ESLint's comments for switching rules off, read as ESLint reads them, so that one comment serves both fronts.

import { meantBy } from "../../../project/config/spelling.js";
import {
  type Level,
  LEVELS,
  type Notice,
  type Place,
  RULE_NAMES,
  type RuleName,
} from "../../../project/findings.js";
import type { Comment, FileText } from "./file-text.js";

interface Directive {
  readonly label: string;
  /** What follows the label, without the ` -- reason`. */
  readonly value: string;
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
const SETTING =
  /(?<![\w/@-])["']?lintel\/([\w-]+)["']?\s*:\s*\[?\s*["']?(\w+)["']?(?:\s*,\s*\{\s*["']?strict["']?\s*:\s*(\w+))?/g;

const RULE_IDS = RULE_NAMES.map((rule) => `lintel/${rule}`);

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

function asDirective({ body, start, end }: Comment, file: FileText): Directive | undefined {
  const text = (body.split(/\s-{2,}\s/)[0] ?? "").trim();
  const label = LABEL.exec(text)?.[1];
  if (label === undefined) return undefined;
  return {
    label,
    value: text.slice(label.length),
    start,
    firstLine: file.lineAt(start),
    lastLine: file.lineAt(end),
  };
}

/** Why ESLint takes this for an ordinary comment, if it does. */
function whyInert({ label, firstLine, lastLine }: Directive, { isBlock }: Comment): string | undefined {
  if (label.startsWith("lintel"))
    return `Write \`${label.replace("lintel", "eslint")}\`, with or without ESLint.`;
  if (label === "eslint-disable-line" && firstLine !== lastLine) return "Keep it on one line.";
  return isBlock || label.endsWith("-line") ? undefined : `Write it as \`/* ${label} … */\`.`;
}

/** Tells whether a comment in `file` switches `rule` off at this place. */
export function isDisabled(file: FileText, rule: RuleName, { line, column }: Place): boolean {
  let isInRange = false;
  for (const { label, value, start, firstLine, lastLine } of directivesOf(file)) {
    if (label === "eslint" || !covers(value, rule)) continue;
    if (label === "eslint-disable-line") {
      if (firstLine === line) return true;
    } else if (label === "eslint-disable-next-line") {
      if (lastLine + 1 === line) return true;
    } else if (start <= file.offsetOf(line, column)) {
      isInRange = label === "eslint-disable";
    }
  }
  return isInRange || inlineSetting(file, rule)?.level === "off";
}

function namesIn(list: string): string[] {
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

function levelCalled(word: string): Level | undefined {
  return LEVELS.find((level, number) => word === level || word === String(number));
}

/** Comments that seem meant for lintel and do nothing. */
export function doubtfulComments(file: FileText): Notice[] {
  // Most files with a directive have it for another plugin, and need not be parsed.
  const mentionsLintel = (name: string): boolean =>
    ruleMeantBy(name) !== undefined || /^lintel(?:[/-]|$)/i.test(name);
  if (!/(?:eslint|lintel-(?:dis|en)able)/.test(file.text)) return [];
  const candidates = file.text.match(/(?:\/\/\s*(?:eslint|lintel-).*|\/\*\s*(?:eslint|lintel-)[^*]*)/g) ?? [];
  if (!candidates.some((comment) => wordsIn(comment).some(mentionsLintel))) return [];

  return file.comments.flatMap((comment) => {
    const directive = asDirective(comment, file);
    if (!directive || directive.label === "lintel") return [];
    const fix = whyInert(directive, comment);
    const isOurs = directive.label.startsWith("lintel") || wordsIn(directive.value).some(ruleMeantBy);
    const messages =
      fix === undefined ? faultsIn(directive) : isOurs ? [`This comment has no effect. ${fix}`] : [];
    return messages.map((message) => ({ file: file.path, line: directive.firstLine, message }));
  });
}

const wordsIn = (text: string): string[] => text.match(/[\w@][\w@/-]*/g) ?? [];

/** The rule that a name is, or is a slip for. Another plugin may have a rule of the same name. */
function ruleMeantBy(name: string): string | undefined {
  const slash = name.lastIndexOf("/");
  if (slash < 0) return RULE_IDS.find((id) => id === `lintel/${name}`);
  if (meantBy(name.slice(0, slash), ["lintel"]) === undefined) return undefined;
  const rule = meantBy(name.slice(slash + 1), RULE_NAMES);
  return rule && `lintel/${rule}`;
}

function faultsIn({ label, value }: Directive): string[] {
  if (label !== "eslint") return namesIn(value).flatMap((name) => faultInName(name) ?? []);
  const names = [...value.matchAll(/([\w@/-]+)["']?\s*:/g)].map(([, name = ""]) => name);
  const levels = [...value.matchAll(SETTING)].flatMap(([, rule, word = ""]) =>
    levelCalled(word) ? [] : `"${word}" is no level for lintel/${rule}. Write "off", "warn" or "error".`,
  );
  return [...names.flatMap((name) => faultInName(name) ?? []), ...levels];
}

function faultInName(name: string): string | undefined {
  if (RULE_IDS.includes(name)) return undefined;
  const fault = `This comment names "${name.replace(/\s+/g, " ")}", which is no rule.`;
  if (wordsIn(name).some((word) => RULE_IDS.includes(word.replace(/--.*/, "")))) {
    return `${fault} Put a comma between two rules, and " -- " before a reason.`;
  }
  const meant = ruleMeantBy(name);
  if (meant) return `${fault} Did you mean ${meant}?`;
  return /^lintel(?:\/|$)/i.test(name) ? `${fault} The rules are ${RULE_IDS.join(", ")}.` : undefined;
}
