// What an Eta view can call. The versions agree on the syntax, and mostly give their functions different names.

import { RUNTIME } from "../../../../views/code.js";
import { type EtaSyntax, readEta } from "../../../../views/eta/read.js";
import { globalValue } from "../../../interpreter/builtins/globals.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callMethod, invoke, isCallable } from "../../../interpreter/calls.js";
import { ownField } from "../../../interpreter/members.js";
import { readVariable } from "../../../interpreter/patterns.js";
import { copyFields } from "../../../interpreter/writes.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import { CLEAN, constant, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import { libraryObject } from "../../kit/objects.js";
import type { Engine, Options, ViewCall } from "../../kit/views/engine.js";
import { flagOf } from "../../kit/views/settings.js";
import { printer, variableOf } from "../../kit/views/variables.js";
import { scriptletCures } from "../scriptlet-cures.js";

export const engine: Engine = {
  name: "Eta",
  extensions: [".eta"],
  packages: ["eta"],
  syntax,
  read: readEta,
  escaper: (option) =>
    flagOf(option("autoEscape")) === false
      ? undefined
      : (option("escapeFunction") ?? option("e") ?? "&<>\"'"),
  cures: {
    ...scriptletCures("<%= … %>", "<%~ … %>"),
    text: "Write `<%= … %>` with `autoEscape` on, or sanitise it first",
  },
  lookUp,
  intrinsics: {
    filtered: (call, { render }) => invoke(call, filterOf(render.option)!),
    custom(call, { render, variables }) {
      const tag = ownField(render.option("customTags") ?? NOTHING, stringOf(call.args[0])!);
      return invoke(amended(call, { args: [argument(call, 1), variables] }), tag ?? UNKNOWN);
    },
    page(call, view) {
      const text = { assigned: { behaviour: (inner: Call) => invoke(inner, printer(view)) } };
      return libraryObject(call.scope.run, { members: { text } }, RUNTIME);
    },
  },
  finish,
  foldersFor: (name, { file, render }) =>
    name.startsWith("/") || file.isInline ? render.folders : [file.directory, ...render.folders],
  otherView: (name, { render }) => render.registered("templates", name),
};

/** Version 2 calls it `filter`, and has no switch for it. */
function filterOf(option: Options): Value | undefined {
  return flagOf(option("autoFilter")) ? option("filterFunction") : option("filter");
}

function syntax(option: Options): EtaSyntax {
  const text = (path: string): string | undefined => stringOf(option(path));
  const trim = (side: number): string | undefined => {
    const value = option(`autoTrim.${side}`) ?? option("autoTrim");
    return value && (stringOf(value) ?? "");
  };
  return {
    open: text("tags.0") || undefined,
    close: text("tags.1") || undefined,
    exec: text("parse.exec"),
    interpolate: text("parse.interpolate"),
    raw: text("parse.raw"),
    customTags: option("customTags")?.objects.flatMap((table) => [...table.allFields().keys()]),
    trimsBefore: trim(0),
    trimsAfter: trim(1),
    filters: filterOf(option) !== undefined,
    header: text("functionHeader"),
  };
}

/** The layouts that a view has named, on any path through it, and the blocks that it has defined for them. */
const framings = new WeakMap<
  ViewCall,
  { readonly layouts: Call[]; readonly blocks: Record<string, Value> }
>();
/** The variable in which a layout is handed those blocks. */
const BLOCKS = "\0blocks";

function lookUp(name: string, view: ViewCall): Value {
  const { scope, variables, render } = view;
  const { run } = scope;
  const own = flagOf(render.option("useWith")) ? variableOf(view, name) : undefined;
  if (own) return own;
  if (name === (stringOf(render.option("varName")) ?? "it")) return variables;
  if (name === (stringOf(render.option("outputFunctionName")) ?? "output")) return printer(view);
  const includes = (sees: "variables" | "nothing"): Value =>
    run.newFunction((call) =>
      render.include(call, view, { name: argument(call, 0), sees, passes: argument(call, 1) }),
    );
  switch (name) {
    case "include":
    case "includeAsync":
      return includes(inheritsVariables(view) ? "variables" : "nothing");
    case "includeFile":
      return includes("nothing");
    case "layout":
      return run.newFunction((call) => {
        const framing = framings.get(view) ?? {
          layouts: [],
          blocks: Object.create(null) as Record<string, Value>,
        };
        framings.set(view, framing);
        framing.layouts.push(amended(call, { args: call.args.map((value) => run.flow.settle(value)) }));
        return UNDEFINED;
      });
    case "block":
    case "blockAsync":
      return run.newFunction((call) => block(call, view));
    case "capture":
    case "captureAsync":
      return run.newFunction((call) =>
        callMethod(
          amended(call, { args: [argument(call, 0), constant(true)] }),
          readVariable(scope, RUNTIME),
          "capture",
        ),
      );
    case "E":
    case "__eta":
      return run.newRecord({
        e: run.newFunction((call) => render.escape(call, argument(call, 0))),
        include: includes("nothing"),
        includeFile: includes("nothing"),
      });
    default:
      return globalValue(scope, name);
  }
}

/** Before version 4, an included view has only what it is passed. */
function inheritsVariables({ scope: { run } }: ViewCall): boolean {
  return !/^[~^=]?[0-3]\b/.test(run.project.versionOf(run.file, "eta") ?? "");
}

/** In a view that has a layout it defines a block, which is then written where the layout asks for it. */
function block(call: Call, view: ViewCall): Value {
  const name = stringOf(call.args[0]);
  const framing = framings.get(view);
  if (framing && name !== undefined) {
    framing.blocks[name] = argument(call, 1);
    return CLEAN;
  }
  const given = name === undefined ? undefined : ownField(variableOf(view, BLOCKS) ?? NOTHING, name);
  const versions = [given, call.args[1]].filter((one) => one !== undefined).filter(isCallable);
  // The definition may be in a branch, so what stands in for it counts too.
  const inner = amended(call, { args: NONE });
  if (versions.length > 0) call.scope.run.flow.fork(versions.map((version) => () => invoke(inner, version)));
  return CLEAN;
}

function finish(view: ViewCall): void {
  const { layouts = NONE, blocks = {} } = framings.get(view) ?? {};
  const { run } = view.scope;
  for (const call of layouts) {
    // The view's own holes have been judged.
    const passes = run.newRecord({ body: CLEAN, [BLOCKS]: run.newRecord(blocks) });
    copyFields(call.scope, passes.objects[0]!, argument(call, 1));
    view.render.include(call, view, { name: argument(call, 0), sees: "variables", passes });
  }
}
