// Blocks that a helper, a lambda or a value controls. A helper is run with stand-ins for its bodies, which note how
// they are called. The bodies then run as branches of the view, so that each hole is judged where it is written.

import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { elementsOf, ownField } from "../../../interpreter/members.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { HOLE, NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { newTaint } from "../../../values/taint.js";
import { stringified, textFrom } from "../../../values/text.js";
import {
  changed,
  CLEAN,
  commonProofs,
  constant,
  join,
  joinAll,
  kindsOf,
  tainted,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import { hitsOf } from "../../kit/sinks.js";
import { type Context, emptyIsFalse, handleOf, pushed } from "./contexts.js";

/** Calls a helper with the functions that render its body and its `else`. */
export type Asking = (body: Value, otherwise: Value) => Value;

/** How a body is rendered. */
interface Use {
  readonly test: Value;
  readonly context: Value;
  readonly data?: Value;
  readonly parameters?: Value;
}

/** What a helper does to the text of its body. */
interface Treatment {
  readonly clears: number;
  readonly before?: string;
  readonly after?: string;
}

const UNTOUCHED: Treatment = { clears: 0 };
const FALSE = constant(false);
/** Stands for the body's text. It is for private use, so no helper writes it. */
const BODY = "\uE000";

/** The record that `sectionNode` reads. */
function sectionOf(
  { scope }: Call,
  context: Context,
  [body, otherwise]: readonly (Use | undefined)[],
  own: Value = UNDEFINED,
  { clears, before, after }: Treatment = UNTOUCHED,
): Value {
  const { run } = scope;
  const enter = (use: Use | undefined): Value =>
    handleOf(scope, pushed(context, use?.context ?? context.value, use?.data));
  return run.newRecord({
    own,
    shows: body?.test ?? FALSE,
    context: enter(body),
    parameters: body?.parameters ?? UNKNOWN,
    showsOtherwise: otherwise?.test ?? FALSE,
    otherContext: enter(otherwise),
    before: constant(before),
    after: constant(after),
    clean: run.newFunction((call) => (clears ? textFrom(argument(call, 0), clears) : argument(call, 0))),
  });
}

/** The items of a list, or else the value itself. */
export function itemsOf(scope: Scope, value: Value): Value {
  const lists = value.objects.filter(({ kind }) => kind === "list");
  if (lists.length === 0) return value;
  const others = changed(value, { objects: value.objects.filter((object) => !lists.includes(object)) });
  return orUnknown(join(others, elementsOf(scope, changed(NOTHING, { objects: lists }))));
}

/** A block on a list, a record or a flag. */
export function sectionOnValue(call: Call, context: Context, value: Value): Value {
  const isFlag =
    value.objects.length === 0 &&
    value.taints.length === 0 &&
    !value.constants.some((one) => one && one !== true);
  const inside = isFlag ? context.value : itemsOf(call.scope, value);
  return sectionOf(call, context, [
    { test: emptyIsFalse(value), context: inside },
    { test: constant(true), context: context.value },
  ]);
}

/** A helper out of sight may render either body, with its context or with what it is given. */
export function sectionOfUnseen(call: Call, context: Context, args: readonly Value[], own?: Value): Value {
  const given = args.map((value) => itemsOf(call.scope, value));
  const records = given.map((value) => changed(NOTHING, { objects: value.objects }));
  const parameters = call.scope.run.newList(orUnknown(joinAll(given)));
  const body = { test: CLEAN, context: joinAll([context.value, ...records]), parameters };
  return sectionOf(call, context, [body, { test: CLEAN, context: context.value }], own);
}

/** `ask` is run twice: with any arguments, to see what becomes of the body's text, and then with the real ones. */
export function sectionOfHelper(
  call: Call,
  context: Context,
  helper: Value,
  args: readonly Value[],
  ask: (args: readonly Value[]) => Asking,
): Value {
  const { run } = call.scope;
  const { flow } = run;
  const treatment = treatmentOf(call, helper, args.length, ask(args.map(() => UNKNOWN)));
  const uses: (Use | undefined)[] = [];
  const known = new Set(flow.proofs);
  const standIn = (at: number): Value =>
    run.newFunction(({ args: [value = UNDEFINED, options = UNDEFINED] }) => {
      const earlier = uses[at];
      const gained = flow.proofs.filter((proof) => !known.has(proof));
      const truthy = earlier ? commonProofs(earlier.test.facts!.truthy, gained) : gained;
      const either = (old: Value | undefined, added: Value | undefined): Value | undefined =>
        old && added ? join(old, added) : (old ?? added);
      uses[at] = {
        test: changed(CLEAN, { facts: { truthy, falsy: NONE } }),
        context: either(earlier?.context, value)!,
        data: either(earlier?.data, ownField(options, "data")),
        parameters: either(earlier?.parameters, ownField(options, "blockParams")),
      };
      run.effects++;
      return CLEAN;
    });
  const result = ask(args)(standIn(0), standIn(1));
  const shown = stringified(result);
  const own = shown.taints.length > 0 ? shown : UNDEFINED;
  if (uses.length === 0 && result.unknown) return sectionOfUnseen(call, context, args, own);
  return sectionOf(call, context, uses, own, treatment);
}

const treatments = perRun(() => new Map<object, Map<number, Treatment>>());

function treatmentOf({ scope, node }: Call, helper: Value, count: number, ask: Asking): Treatment {
  const { run } = scope;
  const [object] = helper.objects;
  if (!object) return UNTOUCHED;
  const key = object.closure ?? object;
  const known = treatments(run).get(key) ?? new Map<number, Treatment>();
  treatments(run).set(key, known);
  if (known.has(count)) return known.get(count)!;

  const probe = newTaint(Kind.TEXT, scope.site(node));
  const hits = hitsOf(run);
  const [mark, hitsBefore] = [run.flow.mark(), hits.length];
  const text = run.newFunction(() => changed(tainted([probe]), { shape: BODY }));
  const { taints, shape = "" } = stringified(
    ask(
      text,
      run.newFunction(() => constant("")),
    ),
  );
  // A hatch clears what it reports, and has cleaned nothing.
  const isReported = hits.splice(hitsBefore).length > 0;
  run.flow.rewind(mark);

  const left = taints.filter(({ origin }) => origin === probe.origin);
  const clears = isReported || left.length === 0 ? 0 : Kind.TEXT & ~kindsOf(tainted(left));
  const [before, after, more] = shape.split(BODY);
  const isWhole = after !== undefined && more === undefined && !after.endsWith(HOLE);
  return known.set(count, isWhole ? { clears, before, after } : { clears }).get(count)!;
}
