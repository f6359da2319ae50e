// Rewrites for a refused value. Each is tried on the renderer first, so none swaps one refusal for another.

import { ts } from "../../project/typescript.js";
import type { Edit, Finding } from "../../project/findings.js";
import { css } from "../../runtime/core/css.js";
import { safeJs, safeUrl } from "../../runtime/core/hatches.js";
import { html } from "../../runtime/syntax/html/html.js";
import { hyperscript } from "../../runtime/core/hyperscript.js";
import { js } from "../../runtime/core/js.js";
import { json } from "../../runtime/core/json.js";
import { rawLiterals } from "../../runtime/core/template.js";
import { url } from "../../runtime/core/url.js";
import { decodeReferences } from "../../runtime/escape/references.js";
import { bringIntoScope } from "./imports.js";
import { lossIn } from "./losses.js";
import type { Names } from "./names.js";
import { type Attempt, errorOf, type Refusal, templateStrings } from "./refusal.js";
import { constantOf } from "./samples.js";

type Repairs = Pick<Finding, "fix" | "suggestions">;

const TAGS = { js, hyperscript, css, url, html };
const HATCHES = { safeJs, safeUrl };

type TagName = keyof typeof TAGS;

/** For each code, the tags to try on a literal, and the hatch for a constant that is written elsewhere. */
const WAYS: Readonly<
  Record<string, { readonly tags: readonly TagName[]; readonly hatch?: keyof typeof HATCHES }>
> = {
  "code-expected": { tags: ["js", "hyperscript"] },
  "css-expected": { tags: ["css"] },
  "escaped-markup": { tags: ["html"] },
  "blocked-address": { tags: ["url"], hatch: "safeUrl" },
  "disarmed-text": { tags: ["js"], hatch: "safeJs" },
};

export function repairsFor({ node, error, slot }: Refusal, names: Names): Repairs {
  if (error.code === "invalid-attribute-name") return rename(node, error.message, names);
  const ways = WAYS[error.code];
  if (ways === undefined || slot === undefined) return {};
  const { value, attempt } = slot;
  if (ts.isCallExpression(value)) return replaceStringify(value, attempt, names);
  for (const tagName of ways.tags) {
    const repairs = retag(value, tagName, attempt, names);
    if (repairs !== undefined) return repairs;
  }
  if (ts.isConditionalExpression(value)) return retagBranches(value, { node, error }, attempt, names);
  return ways.hatch === undefined ? {} : trust(value, ways.hatch, attempt, names);
}

function works(attempt: Attempt, make: () => unknown): boolean {
  const write = (): unknown => attempt(make());
  return errorOf(write) === undefined && lossIn(write, "") === undefined;
}

/** Repairs the first branch that needs it. The next run finds the other. */
function retagBranches(
  value: ts.ConditionalExpression,
  refusal: Refusal,
  attempt: Attempt,
  names: Names,
): Repairs {
  const faulty = [value.whenTrue, value.whenFalse].find((branch) => {
    const constant = constantOf(branch, names);
    return typeof constant === "string" && !works(attempt, () => constant);
  });
  return faulty === undefined ? {} : repairsFor({ ...refusal, slot: { value: faulty, attempt } }, names);
}

function trust(value: ts.Node, hatch: keyof typeof HATCHES, attempt: Attempt, names: Names): Repairs {
  const constant = ts.isExpression(value) && !isBareJsx(value) ? constantOf(value, names) : undefined;
  if (typeof constant !== "string" || !works(attempt, () => HATCHES[hatch](constant, "a trial"))) return {};
  const { name, edits } = bringIntoScope(hatch, value, names);
  edits.push(replace(value, `${name}(${value.getText(names.file)}, "a constant in the source")`, names));
  return { fix: edits };
}

function retag(value: ts.Node, tagName: TagName, attempt: Attempt, names: Names): Repairs | undefined {
  const parts = partsOf(value, tagName, names);
  const raw = parts?.literals.map((literal) => literal.replace(/`|\$(?=\{)/g, "\\$&"));
  if (parts === undefined || raw === undefined || !readsBackAs(raw, parts.literals)) return undefined;
  // Of the tags, only these read escapes.
  if ((tagName === "url" || tagName === "html") && parts.literals.join("").includes("\\")) return undefined;
  if (!works(attempt, () => TAGS[tagName](templateStrings(raw, raw), ...parts.holes.map(() => 0))))
    return undefined;

  const { name, edits } = bringIntoScope(tagName, value, names);
  const body = raw.reduce((text, literal, index) => `${text}\${${parts.holes[index - 1]}}${literal}`);
  const code = `${name}\`${body}\``;
  edits.push(replace(value, isBareJsx(value) ? `{${code}}` : code, names));
  // A hole that held code now holds data. That is the point, but the author has to agree.
  if (parts.holes.length === 0) return { fix: edits };
  return {
    suggestions: [{ message: `Write it as ${tagName}\`…\`, which encodes each hole as data.`, edits }],
  };
}

function replace(node: ts.Node, text: string, { file }: Names): Edit {
  return { range: [ts.isJsxText(node) ? node.pos : node.getStart(file), node.end], text };
}

/** Text or a quoted attribute value: JSX's own syntax, which has references and no escapes. */
function isBareJsx(node: ts.Node): boolean {
  return ts.isJsxText(node) || ts.isJsxAttribute(node.parent);
}

/** The text of a string or template literal, and the source of its holes. */
function partsOf(
  node: ts.Node,
  language: TagName,
  names: Names,
): { literals: string[]; holes: string[] } | undefined {
  if (ts.isStringLiteralLike(node) || ts.isJsxText(node)) {
    const text = isBareJsx(node) ? decodeJsx(node.text) : node.text;
    return text === undefined ? undefined : { literals: [text], holes: [] };
  }
  if (!ts.isTemplateExpression(node)) return undefined;
  const literals = [node.head.text];
  const holes: string[] = [];
  for (const { expression, literal } of node.templateSpans) {
    // In `go('${id}')` the quotes must go: a hole brings its own.
    const before = literals.pop() ?? "";
    const isCode = language === "js" || language === "hyperscript";
    const isQuoted =
      (isCode || language === "css") &&
      /(?<![\w\\])["']$/.test(before) &&
      literal.text.startsWith(before.slice(-1));
    const data = isQuoted || !isCode ? expression : dataIn(expression, before, literal.text, names);
    if (data === undefined) return undefined;
    literals.push(isQuoted ? before.slice(0, -1) : before, literal.text.slice(Number(isQuoted)));
    holes.push(data.getText(names.file));
  }
  return { literals, holes };
}

/** What to put in a hole of `js` that has no quotes round it. Missing if it plainly held code. */
function dataIn(hole: ts.Expression, before: string, after: string, names: Names): ts.Expression | undefined {
  const method =
    ts.isCallExpression(hole) && ts.isPropertyAccessExpression(hole.expression) ? hole.expression : undefined;
  // The tag stringifies each hole itself.
  if (method?.name.text === "stringify" && names.isGlobal(method.expression, "JSON")) {
    const { arguments: args } = hole as ts.CallExpression;
    return args.length === 1 ? args[0] : undefined;
  }
  const isName = /[\w$.]$/.test(before) || /^(?:[\w$]|\s*(?:[(.]|=(?!=)))/.test(after);
  return isName || method?.name.text === "join" ? undefined : hole;
}

/** JSX knows some 250 named references. With one that is not known here, there is no safe rewrite. */
function decodeJsx(text: string): string | undefined {
  const REFERENCE = /&(?:#\d+|#x[\da-fA-F]+|\w+);/g;
  const isKnown = [...text.matchAll(REFERENCE)].every(
    ([reference]) => decodeReferences(reference) !== reference,
  );
  return isKnown ? text.replace(REFERENCE, (reference) => decodeReferences(reference)) : undefined;
}

/** Some text has no spelling in a raw template: a backslash before a backtick, or at the very end. */
function readsBackAs(raw: readonly string[], literals: readonly string[]): boolean {
  const read = rawLiterals(templateStrings(raw, raw));
  const staysOpen = (literal: string): boolean => /[`\\]|\$\{/.test(literal.replace(/\\[^]/g, " "));
  return raw.every((literal, index) => !staysOpen(literal) && read[index] === literals[index]);
}

function replaceStringify(
  { expression, arguments: args }: ts.CallExpression,
  attempt: Attempt,
  names: Names,
): Repairs {
  const isStringify = ts.isPropertyAccessExpression(expression) && expression.name.text === "stringify";
  if (!isStringify || args.length !== 1 || errorOf(() => attempt(json(0)))) return {};
  const { name, edits } = bringIntoScope("json", expression, names);
  edits.push(replace(expression, name, names));
  return { suggestions: [{ message: "Use json(), whose result cannot end the script.", edits }] };
}

/** For React's spellings, the renderer's message ends with the name to write. */
function rename(attribute: ts.Node, message: string, names: Names): Repairs {
  const name = /Write ([a-z]+)\.$/.exec(message)?.[1];
  if (name === undefined || !(ts.isJsxAttribute(attribute) || ts.isPropertyAssignment(attribute))) return {};
  const { properties } = attribute.parent;
  const isTaken = properties.some((other) => other.name?.getText(names.file).replace(/["']/g, "") === name);
  return isTaken ? {} : { fix: [replace(attribute.name, name, names)] };
}
