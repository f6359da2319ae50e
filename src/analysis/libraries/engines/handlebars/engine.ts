// Handlebars itself.

import { readHandlebars } from "../../../../views/handlebars/read.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument } from "../../../interpreter/call.js";
import { ownField, readField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { HOLE, NOTHING, type Value } from "../../../values/heap.js";
import { constant, join, objectValue, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { escapesHtml, gives } from "../../kit/common.js";
import { libraryObject } from "../../kit/objects.js";
import type { Engine } from "../../kit/views/engine.js";
import { safeString, takesSource } from "../../kit/views/models.js";
import { note, noted } from "../../kit/views/settings.js";
import { callHelper } from "./contexts.js";
import { findsPartials, notePartial } from "./partials.js";
import { INTRINSICS, isOn, NAME, SETTINGS } from "./runtime.js";

export const engine: Engine = {
  name: NAME,
  extensions: [".hbs", ".handlebars"],
  packages: [
    "handlebars",
    "hbs",
    "express-handlebars",
    "express3-handlebars",
    "express-hbs",
    "koa-hbs",
    "nodemailer-express-handlebars",
  ],
  layoutPackages: ["hbs", "express-handlebars", "express3-handlebars", "express-hbs", "koa-hbs"],
  read: readHandlebars,
  escaper: (option) => (isOn(option, "noEscape") ? undefined : "&<>\"'`="),
  cures: {
    text: "Write `{{…}}`, with two braces and without `noEscape`, or sanitise it first",
    script: 'Put it in an attribute, as in `data-value="{{…}}"`, and read that from the script',
    handler: 'Put it in an attribute, as in `data-value="{{…}}"`, and read that from the handler',
  },
  intrinsics: INTRINSICS,
  ...findsPartials,
  usualLayout({ run, file }, option) {
    const [usual] = noted(run, SETTINGS, "usual layout");
    // Express loads hbs by the name of the view engine, so no file need import it.
    return (
      usual ??
      (run.project.dependenciesOf(file).includes("hbs")
        ? (option("layout") ?? constant("layout"))
        : undefined)
    );
  },
};

const escapeExpression: Api = {
  ...escapesHtml,
  assigned: { escaping: [{ argument: 0, option: [], offWhen: "identity" }] },
};

/** Takes a name and a value, or a record of them. `HOLE` stands for a name that is computed. */
function registers(add: (scope: Scope, name: string, value: Value) => void): Api {
  return {
    behaviour({ scope, args: [first = UNKNOWN, second] }) {
      if (second) {
        for (const name of first.varies ? [...first.constants, HOLE] : first.constants)
          add(scope, String(name), second);
      } else {
        for (const object of first.objects)
          for (const name of [...object.allFields().keys()]) add(scope, name, readField(scope, object, name));
      }
      return UNDEFINED;
    },
  };
}

const registerHelper = registers((scope, name, helper) => note(scope, `${NAME} helpers`, name, helper));

/** An asynchronous helper hands its result to a function, which is its last argument. */
const registerAsyncHelper = registers((scope, name, helper) => {
  const wrapper = libraryObject(scope.run, awaitsHelper, name);
  wrapper.objects[0]!.define("helper", helper);
  note(scope, `${NAME} helpers`, name, wrapper);
});

const awaitsHelper: Api = {
  behaviour(call, { holder }) {
    let result = NOTHING;
    const done = call.scope.run.newFunction(
      (inner) => ((result = join(result, argument(inner, 0))), UNDEFINED),
    );
    const helper = ownField(objectValue(holder!), "helper") ?? UNKNOWN;
    const count = helper.objects[0]?.closure?.node.parameters.length ?? 2;
    callHelper(call, helper, call.self ?? UNKNOWN, [...call.args.slice(0, count - 1), done]);
    return orUnknown(result);
  },
};

const compiles = takesSource(() => engine, { options: [1], moreOptions: (call) => argument(call, 1) });

const noEscape: Api = { escaping: [{ argument: 1, option: ["noEscape"], offWhen: true }] };

export const library: Api = {
  members: {
    compile: { ...compiles, ...noEscape },
    precompile: { sinks: compiles.sinks, ...noEscape },
    registerPartial: {
      ...registers((scope, name, template) => notePartial(scope, NAME, name, template)),
      sinks: [
        { kind: "template-source", argument: 0, eachField: true },
        { kind: "template-source", argument: 1 },
      ],
    },
    registerHelper,
    SafeString: safeString,
    escapeExpression,
    createFrame: { behaviour: ({ scope }) => scope.run.newRecord({}) },
    Utils: { members: { escapeExpression } },
    "create noConflict": gives(() => library),
    handlebars: () => library,
  },
};

/** What hbs, express-hbs and koa-hbs have in common. Their `compile` takes no options. */
export const instance: Api["members"] = {
  ...library.members,
  compile: takesSource(() => engine, {}),
  registerAsyncHelper,
};
