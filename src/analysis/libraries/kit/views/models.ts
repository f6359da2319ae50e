// The models of the functions that render: a framework's, and an engine's own.

import { argument, type Call } from "../../../interpreter/call.js";
import { callBack, isCallable } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { propertyNode } from "../../../source/syntax.js";
import { ViewFile } from "../../../source/view-file.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import { stringified } from "../../../values/text.js";
import {
  changed,
  joinAll,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
  withStep,
} from "../../../values/value.js";
import { type Api, memberOf, type Sink } from "../api.js";
import { callModel } from "../call.js";
import { rawHatch } from "../common.js";
import type { Exchange } from "../exchange.js";
import { libraryObject } from "../objects.js";
import { verbatim } from "../outlets.js";
import { nameOf } from "../results.js";
import { argumentAt, checkSink, type SinkKind } from "../sinks.js";
import { checkHandedOver } from "../unseen/leaving.js";
import type { Engine } from "./engine.js";
import { enginesFor, findViews, namesOfView } from "./finding.js";
import {
  filesRead,
  type RenderCall,
  type Rendered,
  renderNamed,
  renderSource,
  takesLayout,
} from "./render.js";

/** Holds an engine's options on the instance that was made with them. No program can name it. */
const OPTIONS = "\0options";
const FOLDERS = "\0folders";

/** Keeps options, and the folders that they name, for the templates that `instance` renders. */
export function configure(instance: Value, options: Value, folders?: Value): Value {
  for (const object of instance.objects) {
    object.define(`${OPTIONS}${object.fields?.size ?? 0}`, options);
    if (folders) object.define(FOLDERS, folders);
  }
  return instance;
}

/** What `configure` was given for this instance, the latest first. */
export function settingsOf(
  instance: HeapObject | undefined,
): Required<Pick<RenderCall, "options" | "folders">> {
  const fields = [...(instance?.fields ?? NONE)].reverse();
  const under = (prefix: string): Value[] =>
    fields.flatMap(([key, { value }]) => (key.startsWith(prefix) ? value : []));
  return { options: under(OPTIONS), folders: under(FOLDERS) };
}

/** A secret is reported where a view shows it. With the view out of sight, giving it one is enough. */
export function checkVariables(given: Argument, name: string, { isWhole }: Rendered): void {
  checkSink("context", given, { name, isHidden: isWhole });
  // Markup that is built for a view which was not read is there to be shown as it is.
  if (!isWhole && given.scope.run.hooks.setups) checkHandedOver(given, () => name);
}

/** Gives the output, and passes it to the callback if there is one. */
export function deliver(call: Call, output: Value): Value {
  const last = call.args.length - 1;
  if (last > 0 && isCallable(argument(call, last)))
    call.scope.run.flow.maybe(() => callBack(call, last, [UNKNOWN, output]));
  return output;
}

export function variablesAt(call: Call, index: number, field?: string): Argument {
  const given = argumentAt(call, index);
  if (field !== undefined)
    return {
      ...given,
      node: propertyNode(given.node, field),
      value: readMember(call.scope, given.value, field),
    };
  return given.value.objects.some((object) => object.isFunction) ? { ...given, value: UNDEFINED } : given;
}

/** Given the apps that a call is in, the nearest first, gives the `owners` of each way in which it may be rendered. */
export type OwnerChoice = (call: Call, apps: readonly HeapObject[]) => (readonly HeapObject[])[];

/** A framework's `render(name, variables, options)`. A variable called `layout` may name the file that wraps the view. */
export function rendersPage(locals?: Api, choose: OwnerChoice = (_, apps) => [apps]): Api {
  return {
    sinks: [
      { kind: "template-name", argument: 0 },
      { kind: "template-name", argument: 1, field: "layout" },
      { kind: "template-name", argument: 2, field: "layout" },
    ],
    behaviour(call, part, exchange) {
      const store = locals && exchange && localsOf(call, locals, part.holder, exchange);
      const job = {
        call,
        name: nameOf(call, part),
        given: variablesAt(call, 1),
        options: call.args.slice(2, 3),
      };
      const apps = [...(part.holder ? [part.holder] : NONE), ...(exchange?.routers ?? NONE)];
      const pages = choose(call, apps).map((owners) =>
        renderPage({ ...job, owners }, argumentAt(call, 0), exchange, store),
      );
      return deliver(call, joinAll(pages));
    },
  };
}

interface Locals {
  readonly value: Value;
  /** The part of it that no assignment has been reported for. */
  readonly unreported: Value;
}

function localsOf({ scope }: Call, store: Api, response: HeapObject | undefined, exchange: Exchange): Locals {
  const original = libraryObject(scope.run, store, "", exchange);
  // The program may have put an object of its own in the store's place.
  const owner = response?.library?.api;
  const member = owner && ["locals", "state"].find((key) => memberOf(owner, key) === store);
  const value = member ? readMember(scope, objectValue(response), member) : original;
  return { value, unreported: store.assigned ? original : value };
}

export function renderPage(
  job: RenderCall,
  view: Argument,
  exchange: Exchange | undefined,
  locals?: Locals,
): Value {
  const { scope, node } = job.call;
  const type = stringOf(exchange?.contentType.value);
  const isHtml = type === undefined || /html?\b|svg|xml/i.test(type);
  const page = { ...job, locals: locals?.value, isPage: true, isText: !isHtml };
  // @fastify/view takes `{ raw: source }` in the place of a name.
  const raw = ownField(view.value, "raw");
  const [engine] = raw ? enginesFor(scope.run, scope.file, "", job.owners) : NONE;
  if (raw)
    checkSink(
      "template-source",
      { scope, node: propertyNode(view.node, "raw"), value: raw },
      { name: job.name },
    );
  const rendered = raw && engine ? renderSource(page, raw, engine) : renderNamed(page, view);
  checkVariables(job.given, job.name, rendered);
  if (!locals) return rendered.output;

  checkVariables({ scope, node, value: locals.unreported }, `the locals of ${job.name}`, rendered);
  const layout = ownField(job.given.value, "layout") ? undefined : ownField(locals.value, "layout");
  if (layout?.taints.length && takesLayout(scope))
    checkSink("template-name", { scope, node, value: layout }, { name: `the layout of ${job.name}` });
  return rendered.output;
}

/** Which of a call's arguments are what. The first is the template. */
export interface Arguments {
  /** Without it, the call gives a function that takes them. */
  readonly variables?: number;
  /** The variables are this field of that argument. */
  readonly field?: string;
  /** Where the options are, the one that counts most first. */
  readonly options?: readonly number[];
  /** Further options, from the call that gives the variables. They count most. */
  readonly moreOptions?: (call: Call) => Value;
}

/** An engine's function that is given a template's source. */
export function takesSource(engine: () => Engine, where: Arguments): Api {
  return renders("template-source", where, (job, { value }) =>
    renderSource(job, sourceOf(value) ?? value, engine()),
  );
}

/** An engine's function that is given the name of a template's file. */
export function takesFile(engine: () => Engine, where: Arguments): Api {
  return renders("template-name", where, (job, name) => renderNamed(job, name, engine()));
}

/** On a compiled template, for an engine that is handed it again. */
export const SOURCE = "\0source";

export const sourceOf = (compiled: Value): Value | undefined => ownField(compiled, SOURCE);

function renders(
  kind: SinkKind,
  { variables, field, options = NONE, moreOptions }: Arguments,
  render: (job: RenderCall, template: Argument) => Rendered,
): Api {
  const optionSinks = options
    .filter((at) => at !== variables || field !== undefined)
    .map((at): Sink => ({ kind: "options", argument: at }));
  return {
    sinks: [{ kind, argument: 0 }, ...optionSinks],
    behaviour(call, part) {
      const name = nameOf(call, part);
      const own = settingsOf(part.holder);
      const renderWith = (inner: Call, given: Argument, sink: string): Value => {
        const job = {
          call: inner,
          name,
          given,
          folders: own.folders,
          options: [
            moreOptions?.(inner) ?? UNDEFINED,
            ...options.map((at) => argument(call, at)),
            ...own.options,
          ],
        };
        const rendered = render(job, argumentAt(call, 0));
        checkVariables(given, sink, rendered);
        return deliver(inner, rendered.output);
      };
      if (variables !== undefined) return renderWith(call, variablesAt(call, variables, field), name);
      const compiled = call.scope.run.newFunction((inner) =>
        renderWith(inner, variablesAt(inner, 0), `a template from ${name}`),
      );
      // In some engines, a template is an object with a `render` method.
      compiled.objects[0]!.define("render", compiled);
      compiled.objects[0]!.define(SOURCE, argument(call, 0));
      return compiled;
    },
  };
}

/** What reading a template's file gives. It has the shape of the text, and stays unknown: the file may change. */
export function templateText(scope: Scope, path: Value): Value {
  const [name] = path.taints.length === 0 ? namesOfView(path) : NONE;
  const search = { folders: [scope.run.project.rootOf(scope.file)], extensions: NONE, guessFrom: scope.file };
  const files = name === undefined ? NONE : findViews(scope.run, name, search);
  const text = files.length === 1 ? scope.run.project.disk.read(files[0]!).text : undefined;
  if (text === undefined) return UNKNOWN;
  filesRead(scope.run).set(text, files[0]!);
  return changed(UNKNOWN, { shape: text });
}

/** An engine's `SafeString`. In a helper that a view calls, the fault is that of the hole which shows it. */
export const safeString: Api = {
  behaviour(call, part, exchange) {
    const { scope, nodes, node } = call;
    let caller = scope.run.stack;
    while (caller && !(caller.file instanceof ViewFile)) caller = caller.caller;
    if (!caller) return callModel(call, { ...part, api: rawHatch }, exchange);
    return verbatim(withStep(stringified(argument(call, 0)), "marked", scope.site(nodes[0] ?? node)));
  },
};
