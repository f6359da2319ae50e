// Calls of code that is out of sight: a package without a model, an injected client, a helper that nothing declares.
// What is awaited from it is stored input. What it gives at once holds what it was given.

import { readSource } from "../../../../project/decode.js";
import { ts } from "../../../../project/typescript.js";
import { mayThrowQuoting } from "../../../interpreter/builtins/globals.js";
import { callBuiltInMethod } from "../../../interpreter/builtins/methods.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callUnknown, invoke } from "../../../interpreter/calls.js";
import { kindsWithin } from "../../../interpreter/interest.js";
import { readMember } from "../../../interpreter/members.js";
import { perRun } from "../../../interpreter/run.js";
import { scriptsUnder } from "../../../source/scripts.js";
import { unwrap } from "../../../source/syntax.js";
import { ViewFile } from "../../../source/view-file.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { derived, fieldOf, isStored, newTaint, withKinds } from "../../../values/taint.js";
import { flatten, textFrom } from "../../../values/text.js";
import {
  CLEAN,
  isOnlyStored,
  join,
  joinAll,
  mapTaints,
  objectValue,
  shapeOf,
  storedValue,
  stringOf,
  tainted,
  UNKNOWN,
} from "../../../values/value.js";
import { young } from "../../../values/young.js";
import type { LibraryPart } from "../api.js";
import { BODY } from "../common.js";
import { nameOf } from "../results.js";
import { hitsOf } from "../sinks.js";
import { isTest } from "../tests.js";
import { isAwaited } from "./awaited.js";
import { callBackWithRows } from "./callbacks.js";
import { checkLeaving } from "./leaving.js";
import { roleOf } from "./names.js";
import { noteSql, noteWrites } from "./writes.js";

/** A package's function may pass anything on. What does not decide a page is left out, as it could only be a guess. */
const LOST = Kind.NAME | Kind.ADDRESS | Kind.SECRET | Kind.CHOSEN_FILE;

/** An OAuth client repeats what the provider's redirect said, and Mongoose the id that it could not cast. */
const QUOTES_IN_ERRORS =
  /oauth|openid|oidc|^arctic|(^|\.)(findById\w*|(validate|exchange)\w*Code\w*|get(OAuth)?(Access)?Token|authorizationCodeGrant)$/i;

const GIVES_USER = /^(get|current|load)\w*(User|Session|Account|Profile)$/;

export function callUnmodelled(call: Call, { path, holder }: LibraryPart): Value {
  const name = path.slice(path.lastIndexOf(".") + 1);
  const isData =
    holder !== undefined && holder.library?.api === undefined && holder.library?.holder !== undefined;
  if (isData) return callBuiltInMethod(amended(call, { self: UNKNOWN }), name, undefined);

  const [first] = call.args;
  if (first?.objects.some((object) => object.closure) && !call.isNew) {
    callUnknown(call);
    // Most likely a wrapper, such as one that catches an async handler's errors.
    return call.scope.run.newFunction((inner) => join(invoke(inner, first), UNKNOWN), first);
  }
  // The platform's functions that have no model, and a modelled library's others, are no store.
  if (holder?.library?.api && roleOf(name) !== "translates") {
    // A project may add methods of its own to the response, in a file that is out of sight.
    if (holder.exchange) resultOfUnseen(call, name, "other");
    else callUnknown(call);
    return holder.exchange && GIVES_USER.test(name) ? storedValue(call.scope.site(call.node)) : UNKNOWN;
  }
  return resultOfUnseen(call, path, "package");
}

export function callOutOfSight(call: Call, method: string | undefined): Value {
  const { scope, node, self } = call;
  const callee = ts.isCallExpression(node) || ts.isNewExpression(node) ? unwrap(node.expression) : undefined;
  const name = method ?? (callee && ts.isIdentifier(callee) ? callee.text : "");
  if (name === "prepare" && /^\s*\w+\s/.test(shapeOf(argument(call, 0)))) return statementFor(call);
  // `logger.child(…)` and `i18n.format(…)` are told by their receivers.
  const holder = callee && ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : undefined;
  const owner =
    holder &&
    (ts.isIdentifier(holder) ? holder.text : ts.isPropertyAccessExpression(holder) ? holder.name.text : "");
  const path =
    owner && /^(log|logger|console|i18n\w*|config\w*|nconf|settings)$/i.test(owner)
      ? `${owner}.${name}`
      : name;
  const result = resultOfUnseen(call, path, scope.file instanceof ViewFile ? "view" : "other");
  return self && isOnlyStored(self) ? ofRow(call, self, name, result) : result;
}

/** A function that the analysis does not follow may ask a store as well. */
export function callUnfollowed({ scope, node }: Call): Value {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  const name = ts.isPropertyAccessExpression(callee)
    ? callee.name.text
    : ts.isIdentifier(callee)
      ? callee.text
      : "";
  const isAsking = /^(asks|reads rows)$/.test(roleOf(name)) && isAwaited(node, scope.run.stack);
  return isAsking ? storedValue(scope.site(node)) : UNKNOWN;
}

function resultOfUnseen(call: Call, path: string, where: "package" | "view" | "other"): Value {
  const { scope, node, args } = call;
  const { run } = scope;
  // A test's stores hold what the test put there, and the markup that it builds goes to its assertions.
  if (where !== "view" && (scope.file.isForBrowser || isTest(run))) return callUnknown(call);
  const role = roleOf(path);
  const holdsInput = [...args, call.others ?? CLEAN].some((value) => kindsWithin(value) !== 0);
  const isStore = role === "reads rows" || role === "asks" || role === "other";
  callBackWithRows(call, isStore, path);
  if (QUOTES_IN_ERRORS.test(path)) mayThrowQuoting(call, flatten(joinAll(args)));
  noteWrites(call, path.slice(path.lastIndexOf(".") + 1));

  const hits = hitsOf(run).length;
  const mayShow = role !== "logs" && role !== "cures" && role !== "gives no text" && where !== "view";
  if (mayShow && (holdsInput || scope.file === run.file))
    checkLeaving(call, () => nameOf(call, { api: undefined, path, holder: undefined }));
  if (isStore && !call.isNew && where !== "view" && (role === "reads rows" || isAwaited(node, run.stack)))
    return storedValue(scope.site(node));

  if (where === "package" && readsRequest(call, path))
    return tainted([newTaint(BODY, scope.site(node))], true);

  // What is written to a store is known to be cured only if it is still known to be input.
  if (role === "cures" && run.hooks.onWrite) return textFrom(argument(call, 0), Kind.PAGE | Kind.ADDRESS);

  const passesOn =
    role === "reshapes" ||
    role === "translates" ||
    (where === "view" ? isStore || role === "generates" : where === "package" && role === "other");
  if (!holdsInput || !passesOn || hitsOf(run).length > hits) return UNKNOWN;
  if (role === "translates" && translationsEscape(run))
    return join(textFrom(joinAll(args.slice(1)), Kind.HTML | LOST | Kind.SCHEME), UNKNOWN);
  // A translation is the author's, and may be chosen by a key from anywhere.
  const given = joinAll([...(role === "translates" ? args.slice(1) : args), call.others ?? NOTHING]);
  const text = join(
    textFrom(given, role === "reshapes" ? Kind.SECRET : LOST | (where === "view" ? Kind.SCHEME : 0)),
    UNKNOWN,
  );
  // What a constructor makes, or a function makes of a record, is sent as JSON and shown only field by field.
  const isRecord =
    where === "package" && role === "other" && (call.isNew === true || given.objects.length > 0);
  return isRecord
    ? mapTaints(text, (taint) =>
        withKinds(taint, taint.kinds | (isStored(taint) ? Kind.OBJECT : Kind.STRUCTURED)),
      )
    : text;
}

/** A method of a row, a response or a query gives the same data in another form, as `toJSON` and `text` do. */
function ofRow(call: Call, row: Value, name: string, result: Value): Value {
  const role = roleOf(name);
  if (name === "text") return textFrom(row);
  const key = stringOf(call.args[0]);
  if (key !== undefined && /^(get|getDataValue)$/.test(name))
    return readMember(call.scope, row, key, call.node);
  if (role === "reshapes") return join(textFrom(row), result);
  if (result.taints.length > 0 || !/^(asks|reads rows|other)$/.test(role)) return result;
  // `user.getName()` is as good as `user.name`.
  const field = /^get([A-Z].*)/.exec(name)?.[1] ?? name;
  return mapTaints(row, (taint) =>
    /^(to|data|val|all|first|limit|skip)/.test(name) ? derived(taint, taint.kinds) : fieldOf(taint, field),
  );
}

/** A prepared statement, as SQLite's drivers and D1 give one. Its rows need no `await`. */
function statementFor(prepare: Call): Value {
  const { run } = prepare.scope;
  const sql = shapeOf(argument(prepare, 0));
  const statement = run.newObject();
  const self = objectValue(statement);
  statement.lookup = young((name) =>
    run.newFunction((call) => {
      if (run.hooks.onWrite && call.args.length > 0) noteSql(call, sql, call.args);
      callBackWithRows(call, true, name);
      if (
        /^(bind|pluck|expand|safeIntegers|as)$/.test(name) ||
        (name === "raw" && !isAwaited(call.node, run.stack))
      )
        return self;
      if (name === "run") return UNKNOWN;
      const rows = storedValue(call.scope.site(call.node));
      const column = name === "first" ? stringOf(call.args[0]) : undefined;
      return column === undefined ? rows : readMember(call.scope, rows, column);
    }),
  );
  return self;
}

/** A package's parser that is given the request gives parts of it, as `parseUrl(req)` does. */
function readsRequest({ args: [first] }: Call, path: string): boolean {
  return first?.objects[0]?.exchange !== undefined && /pars|url|param|query|header|agent/i.test(path);
}

/** i18next escapes what it puts in a message, unless the project switches that off. Other libraries do not. */
const translationsEscape = perRun(({ project, file }): boolean => {
  if (!project.dependenciesOf(file).includes("i18next")) return false;
  const root = project.rootOf(file);
  const isOff = (path: string): boolean => /\bescapeValue\W+false/.test(readSource(path).text ?? "");
  return project.disk.keep("escapes translations", root, () => !scriptsUnder(project.disk, root).some(isOff));
});
