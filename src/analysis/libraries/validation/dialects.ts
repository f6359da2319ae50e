// The libraries that build schemas, each in its own words.

import * as Kind from "../../values/kinds.js";
import type { Api, SchemaDialect } from "../kit/api.js";
import { packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { EMAIL } from "../kit/schemas.js";

const words = (list: string): string[] => list.split(" ");

const zod: SchemaDialect = {
  // `cuid` is left out: in Zod 3 it admits anything but spaces and dashes.
  closed: words(
    "number int int32 uint32 int64 uint64 float32 float64 bigint boolean stringbool date enum nativeEnum literal null undefined uuid uuidv4 uuidv6 uuidv7 guid cuid2 ulid nanoid xid ksuid datetime time duration ip ipv4 ipv6 hex base64url e164 hostname",
  ),
  converts: words("coerce.boolean coerce.date"),
  narrows: { email: Kind.UNTRUSTED & ~Kind.APOSTROPHE, httpUrl: Kind.SCHEME },
  pattern: ["regex"],
  object: words("object strictObject extend safeExtend merge"),
  open: words("passthrough looseObject loose catchall"),
  shut: words("strict strip"),
  list: words("array tuple set"),
  union: words("union discriminatedUnion xor or"),
  parse: words("parse parseAsync"),
  tryParse: { safeParse: "data", safeParseAsync: "data", spa: "data" },
  test: words("validate validateAsync"),
  exposes: { options: "list", enum: "record", Enum: "record", Values: "record", shape: "fields" },
};

const valibot: SchemaDialect = {
  closed: words(
    "number integer bigint boolean date enum enum_ picklist literal null undefined uuid ulid cuid2 nanoid digits decimal hexadecimal hexColor slug email ip ipv4 ipv6 isoDate isoDateTime isoTime isoTimestamp toNumber toBigint toBoolean toDate",
  ),
  converts: words("toBoolean toDate"),
  narrows: {},
  pattern: ["regex"],
  object: words("object objectAsync strictObject strictObjectAsync"),
  open: words("looseObject looseObjectAsync objectWithRest objectWithRestAsync"),
  shut: [],
  list: words("array arrayAsync tuple tupleAsync strictTuple tupleWithRest set"),
  union: words("union unionAsync variant variantAsync"),
  parse: words("parse parseAsync assert"),
  tryParse: { safeParse: "output", safeParseAsync: "output" },
  test: ["is"],
  failureQuotes: "values",
  exposes: { options: "list", enum: "record", entries: "fields" },
};

/** Yup keeps unknown keys. Its dates, like Joi's, come from `Date.parse`, which skips text in parentheses. */
const yup: SchemaDialect = {
  closed: words("number boolean bool date oneOf uuid"),
  converts: ["date"],
  narrows: { email: Kind.SCHEME, url: Kind.SCHEME },
  pattern: ["matches"],
  object: [],
  open: words("object shape"),
  shut: words("noUnknown stripUnknown exact"),
  list: words("array of"),
  union: [],
  parse: words("validate validateSync cast"),
  tryParse: {},
  test: words("isValid isValidSync"),
  casts: words("number boolean bool date"),
};

export const joi: SchemaDialect = {
  closed: words("number boolean bool date valid equal alphanum token hex guid uuid isoDate ip hostname"),
  converts: ["date"],
  narrows: { email: EMAIL },
  pattern: words("pattern regex"),
  object: words("object keys append compile"),
  open: ["unknown"],
  shut: [],
  list: words("array items"),
  union: words("alternatives try"),
  parse: words("validateAsync attempt assert"),
  tryParse: { validate: "value" },
  test: [],
  failureQuotes: "unknown keys",
};

/** With what Elysia adds to it. */
const typebox: SchemaDialect = {
  closed: words("Number Integer Boolean Literal Enum Null Numeric NumericEnum UnionEnum BooleanString"),
  converts: [],
  narrows: {},
  pattern: ["RegExp"],
  object: [],
  open: ["Object"],
  shut: [],
  list: ["Array"],
  union: ["Union"],
  parse: [],
  tryParse: {},
  test: [],
};

/** An email address may have anything in quotes before its `@`. */
const vine: SchemaDialect = {
  closed: words(
    "number boolean accepted date enum literal null in uuid ulid hexCode ipAddress alpha alphaNumeric mobile creditCard iban jwt postalCode coordinates",
  ),
  converts: ["escape"],
  narrows: { escape: Kind.HTML },
  pattern: ["regex"],
  object: words("object create"),
  open: ["allowUnknownProperties"],
  shut: [],
  list: words("array tuple"),
  union: words("union unionOfTypes"),
  parse: ["validate"],
  tryParse: {},
  test: [],
};

/** AdonisJS 5's own, in which a list of rules follows the type. */
const adonis: SchemaDialect = {
  ...vine,
  closed: words("uuid alpha alphaNum ip mobile equalTo"),
  object: words("create members"),
  open: ["anyMembers"],
  list: ["array"],
  union: [],
};
const adonisClosed: Api = {
  schemas: {
    ...adonis,
    closed: words("number bigint boolean date enum enumSet optional nullable nullableAndOptional"),
  },
};

export const TYPEBOX: Api = { schemas: typebox };

export const schemaBuilders: Library = {
  packages: {
    ...packages("zod zod/v3 zod/v4 zod/mini zod/v4-mini zod/v4/mini astro/zod astro:schema", {
      schemas: zod,
    }),
    "@vinejs/vine": { schemas: vine },
    "@ioc:Adonis/Core/Validator": {
      members: {
        schema: {
          members: { "number bigint boolean date enum enumSet": adonisClosed },
          otherMembers: { schemas: adonis },
        },
        rules: { schemas: adonis },
      },
    },
    valibot: { schemas: valibot },
    yup: { schemas: yup },
    ...packages("joi @hapi/joi", { schemas: joi }),
    ...packages("@sinclair/typebox typebox", TYPEBOX),
  },
};
