// express-validator, which checks a request before its handler runs.

import { asRecord } from "../../../project/disk.js";
import { ts } from "../../../project/typescript.js";
import { test } from "../../interpreter/builtins/comparisons.js";
import { regexTest } from "../../interpreter/builtins/strings.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callBack, isCallable, tupleOf } from "../../interpreter/calls.js";
import { elementsOf, ownField, readMember } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { copyFields, writeField, writeKey } from "../../interpreter/writes.js";
import { proofsAbout } from "../../values/flow.js";
import { Cell, NONE, type Proof, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { flatten, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  kindsOf,
  mayBeTruthy,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
} from "../../values/value.js";
import { young } from "../../values/young.js";
import { memberOf, type Modelled } from "../kit/api.js";
import type { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { kindsProvedBy } from "../kit/proofs.js";
import { VALIDATOR } from "./validator.js";

export const expressValidator: Library = {
  packages: {
    "express-validator": {
      members: {
        "body query param header cookie check checkSchema": { behaviour: validationChain },
        validationResult: { behaviour: validationResult },
        matchedData: { behaviour: matchedData },
      },
    },
  },
};

/** The field of `Exchange.validated` whose facts say what an error-free request has passed. No input has this name. */
const PASSED = "\0passed";

const exchangeOf = (call: Call): Exchange | undefined => argument(call, 0).objects[0]?.exchange;

interface Check {
  readonly name: string;
  readonly args: readonly Value[];
}

interface Chain {
  readonly members: readonly string[];
  readonly fields: readonly string[];
  readonly checks: readonly Check[];
}

const LOCATIONS: Readonly<Record<string, readonly string[]>> = {
  body: ["body"],
  query: ["query"],
  param: ["params"],
  header: ["headers"],
  cookie: ["cookies"],
};
const EVERYWHERE = Object.values(LOCATIONS).flat();

function namesIn(scope: Scope, value: Value | undefined): string[] | undefined {
  return value && (value.objects.length > 0 ? elementsOf(scope, value) : value).constants.map(String);
}

/** express-validator's `body("age").isInt()`: middleware that gathers its checks one method at a time. */
function validationChain(call: Call, { path }: Modelled): Value {
  const { scope } = call;
  const builder = path.slice(path.lastIndexOf(".") + 1);
  const checks: Check[] = [];
  const chains =
    builder === "checkSchema"
      ? chainsOfSchema(call)
      : [{ members: LOCATIONS[builder] ?? EVERYWHERE, fields: namesIn(scope, call.args[0]) ?? NONE, checks }];

  const run = (request: Call): Value => {
    const isLasting = isInLoop(request.node);
    const proofs = chains.flatMap(({ members, fields, checks: own }) =>
      members.flatMap((member) =>
        fields.flatMap((field) => applyChecks(request, member, field, own, isLasting)),
      ),
    );
    const result = resultWith(request, proofs);
    // `checkSchema` is a list of chains, and gives a result for each.
    return builder === "checkSchema" ? scope.run.newList(result) : result;
  };
  const chain = scope.run.newFunction(run);
  chain.objects[0]!.lookup = young((name) => {
    if (name === "then") return undefined;
    return scope.run.newFunction(name === "run" ? run : ({ args }) => (checks.push({ name, args }), chain));
  });
  return chain;
}

/**
 * Tells whether `chain.run(req)` is written in a loop over chains. Such a loop skips a chain only once another
 * has failed, so what each one proves also holds on the paths that did not run it.
 */
function isInLoop(call: ts.Node): boolean {
  const chain =
    ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) && call.expression;
  if (!chain || chain.name.text !== "run" || ts.isCallExpression(chain.expression)) return false;
  const around = ts.findAncestor(
    call,
    (node) => ts.isIterationStatement(node, false) || ts.isFunctionLike(node),
  );
  if (!around || !ts.isFunctionLike(around)) return around !== undefined;
  const { parent } = around;
  return (
    ts.isCallExpression(parent) &&
    ts.isPropertyAccessExpression(parent.expression) &&
    parent.expression.name.text === "map"
  );
}

/** `checkSchema({ age: { in: "body", isInt: true } }, locations)`. */
function chainsOfSchema({ scope, args: [schema, locations] }: Call): Chain[] {
  const entries = (value: Value | undefined) => [...(value?.objects[0]?.allFields() ?? NONE)];
  return entries(schema).map(([field, { value: rules }]) => ({
    members: namesIn(scope, ownField(rules, "in") ?? locations) ?? EVERYWHERE,
    fields: [field],
    checks: entries(rules)
      .filter(([, { value }]) => mayBeTruthy(value))
      .flatMap(([name, { value }]) => [
        ...(ownField(value, "if") ? [{ name: "if", args: NONE }] : NONE),
        ...(ownField(value, "negated") ? [{ name: "not", args: NONE }] : NONE),
        { name, args: argumentsIn(ownField(value, "options") ?? UNKNOWN) },
      ]),
  }));
}

/** A list of `options` is spread into the check's arguments. */
function argumentsIn(options: Value): readonly Value[] {
  return tupleOf(options) ?? [options];
}

/** Gives what holds if the field passes. */
function applyChecks(
  call: Call,
  member: string,
  field: string,
  checks: readonly Check[],
  isLasting: boolean,
): readonly Proof[] {
  const { scope } = call;
  const exchange = exchangeOf(call);
  if (!exchange) return NONE;
  const keys = field.match(/[^.[\]]+/g) ?? [];
  // A check on a list applies to each of its elements, so `tags.*` says no more than `tags`.
  while (/^\*\*?$/.test(keys.at(-1) ?? "")) keys.pop();
  const isEveryField = keys.length === 0;
  const { holder, path } = pastWildcards(scope, argument(call, 0), [member, ...keys]);
  const found = readPath(scope, holder, path);
  const original = isEveryField ? flatten(found) : found;
  let value = original;
  let proofs: readonly Proof[] = NONE;

  for (const [index, { name, args }] of checks.entries()) {
    // The checks after `if` may be skipped, without an error.
    if (name === "if") break;
    const api = memberOf(VALIDATOR, name) ?? {};
    const { proves, returns } = api;
    const regex = name === "matches" ? regexIn(args) : undefined;
    if (checks[index - 1]?.name === "not") continue;
    if (proves !== undefined) proofs = [...proofs, ...proofsAbout(value, kindsProvedBy(api, args))];
    else if (regex) proofs = [...proofs, ...(regexTest(regex, value).facts?.truthy ?? NONE)];
    else if (returns === "clean") value = CLEAN;
    else if (typeof returns === "object" && "clears" in returns) value = textFrom(value, returns.clears);
    else if (name === "customSanitizer" && isCallable(args[0] ?? CLEAN))
      value = callBack(amended(call, { args, nodes: NONE }), 0, [value]);
  }

  // Checking every field says nothing of their names.
  const adjusted = (all: readonly Proof[]): readonly Proof[] =>
    all.map(({ subject, kinds }) => ({
      subject,
      kinds: isEveryField ? kinds & Kind.TEXT : kinds,
      ...(isLasting && { isLasting }),
    }));
  proofs = adjusted(proofs);
  if (value !== original && !(member === "query" && reparsesQuery(scope))) {
    if (!isEveryField) writePath(scope, holder, path, value);
    if (isEveryField || isLasting)
      scope.run.flow.prove(adjusted(proofsAbout(original, Kind.UNTRUSTED & ~kindsOf(flatten(value)))));
  }
  const before = exchange.validated.fields?.get(PASSED)?.value.facts?.truthy ?? NONE;
  writeField(scope, exchange.validated, PASSED, test([...before, ...proofs]));
  // `matchedData` leaves out what failed its checks.
  const passed = scope.run.flow.maybe(() => (scope.run.flow.prove(proofs), scope.run.flow.settle(value)));
  if (!isEveryField) writePath(scope, objectValue(exchange.validated), keys, passed);
  return proofs;
}

function readPath(scope: Scope, start: Value, path: readonly string[]): Value {
  return path.reduce((holder, key) => readMember(scope, holder, key), start);
}

/** For `items.*.name`, makes `items` a list with one object for all its elements, so that `name` can be told apart. */
function pastWildcards(
  scope: Scope,
  holder: Value,
  path: readonly string[],
): { holder: Value; path: readonly string[] } {
  const at = path.indexOf("*");
  if (at < 0) return { holder, path };
  const list = readPath(scope, holder, path.slice(0, at));
  let element = elementsOf(scope, list);
  if (element.objects.length === 0) {
    const record = scope.run.newObject();
    copyFields(scope, record, element);
    element = objectValue(record);
    writePath(scope, holder, path.slice(0, at), scope.run.newList(element));
  }
  return pastWildcards(scope, element, path.slice(at + 1));
}

function regexIn([given, flags]: readonly Value[]): { pattern: string; flags: string } | undefined {
  const pattern = stringOf(given);
  return pattern === undefined ? given?.objects[0]?.regex : { pattern, flags: stringOf(flags) ?? "" };
}

/** Like `writeKey`, it returns the object that must take the holder's place, if any. */
function writePath(
  scope: Scope,
  holder: Value,
  [key, ...rest]: readonly string[],
  value: Value,
): Value | undefined {
  const inner = rest.length === 0 ? value : writePath(scope, readMember(scope, holder, key!), rest, value);
  return inner && writeKey(scope, holder, constant(key), inner);
}

/** Express 5 parses the query at each read of `req.query`, so what a sanitiser writes there is lost. */
function reparsesQuery({ run: { project, file } }: Scope): boolean {
  const { dependencies } = project.disk.json(project.disk.nearest(file.directory, "package.json"));
  const range = asRecord(dependencies).express;
  return typeof range === "string" && Number(/\d+/.exec(range)?.[0]) >= 5;
}

function validationResult(call: Call): Value {
  return resultWith(call, exchangeOf(call)?.validated.fields?.get(PASSED)?.value.facts?.truthy ?? NONE);
}

/** express-validator's `Result`. If it is empty, `proofs` hold. */
function resultWith({ scope: { run } }: Call, proofs: readonly Proof[]): Value {
  const errorsOr = (element: Value): Value => {
    const list = run.newList(element);
    list.objects[0]!.size = new Cell(changed(CLEAN, { facts: { truthy: NONE, falsy: proofs } }), run.now);
    return list;
  };
  const result = run.newRecord({
    errors: errorsOr(UNKNOWN),
    isEmpty: run.newFunction(() => test(proofs)),
    throw: run.newFunction(() => (run.flow.prove(proofs), UNKNOWN)),
    array: run.newFunction(({ scope, node }) => {
      const error = run.newRecord({ value: tainted([newTaint(Kind.TEXT, scope.site(node))]) });
      error.objects[0]!.rest.value = UNKNOWN;
      return errorsOr(error);
    }),
  });
  result.objects[0]!.rest.value = UNKNOWN;
  return result;
}

function matchedData(call: Call): Value {
  const validated = exchangeOf(call)?.validated;
  return validated?.fields ? objectValue(validated) : UNKNOWN;
}
