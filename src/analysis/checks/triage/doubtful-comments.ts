// Comments that seem meant for lintel and do nothing. Their author believes that a finding is dealt with.

import { meantBy } from "../../../project/config/spelling.js";
import { type Notice, RULE_NAMES } from "../../../project/findings.js";
import { asDirective, type Directive, levelCalled, namesIn, SETTING, whyInert } from "./directives.js";
import type { FileText } from "./file-text.js";

const RULE_IDS = RULE_NAMES.map((rule) => `lintel/${rule}`);

export function doubtfulComments(file: FileText): Notice[] {
  // Most files with a directive have it for another plugin, and need not be parsed.
  const mentionsLintel = (name: string): boolean =>
    ruleMeantBy(name) !== undefined || /^lintel(?:[/-]|$)/i.test(name);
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
