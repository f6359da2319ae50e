// hapi, with vision and Boom. Routes and plugins are plain objects, so they are known wherever a file hands one out.

import { newError } from "../../../interpreter/builtins/globals.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { callMethod, invoke, isCallable } from "../../../interpreter/calls.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import { apart } from "../../../interpreter/modules.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { join, objectValue, stringOf, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { dependsOn, noteLibrary } from "../../kit/assumed-handlers.js";
import { does, gives, givesHarmless, packages } from "../../kit/common.js";
import type { Library, Telltale } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { listed } from "../../kit/routes.js";
import { lifecycleMethod, request, toolkit } from "./request.js";
import { addExtensions, addRoute, described, isRoute } from "./routes.js";
import { rendersView, setUpViews } from "./vision.js";

const PACKAGES = ["@hapi/hapi", "hapi"];

const server: Api = {
  takesSettings: true,
  members: {
    route: does((call, holder) => {
      for (const route of listed(call.scope, argument(call, 0))) addRoute(call, holder, route);
    }),
    register: does((call, holder) => {
      for (const plugin of listed(call.scope, argument(call, 0)))
        addPlugin(call, holder, objectValue(plugin));
    }),
    ext: does(addExtensions),
    views: does((call) => setUpViews(call, argument(call, 0))),
    render: rendersView(),
  },
};

const vision: Api = { members: { plugin: () => vision } };

/** An error's message is also in the payload that it would be sent as. */
const boom: Api = {
  behaviour(call) {
    const { run } = call.scope;
    const [given] = argument(call, 0).objects;
    const error = given ? objectValue(given) : newError(call);
    const payload = run.newRecord({ message: readMember(call.scope, error, "message") });
    const output = run.newRecord({ payload });
    for (const { objects } of [payload, output]) objects[0]!.rest.value = UNKNOWN;
    error.objects[0]!.define("output", output);
    return join(error, UNKNOWN);
  },
};

export const hapi: Library = {
  name: "hapi",
  setsUpViews: /["'](@hapi\/)?vision["']|\.views\(/,
  packages: {
    ...packages(PACKAGES.join(" "), {
      members: {
        "server Server": { ...gives(server), instance: server },
        Request: { instance: request },
        ResponseToolkit: { instance: toolkit },
        Lifecycle: { members: { Method: { handler: lifecycleMethod } } },
      },
    }),
    ...packages("@hapi/vision vision", vision),
    ...packages("@hapi/boom boom", { otherMembers: boom, members: { isBoom: givesHarmless } }),
  },
  framework: {
    packages: PACKAGES,
    handler: lifecycleMethod,
    parameterNames: /^(_?req(uest)?|_?),(h|reply)$/,
  },
  adopts,
  telltaleMethods: {
    route: onServer("route", (call) => listed(call.scope, argument(call, 0)).some(isRoute)),
    register: onServer("register", (call) => listed(call.scope, argument(call, 0)).some(isPlugin)),
    ext: onServer(
      "ext",
      (call) =>
        /^on[A-Z]/.test(stringOf(call.args[0]) ?? "") || ownField(argument(call, 0), "type") !== undefined,
    ),
    views: onServer("views", (call) => ownField(argument(call, 0), "engines") !== undefined),
  },
};

/** Stands for the server that a file is given, or that its exports are given to. */
const assumedServer = perRun((run) => apart(run, () => libraryObject(run, server, PACKAGES[0]!)));

function usesHapi(scope: Scope): boolean {
  const isUsed = dependsOn(scope, PACKAGES);
  if (isUsed) noteLibrary(scope, PACKAGES[0]!);
  return isUsed;
}

function onServer(method: string, fits: (call: Call) => boolean): Telltale {
  const api: Api = { behaviour: (call) => callMethod(call, assumedServer(call.scope.run), method) };
  return (call) =>
    call.scope.file === call.scope.run.file && fits(call) && usesHapi(call.scope) ? api : undefined;
}

function adopts(record: HeapObject, scope: Scope): void {
  const { run, file } = scope;
  const method = isRoute(record) ? "route" : isPlugin(record) ? "register" : undefined;
  if (!method) return;
  // What another file describes is checked with that file.
  const isOwn =
    record.born > 0 || scope.module.exportedValues().some(({ objects }) => objects.includes(record));
  if (!isOwn || described(run).has(record) || !usesHapi(scope)) return;
  const call = newCall(scope, file.tree, [objectValue(record)], NONE);
  run.attempt(scope.site(file.tree), () => callMethod(call, assumedServer(run), method));
}

function isPlugin({ fields }: HeapObject): boolean {
  return (
    fields !== undefined &&
    (fields.has("plugin") || (fields.has("register") && (fields.has("name") || fields.has("pkg"))))
  );
}

/** A plugin may be wrapped twice, as in `{ plugin: require("./plugin"), options }`. */
function addPlugin(call: Call, holder: HeapObject, given: Value): void {
  const { scope } = call;
  const options = ownField(given, "options") ?? UNKNOWN;
  let plugin = given;
  for (let depth = 0; depth < 3 && plugin.objects[0] && !plugin.objects[0].library; depth++) {
    described(scope.run).add(plugin.objects[0]);
    const inner = readMember(scope, plugin, "plugin");
    if (inner.objects.length === 0) break;
    plugin = inner;
  }
  if (plugin.objects[0]?.library?.api === vision) return setUpViews(call, options);
  const method = plugin.objects[0]?.library ? NOTHING : readMember(scope, plugin, "register");
  if (!isCallable(method)) return;
  for (const { closure } of method.objects) if (closure) closure.registered = true;
  scope.run.flow.maybe(() => invoke(newCall(scope, call.node, [objectValue(holder), options], NONE), method));
}
