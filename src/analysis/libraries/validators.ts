// Validation middleware, which checks a request before its handler runs.

import { ts } from "../../lint/typescript.js";
import { test } from "../builtins/comparisons.js";
import { regexTest } from "../builtins/strings.js";
import { amended, argument, type Call } from "../interpreter/call.js";
import { callBack, isCallable, tupleOf } from "../interpreter/calls.js";
import { evaluate } from "../interpreter/expressions.js";
import { elementsOf, ownField, readMember } from "../interpreter/members.js";
import type { Scope } from "../interpreter/scope.js";
import { writeField, writeKey } from "../interpreter/writes.js";
import { memberOf } from "../models/api.js";
import { VALIDATOR } from "../models/validation.js";
import { asRecord } from "../../lint/disk.js";
import { proofsAbout } from "../values/flow.js";
import * as Kind from "../values/kinds.js";
import { newTaint } from "../values/taint.js";
import { textFrom } from "../values/text.js";
import {
  CLEAN,
  constant,
  mayBeTruthy,
  NONE,
  objectValue,
  type Proof,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { young } from "../values/young.js";
import { kindsProvedBy } from "./checks.js";
import type { Exchange } from "./exchange.js";
import type { Modelled } from "./library-call.js";
import { applySchema, fromJsonSchema, proofsOf, type Schema, withOptions } from "./schemas.js";

/** The field of `Exchange.validated` whose facts say what an error-free request has passed. No input has this name. */
const PASSED = "\0passed";

const exchangeOf = (call: Call): Exchange | undefined => argument(call, 0).objects[0]?.exchange;

const SEGMENTS = ["headers", "params", "query", "cookies", "signedCookies", "body"];

/** `celebrate({ query: schema })`, which refuses a request that does not match, and replaces the parts that do. */
export function celebrate(call: Call): Value {
  const { scope } = call;
  const rules = argument(call, 0);
  const written = computedSegments(call);
  return scope.run.newFunction((inner) => {
    const request = argument(inner, 0);
    for (const part of SEGMENTS) {
      const own = written.get(part.toUpperCase()) ?? ownField(rules, part);
      // A rule under a key that is out of sight may be for any part.
      const given = own ?? (written.size > 0 ? UNKNOWN : readMember(scope, rules, part));
      for (const object of given.objects) {
        const schema = withOptions(joiSchema(scope, objectValue(object)), argument(call, 1));
        const input = readMember(scope, request, part);
        scope.run.flow.prove(proofsOf(scope, schema, input, 0));
        if (own && schema.fields) writeKey(scope, request, constant(part), applySchema(inner, schema, input));
      }
    }
    return UNKNOWN;
  });
}

/** The rules that are written as `[Segments.BODY]: schema`, by the constant's name. */
function computedSegments({ scope, nodes: [rules] }: Call): Map<string, Value> {
  const found = new Map<string, Value>();
  for (const property of rules && ts.isObjectLiteralExpression(rules) ? rules.properties : NONE) {
    if (!ts.isPropertyAssignment(property) || !ts.isComputedPropertyName(property.name)) continue;
    const path = evaluate(scope, property.name.expression).objects[0]?.library?.path ?? "";
    const name = /\.Segments\.(\w+)$/.exec(path)?.[1];
    if (name) found.set(name, evaluate(scope, property.initializer));
  }
  return found;
}

/** Joi takes a plain record of schemas for an object schema. */
function joiSchema(scope: Scope, given: Value): Schema {
  const object = given.objects[0]!;
  if (object.isOpaque) return fromJsonSchema(scope, given);
  const fields = [...object.allFields()].map(
    ([key, cell]) => [key, fromJsonSchema(scope, cell.value)] as const,
  );
  return { fields: new Map(fields) };
}

/** Ajv's `compile(schema)`, which gives a test, and `validate(schema, data)`, which is one. */
export function compileSchema(
  { scope, args: [json = UNKNOWN, data = UNKNOWN] }: Call,
  { path }: Modelled,
): Value {
  const schema = fromJsonSchema(scope, json);
  if (path.endsWith(".validate")) return test(proofsOf(scope, schema, data, 0));
  return scope.run.newFunction((call) => test(proofsOf(call.scope, schema, argument(call, 0), 0)));
}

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
export function validationChain(call: Call, { path }: Modelled): Value {
  const { scope } = call;
  const builder = path.slice(path.lastIndexOf(".") + 1);
  const checks: Check[] = [];
  const chains =
    builder === "checkSchema"
      ? chainsOfSchema(call)
      : [{ members: LOCATIONS[builder] ?? EVERYWHERE, fields: namesIn(scope, call.args[0]) ?? NONE, checks }];

  const run = (request: Call): Value => {
    for (const { members, fields, checks: own } of chains)
      for (const member of members) for (const field of fields) applyChecks(request, member, field, own);
    return UNKNOWN;
  };
  const chain = scope.run.newFunction(run);
  chain.objects[0]!.lookup = young((name) => {
    if (name === "then") return undefined;
    return scope.run.newFunction(name === "run" ? run : ({ args }) => (checks.push({ name, args }), chain));
  });
  return chain;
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

function applyChecks(call: Call, member: string, field: string, checks: readonly Check[]): void {
  const { scope } = call;
  const request = argument(call, 0);
  const exchange = exchangeOf(call);
  if (!exchange) return;
  // A check on a list applies to each of its elements, so `tags.*` says no more than `tags`.
  const keys = field.replace(/(\.\*)+$/, "").split(".");
  const original = [member, ...keys].reduce((holder, key) => readMember(scope, holder, key), request);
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

  if (value !== original && !(member === "query" && reparsesQuery(scope)))
    writePath(scope, request, [member, ...keys], value);
  const before = exchange.validated.fields?.get(PASSED)?.value.facts?.truthy ?? NONE;
  writeField(scope, exchange.validated, PASSED, test([...before, ...proofs]));
  // `matchedData` leaves out what failed its checks.
  const passed = scope.run.flow.maybe(() => (scope.run.flow.prove(proofs), scope.run.flow.settle(value)));
  writePath(scope, objectValue(exchange.validated), keys, passed);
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

export function validationResult(call: Call): Value {
  const { run } = call.scope;
  const proofs = exchangeOf(call)?.validated.fields?.get(PASSED)?.value.facts?.truthy ?? NONE;
  const result = run.newRecord({
    isEmpty: run.newFunction(() => test(proofs)),
    throw: run.newFunction(() => (run.flow.prove(proofs), UNKNOWN)),
    array: run.newFunction(({ scope, node }) => {
      const error = run.newRecord({ value: tainted([newTaint(Kind.TEXT, scope.site(node))]) });
      error.objects[0]!.rest.value = UNKNOWN;
      return run.newList(error);
    }),
  });
  result.objects[0]!.rest.value = UNKNOWN;
  return result;
}

export function matchedData(call: Call): Value {
  const validated = exchangeOf(call)?.validated;
  return validated?.fields ? objectValue(validated) : UNKNOWN;
}
