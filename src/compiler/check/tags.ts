// Checks the templates of the `html`, `js`, `hyperscript`, `css` and `url` tags.

import { ts } from "../../project/typescript.js";
import { css } from "../../runtime/core/css.js";
import { attrs } from "../../runtime/syntax/html/attrs.js";
import { html } from "../../runtime/syntax/html/html.js";
import { hyperscript } from "../../runtime/core/hyperscript.js";
import { js } from "../../runtime/core/js.js";
import { json } from "../../runtime/core/json.js";
import { url } from "../../runtime/core/url.js";
import { certainLoss, HARMLESS_TEXTS, lossIn, textOf } from "./losses.js";
import type { Names } from "./names.js";
import { errorOf, firstError, type Refusal, templateStrings, UNKNOWN } from "./refusal.js";
import { samplesOf, SOME_TEXT } from "./samples.js";

type Callable = (first: never, ...rest: never[]) => unknown;

/** Each tag, and a value that it takes in any hole that it takes at all. */
const TAGS: ReadonlyMap<string, { readonly tag: Callable; readonly neutral: unknown }> = new Map([
  ["html", { tag: html, neutral: undefined }],
  ["js", { tag: js, neutral: undefined }],
  ["hyperscript", { tag: hyperscript, neutral: undefined }],
  ["css", { tag: css, neutral: undefined }],
  ["url", { tag: url, neutral: url`/x` }],
]);

const FUNCTIONS: ReadonlyMap<string, Callable> = new Map<string, Callable>([
  ["attrs", attrs],
  ["json", json],
]);

/** A template is run once for each hole, so past this many the work would grow too fast. */
const MAX_HOLES = 500;

const call = (callable: Callable, ...args: unknown[]): unknown => callable(...(args as [never, ...never[]]));

export function checkTaggedTemplate(
  { tag: callee, template }: ts.TaggedTemplateExpression,
  names: Names,
): Refusal[] {
  const known = TAGS.get(names.exportOf("lintel", callee) ?? "");
  if (known === undefined) return [];
  const { tag, neutral } = known;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const literals = [
    ts.isTemplateExpression(template) ? template.head : template,
    ...spans.map(({ literal }) => literal),
  ];
  const cooked = literals.map(({ text }) => text);
  const raw = literals.map(({ rawText, text }) => rawText ?? text);
  const holes = spans.map(({ expression }) => expression);
  const strings = templateStrings(cooked, raw);
  const neutrals = holes.map(() => neutral);

  const error = errorOf(() => call(tag, strings, ...neutrals));
  const checked = holes.slice(0, MAX_HOLES);
  if (error === undefined) {
    const refusals = checked.flatMap((node, index) => {
      const attempt = (value: unknown): unknown => call(tag, strings, ...neutrals.with(index, value));
      const refused = firstError(samplesOf(node, names), attempt);
      return refused === undefined ? [] : [{ node, error: refused, slot: { value: node, attempt } }];
    });
    const write = (values: readonly unknown[]): unknown => call(tag, strings, ...values);
    return refusals.length > 0 || holes.length > MAX_HOLES
      ? refusals
      : findLosses(template, holes, neutral, write, names);
  }

  // The error does not say which hole is at fault, so try each as the only one, with text in place of the rest.
  const errorWith = (hole: number | undefined) => {
    const merge = (parts: string[]): string[] =>
      (hole === undefined ? [parts] : [parts.slice(0, hole + 1), parts.slice(hole + 1)]).map((side) =>
        side.join(SOME_TEXT),
      );
    return errorOf(() => call(tag, templateStrings(merge(cooked), merge(raw)), neutral));
  };
  const culprit = errorWith(undefined)
    ? undefined
    : checked.find((_, hole) => errorWith(hole)?.code === error.code);
  return [{ node: culprit ?? template, error }];
}

/** The constants that do not reach the page: those in holes, and literal text that is checked along with a hole. */
function findLosses(
  template: ts.Node,
  holes: readonly ts.Expression[],
  neutral: unknown,
  write: (values: readonly unknown[]) => unknown,
  names: Names,
): Refusal[] {
  const neutrals = holes.map(() => neutral);
  const [text, otherText] = HARMLESS_TEXTS;
  const filled = neutrals.map((_, hole) =>
    errorOf(() => write(neutrals.with(hole, text))) ? neutral : text,
  );
  // Each hole gets the text that does the least harm there, so what is still lost is lost whatever it holds.
  const values = filled.reduce<unknown[]>((soFar, value, hole) => {
    const other = soFar.with(hole, otherText);
    const isBetter =
      value === text &&
      lossIn(
        () => write(soFar),
        textOf(() => write(other)),
      );
    return isBetter ? other : soFar;
  }, filled);
  const before = textOf(() => write(values));

  const inLiterals = lossIn(() => before, template.getText(names.file));
  const inHoles = holes.flatMap((node, hole): Refusal[] => {
    const attempt = (value: unknown): unknown => write(values.with(hole, value));
    const error = certainLoss((unknownText) => samplesOf(node, names, unknownText), attempt, before);
    return error === undefined ? [] : [{ node, error, isSilent: true, slot: { value: node, attempt } }];
  });
  return inLiterals === undefined ? inHoles : [{ node: template, error: inLiterals, isSilent: true }];
}

/** Checks a call of `attrs` or `json`, and of a tag as if it were a plain function. */
export function checkTagCall(
  { expression: callee, arguments: [first] }: ts.CallExpression,
  names: Names,
): Refusal[] {
  const name = names.exportOf("lintel", callee) ?? "";
  const callable = TAGS.get(name)?.tag ?? FUNCTIONS.get(name);
  if (callable === undefined || first === undefined) return [];
  // An unknown argument may be the array that another tag was given, and is passing on.
  const samples = samplesOf(first, names).filter((sample) => sample !== UNKNOWN);
  const error = firstError(samples, (value) => call(callable, value));
  return error === undefined ? [] : [{ node: first, error }];
}
