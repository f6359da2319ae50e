// Makes the objects that stand for a library's.

import type { Instances } from "../../interpreter/libraries.js";
import { perRun, type Run } from "../../interpreter/run.js";
import { HeapObject, NONE, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import {
  changed,
  constant,
  join,
  loosened,
  objectValue,
  storedValue,
  tainted,
  UNKNOWN,
} from "../../values/value.js";
import { type Api, resolveApi } from "./api.js";
import { coverageOf } from "./coverage.js";
import type { Exchange } from "./exchange.js";

export function libraryObject(
  run: Run,
  api: Api | undefined,
  path: string,
  exchange?: Exchange,
  holder?: HeapObject,
): Value {
  // A source counts as used once it is read. A sink and a sanitiser wait for a call.
  if (api?.holds !== undefined) for (const entry of api.entries ?? NONE) coverageOf(run).entries.add(entry);
  if (api?.holds !== undefined && !api.returns && !api.members)
    return tainted([newTaint(api.holds)], (api.holds & Kind.STORED) !== 0);
  if (api?.is !== undefined) return constant(api.is);
  if (api?.files) return uploadedFiles(run, api.files);
  if (api?.store === "session") return sessionOf(run);
  const isPart = exchange && api && (api.members ?? api.store) && !api.returns;
  const known = isPart ? exchange.parts.get(api) : undefined;
  if (known) return known;

  const object = new HeapObject(exchange?.born ?? holder?.born ?? run.now);
  if (api?.store) {
    object.rest.value = UNKNOWN;
    for (const [name, member] of Object.entries(api.members ?? {}))
      object.define(name, tainted([newTaint(resolveApi(member).holds ?? 0)]));
  } else object.library = { api, path, holder };
  object.exchange = exchange;
  // A library's value may be anything, so no branch is ruled out by it.
  const value = changed(objectValue(object), { varies: !api });
  if (isPart) exchange.parts.set(api, value);
  return value;
}

/** What one request keeps in the session, any other may read. */
const sessionOf = perRun(() => {
  const session = new HeapObject(0);
  session.rest.value = storedValue(undefined);
  return objectValue(session);
});

/** Gives the values of libraries' types, as parts of the request that `request` gives. */
export function instancesOf(run: Run, request: () => Exchange): Instances {
  return ({ library }) =>
    library?.api?.instance && libraryObject(run, resolveApi(library.api.instance), library.path, request());
}

/** A list of files, or a table by the name of their field. Some parsers leave a lone file out of its list. */
export function uploadedFiles(run: Run, file: Api): Value {
  const one = libraryObject(run, file, "file");
  const list = run.newList(one);
  return loosened(join(list, tableOf(run, join(list, one))));
}

export function tableOf(run: Run, entries: Value): Value {
  const table = run.newObject();
  table.rest.value = entries;
  return objectValue(table);
}
