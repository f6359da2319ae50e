// Validation schemas. Parsing keeps a string as dangerous as it was, and cures a number or an enum.

import { test } from "../../interpreter/builtins/comparisons.js";
import { argument, type Call, newCall } from "../../interpreter/call.js";
import { invoke, isCallable } from "../../interpreter/calls.js";
import { elementsOf, ownField, readMember, valuesOf } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import { copyFields } from "../../interpreter/writes.js";
import { isHarmlessStart, kindsRuledOutBy, readRegex } from "../../values/characters.js";
import { proofsAbout } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Proof, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { derived, newTaint, readAt, revived } from "../../values/taint.js";
import { flatten, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  join,
  joinAll,
  mapTaints,
  mayBeTruthy,
  objectValue,
  provedKinds,
  stringOf,
  tainted,
  UNKNOWN,
} from "../../values/value.js";
import { young } from "../../values/young.js";
import type { Api, SchemaDialect } from "./api.js";
import { libraryObject } from "./objects.js";

export interface Schema {
  /** The kinds that data which passes cannot have. */
  readonly clears?: number;
  /** Its output is made from the input, so passing it proves nothing about the input. */
  readonly converts?: boolean;
  /** Yup's `cast` enforces it too. */
  readonly casts?: boolean;
  readonly fields?: ReadonlyMap<string, Schema>;
  /** Keys other than `fields` get through. */
  readonly isOpen?: boolean;
  readonly element?: Schema;
  readonly options?: readonly Schema[];
  /** The list or the record that an enum was made from. */
  readonly choices?: Value;
  /** Functions that the data then goes through. */
  readonly transforms?: readonly Value[];
}

declare module "../../values/heap.js" {
  interface Roles {
    schema: Schema;
  }
}

/** The patterns for an email address admit no `<`, `"`, space or colon. */
export const EMAIL =
  Kind.OBJECT | Kind.TAG_STRIPPING | Kind.QUOTE | Kind.STRING_QUOTE | Kind.SPACE | Kind.SCHEME;

/** What each `format` of a JSON Schema rules out, as ajv-formats checks it. */
const JSON_FORMATS: ReadonlyMap<string, number> = new Map([
  ..."uuid date date-time time ipv4 ipv6".split(" ").map((name) => [name, Kind.UNTRUSTED] as const),
  ["email", EMAIL],
]);

const ANYTHING: Schema = {};
const CLOSED: Schema = { clears: Kind.UNTRUSTED };
/** A schema from out of sight. It may be an enum, so nothing is reported about what passes it. */
const UNSEEN: Schema = { clears: Kind.UNTRUSTED, transforms: [UNKNOWN] };
const DEEPEST_SCHEMA = 6;
/** Builders whose arguments each describe a part of the data, and not all of it. */
const OF_PARTS = /record(Async)?$|^(map|templateLiteral)$/i;
/** Builders that check something other than the input, or accept it when the check fails. */
const REPLACES_INPUT = /^(preprocess|catch|fallback|failover)$/;

export function schemaIn(value: Value): Schema | undefined {
  return value.objects.find((object) => object.schema)?.schema;
}

export function callSchemaFunction(call: Call, target: HeapObject, dialect: SchemaDialect): Value {
  const { api, path } = target.library!;
  const name = path.slice(path.lastIndexOf(".") + 1);
  if (Object.hasOwn(dialect.tryParse, name) || dialect.parse.includes(name) || dialect.test.includes(name))
    return parse(call, name, target.schema, dialect);
  const schema = build(call, name, target.schema, dialect);
  const converts = REPLACES_INPUT.test(name) || dialect.converts.some((end) => path.endsWith(`.${end}`));
  const casts = dialect.casts?.includes(name);
  return schemaValue(call.scope, api, converts || casts ? { ...schema, converts, casts } : schema, dialect);
}

function schemaValue(scope: Scope, api: Api | undefined, schema: Schema, dialect: SchemaDialect): Value {
  const value = libraryObject(scope.run, api, "schema");
  const object = value.objects[0]!;
  object.schema = schema;
  if (dialect.exposes && (schema.choices ?? schema.fields))
    object.lookup = young((key) => exposed(scope, object, dialect, key));
  return value;
}

/** A member that gives back what the schema was made from, as `options` does for a Zod enum. */
function exposed(scope: Scope, holder: HeapObject, dialect: SchemaDialect, key: string): Value | undefined {
  const { run } = scope;
  const { choices, fields } = holder.schema!;
  const form = Object.hasOwn(dialect.exposes!, key) ? dialect.exposes![key] : undefined;
  if (form === "fields" && fields) {
    const record = run.newObject();
    for (const [name, schema] of fields)
      record.define(name, schemaValue(scope, holder.library!.api, schema, dialect));
    // `pick`, `extend` and spreads may have left fields that are not listed.
    record.rest.value = UNKNOWN;
    return objectValue(record);
  }
  if (!choices || !form || form === "fields") return undefined;
  const values = valuesOf(scope, choices);
  if (form === "list") return run.newList(values);
  const record = run.newObject();
  for (const name of values.constants) record.define(String(name), constant(name));
  if (values.varies) record.rest.value = values;
  return choices.objects[0]?.kind === "record" ? choices : objectValue(record);
}

function parse(call: Call, name: string, own: Schema | undefined, dialect: SchemaDialect): Value {
  const { scope } = call;
  const [input = UNKNOWN, ...options] = call.args.filter((value) => !schemaIn(value));
  const declared = options.reduce(withOptions, own ?? call.args.map(schemaIn).find(Boolean) ?? UNSEEN);
  const schema = name === "cast" ? onlyCasts(declared) : declared;
  const proofs = proofsOf(scope, schema, input, 0);
  if (dialect.test.includes(name)) return test(proofs);
  const output = applySchema(call, schema, input);
  if (dialect.parse.includes(name)) {
    scope.run.flow.prove(proofs);
    return output;
  }

  // What a failed result holds has an identity of its own, so that success rules out just that.
  const rejected = tainted(
    dialect.failureQuotes && declared !== UNSEEN
      ? flatten(input).taints.map((taint) => revived(taint, taint.kinds & (Kind.UNTRUSTED | Kind.STRUCTURED)))
      : NONE,
  );
  const passed = [...proofs, ...proofsAbout(rejected)];
  const quotes = dialect.failureQuotes === "values" || (schema.fields !== undefined && !schema.isOpen);
  const { error, issues } = failure(scope, quotes ? textFrom(rejected) : CLEAN, passed);
  const data = rejected.taints.length > 0 ? join(output, rejected) : output;
  return scope.run.newRecord({ [dialect.tryParse[name]!]: data, success: test(passed), error, issues });
}

/** An error and its list of issues, whose messages hold `quoted`. Where they are absent, `passed` holds. */
export function failure(
  { run }: Scope,
  quoted: Value,
  passed: readonly Proof[],
): { error: Value; issues: Value } {
  const optional = (value: Value): Value =>
    changed(value, { varies: true, facts: { truthy: NONE, falsy: passed } });
  if (quoted.taints.length === 0) return { error: optional(UNKNOWN), issues: optional(UNKNOWN) };
  const issue = run.newRecord({ message: quoted });
  const details = run.newList(issue);
  const error = run.newRecord({ message: quoted, details });
  for (const { objects } of [issue, error]) objects[0]!.rest.value = UNKNOWN;
  return { error: optional(error), issues: optional(details) };
}

/** Follows the options by which Joi, Yup and JSON Schema say what becomes of unknown keys. */
export function withOptions(schema: Schema, options: Value): Schema {
  const isOn = (name: string): boolean => mayBeTruthy(ownField(options, name) ?? NOTHING);
  if (!schema.fields) return schema;
  if (isOn("stripUnknown") || isOff(options, "additionalProperties")) return { ...schema, isOpen: false };
  return isOn("allowUnknown") ? { ...schema, isOpen: true } : schema;
}

function isOff(options: Value, name: string): boolean {
  return ownField(options, name)?.constants.includes(false) === true;
}

function onlyCasts(schema: Schema): Schema {
  const { casts, clears = 0, fields, element } = schema;
  if (casts || schema === UNSEEN) return schema;
  return {
    ...schema,
    clears: clears & Kind.OBJECT,
    fields: fields && new Map([...fields].map(([key, field]) => [key, onlyCasts(field)])),
    element: element && onlyCasts(element),
  };
}

function build(call: Call, name: string, base: Schema | undefined, dialect: SchemaDialect): Schema {
  const [first, second] = [argument(call, 0), argument(call, 1)];
  const given = call.args
    .flatMap((value) => (value.objects[0]?.kind === "list" ? [elementsOf(call.scope, value)] : [value]))
    .flatMap((value) => value.objects.flatMap((object) => object.schema ?? []));
  if (dialect.closed.includes(name))
    return /^(enum_?|nativeEnum|picklist)$/.test(name)
      ? { ...CLOSED, choices: first }
      : { ...base, ...CLOSED };
  // Joi's `compile` takes a schema, or a record of them.
  if (name === "compile" && (schemaIn(first) ?? first.unknown)) return schemaIn(first) ?? UNSEEN;
  if (Object.hasOwn(dialect.narrows, name)) return both(base, { clears: dialect.narrows[name] });
  if (fixesScheme(name, first)) return both(base, { clears: Kind.SCHEME });
  if (dialect.pattern.includes(name)) {
    // On an object, Joi's `pattern(keys, values)` lets more keys in.
    if (schemaIn(second)) return { ...base, isOpen: true };
    const regex = ownField(second, "invert") ? undefined : first.objects[0]?.regex;
    return regex ? both(base, matching(regex.pattern, regex.flags)) : (base ?? ANYTHING);
  }
  const opens = dialect.open.includes(name);
  if (opens || dialect.object.includes(name)) {
    // Without a record of keys, Joi's `object()` takes any.
    if (first.objects.length === 0 && !first.unknown && !opens) return base ?? ANYTHING;
    const added = schemaIn(first)?.fields ?? fieldsOf(first, (value) => schemaIn(value) ?? UNSEEN);
    const fields = new Map([...(base?.fields ?? NONE), ...added]);
    const isOpen =
      name === "shape" ? (base?.isOpen ?? true) : opens ? !first.constants.includes(false) : base?.isOpen;
    return withOptions({ ...base, fields, isOpen }, second);
  }
  if (dialect.shut.includes(name)) return { ...base, isOpen: first.constants.includes(false) };
  if (dialect.list.includes(name))
    return { element: given.length > 0 ? { options: given } : (base ?? ANYTHING) };
  if (dialect.union.includes(name)) return { options: base ? [base, ...given] : given };
  if (name === "transform" && isCallable(first)) return both(base, { transforms: [first] });
  if (name === "string") return given.reduce(both, { clears: Kind.OBJECT });
  if (name === "String") return textSchema(first);
  if (/^(options|prefs|preferences)$/.test(name)) return withOptions(base ?? ANYTHING, first);
  // A refinement of the author's own may well be an allow-list.
  if (/^(refine|check)$/.test(name) && isCallable(first) && !schemaIn(first) && !base?.fields)
    return both(base, { clears: refinedKinds(call) });
  return OF_PARTS.test(name) ? ANYTHING : given.reduce(both, base ?? ANYTHING);
}

/** Zod's `url()` and Joi's `uri()` admit `javascript:`, unless they are told which schemes to take. */
function fixesScheme(name: string, given: Value): boolean {
  if (name === "startsWith") return isHarmlessStart(stringOf(given) ?? "");
  return (
    /^ur[il]$/.test(name) && ["protocol", "scheme", "relativeOnly"].some((option) => ownField(given, option))
  );
}

function refinedKinds(call: Call): number {
  const probe = probeValue(call);
  const { scope, node } = call;
  const result = scope.run.flow.maybe(() => invoke(newCall(scope, node, [probe], NONE), argument(call, 0)));
  return provedKinds(result.facts?.truthy ?? NONE, probe.taints[0]!.identity);
}

function probeValue({ scope, node }: Call): Value {
  return tainted([newTaint(Kind.TEXT, scope.site(node))]);
}

function both(a: Schema | undefined, b: Schema): Schema {
  return {
    ...a,
    ...b,
    fields: a?.fields && b.fields ? new Map([...a.fields, ...b.fields]) : (a?.fields ?? b.fields),
    clears: (a?.clears ?? 0) | (b.clears ?? 0),
    converts: a?.converts === true || b.converts === true || Boolean(a?.transforms?.length && b.clears),
    transforms: [...(a?.transforms ?? NONE), ...(b.transforms ?? NONE)],
  };
}

function matching(pattern: string, flags: string): Schema {
  return { clears: kindsRuledOutBy(readRegex(pattern, flags)) };
}

function fieldsOf(record: Value, read: (value: Value) => Schema): Map<string, Schema> {
  const fields = record.objects.flatMap((object) => (object.library ? [] : [...object.allFields()]));
  return new Map(fields.map(([key, cell]) => [key, read(cell.value)]));
}

/** Reads a JSON Schema, or a schema that a library such as TypeBox built. */
export function fromJsonSchema(scope: Scope, json: Value, depth = 0): Schema {
  const built = schemaIn(json);
  if (built) return built;
  if (depth > DEEPEST_SCHEMA || json.objects.every((object) => object.isOpaque) || ownField(json, "$ref"))
    return UNSEEN;
  const inner = (value: Value): Schema => fromJsonSchema(scope, value, depth + 1);
  const [type = NOTHING, properties, items] = ["type", "properties", "items"].map((key) =>
    ownField(json, key),
  );
  const choices = ownField(json, "anyOf") ?? ownField(json, "oneOf");
  const types = (type.objects.length > 0 ? elementsOf(scope, type) : type).constants.filter(
    (name) => name !== "null",
  );
  if (ownField(json, "enum") ?? ownField(json, "const")) return CLOSED;
  // `pattern` and `format` let anything pass that is no string, such as a list of strings.
  if (types.length === 1 && types[0] === "string") return textSchema(json);
  if (
    type !== NOTHING &&
    !type.unknown &&
    types.every((name) => /^(integer|number|boolean)$/.test(String(name)))
  )
    return CLOSED;
  if (items) return { element: inner(items) };
  if (properties) return withOptions({ fields: fieldsOf(properties, inner), isOpen: true }, json);
  return choices
    ? { options: elementsOf(scope, choices).objects.map((one) => inner(objectValue(one))) }
    : ANYTHING;
}

/** A string, under the `pattern` and `format` of a JSON Schema. */
function textSchema(json: Value): Schema {
  const pattern = stringOf(ownField(json, "pattern"));
  const clears = Kind.OBJECT | (JSON_FORMATS.get(stringOf(ownField(json, "format")) ?? "") ?? 0);
  return pattern === undefined ? { clears } : both({ clears }, matching(pattern, "u"));
}

export function applySchema(call: Call, schema: Schema, input: Value, depth = 0): Value {
  const { scope, node } = call;
  const { fields, element, options, clears = 0 } = schema;
  const inner = (part: Schema, value: Value): Value => applySchema(call, part, value, depth + 1);
  const declared = (value: Value): Value =>
    mapTaints(value, (taint) => (taint.origin ? taint : readAt(taint, scope.site(node), "declared")));
  let output = input;
  if (depth > DEEPEST_SCHEMA) return input;
  if (fields) {
    const record = scope.run.newObject();
    if (schema.isOpen) copyFields(scope, record, input);
    for (const [key, field] of fields)
      record.define(key, inner(field, declared(readMember(scope, input, key))));
    output = objectValue(record);
  } else if (element) {
    output = scope.run.newList(inner(element, elementsOf(scope, input)));
  } else if (options) {
    output = joinAll(options.map((option) => inner(option, input)));
  }
  if (clears === Kind.UNTRUSTED) output = CLEAN;
  else if (clears) output = mapTaints(output, (taint) => derived(taint, taint.kinds & ~clears));

  for (const transform of schema.transforms ?? NONE) {
    const value = output;
    output = scope.run.flow.maybe(() => invoke(newCall(scope, node, [value], NONE, UNKNOWN), transform));
  }
  return output === NOTHING ? UNKNOWN : join(output, fields ? NOTHING : CLEAN);
}

/** What passing the schema proves about the input itself, for code that goes on to use that. */
export function proofsOf(
  scope: Scope,
  { clears = 0, converts, fields }: Schema,
  input: Value,
  depth: number,
): readonly Proof[] {
  if (converts || depth > DEEPEST_SCHEMA || (input.taints.length === 0 && input.objects.length === 0))
    return NONE;
  const ofFields = [...(fields ?? NONE)].flatMap(([key, field]) =>
    proofsOf(scope, field, readMember(scope, input, key), depth + 1),
  );
  return [...proofsAbout(input, clears), ...ofFields];
}
