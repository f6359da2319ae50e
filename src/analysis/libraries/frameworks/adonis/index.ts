// AdonisJS 5 and 6. A route names its controller, which is loaded when it is first needed.

import { parse, relative, resolve, sep } from "node:path";
import { pathFrom, SOURCE_EXTENSION } from "../../../../project/paths.js";
import { ts } from "../../../../project/typescript.js";
import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callBack, invoke, isCallable, tupleOf } from "../../../interpreter/calls.js";
import { sampleOf } from "../../../interpreter/classes.js";
import type { Closure } from "../../../interpreter/functions.js";
import { findField, ownField, readMember } from "../../../interpreter/members.js";
import { apart } from "../../../interpreter/modules.js";
import { perRun } from "../../../interpreter/run.js";
import type { Project } from "../../../source/project.js";
import type { SourceFile } from "../../../source/source-file.js";
import { isStatic, parametersOf } from "../../../source/syntax.js";
import { kindsRuledOut, readRegex } from "../../../values/characters.js";
import { proofsAbout } from "../../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { UNTRUSTED } from "../../../values/kinds.js";
import { constant, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Api, Routing, Signature } from "../../kit/api.js";
import { dependsOn, noteLibrary, parameterNamesOf } from "../../kit/assumed-handlers.js";
import { chains, does, gives, packages } from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { register } from "../../kit/routes.js";
import { action, context, middleware } from "./context.js";

const PACKAGE = "@adonisjs/core";
const ROUTE: Routing = { signature: () => action };
const RESOURCE_ACTIONS = ["index", "create", "store", "show", "edit", "update", "destroy"];

/** What `where` has said of the parameters of a route, of a group, or of every route: the kinds that each is free of. */
type Matchers = Map<string, number>;

/** Those of the router itself, and then of each group that is open. */
const openMatchers = perRun((): Matchers[] => [new Map<string, number>()]);
const matchersOf = new WeakMap<HeapObject, Matchers>();

const where = does(({ scope, args: [name, pattern = NOTHING] }, holder) => {
  const matchers = matchersOf.get(holder) ?? openMatchers(scope.run)[0]!;
  const matcher = ownField(pattern, "match") ?? pattern;
  const source = matcher.objects[0]?.regex?.pattern ?? stringOf(matcher);
  const regex = source === undefined ? undefined : readRegex(source, matcher.objects[0]?.regex?.flags ?? "");
  const isBuiltIn = matcher.objects[0]?.library?.api === builtInMatcher;
  const kinds = regex?.anchored && !regex.alphabet("%") ? kindsRuledOut(regex.alphabet) : 0;
  matchers.set(stringOf(name) ?? "", isBuiltIn ? UNTRUSTED : kinds);
});

const builtInMatcher: Api = {};
const route: Api = { members: { where }, otherMembers: chains };

const router: Api = {
  takesSettings: true,
  members: {
    "get post put patch delete any": {
      behaviour: (call) => addRoutes(call, [handlerOf(call, argument(call, 1))]),
    },
    route: { behaviour: (call) => addRoutes(call, [handlerOf(call, argument(call, 2))]) },
    "resource shallowResource": {
      behaviour: (call) =>
        addRoutes(
          call,
          RESOURCE_ACTIONS.map((name) => methodOf(call, argument(call, 1), name)),
        ),
    },
    group: { behaviour: addGroup },
    matchers: { members: { "number uuid slug": gives(builtInMatcher) } },
    where,
  },
};

export const adonis: Library = {
  name: "AdonisJS",
  packages: {
    [PACKAGE]: {},
    "@adonisjs/core/services/app": {
      members: { container: { members: { make: { behaviour: makeInstance } } } },
    },
    ...packages("@adonisjs/core/services/router @ioc:Adonis/Core/Route", router),
    "@adonisjs/core/http": {
      members: { HttpContext: { instance: context, members: { "get getOrFail": gives(context) } } },
    },
    "@ioc:Adonis/Core/HttpContext": {
      members: { HttpContextContract: { instance: context }, "get getOrFail": gives(context) },
    },
  },
  recognises,
  registrars,
};

function makeInstance(call: Call): Value {
  const info = argument(call, 0).objects[0]?.classInfo;
  return info ? sampleOf(info) : UNKNOWN;
}

/** The routes of one run are all on one router. */
const routerObject = perRun((run) => apart(run, () => libraryObject(run, router, PACKAGE)).objects[0]!);

function withMatchers(call: Call, matchers: Matchers): Value {
  const made = libraryObject(call.scope.run, route, "route");
  matchersOf.set(made.objects[0]!, matchers);
  return made;
}

function addGroup(call: Call): Value {
  const open = openMatchers(call.scope.run);
  open.push(new Map());
  callBack(call, 0, NONE);
  return withMatchers(call, open.pop()!);
}

function addRoutes(call: Call, handlers: readonly Value[]): Value {
  const { scope } = call;
  const all = [...openMatchers(scope.run), new Map<string, number>()];
  const check = scope.run.newFunction((inner) => {
    const parameters = readMember(scope, argument(inner, 0), "params");
    // The nearest matcher of a name takes the place of the others.
    for (const [name, kinds] of new Map(all.flatMap((matchers) => [...matchers])))
      scope.run.flow.prove(proofsAbout(readMember(scope, parameters, name), kinds));
    return UNDEFINED;
  });
  for (const handler of handlers.filter(isCallable)) {
    const nodes = [undefined, undefined, call.nodes.at(-1)];
    register(
      amended(call, { args: [argument(call, 0), check, handler], nodes }),
      ROUTE,
      routerObject(scope.run),
    );
  }
  return withMatchers(call, all.at(-1)!);
}

/** A function, `[Controller, "method"]`, or `"Controller.method"`. */
function handlerOf(call: Call, given: Value): Value {
  const written = stringOf(given);
  if (written !== undefined) {
    const [, name, method = "handle"] = /^(.*?)(?:\.(\w+))?$/.exec(written)!;
    return methodOf(call, constant(name), method);
  }
  const [controller, method] = tupleOf(given) ?? NONE;
  return controller ? methodOf(call, controller, stringOf(method) ?? "handle") : given;
}

/** A controller is loaded only if its route is run. */
function methodOf(call: Call, controller: Value, name: string): Value {
  return call.scope.run.newFunction((inner) => {
    const info = classNamed(call, controller).objects[0]?.classInfo;
    const method = info && findField(info.prototype, name);
    return method ? invoke(amended(inner, { self: sampleOf(info) }), method) : UNKNOWN;
  });
}

function classNamed(call: Call, controller: Value): Value {
  const { scope } = call;
  const name = stringOf(controller);
  if (name === undefined) {
    if (!controller.objects[0]?.closure) return controller;
    return readMember(scope, invoke(newCall(scope, call.node, NONE, NONE), controller), "default");
  }
  // Version 5 looks in a folder of its own, and version 6 takes a specifier.
  const path = resolve(scope.run.project.rootOf(scope.file), "app/Controllers/Http", name);
  const specifier = /^[#.]|^App\//.test(name)
    ? name
    : `./${relative(scope.file.directory, path).replaceAll(sep, "/")}`;
  return scope.module.importName({ specifier, name: "default" });
}

/** A public method of a controller, or the `handle` of middleware, that takes the context. */
function recognises(closure: Closure): Signature | undefined {
  const { node, scope, home } = closure;
  if (
    !home ||
    isStatic(node as ts.ClassElement) ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier
  )
    return undefined;
  const place = `${pathFrom(scope.run.project.rootOf(scope.file), scope.file.path)} ${home.node.name?.text}`;
  const signature = /controller/i.test(place) ? action : /middleware/i.test(place) ? middleware : undefined;
  if (!signature || !dependsOn(scope, [PACKAGE])) return undefined;
  const type = parametersOf(node)[0]!.type;
  const takesContext = type
    ? /^HttpContext/.test(scope.file.textOf(type))
    : /^(ctx)?(,|$)/.test(parameterNamesOf(closure));
  if (takesContext) noteLibrary(scope, PACKAGE);
  return takesContext ? signature : undefined;
}

/** Routes are in the `start` folder. */
function registrars(file: SourceFile, project: Project): string[] {
  if (!project.dependenciesOf(file).includes(PACKAGE)) return [];
  const { disk } = project;
  return [...disk.filesUnder(resolve(project.rootOf(file), "start"))].filter(
    (path) => SOURCE_EXTENSION.test(path) && disk.read(path).text?.includes(parse(file.path).name),
  );
}
