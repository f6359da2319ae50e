// Edge, on its own and as AdonisJS sets it up.

import { resolve } from "node:path";
import { ts } from "../../../../project/typescript.js";
import { readEdge } from "../../../../views/edge/read.js";
import { globalValue } from "../../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { ownField } from "../../../interpreter/members.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import { CLEAN, constant, objectValue, stringOf, UNDEFINED } from "../../../values/value.js";
import { type Api, type Behaviour, memberOf } from "../../kit/api.js";
import { chains, classOf, gives } from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { nameOf } from "../../kit/results.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";
import type { Engine, ViewCall } from "../../kit/views/engine.js";
import { foldersIn } from "../../kit/views/finding.js";
import { checkVariables } from "../../kit/views/models.js";
import { renderNamed, renderSource } from "../../kit/views/render.js";
import { note, noted } from "../../kit/views/settings.js";
import { share } from "../../kit/views/shared.js";
import { layered, variableOf } from "../../kit/views/variables.js";
import { component, diskNamed, rootsOf, tag } from "./components.js";
import { ESCAPED, globals, marksSafe } from "./globals.js";

const ADONIS_FOLDER = constant("resources/views");

/** Splits `disk::name`. */
function onDisk(name: string): [disk: string, name: string] | undefined {
  const at = name.indexOf("::");
  return at < 0 ? undefined : [name.slice(0, at), name.slice(at + 2)];
}

function lookUp(name: string, view: ViewCall): Value {
  const { scope, render, variables } = view;
  if (name === "state") return variables;
  const own = variableOf(view, name) ?? render.registered("shared", name);
  if (own) return own;
  if (name === "$context") return objectValue(scope.run.newObject());
  const builtIn = memberOf(globals, name);
  return builtIn ? libraryObject(scope.run, builtIn, name) : globalValue(scope, name);
}

const engine: Engine = {
  name: "Edge",
  extensions: [".edge"],
  packages: ["edge.js", "@adonisjs/view", "express-edge"],
  read: readEdge,
  escaper: () => ESCAPED,
  cures: {
    text: "Write it in `{{ … }}` without `html.safe`, give `html.attrs` and `toAttrs` only what `html.escape` has escaped, or sanitise it first",
    script: "Write it outside any quotes as `{{{ js.stringify(value) }}}`, or pass it in a `data-` attribute",
    handler: "Pass it in a `data-` attribute, or write it outside any quotes as `{{ js.stringify(value) }}`",
  },
  lookUp,
  foldersFor: (_, view) => rootsOf(view),
  fileFor(name, view) {
    const [disk, rest] = onDisk(name) ?? [];
    const [folder] = disk === undefined ? [] : diskNamed(disk, view);
    return folder && resolve(folder, rest!);
  },
  otherView: (name, { render }) => render.registered("templates", name),
  intrinsics: {
    component: (call, view) => component(call, view),
    tag,
    condition: () => CLEAN,
    stack: () => CLEAN,
    /** A stack is shown somewhere in the page's text. */
    push(call, { render }) {
      render.write({ ...argumentAt(call, 1), node: call.node }, false);
      return UNDEFINED;
    },
  },
};

const table = (name: string): string => `${engine.name} ${name}`;

/** Holds what a renderer has been given to share. No program can name it. */
const LOCALS = "\0locals";

function renders(kind: "template-name" | "template-source"): Api {
  const behaviour: Behaviour = (call, part) => {
    const { run, file } = call.scope;
    const template = argumentAt(call, 0);
    const named = kind === "template-name" ? stringOf(template.value) : undefined;
    const [disk, rest] = onDisk(named ?? "") ?? [];
    const [folder] = disk === undefined ? [] : foldersIn(run, file, noted(run, table("disks"), disk));
    const job = {
      call,
      name: nameOf(call, part),
      given: argumentAt(call, 1),
      locals: part.holder?.fields?.get(LOCALS)?.value,
      folders: noted(run, engine.name, "folders").length > 0 ? [] : [ADONIS_FOLDER],
    };
    const [source] =
      kind === "template-source" ? [template.value] : noted(run, table("templates"), named ?? "");
    const rendered = source
      ? renderSource(job, source, engine)
      : renderNamed(
          job,
          folder ? { ...template, value: constant(resolve(folder, rest!)) } : template,
          engine,
        );
    checkVariables(job.given, job.name, rendered);
    return rendered.output;
  };
  return { sinks: [{ kind, argument: 0 }], behaviour };
}

/** On the engine, this makes a renderer. A renderer adds to its own. */
const shares: Behaviour = ({ scope, node, args: [record = NOTHING] }, { holder, path }) => {
  checkSink("context", { scope, node, value: record }, { name: `\`${path}()\``, isHidden: true });
  const own =
    holder?.library?.api === renderer ? objectValue(holder) : libraryObject(scope.run, renderer, path);
  own.objects[0]!.define(LOCALS, layered(scope, [record, ownField(own, LOCALS) ?? NOTHING]));
  return own;
};

const renderer: Api = {
  members: {
    "render renderSync": renders("template-name"),
    "renderRaw renderRawSync": renders("template-source"),
    share: { behaviour: shares },
    clone: chains,
  },
};

/** The last argument of `mount`, which is most often `new URL("./views", import.meta.url)`. */
function mountedFolder({ scope, nodes, args }: Call): Value {
  const node = nodes[args.length - 1];
  const [path, base] = node && ts.isNewExpression(node) ? (node.arguments ?? []) : [];
  const isBeside =
    path && base && ts.isStringLiteralLike(path) && scope.file.textOf(base) === "import.meta.url";
  return isBeside ? constant(resolve(scope.file.directory, path.text)) : (args.at(-1) ?? NOTHING);
}

/** A method that takes a name and a value, and gives the engine back. */
function sets(set: (call: Call, name: string | undefined) => unknown): Api {
  return {
    behaviour: (call, { holder }) => (
      set(call, stringOf(call.args[0])),
      holder ? objectValue(holder) : UNDEFINED
    ),
  };
}

const instance: Api = {
  members: {
    ...renderer.members,
    "createRenderer getRenderer": gives(renderer),
    "use unmount registerTag removeTemplate onRender": chains,
    global: sets((call, name) => name && share(call, name, 1, table("globals"))),
    mount: sets((call, name) => {
      const disk = call.args.length > 1 ? name : "default";
      if (disk === "default") note(call.scope, engine.name, "folders", mountedFolder(call));
      if (disk) note(call.scope, table("disks"), disk, mountedFolder(call));
    }),
    registerTemplate: sets((call, name) => {
      const value = ownField(argument(call, 1), "template") ?? NOTHING;
      checkSink("template-source", { ...argumentAt(call, 1), value }, { name: "`registerTemplate()`" });
      if (name) note(call.scope, table("templates"), name, value);
    }),
  },
};

export const edge: Library = {
  name: engine.name,
  engine,
  setsUpViews: /^(?=[^]*(?:edge\.js|Core\/View)["'])[^]*\.(?:global|mount|registerTemplate)\(/,
  packages: {
    "edge.js": {
      members: {
        ...instance.members,
        Edge: { ...classOf(instance), members: { create: gives(instance) } },
        "edgeGlobals GLOBALS": globals,
        safeValue: marksSafe,
      },
    },
    "@ioc:Adonis/Core/View": instance,
  },
};
