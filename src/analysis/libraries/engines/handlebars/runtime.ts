// What the code of a Handlebars view asks for: its names, its helpers and its partials.

import { PASSED_CONTEXT } from "../../../../views/handlebars/contexts.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { callUnseen, invoke } from "../../../interpreter/calls.js";
import { findField, ownField, readMember } from "../../../interpreter/members.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import { CLEAN, constant, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { memberOf } from "../../kit/api.js";
import { coverageOf, gapAt } from "../../kit/coverage.js";
import { libraryObject } from "../../kit/objects.js";
import { argumentAt } from "../../kit/sinks.js";
import type { Engine, Options, ViewCall } from "../../kit/views/engine.js";
import { flagOf } from "../../kit/views/settings.js";
import { layered, lazyRecord, variableOf } from "../../kit/views/variables.js";
import {
  called,
  callHelper,
  type Context,
  CONTEXT_INTRINSICS,
  contextIn,
  fieldsOf,
  findOutwards,
  handleOf,
  isFunction,
  pushed,
  renderInline,
} from "./contexts.js";
import { BUILT_IN, HELPER_PACKAGES, RENDERS_PARTIAL } from "./helpers.js";
import { sectionOfHelper, sectionOfUnseen, sectionOnValue } from "./sections.js";

export const NAME = "Handlebars";
/** Keys: `partial folders`, `usual layout`, `locals as data`. */
export const SETTINGS = `${NAME} settings`;

const BLOCK = "@partial-block";
/** The blocks that some partial has rendered. */
const usedBlocks = new WeakSet<HeapObject>();

/** The wrappers and the plugins each keep the compiler's options under a key of their own. */
export function isOn(option: Options, name: string): boolean {
  return (
    flagOf(option(name) ?? option(`compilerOptions.${name}`) ?? option(`compileOptions.${name}`)) === true
  );
}

function find(call: Call, { render }: ViewCall, context: Context, name: string): Value {
  return isOn(render.option, "compat")
    ? findOutwards(call, context, name)
    : readMember(call.scope, context.value, name, call.node);
}

/** express-handlebars also takes `helpers` and `data` from the variables. */
function fromVariables({ root }: Context, table: string, name: string): Value | undefined {
  const record = root.objects[0] && findField(root.objects[0], table);
  return record && ownField(record, name);
}

function helperNamed(
  { scope }: Call,
  { render }: ViewCall,
  context: Context,
  name: string,
): Value | undefined {
  const own =
    fromVariables(context, "helpers", name) ??
    render.option(`helpers.${name}`) ??
    render.registered("helpers", name);
  if (own) return own;
  const tables = [BUILT_IN, ...HELPER_PACKAGES.filter((one) => render.registered("settings", one.name))];
  const [api] = tables.flatMap((table) => memberOf(table, name) ?? []);
  return api && libraryObject(scope.run, api, name);
}

function dataNamed({ render }: ViewCall, context: Context, depth: number, name: string): Value | undefined {
  if (name === "root") return context.root;
  if (name === BLOCK.slice(1)) return constant(context.partials.has(BLOCK));
  const [own] = context.data.slice(depth).flatMap((record) => ownField(record, name) ?? []);
  if (own) return own;
  if (name === "index" || name === "first" || name === "last") return CLEAN;
  const [variables] = context.root.objects;
  const local = variables && render.registered("settings", "locals as data") && findField(variables, name);
  return (
    local ??
    fromVariables(context, "data", name) ??
    render.option(`data.${name}`) ??
    render.option(`templateOptions.data.${name}`)
  );
}

/** The arguments of `$view.call` and `$view.section`. */
interface Invocation {
  readonly context: Context;
  readonly name: string | undefined;
  readonly helper: Value | undefined;
  /** What the name or the path stands for, where it is no helper. */
  readonly value: Value;
  /** Missing if there are no arguments of either kind. */
  readonly hash: Value | undefined;
  readonly args: readonly Value[];
}

function invocationIn(call: Call, view: ViewCall): Invocation {
  const [, given, path = UNKNOWN, hash, ...args] = call.args;
  const context = contextIn(call);
  const name = stringOf(given);
  const helper = name === undefined ? undefined : helperNamed(call, view, context, name);
  const value = helper ?? (name === undefined ? path : find(call, view, context, name));
  return { context, name, helper, value, hash, args };
}

/** The last argument of every helper. */
function optionsFor(
  call: Call,
  view: ViewCall,
  invocation: Invocation,
  bodies?: Record<string, Value>,
): Value {
  const { scope } = call;
  const { run } = scope;
  const { context, name, hash = run.newRecord({}) } = invocation;
  const partial = run.newFunction(({ args: [partialName = UNKNOWN, ...added] }) => {
    const passed = handleOf(scope, pushed(context, layered(scope, [hash, ...added, context.value])));
    const passes = run.newRecord({ [PASSED_CONTEXT]: passed });
    return view.render.include({ ...call, nodes: call.nodes.slice(4) }, view, {
      name: partialName,
      sees: "nothing",
      passes,
    });
  });
  const data = lazyRecord(
    run,
    young((key) => dataNamed(view, context, 0, key)),
  );
  return run.newRecord({ name: constant(name), hash, data, [RENDERS_PARTIAL]: partial, ...bodies });
}

function callOrRead(call: Call, view: ViewCall): Value {
  const invocation = invocationIn(call, view);
  const { context, helper, value, hash, args } = invocation;
  if (!helper && !hash && !value.objects.some(isFunction)) return value;
  const all = [...args, optionsFor(call, view, invocation)];
  if (!helper && !hash) return called(call, value, context.value, all);
  if (value.objects.some(isFunction)) return callHelper(call, value, context.value, all);
  return callUnseen(newCall(call.scope, call.node, [...args, hash ?? UNDEFINED], NONE));
}

function section(call: Call, view: ViewCall): Value {
  const { scope, node } = call;
  const invocation = invocationIn(call, view);
  const { context, name = "", helper, value, hash, args } = invocation;
  if (value.objects.some(isFunction) && (helper ?? hash)) {
    return sectionOfHelper(call, context, value, args, (given) => (fn, inverse) => {
      const isProbe = given !== args;
      const options = optionsFor(call, view, invocation, {
        fn,
        inverse,
        ...(isProbe && { [RENDERS_PARTIAL]: UNDEFINED }),
      });
      return callHelper(call, value, context.value, [...given, options]);
    });
  }
  if (!helper && !hash) return sectionOnValue(call, context, called(call, value, context.value));
  const message = `The block helper "${name}" was not found, so both its bodies were read, and what it adds was not.`;
  coverageOf(scope.run).gaps.push(gapAt(scope.site(node), "view", `the helper ${name}`, message));
  return sectionOfUnseen(call, context, args);
}

function withPartials(context: Context, added: readonly (readonly [string, Value])[]): Context["partials"] {
  return new Map([...context.partials, ...added]);
}

export const INTRINSICS: NonNullable<Engine["intrinsics"]> = {
  ...CONTEXT_INTRINSICS,
  call: callOrRead,
  section,
  find: (call, view) => find(call, view, contextIn(call), stringOf(call.args[1])!),
  /** `$view.up(context, steps, isWhole)` */
  up(call) {
    let context: Context | undefined = contextIn(call);
    for (let steps = call.args[1]!.constants[0] as number; steps > 0; steps--) context = context?.parent;
    // The variables of a render are worked out as they are read, and a helper may read them all.
    if (flagOf(call.args[2])) for (const object of context?.value.objects ?? NONE) object.allFields();
    return context?.value ?? UNDEFINED;
  },
  data: (call, view) =>
    dataNamed(view, contextIn(call), call.args[1]!.constants[0] as number, stringOf(call.args[2])!) ??
    UNKNOWN,
  push: (call) => handleOf(call.scope, pushed(contextIn(call), argument(call, 1), argument(call, 2))),
  /** `$view.pass(context, hash, value)`: the context of a partial, from which `../` leads nowhere. */
  pass(call, { render }) {
    const { scope } = call;
    const context = contextIn(call);
    const [
      ,
      hash = UNDEFINED,
      given = isOn(render.option, "explicitPartialContext") ? UNDEFINED : context.value,
    ] = call.args;
    const value = fieldsOf(hash).length > 0 ? layered(scope, [hash, given]) : given;
    return handleOf(scope, {
      ...context,
      value,
      parent: isOn(render.option, "compat") ? context : undefined,
    });
  },
  define(call) {
    const context = contextIn(call);
    context.partials = withPartials(context, fieldsOf(argument(call, 1)));
    return UNDEFINED;
  },
  /** `$view.wrap(context, block, partials)`: the context of a partial that is given a block. */
  wrap(call) {
    const { scope } = call;
    const context = contextIn(call);
    const partials = withPartials(context, fieldsOf(argument(call, 2)));
    // Inside the block, `@partial-block` is the one from before.
    const block: Value = scope.run.newFunction((inner) => {
      usedBlocks.add(block.objects[0]!);
      const inside = handleOf(scope, { ...pushed(context, contextIn(inner).value), partials });
      return invoke({ ...inner, args: [inside] }, argument(call, 1));
    });
    return handleOf(scope, { ...context, partials: new Map([...partials, [BLOCK, block]]) });
  },
  unwrap(call, view) {
    const context = contextIn(call);
    const block = context.partials.get(BLOCK)?.objects[0];
    if (block && !usedBlocks.has(block)) renderInline(call, view, context, BLOCK);
    return UNDEFINED;
  },
  layout(call, view) {
    if (flagOf(variableOf(view, "layout")) !== false) view.render.layout = argumentAt(call, 0);
    return UNDEFINED;
  },
};
