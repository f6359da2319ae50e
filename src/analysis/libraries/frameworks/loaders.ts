// What a page's loader returns, on its way to the page's component.

import { amended, newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { ownField } from "../../interpreter/members.js";
import { Module } from "../../interpreter/modules.js";
import { perRun } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import { changed, join, loosened, UNKNOWN } from "../../values/value.js";
import { resolveApi, type Signature } from "../kit/api.js";
import { Exchange } from "../kit/exchange.js";
import { libraryObject } from "../kit/objects.js";
import { JSON_DATA } from "./fetch.js";

/** Calls an export of the checked file as its framework would. */
function resultOfExport(scope: Scope, loader: Value | undefined, signature: Signature): Value {
  const { run } = scope;
  const closure = (loader?.objects[0]?.wraps ?? loader)?.objects[0]?.closure;
  if (!loader || !closure) return UNKNOWN;
  const exchange = new Exchange(run);
  const args = signature.parameters.map((api) => libraryObject(run, resolveApi(api), "", exchange));
  const call = amended(newCall(closure.scope, closure.node, args, NONE, UNKNOWN), { isEntry: true });
  const result = run.flow.maybe(() => invoke(call, loader));
  // A response that holds no data is a redirect or an error, after which the component is not rendered.
  const data = join(
    changed(result, { objects: result.objects.filter((one) => !one.library) }),
    ownField(result, JSON_DATA) ?? NOTHING,
  );
  return loosened(data.objects.length + data.taints.length > 0 ? data : UNKNOWN);
}

const resultsOf = perRun(() => new Map<string, Value>());

/** A hook in any component gives the data of the route that is being checked. */
export function loaded(scope: Scope, name: string, signature: Signature): Value {
  const { run } = scope;
  // Every reader gets the same data, so that a guard in one holds in the others.
  const key = `${name} ${run.entryTime}`;
  const known = resultsOf(run).get(key);
  if (known) return known;
  const result = resultOfExport(scope, Module.of(run, run.file).exported(name), signature);
  resultsOf(run).set(key, result);
  return result;
}

/** The props of a page in Next.js's `pages` folder. */
export function pageProps(scope: Scope, signature: Signature): Value {
  const { module } = scope;
  const initial = ownField(module.exported("default") ?? NOTHING, "getInitialProps");
  if (initial) return resultOfExport(scope, initial, signature);
  const isStatic = module.exported("getServerSideProps") === undefined;
  const result = isStatic
    ? loaded(scope, "getStaticProps", { parameters: [] })
    : loaded(scope, "getServerSideProps", signature);
  return ownField(result, "props") ?? UNKNOWN;
}
