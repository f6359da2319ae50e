// Passport and its strategies.

import { argument, type Call } from "../../interpreter/call.js";
import { callBack } from "../../interpreter/calls.js";
import { elementsOf, ownField } from "../../interpreter/members.js";
import { perRun } from "../../interpreter/run.js";
import { writeKey } from "../../interpreter/writes.js";
import { NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { constant, join, joinAll, mayBeTruthy, stringOf, tainted, UNKNOWN } from "../../values/value.js";
import { expressRequest } from "../frameworks/express.js";
import type { Api, Modelled } from "../kit/api.js";
import { CLAIMS } from "../kit/common.js";
import { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { libraryObject } from "../kit/objects.js";

const localStrategy: Api = {
  behaviour: strategy,
  strategy: { name: "local", gives: [Kind.TEXT, Kind.TEXT] },
};

export const passport: Library = {
  packages: {
    "passport-jwt": {
      members: { Strategy: { behaviour: strategy, strategy: { name: "jwt", gives: [CLAIMS] } } },
    },
    "passport-local": { ...localStrategy, members: { Strategy: localStrategy } },
    passport: { members: { authenticate: { behaviour: authenticate }, use: { behaviour: useStrategy } } },
  },
};

/** By their names. */
const strategiesOf = perRun(() => new Map<string, Value>());

/** The field in which a strategy keeps the users that it makes. No program can name it. */
const USER = "\0user";

/** The same for what it says of a login, such as why it failed. */
const INFO = "\0info";

function addStrategy({ scope: { run } }: Call, name: string, made: Value): void {
  strategiesOf(run).set(name, join(strategiesOf(run).get(name) ?? NOTHING, made));
}

/** Passport's `new Strategy(options, (…credentials, done) => …)`. What it gives to `done` becomes `req.user`. */
function strategy(call: Call, { api }: Modelled): Value {
  const { run } = call.scope;
  const { name, gives } = api.strategy!;
  let user = NOTHING;
  let info = NOTHING;
  const done = run.newFunction((inner) => {
    user = join(user, run.flow.settle(argument(inner, 1)));
    info = join(info, run.flow.settle(argument(inner, 2)));
    return UNKNOWN;
  });
  const args = [...gives.map((kinds) => tainted([newTaint(kinds, call.scope.site(call.node))])), done];
  if (mayBeTruthy(ownField(argument(call, 0), "passReqToCallback") ?? NOTHING))
    args.unshift(libraryObject(run, expressRequest, "req", new Exchange(run)));
  if (call.args.length > 0) run.flow.maybe(() => callBack(call, call.args.length - 1, args));
  // The `passport` that it is given to is often an untyped parameter, so this does not wait for `use`.
  const made = run.newRecord({ [USER]: user, [INFO]: info });
  addStrategy(call, name, made);
  made.objects[0]!.rest.value = UNKNOWN;
  return made;
}

/** `passport.use(name, strategy)`. */
function useStrategy(call: Call): Value {
  const name = stringOf(call.args[0]);
  if (name !== undefined) addStrategy(call, name, argument(call, 1));
  return call.self ?? UNKNOWN;
}

/** `passport.authenticate(names, options, callback)`. A callback gets the user in place of the request. */
function authenticate(call: Call): Value {
  const { scope } = call;
  const given = argument(call, 0);
  // A strategy may be given in the place of its name.
  const chosen = given.objects[0]?.kind === "list" ? elementsOf(scope, given) : given;
  const outcome = (field: string): Value => {
    const named = chosen.constants.map((name) => strategiesOf(scope.run).get(String(name)) ?? NOTHING);
    return join(UNKNOWN, ownField(joinAll([chosen, ...named]), field) ?? NOTHING);
  };
  const user = (): Value => outcome(USER);
  const last = call.args.length - 1;
  if (last > 0 && argument(call, last).objects.some((object) => object.isFunction)) {
    scope.run.flow.maybe(() => callBack(call, last, [UNKNOWN, user(), outcome(INFO)], UNKNOWN));
    return UNKNOWN;
  }
  const property = stringOf(ownField(argument(call, 1), "assignProperty")) ?? "user";
  return scope.run.newFunction(
    (inner) => writeKey(scope, argument(inner, 0), constant(property), user()) ?? UNKNOWN,
  );
}
