// Ajv, which checks data against JSON schemas.

import { test } from "../../interpreter/builtins/comparisons.js";
import { argument, type Call } from "../../interpreter/call.js";
import type { Value } from "../../values/heap.js";
import { UNKNOWN } from "../../values/value.js";
import type { Api, Modelled } from "../kit/api.js";
import { gives, packages } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { fromJsonSchema, proofsOf } from "../kit/schemas.js";

const instance: Api = { members: { "compile validate": { behaviour: compileSchema } } };

export const ajv: Library = {
  packages: packages("ajv ajv/dist/2019 ajv/dist/2020", {
    ...gives(instance),
    members: { "Ajv Ajv2019 Ajv2020": gives(instance) },
  }),
};

/** Ajv's `compile(schema)`, which gives a test, and `validate(schema, data)`, which is one. */
function compileSchema({ scope, args: [json = UNKNOWN, data = UNKNOWN] }: Call, { path }: Modelled): Value {
  const schema = fromJsonSchema(scope, json);
  if (path.endsWith(".validate")) return test(proofsOf(scope, schema, data, 0));
  return scope.run.newFunction((call) => test(proofsOf(call.scope, schema, argument(call, 0), 0)));
}
