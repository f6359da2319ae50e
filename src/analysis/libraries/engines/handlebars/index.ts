// The packages that wrap Handlebars for Express, Koa and mail, and those that add helpers to it.

import { argument, type Call } from "../../../interpreter/call.js";
import { tupleOf } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField } from "../../../interpreter/members.js";
import { propertyNode } from "../../../source/syntax.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import { concatenate } from "../../../values/text.js";
import { CLEAN, constant, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Api, Modelled } from "../../kit/api.js";
import { gives, packages } from "../../kit/common.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { nameOf } from "../../kit/results.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";
import { dotted } from "../../kit/views/finding.js";
import {
  checkVariables,
  configure,
  deliver,
  settingsOf,
  takesFile,
  variablesAt,
} from "../../kit/views/models.js";
import { type RenderCall, renderNamed } from "../../kit/views/render.js";
import { note, noted, noteEach, optionsIn, SHARED, VIEWS } from "../../kit/views/settings.js";
import { engine, instance, library } from "./engine.js";
import { ASSORTED, CONTENT_BLOCKS, LAYOUTS } from "./helpers.js";
import { NAME, SETTINGS } from "./runtime.js";

/** Says in the settings that something is in use. */
function switchesOn(key: string): Api {
  return { behaviour: ({ scope }) => (note(scope, SETTINGS, key, CLEAN), UNKNOWN) };
}

const hbs: Api = {
  members: {
    ...instance,
    registerPartials: {
      behaviour({ scope, args: [folder = UNKNOWN] }) {
        const [earlier] = noted(scope.run, SETTINGS, "partial folders");
        const folders = (earlier && tupleOf(earlier)) ?? [];
        note(scope, SETTINGS, "partial folders", scope.run.newTuple([folder, ...folders]));
        return UNDEFINED;
      },
    },
    localsAsTemplateData: switchesOn("locals as data"),
    create: gives(() => hbs),
  },
};

/** Notes the options of a wrapper. They all name their default layout alike, and its folder nearly so. */
function setUp({ scope }: Call, options: Value): void {
  const option = optionsIn([options]);
  const layouts = option("layoutsDir") ?? option("layoutsPath");
  note(scope, NAME, "options", options);
  note(scope, VIEWS, "takes layout", CLEAN);
  if (layouts) note(scope, NAME, "layout folders", layouts);
  if (option("defaultLayout")) note(scope, NAME, "layout", option("defaultLayout")!);
}

function setUpWithBlocks(call: Call, part: Modelled): Value {
  setUp(call, argument(call, 0));
  note(call.scope, SETTINGS, CONTENT_BLOCKS.name, CLEAN);
  note(call.scope, SETTINGS, "usual layout", constant(false));
  return libraryObject(call.scope.run, {}, part.path);
}

const expressHbs: Api = {
  members: {
    ...instance,
    "express3 express4": { behaviour: setUpWithBlocks },
    create: gives(() => expressHbs),
  },
};

function setUpKoa(call: Call, part: Modelled): Value {
  const { scope } = call;
  const option = optionsIn([argument(call, 0)]);
  const extension = stringOf(option("extname")) ?? ".hbs";
  note(scope, VIEWS, "folders", option("viewPath") ?? UNKNOWN);
  note(scope, VIEWS, "extension", constant(extension));
  note(scope, VIEWS, dotted(extension), constant("handlebars"));
  noteEach(scope, SHARED, option("locals") ?? NOTHING);
  return setUpWithBlocks(call, part);
}

const koaHbs: Api = {
  members: { ...instance, "middleware configure": { behaviour: setUpKoa }, create: gives(() => koaHbs) },
};

/** express-handlebars wraps a view in a layout even where it is no page. */
function renderInLayout(job: RenderCall, view: Argument): Value {
  const { call, name, given, options = NONE } = job;
  const layout = ownField(given.value, "layout") ?? optionsIn(options)("defaultLayout") ?? UNDEFINED;
  const rendered = renderNamed(
    { ...job, options: [call.scope.run.newRecord({ layout }), ...options], hasLayout: true },
    view,
    engine,
  );
  checkVariables(given, name, rendered);
  return rendered.output;
}

function renderView(call: Call, part: Modelled): Value {
  const job = {
    call,
    name: nameOf(call, part),
    given: variablesAt(call, 1),
    options: settingsOf(part.holder).options,
  };
  return deliver(call, renderInLayout(job, argumentAt(call, 0)));
}

const viewEngine: Api = {
  members: {
    render: takesFile(() => engine, { variables: 1, options: [2] }),
    "renderView engine": {
      sinks: [
        { kind: "template-name", argument: 0 },
        { kind: "template-name", argument: 1, field: "layout" },
      ],
      behaviour: renderView,
    },
    getTemplate: takesFile(() => engine, {}),
    handlebars: library,
  },
};

const createsViewEngine: Api = {
  instance: viewEngine,
  escaping: [{ argument: 0, option: ["compilerOptions", "noEscape"], offWhen: true }],
  behaviour(call, { path }) {
    const { scope } = call;
    const options = argument(call, 0);
    setUp(call, options);
    note(scope, SETTINGS, "usual layout", constant("main"));
    // Layouts are in a folder of that name among the views, wherever those are.
    if (!ownField(options, "layoutsDir"))
      note(scope, NAME, "layout folders", concatenate(CLEAN, constant("/layouts")));
    const made = configure(libraryObject(scope.run, viewEngine, path), options);
    made.objects[0]!.define("helpers", ownField(options, "helpers") ?? UNDEFINED);
    return made;
  },
};

/** What nodemailer-express-handlebars does with a mail that has a `template` and a `context`. */
const mailPlugin: Api = {
  behaviour(call, { holder }) {
    const { scope } = call;
    const mail = argumentAt(call, 0);
    const field = (key: string): Argument => ({
      scope,
      node: propertyNode(mail.node, key),
      value: ownField(mail.value, key)!,
    });
    const option = optionsIn(settingsOf(holder).options);
    const given = option("viewEngine") ?? UNDEFINED;
    const options = [...settingsOf(given.objects[0]).options, given];
    const template = field("template");
    const view = {
      ...template,
      value: concatenate(template.value, option("extName") ?? constant(".handlebars")),
    };
    const name = "a mail's `template`";
    checkSink("template-name", template, { name });
    const folders = [option("viewPath") ?? UNKNOWN];
    return renderInLayout({ call, name, given: field("context"), options, folders }, view);
  },
};

function setUpMail({ scope, args: [options = UNKNOWN] }: Call, { path }: Modelled): Value {
  const plugin = configure(libraryObject(scope.run, mailPlugin, path), options);
  const layouts = optionsIn([options])("viewEngine.layoutsDir");
  if (layouts) note(scope, NAME, "layout folders", layouts);
  note(scope, VIEWS, "mail plugin", plugin);
  return UNKNOWN;
}

const addsAssorted = switchesOn(ASSORTED.name);
const addsLayouts = switchesOn(LAYOUTS.name);

export const handlebars: Library = {
  name: NAME,
  engine,
  setsUpViews:
    /\bregister(Async)?(Helper|Partials?)\(|["']((nodemailer-)?express3?-handlebars|(express|koa)-hbs|handlebars-(helpers|layouts))["']|localsAsTemplateData/,
  packages: {
    ...packages("handlebars handlebars/runtime", library),
    hbs,
    ...packages("express-handlebars express3-handlebars", {
      ...createsViewEngine,
      members: { "engine create ExpressHandlebars": createsViewEngine },
    }),
    "express-hbs": expressHbs,
    "koa-hbs": koaHbs,
    "nodemailer-express-handlebars": { behaviour: setUpMail },
    "handlebars-helpers": { ...addsAssorted, otherMembers: addsAssorted },
    "handlebars-layouts": { ...addsLayouts, members: { register: addsLayouts } },
  },
};
