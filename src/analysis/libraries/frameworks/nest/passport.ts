// @nestjs/passport. What a strategy's `validate` returns becomes `req.user` behind an `AuthGuard` of the
// same name. No import leads from the guard to the strategy, so it is sought by its file's usual name.

import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callMethod, invoke, tupleOf } from "../../../interpreter/calls.js";
import { sampleOf } from "../../../interpreter/classes.js";
import { elementsOf, findField, ownField } from "../../../interpreter/members.js";
import { apart, type Module } from "../../../interpreter/modules.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { newTaint } from "../../../values/taint.js";
import { constant, joinAll, mayBeTruthy, stringOf, tainted, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";

// No program can name these fields.
/** On the class that `PassportStrategy()` gives. */
const NAME = "\0name";
/** On an instance of that class: a function that runs its `validate`. */
const VALIDATE = "\0validate";
/** On the class that `AuthGuard()` gives. */
const USER = "\0user";

/** Where `<name>.strategy` is sought, from the file that calls `AuthGuard()`. */
const STRATEGY_FOLDERS = [".", "..", "../auth"].flatMap((folder) =>
  ["", "/strategies", "/strategy"].map((inner) => folder + inner),
);
const DEEPEST_SUBCLASS = 4;

/** `PassportStrategy(Strategy, name)`. */
export function passportClass(call: Call): Value {
  const { run } = call.scope;
  const strategy = argument(call, 0).objects[0]?.library?.api?.strategy;
  if (!strategy) return UNKNOWN;
  const base = run.newFunction((made) => {
    const takesRequest = mayBeTruthy(ownField(argument(made, 0), "passReqToCallback") ?? NOTHING);
    const validate = run.newFunction((inner) => {
      const given = strategy.gives.map((kinds) => tainted([newTaint(kinds, call.scope.site(call.node))]));
      const args = takesRequest ? [UNKNOWN, ...given] : given;
      const result = callMethod(amended(inner, { args }), made.self ?? UNKNOWN, "validate");
      // A list is the user, and then what goes into `req.authInfo`.
      return run.flow.settle(tupleOf(result)?.[0] ?? result);
    });
    return run.newRecord({ [VALIDATE]: validate });
  });
  base.objects[0]!.define(NAME, call.args[1] ?? constant(strategy.name));
  return base;
}

/** `AuthGuard(names)`. The strategies are loaded only if some route reads its user. */
export function passportGuard(call: Call): Value {
  const { scope } = call;
  const given = argument(call, 0);
  const names = (given.objects.length > 0 ? elementsOf(scope, given) : given).constants;
  const guard = scope.run.newFunction(() => UNKNOWN);
  guard.objects[0]!.lookup = young((key) =>
    key === USER
      ? joinAll([
          UNKNOWN,
          ...names.map((name) => (typeof name === "string" ? userFrom(call, name) : NOTHING)),
        ])
      : undefined,
  );
  return guard;
}

/** The user that one of `UseGuards()`'s arguments puts on the request, if it is Passport's. */
export function userBehind(guard: Value): Value | undefined {
  return inherited(guard.objects[0], USER);
}

function inherited(start: HeapObject | undefined, key: string): Value | undefined {
  let object = start;
  for (let level = 0; object?.classInfo && level < DEEPEST_SUBCLASS; level++)
    object = object.classInfo.parent?.objects[0];
  return object?.native && findField(object, key);
}

const usersOf = perRun(() => new Map<string, Value>());

function userFrom({ scope, node }: Call, name: string): Value {
  const { run } = scope;
  let user = usersOf(run).get(name);
  if (!user) {
    user = apart(run, () => {
      const info = findStrategy(scope, name)?.classInfo;
      const validate = info && findField(sampleOf(info).objects[0]!, VALIDATE);
      return validate ? invoke(newCall(scope, node, NONE, NONE, UNKNOWN), validate) : NOTHING;
    });
    usersOf(run).set(name, user);
  }
  return user;
}

function findStrategy({ run, module }: Scope, name: string): HeapObject | undefined {
  const isIt = (object: HeapObject): boolean => stringOf(inherited(object, NAME)) === name;
  const exportedBy = (candidate: Module | undefined): HeapObject | undefined =>
    [...(candidate?.file.index.exports.keys() ?? NONE)]
      .flatMap((exported) => candidate?.exported(exported)?.objects ?? NONE)
      .find(isIt);
  let found = module.file === run.file ? [...run.functions.values()].find(isIt) : exportedBy(module);
  for (const folder of STRATEGY_FOLDERS)
    found ??= exportedBy(module.importedModule(`${folder}/${name}.strategy`));
  return found;
}
