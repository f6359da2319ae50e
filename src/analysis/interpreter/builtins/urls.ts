// `URL` and `URLSearchParams`.

import { NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { startOfInput, withKinds } from "../../values/taint.js";
import { decoded, stringified, textFrom } from "../../values/text.js";
import { changed, CLEAN, join, kindsOf, mapTaints, objectValue, tainted } from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { addUnderUnknownKey, copyFields } from "../writes.js";

/** The parser refuses a host name that holds any of these. */
const NOT_IN_A_HOST = Kind.PAGE | Kind.SOURCE | Kind.ENCODED;

const NOT_IN_A_QUERY = Kind.TAG_STRIPPING | Kind.QUOTE | Kind.STRING_QUOTE | Kind.SPACE | Kind.SCHEME;

export function queryObject(call: Call, given: Value): Value {
  const query = call.scope.run.newObject("map");
  query.isQuery = true;
  const text = decoded(changed(given, { objects: NONE }), call.scope.site(call.node));
  const entries = mapTaints(text, (taint) => withKinds(taint, taint.kinds | Kind.PARAMETERS));
  addUnderUnknownKey(call.scope, query, text, entries);
  copyFields(call.scope, query, changed(NOTHING, { objects: given.objects }));
  return objectValue(query);
}

/** A part of `address` that has only these kinds, and on which a check also tells how the address starts. */
export function startOf(address: Value, kinds: number): Value {
  return tainted(address.taints.map((taint) => startOfInput(taint, taint.kinds & kinds)));
}

export function newUrl(call: Call): Value {
  const { run } = call.scope;
  const url = run.newObject();
  const given = stringified(argument(call, 0));
  // A base gives only the origin, which a visitor's `Host` header cannot fill with markup.
  const text = join(given, textFrom(argument(call, 1), NOT_IN_A_HOST));
  url.rest.value = join(textFrom(text), CLEAN);
  // What is secret in a connection string is its password, and not its host or its options.
  url.define("searchParams", queryObject(call, textFrom(given, Kind.SECRET)));
  const host = textFrom(text, NOT_IN_A_HOST | Kind.SECRET);
  for (const part of ["host", "hostname"]) url.define(part, host);
  // A `javascript:` address may have a host, but has no origin.
  const address = argument(call, 0);
  url.define("origin", address.taints.length > 0 ? startOf(address, kindsOf(host)) : host);
  url.define("protocol", startOf(address, Kind.SCHEME));
  url.define("port", CLEAN);
  for (const part of ["pathname", "username"]) url.define(part, textFrom(text, Kind.SECRET));
  // The parser percent-encodes these. It does not encode the path of a URL such as `data:…`.
  for (const part of ["search", "hash"]) url.define(part, textFrom(text, NOT_IN_A_QUERY));

  const href = run.newFunction(() => stringified(objectValue(url)));
  href.objects[0]!.isGetter = true;
  url.define("href", href);
  return objectValue(url);
}
