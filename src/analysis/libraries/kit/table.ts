// Answers the interpreter's questions from the models.

import { ts } from "../../../project/typescript.js";
import { globalValue } from "../../interpreter/builtins/globals.js";
import type { Libraries } from "../../interpreter/libraries.js";
import { readMember } from "../../interpreter/members.js";
import type { Scope } from "../../interpreter/scope.js";
import type { Unit } from "../../source/module-index.js";
import type { Value } from "../../values/heap.js";
import { newTaint } from "../../values/taint.js";
import { tainted } from "../../values/value.js";
import { type Api, memberOf } from "./api.js";
import { callLibrary } from "./call.js";
import { callTelltale, registerOnUnknown } from "./conventions.js";
import { noteHandler } from "./coverage.js";
import { createElement, createFragment } from "./elements.js";
import { requestFor } from "./exchange.js";
import type { Models } from "./models.js";
import { postponeRoutes, takesRouters, unopenedRouter } from "./mounts.js";
import { instancesOf } from "./objects.js";
import { assignLibraryMember, libraryMember, packageValue } from "./packages.js";
import { bodySenderAmong } from "./responses.js";
import { fillTable } from "./tables/filling.js";
import { loadChosen } from "./tables/folders.js";
import { readChosen } from "./template-tables.js";
import { callOutOfSight, callUnfollowed } from "./unseen/calls.js";
import { checkJoined } from "./unseen/leaving.js";
import { noteAssigned } from "./unseen/writes.js";
import { applyToExport, applyToLocals } from "./user-exports.js";

export function librariesFor(models: Models): Libraries {
  return {
    ...ANSWERS,
    models,
    describes: (specifier) => models.describes(specifier),
    exportsName: (specifier, name) => models.exportsName(specifier, name),
  };
}

const ANSWERS: Omit<Libraries, "models" | "describes" | "exportsName"> = {
  packageValue,
  global: globalNamed,
  replacement: inlinedHelper,
  afterUnit: applyToLocals,
  exported: applyToExport,
  postpone: postponeRoutes,

  isModelled: ({ library }) => library?.api !== undefined,
  isSink: ({ library }) => library?.api?.sinks !== undefined,
  leadsSomewhere: ({ exchange, router, library }) =>
    (exchange ??
      router ??
      library?.api?.takesSettings ??
      (library?.api && memberOf(library.api, "get")?.route)) !== undefined,
  member: libraryMember,
  elements(scope, { library }, node) {
    const kinds = library?.api?.yields;
    return kinds === undefined ? undefined : tainted([newTaint(kinds, node && scope.site(node))]);
  },
  assign: assignLibraryMember,
  call: callLibrary,
  shortcut: (receiver, method) => (takesRouters(receiver, method) ? unopenedRouter : undefined),

  claims: (call, method) => registerOnUnknown(call, method) || callTelltale(call, method),
  unseen: callOutOfSight,
  unfollowed: callUnfollowed,
  assigned: noteAssigned,
  joined: checkJoined,
  readChosen,
  loadChosen,
  fillTable,
  element: createElement,
  fragment: createFragment,
  globalType,
  instancesAmong: (run, values) => instancesOf(run, requestFor(run, values)),
  declare(closure, types) {
    closure.signature ??= types.find(({ library }) => library?.api?.handler)?.library?.api?.handler;
  },
  entered(closure, parameters) {
    if (parameters.some(({ objects }) => objects[0]?.exchange)) noteHandler(closure);
    return bodySenderAmong(closure.scope.run, parameters);
  },
};

function globalsOf({ run }: Scope): Api {
  return run.libraries.models.catalogue.packages.get("globalThis")!;
}

function globalNamed(scope: Scope, name: string): Value | undefined {
  if (memberOf(globalsOf(scope), name)) return readMember(scope, packageValue(scope.run, "globalThis"), name);
  for (const { autoImport } of scope.run.libraries.models.catalogue.libraries) {
    const value = autoImport?.(scope, name);
    if (value) return value;
  }
  return undefined;
}

function globalType(scope: Scope, name: string, path: readonly string[]): Value | undefined {
  const api = path.reduce((holder, key) => holder && memberOf(holder, key), memberOf(globalsOf(scope), name));
  if (!api?.instance && !api?.handler) return undefined;
  return path.reduce((holder, key) => readMember(scope, holder, key), globalValue(scope, name));
}

/** For `var __awaiter = …` and its kin: the name, and the model that stands for the function. */
function inlinedHelper(scope: Scope, unit: Unit): { name: string; value: Value } | undefined {
  const name = ts.isVariableDeclaration(unit) && ts.isIdentifier(unit.name) ? unit.name.text : "";
  if (!name.startsWith("__") || !scope.run.libraries.exportsName("tslib", name)) return undefined;
  return { name, value: readMember(scope, packageValue(scope.run, "tslib"), name) };
}
