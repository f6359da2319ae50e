// Looks into the view that a framework is asked to render, for raw holes that show input.

import { argument, type Call } from "../../../interpreter/call.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import type { HeapObject, Value } from "../../../values/heap.js";
import { CLEAN, objectValue, stringOf } from "../../../values/value.js";
import { LAYOUT_PACKAGES } from "../../engines/all.js";
import { LIQUID_SYNTAX, UNESCAPED_LIQUID_SYNTAX } from "../../engines/liquid.js";
import { type Api, memberOf, resolveApi } from "../api.js";
import type { Exchange } from "../exchange.js";
import { libraryObject } from "../objects.js";
import { argumentAt, checkSink } from "../sinks.js";
import { holdInput, registerHelpers, settingsOf, unescapedHoles, type Variables } from "./holes.js";
import type { EngineSetup } from "./syntax.js";
import { enginesFor, filesNamed, isViewExtension, textOf, usesAny } from "./view-files.js";

const UNESCAPED_LIQUID = "liquid views are unescaped";

export function setUpEngine(call: Call, setup: EngineSetup): void {
  if ("helpers" in setup) registerHelpers(call, setup.helpers);
  else settingsOf(call.scope.run).set(UNESCAPED_LIQUID, CLEAN);
}

/** `res.render(view, variables)`. */
export function checkRender(
  call: Call,
  api: Api,
  response: HeapObject | undefined,
  exchange: Exchange | undefined,
  name: string,
): void {
  const given = argumentAt(call, 1);
  const locals =
    api.locals && exchange && checkLocals(call, resolveApi(api.locals), response, exchange, name);
  if (api.view) checkView(argument(call, 0), { given, locals }, exchange, name);
}

function checkLocals(
  call: Call,
  store: Api,
  response: HeapObject | undefined,
  exchange: Exchange,
  name: string,
): Argument {
  const { scope, node } = call;
  const original = libraryObject(scope.run, store, "", exchange);
  // The program may have put an object of its own in the store's place.
  const owner = response?.library?.api;
  const member = owner && ["locals", "state"].find((key) => memberOf(owner, key) === store);
  const value = member ? readMember(scope, objectValue(response), member) : original;
  const sink = { name: `the locals of ${name}` };
  // Where assigning is a sink itself, that object has been reported.
  checkSink("context", { scope, node, value: store.assigned ? original : value }, sink);

  const layout = ownField(argument(call, 1), "layout") ? undefined : ownField(value, "layout");
  if (layout?.taints.length && usesAny(scope, LAYOUT_PACKAGES))
    checkSink("template-name", { scope, node, value: layout }, { name: `the layout of ${name}` });
  return { scope, node, value };
}

export function checkView(
  view: Value,
  variables: Variables,
  exchange: Exchange | undefined,
  name: string,
): void {
  const { scope } = variables.given;
  const type = stringOf(exchange?.contentType.value);
  if ((type !== undefined && !/html?\b|svg/i.test(type)) || !holdInput(variables)) return;
  for (const path of filesNamed(scope, view, isViewExtension)) {
    for (const { syntax } of enginesFor(scope, path)) {
      const isUnescaped = syntax === LIQUID_SYNTAX && settingsOf(scope.run).has(UNESCAPED_LIQUID);
      const holes = unescapedHoles(
        textOf(scope, path),
        isUnescaped ? UNESCAPED_LIQUID_SYNTAX : syntax,
        variables,
      );
      for (const { written, shown } of holes)
        checkSink("markup", shown, { name: `\`${written}\` in the view of ${name}` });
    }
  }
}
