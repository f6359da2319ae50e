// The older functions of `node:url`, which keep an address as a plain object.

import { parsed } from "../../interpreter/builtins/strings.js";
import { startOf } from "../../interpreter/builtins/urls.js";
import { argument, type Call } from "../../interpreter/call.js";
import { ownField, readMember } from "../../interpreter/members.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { concatenate, decoded, textFrom } from "../../values/text.js";
import { constant, joinAll, objectValue, UNKNOWN } from "../../values/value.js";

/** Only the query's values are decoded. */
export function parseUrl({ scope, node, args }: Call): Value {
  const [given = UNKNOWN] = args;
  const text = textFrom(given);
  const url = scope.run.newObject();
  url.rest.value = text;
  url.define("query", parsed(decoded(given, scope.site(node))));
  // The parser ends a host at any character that markup needs.
  for (const part of ["host", "hostname", "port"])
    url.define(part, textFrom(given, Kind.HTML | Kind.ANY_TAG | Kind.SPACE | Kind.STRING_ENDS));
  url.define("protocol", startOf(given, Kind.SCHEME));
  return objectValue(url);
}

export function formatUrl(call: Call): Value {
  const url = argument(call, 0);
  const query = ownField(url, "query");
  if (!query || url.taints.length > 0) return textFrom(url);
  const start = ["protocol", "host", "hostname", "pathname"].map((part) => readMember(call.scope, url, part));
  const end = ["search", "hash"].map((part) => readMember(call.scope, url, part));
  const rest = joinAll([textFrom(query, Kind.URL_ENCODING), ...end]);
  return concatenate(concatenate(textFrom(joinAll(start)), constant("?")), rest);
}
