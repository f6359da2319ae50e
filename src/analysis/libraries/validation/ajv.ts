// Ajv, which checks data against JSON schemas.

import { test } from "../../interpreter/builtins/comparisons.js";
import { argument, type Call } from "../../interpreter/call.js";
import { ownField } from "../../interpreter/members.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { stringOf, UNKNOWN } from "../../values/value.js";
import type { Api, Modelled } from "../kit/api.js";
import { chains, does, gives, packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { fromJsonSchema, proofsOf } from "../kit/schemas.js";

/** Holds the schemas that have been added, by their keys. No program can name it. */
const NAMED = "\0schema ";

const instance: Api = {
  members: {
    "compile compileAsync validate getSchema": { behaviour: compileSchema },
    addSchema: does(({ args: [schema = NOTHING, key = ownField(schema, "$id")] }, holder) => {
      holder.define(NAMED + stringOf(key), schema);
    }),
    "addFormat addKeyword addVocabulary": chains,
  },
};

export const ajv: Library = {
  packages: packages("ajv ajv/dist/2019 ajv/dist/2020", {
    ...gives(instance),
    members: { "Ajv Ajv2019 Ajv2020": gives(instance) },
  }),
};

/** Ajv's `compile(schema)`, which gives a test, and `validate(schema, data)`, which is one. A key may stand for the schema. */
function compileSchema(
  { scope, args: [json = UNKNOWN, data = UNKNOWN] }: Call,
  { path, holder }: Modelled,
): Value {
  const schema = fromJsonSchema(scope, holder?.fields?.get(NAMED + stringOf(json))?.value ?? json);
  if (path.endsWith(".validate")) return test(proofsOf(scope, schema, data, 0));
  return scope.run.newFunction((call) => test(proofsOf(call.scope, schema, argument(call, 0), 0)));
}
