// Eta. Since version 3 it is a class, whose `render` takes a name. Before, it exported functions, and `render` took a source.

import { amended, argument, type Call } from "../../../interpreter/call.js";
import { ownField } from "../../../interpreter/members.js";
import type { HeapObject, Value } from "../../../values/heap.js";
import { objectValue, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Api, Behaviour, EscapingOption } from "../../kit/api.js";
import { escapesHtml, packages } from "../../kit/common.js";
import { coverageOf, gapAt } from "../../kit/coverage.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { noteDefaults } from "../../kit/views/defaults.js";
import {
  configure,
  settingsOf,
  sourceOf,
  takesFile,
  takesSource,
  templateText,
} from "../../kit/views/models.js";
import { note, noted } from "../../kit/views/settings.js";
import { engine } from "./engine.js";

const TEMPLATES = `${engine.name} templates`;

const escapingAt = (argument: number, escaper: string): EscapingOption[] => [
  { argument, option: ["autoEscape"], offWhen: false },
  { argument, option: [escaper], offWhen: "identity" },
];

/** Keeps settings on an instance. Without one, they are those of the module. */
function applySettings({ scope, node }: Call, owner: HeapObject | undefined, settings: Value): Value {
  const plugins = ownField(settings, "plugins");
  if (plugins?.objects.some(({ fields }) => fields?.has("0"))) {
    const message =
      "Eta's plugins may rewrite a template, and lintel reads each as it is written. Check what they add yourself.";
    coverageOf(scope.run).gaps.push(gapAt(scope.site(node), "view", "Eta's plugins", message));
  }
  const folders = ownField(settings, "views");
  if (owner) return configure(objectValue(owner), settings, folders);
  if (folders) note(scope, engine.name, "folders", folders);
  return noteDefaults(scope, engine, settings);
}

const instanceAt = (holder: HeapObject | undefined): HeapObject | undefined =>
  holder?.library?.api === instance ? holder : undefined;

const configures = (escaper: string, behaviour: Behaviour): Api => ({
  escaping: escapingAt(0, escaper),
  sinks: [{ kind: "options", argument: 0 }],
  behaviour,
});

const inPlace: Behaviour = (call, { holder }) => applySettings(call, instanceAt(holder), argument(call, 0));

/** `new Eta(settings)`, and `withConfig(settings)`, which starts from those of its instance. */
const creates = configures("escapeFunction", (call, { holder, path }) => {
  const made = libraryObject(call.scope.run, instance, path);
  const { options, folders } = settingsOf(instanceAt(holder));
  for (const earlier of options.toReversed()) configure(made, earlier, folders[0]);
  return applySettings(call, made.objects[0], argument(call, 0));
});

/** `config.name = value`. */
const setsOne: Behaviour = (call, { holder, path }) => {
  const settings = call.scope.run.newRecord({ [path.slice(path.lastIndexOf(".") + 1)]: argument(call, 0) });
  return applySettings(call, instanceAt(holder?.library?.holder), settings);
};

const config: Api = {
  members: {
    autoEscape: { assigned: { behaviour: setsOne, escaping: [{ argument: 0, option: [], offWhen: false }] } },
    "escapeFunction e": {
      ...escapesHtml,
      assigned: { behaviour: setsOne, escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
    },
  },
  otherMembers: { assigned: { behaviour: setsOne } },
};

/** Registers a source, or a compiled template, under a name. */
const defines: Api = {
  sinks: [{ kind: "template-source", argument: 1 }],
  behaviour(call) {
    const [name, template] = [stringOf(call.args[0]), argument(call, 1)];
    if (name !== undefined) note(call.scope, TEMPLATES, name, sourceOf(template) ?? template);
    return UNDEFINED;
  },
};

const rendersSource = takesSource(() => engine, { variables: 1 });
const rendersFile = takesFile(() => engine, { variables: 1 });

/** It takes a file's name, a registered name, or a compiled template. */
const render: Behaviour = (call, part) => {
  const [template = UNKNOWN, ...others] = call.args;
  const source = sourceOf(template) ?? noted(call.scope.run, TEMPLATES, stringOf(template) ?? "")[0];
  return source
    ? rendersSource.behaviour!(amended(call, { args: [source, ...others] }), part, undefined)
    : rendersFile.behaviour!(call, part, undefined);
};

/** Eta 3 has no function for Express, so a project writes its own round this one. The instance then renders its pages. */
const readFile: Behaviour = (call, { holder }) => {
  for (const options of settingsOf(holder).options.toReversed())
    note(call.scope, engine.name, "options", options);
  return templateText(call.scope, argument(call, 0));
};

const compiles = takesSource(() => engine, { options: [1] });

const instance: Api = {
  members: {
    "render renderAsync": { ...rendersFile, behaviour: render },
    "renderString renderStringAsync": rendersSource,
    compile: compiles,
    compileToString: { sinks: compiles.sinks },
    loadTemplate: defines,
    "templatesSync templatesAsync": { members: { define: defines } },
    configure: configures("escapeFunction", inPlace),
    withConfig: creates,
    readFile: { behaviour: readFile },
    config,
  },
};

const WITH_SETTINGS = { variables: 1, options: [2] };

export const eta: Library = {
  name: engine.name,
  engine,
  setsUpViews: /["']eta(\/core)?["']|\.loadTemplate\(/,
  packages: packages("eta eta/core", {
    members: {
      Eta: { ...creates, instance },
      "render renderAsync": { ...takesSource(() => engine, WITH_SETTINGS), escaping: escapingAt(2, "e") },
      "renderFile renderFileAsync __express": {
        ...takesFile(() => engine, WITH_SETTINGS),
        escaping: escapingAt(2, "e"),
      },
      compile: { ...compiles, escaping: escapingAt(1, "e") },
      compileToString: { sinks: compiles.sinks, escaping: escapingAt(1, "e") },
      configure: configures("e", inPlace),
      "config defaultConfig": config,
      templates: { members: { define: defines } },
    },
  }),
};
