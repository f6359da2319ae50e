// lintel's control helpers. They escape nothing: each gives what its branch gave.

import { equalityProofs, membershipProofs } from "../../../interpreter/builtins/comparisons.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callBack, invoke, isCallable } from "../../../interpreter/calls.js";
import { repeat } from "../../../interpreter/loops.js";
import { elementsOf, readKey, readMember, valuesOf } from "../../../interpreter/members.js";
import { truthyPart } from "../../../interpreter/operators.js";
import type { Run } from "../../../interpreter/run.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import { flatten } from "../../../values/text.js";
import {
  CLEAN,
  constant,
  join,
  joinAll,
  loosened,
  objectValue,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { markupFrom } from "../../kit/elements.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";

/** What a branch gives: it may be a function, or the content itself. */
function content(call: Call, branch: Value, args: readonly Value[]): Value {
  return isCallable(branch) ? invoke(newCall(call.scope, call.node, args, NONE), branch) : branch;
}

function branchAt(call: Call, index: number, args: readonly Value[]): Value {
  return isCallable(argument(call, index)) ? callBack(call, index, args) : argument(call, index);
}

export function when(call: Call): Value {
  const { flow } = call.scope.run;
  const condition = argument(call, 0);
  return flow.fork([
    () => (flow.assume(condition, true) ? branchAt(call, 1, [flow.settle(truthyPart(condition))]) : NOTHING),
    () => (flow.assume(condition, false) ? branchAt(call, 2, NONE) : NOTHING),
  ]);
}

export function each(call: Call): Value {
  const { scope } = call;
  const rows = repeat(scope.run, () =>
    callBack(call, 1, [orUnknown(elementsOf(scope, argument(call, 0), call.node)), CLEAN]),
  );
  return scope.run.newList(
    join(
      rows,
      scope.run.flow.maybe(() => branchAt(call, 2, NONE)),
    ),
  );
}

export function match(call: Call): Value {
  const { scope } = call;
  const { flow } = scope.run;
  const subject = argument(call, 0);
  const isTagged = call.args.length > 2;
  const tag = isTagged ? readKey(scope, subject, argument(call, 1)) : subject;
  const arms = argument(call, isTagged ? 2 : 1).objects.flatMap((object) => [...object.allFields()]);
  if (arms.length === 0) return UNKNOWN;
  return flow.fork(
    arms.map(([name, { value: arm }]) => () => {
      if (name !== "_") flow.prove(equalityProofs(tag, constant(name)).facts?.truthy ?? NONE);
      // A guarded arm is an object or a list of its test and its body.
      const parts = isCallable(arm) || arm.objects.length === 0 ? [arm] : partsOf(arm);
      return joinAll(parts.map((part) => content(call, part, [flow.settle(subject)])));
    }),
  );
}

function partsOf(value: Value, depth = 0): Value[] {
  if (isCallable(value) || value.objects.length === 0 || depth > 2) return [value];
  return value.objects.flatMap((object) =>
    [...object.allFields().values()].flatMap((cell) => partsOf(cell.value, depth + 1)),
  );
}

export function boundary(call: Call): Value {
  const result = call.scope.run.flow.fork([
    () => branchAt(call, 0, NONE),
    () => branchAt(call, 1, [UNKNOWN]),
  ]);
  checkSink("page", { ...argumentAt(call, 0), value: result }, { name: "the page" });
  return markupFrom([result]);
}

export function macro(call: Call): Value {
  const { scope } = call;
  const [defaults, body] = [argument(call, 0), argument(call, 1)];
  return scope.run.newFunction((inner) => {
    const props = scope.run.newObject();
    copyFields(scope, props, defaults);
    copyFields(scope, props, argument(inner, 0));
    return invoke(amended(inner, { args: [objectValue(props)] }), body);
  }, body);
}

export function block(call: Call): Value {
  return call.scope.run.newFunction(
    (inner) => content(inner, argument(call, 0), inner.args),
    argument(call, 0),
  );
}

/** Each block's versions, the latest first. */
type Blocks = ReadonlyMap<string, readonly Value[]>;

export function layout(call: Call): Value {
  return layoutOf(call.scope.run, extended(new Map(), argument(call, 0)), argument(call, 1));
}

function extended(parent: Blocks, added: Value): Blocks {
  const blocks = new Map(parent);
  for (const [name, { value }] of added.objects.flatMap((object) => [...object.allFields()])) {
    blocks.set(name, [value, ...(parent.get(name) ?? NONE)]);
  }
  return blocks;
}

function layoutOf(run: Run, blocks: Blocks, body: Value): Value {
  function blocksFor(props: Value, parents: readonly Value[]): Value {
    const fill = ([version, ...older]: readonly Value[]): Value =>
      run.newFunction((call) =>
        version ? content(call, version, [props, blocksFor(props, older)]) : UNDEFINED,
      );
    const record = run.newObject();
    record.lookup = young((name) => fill(name === "super" ? parents : (blocks.get(name) ?? NONE)));
    return objectValue(record);
  }

  const page = run.newFunction((call) => {
    if (!call.isComponent) checkSink("context", argumentAt(call, 0), { name: "a layout", isHidden: true });
    return invoke(amended(call, { args: [argument(call, 0), blocksFor(argument(call, 0), NONE)] }), body);
  });
  const extend = run.newFunction((call) => layoutOf(run, extended(blocks, argument(call, 0)), body));
  const only = run.newFunction((call) => {
    const given = argument(call, 0);
    const names = given.objects.length > 0 ? elementsOf(call.scope, given) : given;
    checkSink("template-name", { ...argumentAt(call, 0), value: names }, { name: "`only()`" });
    checkSink("context", argumentAt(call, 1), { name: "`only()`", isHidden: true });
    const all = blocksFor(argument(call, 1), NONE);
    const chosen = names.varies ? [...blocks.keys()] : names.constants.map(String);
    return joinAll(
      chosen.map((name) => invoke(amended(call, { args: NONE }), readMember(call.scope, all, name))),
    );
  });
  page.objects[0]!.define("extend", extend);
  page.objects[0]!.define("only", only);
  return page;
}

export function pageOrFragment(call: Call): Value {
  const { scope, node } = call;
  const props = { ...argumentAt(call, 2), value: branchAt(call, 2, NONE) };
  const sink = { name: "`pageOrFragment()`", isHidden: true };
  const options = argumentAt(call, 3);
  checkSink("template-name", argumentAt(call, 1), sink);
  checkSink("context", props, sink);
  checkSink("template-name", { ...options, value: flatten(valuesOf(scope, options.value)) }, sink);
  const page = invoke(
    amended(newCall(scope, node, [props.value], [props.node]), { isComponent: true }),
    argument(call, 1),
  );
  return markupFrom([page]);
}

export function registry(call: Call): Value {
  const { run } = call.scope;
  const templates = argument(call, 0);
  return run.newRecord({
    get: run.newFunction((inner) => loosened(readKey(inner.scope, templates, argument(inner, 0)))),
    has: run.newFunction((inner) => membershipProofs(templates, argument(inner, 0), "keys")),
    names: run.newList(CLEAN),
  });
}

export function pipe(call: Call): Value {
  let value = argument(call, 0);
  for (let step = 1; step < call.args.length; step++) value = callBack(call, step, [value]);
  return value;
}
