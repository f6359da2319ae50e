// The variables that an app gives to all its views.

import { extname } from "node:path";
import type { Call } from "../../../interpreter/call.js";
import { kindsWithin } from "../../../interpreter/interest.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { changed, UNDEFINED } from "../../../values/value.js";
import type { Api } from "../api.js";
import type { Exchange } from "../exchange.js";
import { argumentAt, checkSink } from "../sinks.js";
import { extensionsFor } from "./finding.js";
import { note, noteEach, SHARED } from "./settings.js";

/** `app.locals`, and the like. */
export const sharedVariables: Api = {
  otherMembers: {
    assigned: { behaviour: (call, { path }) => share(call, path.slice(path.lastIndexOf(".") + 1), 0) },
  },
  assigned: {
    behaviour: ({ scope, args: [record = NOTHING] }) => (noteEach(scope, SHARED, record), UNDEFINED),
  },
};

/** Makes an argument a variable of every view. A secret is reported here, unless no view can name it. */
export function share(call: Call, name: string, index: number, table = SHARED): Value {
  const given = argumentAt(call, index);
  // Left in, a secret would be reported again in each view that shows it.
  note(
    call.scope,
    table,
    name,
    changed(given.value, { taints: given.value.taints.filter(({ kinds }) => !(kinds & Kind.SECRET)) }),
  );
  if (kindsWithin(given.value) & Kind.SECRET && mayBeShown(call.scope, name, given.value))
    checkSink("page", given, { name: `the variable \`${name}\` of every view` });
  return UNDEFINED;
}

function mayBeShown({ run, file }: Scope, name: string, value: Value): boolean {
  const { disk } = run.project;
  const extensions = extensionsFor(run, file, NONE);
  const views = [...disk.filesUnder(run.project.rootOf(file))].filter((path) =>
    extensions.includes(extname(path)),
  );
  // A view that reads only the harmless fields of a record shows none of its secrets.
  const harmless = [...(value.objects[0]?.fields ?? NONE)]
    .filter(([, field]) => !(kindsWithin(field.value) & Kind.SECRET))
    .map(([key]) => key);
  const mayShow = (text: string): boolean =>
    text
      .split(name)
      .slice(1)
      .some((rest) => !/^\w/.test(rest) && !harmless.includes(/^\??\.(\w+)/.exec(rest)?.[1] ?? ""));
  return views.length === 0 || views.some((path) => mayShow(disk.read(path).text ?? name));
}

/** `res.locals`, and the like: variables for the views of one request. */
export function localVariables(): Api {
  return { store: "request", feedsViews: true, assigned: { sinks: [{ kind: "context", argument: 0 }] } };
}

/**
 * Notes the functions and the packages that middleware has put among a request's variables. A route in another file
 * does not see that middleware, and would take a helper that escapes for one that does not.
 */
export function shareHelpers(scope: Scope, exchange: Exchange): void {
  for (const [api, store] of exchange.parts) {
    if (!(api as Api).feedsViews) continue;
    for (const [name, { value }] of store.objects[0]?.fields ?? NONE) {
      const isCode = (object: HeapObject): boolean =>
        object.closure !== undefined || (object.library !== undefined && !object.exchange);
      const isHelpers = (object: HeapObject): boolean =>
        [...object.allFields().values()].some((cell) => cell.value.objects.some(isCode));
      if (value.objects.some((object) => isCode(object) || (!object.exchange && isHelpers(object))))
        note(scope, SHARED, name, value);
    }
  }
}
