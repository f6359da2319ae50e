// String and regex methods. Most pass taint on; a few cure it, and a few test for it.

import { ts } from "../../../project/typescript.js";
import {
  captureGroups,
  kindsNotInMatch,
  kindsRuledOut,
  kindsRuledOutBy,
  readRegex,
} from "../../values/characters.js";
import { proofsAbout } from "../../values/flow.js";
import { NONE, type Proof, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { isStored, type Taint, withKinds, withLead } from "../../values/taint.js";
import { concatenate, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  freshKindsOf,
  isSingle,
  join,
  loosened,
  mapTaints,
  stringOf,
  UNKNOWN,
} from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { callUnknown, callUnseen } from "../calls.js";
import { readKey } from "../members.js";
import { membershipProofs, test } from "./comparisons.js";
import { afterReplacing, clearedWithout } from "./escapers.js";
import { joinItems } from "./joining.js";
import { indexResult } from "./lists.js";
import { methodTable } from "./method-table.js";
import { pathStartsWith, startProofs } from "./paths.js";
import { type Regex, regexOf, replaceText, soughtCharacters } from "./replace.js";
import { startOf } from "./urls.js";

/** Showing this much of a key is how people are told which key it is. */
const LONGEST_HINT = 8;

const EQUALITY = [
  ts.SyntaxKind.EqualsEqualsToken,
  ts.SyntaxKind.EqualsEqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
];

const TEXT_METHODS = methodTable({
  // A guard on the result holds for the text itself: case and outer spaces make nothing dangerous.
  "trim trimStart trimEnd trimLeft trimRight toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase":
    sameText,
  toString(call: Call, self: Value) {
    const isEncoded = /^(hex|base64(url)?)$/.test(stringOf(call.args[0]) ?? "");
    return isEncoded ? textFrom(self, Kind.TEXT & ~Kind.ENCODED) : sameText(call, self, "toString");
  },
  "slice substring substr": (call, self) => partOfText(call, self, isHint(call) ? Kind.SECRET : 0),
  "at charAt": (call, self) => partOfText(call, self, 0),
  concat: (call, self) => call.args.reduce(concatenate, self),
  "padStart padEnd": (call, self) => textFrom(join(self, call.args[1] ?? CLEAN)),
  "replace replaceAll": replaceText,
  split(call, self) {
    const part = splitAndJoined(call, self) ?? textFrom(self);
    const asCharacter = (taint: Taint): Taint => withKinds(taint, taint.kinds | Kind.CHARACTER);
    return call.scope.run.newList(stringOf(call.args[0]) === "" ? mapTaints(part, asCharacter) : part);
  },
  join: (call, self) => joinItems(call, self, call.args[0] ?? constant(",")),
  match: (call, self) => matchResult(call, patternOf(argument(call, 0)), self),
  search(call, self) {
    const regex = patternOf(argument(call, 0));
    const { truthy: found = NONE, falsy: missing = NONE } = (regex && regexTest(regex, self).facts) ?? {};
    return changed(CLEAN, { facts: { truthy: NONE, falsy: found, found, missing } });
  },
  matchAll: (call, self) => call.scope.run.newList(matchResult(call, regexOf(argument(call, 0)), self)),
  "includes has": (call, self) =>
    test(
      membershipProofs(self, argument(call, 0), "values").facts?.truthy ?? NONE,
      absenceProofs(call, self),
    ),
  "indexOf lastIndexOf"(call, self) {
    const index = indexResult(self, argument(call, 0));
    const found = [
      ...index.facts!.found!,
      ...(pathStartsWith(self, argument(call, 0)).facts?.truthy ?? NONE),
      ...(isComparedWithZero(call.node) ? startProofs(self, argument(call, 0)) : NONE),
    ];
    return changed(index, { facts: { ...index.facts!, found, missing: absenceProofs(call, self) } });
  },
  startsWith(call, self) {
    const { truthy = NONE, falsy = NONE } = pathStartsWith(self, argument(call, 0)).facts ?? {};
    return test([...truthy, ...startProofs(self, argument(call, 0))], falsy);
  },
  "endsWith localeCompare charCodeAt codePointAt toFixed toPrecision toExponential toISOString toDateString toUTCString toLocaleDateString toLocaleTimeString getTime getFullYear getMonth getDate test isWellFormed":
    () => CLEAN,
  "get getAll": (call, self) =>
    freshKindsOf(self) !== 0
      ? readKey(call.scope, self, argument(call, 0), call.node)
      : callUnseen(call, "get"),
  // These give the same data in another form: a form's file, a body, a stream's reader.
  "json formData": (call, self) => (self.taints.length > 0 ? parsed(self) : callUnseen(call, "json")),
  "repeat normalize toWellFormed toLocaleString": (_, self) => textFrom(self),
});

function partOfText({ args }: Call, self: Value, clears: number): Value {
  if (self.taints.length === 0) return textFrom(self);
  const [from, to] = args.map((value) => (isSingle(value) ? value.constants[0] : undefined));
  if (from === 0 && self.objects.length === 0) {
    const start = startOf(self, ~(clears | Kind.OBJECT | Kind.CONTAINER | Kind.CHARACTER));
    return self.unknown ? join(start, UNKNOWN) : start;
  }
  return mapTaints(textFrom(self, clears), (taint) => {
    const isJson = taint.kinds & Kind.STRING_QUOTE && !(taint.kinds & Kind.CODE);
    // Without its own quotes, JSON is the inside of a string.
    if (!isJson || from !== 1 || to !== -1) return taint;
    return withLead(
      withKinds(taint, (taint.kinds | Kind.JSON_ENCODING | Kind.NO_LONE_BACKSLASH) & ~Kind.STRING_QUOTE),
      "",
    );
  });
}

/** `match` and `search` make a regex of a string. */
function patternOf(value: Value): Regex | undefined {
  const pattern = stringOf(value);
  return pattern === undefined ? regexOf(value) : { pattern, flags: "" };
}

export function isTextMethod(name: string): boolean {
  return TEXT_METHODS.has(name);
}

export function callTextMethod(call: Call, name: string, self: Value): Value {
  const method = TEXT_METHODS.get(name);
  if (method === sameText) return sameText(call, self, name);
  if (method) return method(call, self);
  // A document that input was assigned to stays a record.
  if (/^(toObject|toJSON|lean|save)$/.test(name) && freshKindsOf(self) !== 0)
    return (callUnknown(call), parsed(self));
  if (freshKindsOf(self) !== 0) return (callUnknown(call), textFrom(self));
  const unseen = callUnseen(call, name);
  return self.unknown || self.taints.length > 0 || call.args.length > 0 ? unseen : CLEAN;
}

function sameText(_: Call, self: Value, name?: string): Value {
  const text = isSingle(self) ? stringOf(self) : undefined;
  if (text !== undefined && name === "toLowerCase") return constant(text.toLowerCase());
  if (text !== undefined && (name === "trim" || name === "toString"))
    return constant(name === "trim" ? text.trim() : text);
  if (self.taints.length === 0)
    return changed(self.unknown ? UNKNOWN : CLEAN, { shape: self.shape ?? text, outline: self.outline });
  const asText = mapTaints(self, (taint) => withKinds(taint, taint.kinds & ~(Kind.OBJECT | Kind.CONTAINER)));
  return changed(asText, { constants: NONE, facts: undefined });
}

/** Data of any structure, read from text. */
export function parsed(text: Value): Value {
  return mapTaints(textFrom(text), (taint) => {
    if (isStored(taint)) return withKinds(taint, taint.kinds | Kind.OBJECT);
    const isInput = (taint.kinds & Kind.NAME) !== 0;
    // What a token holds is not the token.
    const kinds = isInput ? (taint.kinds & ~Kind.SECRET) | Kind.OBJECT | Kind.STRUCTURED : taint.kinds;
    return withLead(withKinds(taint, kinds & Kind.STRING_QUOTE ? kinds | Kind.JSON_ENCODING : kinds), "");
  });
}

function isHint({ args, nodes: [from], scope }: Call): boolean {
  const fromEnd = from && /\.length\s*-\s*(\d+)$/.exec(scope.file.textOf(from))?.[1];
  if (fromEnd !== undefined) return Number(fromEnd) <= LONGEST_HINT;
  const [start, end] = args.map((value) => (isSingle(value) ? value.constants[0] : undefined));
  if (typeof start === "number" && start < 0) return -start <= LONGEST_HINT;
  if (typeof start === "number" && typeof end === "number") return end >= 0 && end - start <= LONGEST_HINT;
  return false;
}

function absenceProofs(call: Call, self: Value): readonly Proof[] {
  const sought = soughtCharacters(argument(call, 0));
  return sought && self.taints.length > 0 ? proofsAbout(self, clearedWithout(sought)) : NONE;
}

export function callRegexMethod(call: Call, name: string, regex: Regex): Value {
  const subject = argument(call, 0);
  if (name === "exec") return matchResult(call, regex, subject);
  return name === "test" ? regexTest(regex, subject) : CLEAN;
}

export function regexTest({ pattern, flags }: Regex, subject: Value): Value {
  if (subject.taints.length === 0 && !subject.unknown) return CLEAN;
  const reading = readRegex(pattern, flags);
  const isCharacter =
    subject.taints.length > 0 && subject.taints.every(({ kinds }) => kinds & Kind.CHARACTER);
  const isWhole = isCharacter && !/[*?]|\{0/.test(pattern);
  return test(
    proofsAbout(subject, isWhole ? kindsRuledOut(reading.alphabet) : kindsRuledOutBy(reading)),
    proofsAbout(subject, clearedWithout(reading.matchesAlone)),
  );
}

function matchResult(call: Call, regex: Regex | undefined, subject: Value): Value {
  if (!regex) return loosened(call.scope.run.newList(textFrom(subject)));
  const { pattern, flags } = regex;
  const partOf = (source: string): Value => textFrom(subject, kindsNotInMatch(source, flags));
  const groups = captureGroups(pattern);
  const parts = flags.includes("g") ? NONE : [pattern, ...groups.map((group) => group.source)].map(partOf);
  const match = parts.length > 0 ? call.scope.run.newTuple(parts) : call.scope.run.newList(partOf(pattern));
  const named = groups.flatMap(({ name, source }) =>
    name === undefined ? [] : [[name, partOf(source)] as const],
  );
  if (named.length > 0)
    match.objects[0]!.define("groups", call.scope.run.newRecord(Object.fromEntries(named)));
  return changed(match, { varies: true, facts: regexTest(regex, subject).facts });
}

/** `text.split("<").join("&lt;")` is a replacement. */
function splitAndJoined(call: Call, self: Value): Value | undefined {
  const sought = soughtCharacters(argument(call, 0));
  const { parent } = call.node;
  if (!sought || !ts.isPropertyAccessExpression(parent) || parent.name.text !== "join") return undefined;
  const [glue] = ts.isCallExpression(parent.parent) ? parent.parent.arguments : NONE;
  return afterReplacing(self, sought, glue && ts.isStringLiteralLike(glue) ? [glue.text] : NONE);
}

function isComparedWithZero({ parent }: ts.Node): boolean {
  if (!ts.isBinaryExpression(parent) || !EQUALITY.includes(parent.operatorToken.kind)) return false;
  return [parent.left, parent.right].some((side) => ts.isNumericLiteral(side) && side.text === "0");
}
