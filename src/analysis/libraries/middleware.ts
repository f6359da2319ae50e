// The parts of frameworks that take logic to describe: plugins, decorations and authentication.

import { globalValue } from "../builtins/globals.js";
import { amended, argument, type Call } from "../interpreter/call.js";
import { callBack, invoke, isCallable } from "../interpreter/calls.js";
import { elementsOf, ownField, readMember } from "../interpreter/members.js";
import { writeField, writeKey } from "../interpreter/writes.js";
import { CLAIMS } from "../models/common.js";
import { CONVERTING_PIPE, PASSING_PIPE } from "../models/nest.js";
import { newTaint, type Site } from "../values/taint.js";
import {
  CLEAN,
  constant,
  join,
  joinAll,
  mayBeTruthy,
  NONE,
  NOTHING,
  objectValue,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { young } from "../values/young.js";
import { type Exchange, libraryObject, setContentType } from "./exchange.js";
import type { Modelled } from "./library-call.js";
import { attach, register, routerOf } from "./routes.js";
import { checkSink } from "./sinks.js";

/** Fastify's `register(plugin, options)`. A plugin's hooks stay its own, unless fastify-plugin wraps it. */
export function plugin(call: Call, { api, holder }: Modelled): Value {
  const { scope } = call;
  if (!holder?.library || !api.route) return UNKNOWN;
  const given = argument(call, 0);
  const target = given.objects.some((object) => object.lookupNames)
    ? readMember(scope, given, "default")
    : given;
  if (target.objects.some((object) => object.library?.api?.behaviour)) {
    invoke(amended(call, { args: [objectValue(holder), argument(call, 1)] }), target);
  } else if (target.objects.some((object) => object.library)) {
    register(amended(call, { args: [target] }), api.route, holder);
  } else if (isCallable(target)) {
    let app = objectValue(holder);
    if (!target.objects.some(({ closure }) => closure?.isWrapped)) {
      app = libraryObject(scope.run, holder.library.api, "plugin router");
      app.objects[0]!.lookup = young(
        (key) => holder.fields?.get(`${DECORATION}${key}`)?.value ?? holder.lookup?.(key),
      );
      routerOf(scope.run, app.objects[0]!);
      register(amended(call, { args: [app] }), api.route, holder);
    }
    for (const { closure } of target.objects) if (closure) closure.registered = true;
    scope.run.flow.maybe(() =>
      callBack(amended(call, { args: [target] }), 0, [app, call.args[1] ?? UNKNOWN], UNKNOWN),
    );
  }
  return objectValue(holder);
}

/** Marks the copy of a decoration that plugins inherit; an app's other fields are its own methods. */
const DECORATION = "\0";

/** Fastify's `decorate`, `decorateRequest` and `decorateReply`. */
export function decorate(call: Call, { api, holder, path }: Modelled): Value {
  const { scope } = call;
  const [name, value] = [stringOf(call.args[0]), argument(call, 1)];
  if (!holder) return UNKNOWN;
  if (name !== undefined && path.endsWith(".decorate")) {
    for (const key of [name, DECORATION + name]) writeField(scope, holder, key, value);
  } else if (name !== undefined && isCallable(value) && api.route) {
    const side = path.endsWith("Reply") ? 1 : 0;
    const hook = scope.run.newFunction(
      (inner) => writeKey(scope, argument(inner, side), constant(name), value) ?? UNKNOWN,
    );
    register(amended(call, { args: [hook] }), api.route, holder);
  }
  return objectValue(holder);
}

/** Express's `res.format({ html() {}, json() {} })`, which sets the type of the branch that it takes. */
export function negotiate(call: Call, _: Modelled, exchange: Exchange | undefined): Value {
  const branches = argument(call, 0).objects.flatMap((object) => [...object.allFields()]);
  call.scope.run.flow.fork(
    branches.map(([type, { value }]) => () => {
      if (exchange && type !== "default") setContentType(call.scope, exchange, constant(type));
      return callBack(amended(call, { args: [value] }), 0, NONE, UNKNOWN);
    }),
  );
  return UNKNOWN;
}

/** SvelteKit's `resolve(event, { transformPageChunk })`. What that function returns is the page. */
export function transformPage(call: Call): Value {
  const { scope } = call;
  const transform = ownField(argument(call, 1), "transformPageChunk");
  if (!transform) return UNKNOWN;
  const chunk = scope.run.newRecord({ html: UNKNOWN, done: CLEAN });
  const onReturn = (value: Value, { file, node }: Site): void =>
    checkSink("markup", { scope: scope.run.modules.get(file)!.scope, node, value }, { name: "the page" });
  scope.run.flow.maybe(() => invoke(amended(call, { args: [chunk], nodes: NONE, onReturn }), transform));
  return UNKNOWN;
}

/** NestJS's `new ParseArrayPipe({ items })`, which leaves the elements as text unless they are numbers or booleans. */
export function arrayPipe({ scope, args: [options = NOTHING] }: Call, { path }: Modelled): Value {
  const items = ownField(options, "items")?.objects[0];
  const converts =
    items && ["Number", "Boolean"].some((name) => globalValue(scope, name).objects[0] === items);
  return libraryObject(scope.run, converts ? CONVERTING_PIPE : PASSING_PIPE, path);
}

/** express-jwt and koa-jwt, which put the claims where an option says, or else where the model does. */
export function claimsMiddleware(call: Call, { api }: Modelled): Value {
  const { scope } = call;
  const [usual = "auth"] = Object.keys(api.attaches ?? {});
  const name = api.renamedBy?.map((option) => stringOf(ownField(argument(call, 0), option))).find(Boolean);
  const path = name ? usual.slice(0, usual.lastIndexOf(".") + 1) + name : usual;
  const middleware = scope.run.newFunction(
    (inner) => (attach(scope, argument(inner, 0), { [path]: CLAIMS }), UNKNOWN),
  );
  middleware.objects[0]!.define(
    "unless",
    scope.run.newFunction(() => middleware),
  );
  return middleware;
}

/** The field in which a strategy keeps the users that it makes. No program can name it. */
const USER = "\0user";

const usersKey = (name: string): string => `passport user ${name}`;

function addUser({ scope: { run } }: Call, name: string, user: Value): void {
  run.packages.set(usersKey(name), join(run.packages.get(usersKey(name)) ?? NOTHING, user));
}

/** Passport's `new Strategy(options, (…credentials, done) => …)`. What it gives to `done` becomes `req.user`. */
export function strategy(call: Call, { api }: Modelled): Value {
  const { run } = call.scope;
  const { name, gives } = api.strategy!;
  let user = NOTHING;
  const done = run.newFunction(
    (inner) => ((user = join(user, run.flow.settle(argument(inner, 1)))), UNKNOWN),
  );
  const args = [...gives.map((kinds) => tainted([newTaint(kinds, call.scope.site(call.node))])), done];
  if (mayBeTruthy(ownField(argument(call, 0), "passReqToCallback") ?? NOTHING)) args.unshift(UNKNOWN);
  if (call.args.length > 0) run.flow.maybe(() => callBack(call, call.args.length - 1, args));
  // The `passport` that it is given to is often an untyped parameter, so this does not wait for `use`.
  addUser(call, name, user);
  const made = run.newRecord({ [USER]: user });
  made.objects[0]!.rest.value = UNKNOWN;
  return made;
}

/** `passport.use(name, strategy)`. */
export function useStrategy(call: Call): Value {
  const [name, user] = [stringOf(call.args[0]), ownField(argument(call, 1), USER)];
  if (name !== undefined && user) addUser(call, name, user);
  return call.self ?? UNKNOWN;
}

/** `passport.authenticate(names, options, callback)`. A callback gets the user in place of the request. */
export function authenticate(call: Call): Value {
  const { scope } = call;
  const given = argument(call, 0);
  const names = (given.objects.length > 0 ? elementsOf(scope, given) : given).constants;
  const user = (): Value =>
    joinAll([UNKNOWN, ...names.map((name) => scope.run.packages.get(usersKey(String(name))) ?? NOTHING)]);
  const last = call.args.length - 1;
  if (last > 0 && argument(call, last).objects.some((object) => object.isFunction)) {
    scope.run.flow.maybe(() => callBack(call, last, [UNKNOWN, user()], UNKNOWN));
    return UNKNOWN;
  }
  const property = stringOf(ownField(argument(call, 1), "assignProperty")) ?? "user";
  return scope.run.newFunction(
    (inner) => writeKey(scope, argument(inner, 0), constant(property), user()) ?? UNKNOWN,
  );
}
