// `c.render`, which sends a string as HTML unless middleware has set a renderer.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { invoke, isCallable } from "../../../interpreter/calls.js";
import { ownField } from "../../../interpreter/members.js";
import { copyFields, writeField } from "../../../interpreter/writes.js";
import { NONE, type Value } from "../../../values/heap.js";
import { objectValue, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Modelled } from "../../kit/api.js";
import type { Exchange } from "../../kit/exchange.js";
import { respond } from "../../kit/responses.js";
import { nameOf } from "../../kit/results.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";
import { note, noted } from "../../kit/views/settings.js";

/** Holds the renderer on a request's context. No program can name it. */
const RENDERER = "\0renderer";
const TABLE = "Hono";

export const SETS_RENDERER = /\b(jsx|set)Renderer\(/;

export function setRenderer({ scope, self, args: [renderer = UNKNOWN] }: Call): Value {
  for (const context of self?.objects ?? NONE) writeField(scope, context, RENDERER, renderer);
  note(scope, TABLE, "renderer", renderer);
  return UNDEFINED;
}

/** It escapes what `c.render` is given, and hands that and the props to a layout. */
export function jsxRenderer({ scope, args: [layout = UNDEFINED] }: Call): Value {
  const renderer = scope.run.newRecord({ layout });
  note(scope, TABLE, "renderer", renderer);
  return scope.run.newFunction(({ args: [context = UNKNOWN] }) => {
    for (const object of context.objects) writeField(scope, object, RENDERER, renderer);
    return UNKNOWN;
  });
}

export function render(call: Call, part: Modelled, exchange: Exchange | undefined): Value {
  const { scope, self = UNKNOWN } = call;
  const own = ownField(self, RENDERER);
  // A route does not see the middleware of the file that mounts it, nor does one that is found by its file.
  const seesApp = SETS_RENDERER.test(scope.run.file.text);
  const renderer = own?.objects.some((object) => !object.library)
    ? own
    : seesApp
      ? undefined
      : noted(scope.run, TABLE, "renderer")[0];
  const layout = renderer && ownField(renderer, "layout");
  if (layout) {
    const props = scope.run.newObject();
    copyFields(scope, props, argument(call, 1));
    props.define("children", argument(call, 0));
    if (isCallable(layout)) invoke(amended(call, { args: [objectValue(props), self], nodes: NONE }), layout);
    else checkSink("page", argumentAt(call, 0), { name: "the page" });
  } else if (renderer) invoke(call, renderer);
  else if (exchange) respond(call, { body: 0, alwaysHtml: true }, exchange, nameOf(call, part));
  return UNKNOWN;
}
