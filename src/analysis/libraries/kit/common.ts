// The pieces that most models are made of.

import { globalValue, newError } from "../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { elementsOf, ownField, readMember } from "../../interpreter/members.js";
import { throwValue } from "../../interpreter/statements.js";
import { type HeapObject, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { newTaint } from "../../values/taint.js";
import { concatenate, textFrom } from "../../values/text.js";
import { CLEAN, constant, joinAll, objectValue, stringOf, tainted, UNKNOWN } from "../../values/value.js";
import type { Api, Apis, Signature } from "./api.js";
import { resultOf } from "./results.js";

/** A parsed body, whose keys and values the visitor chose. */
export const BODY = Kind.UNTRUSTED | Kind.STRUCTURED;
export const QUERY = BODY | Kind.PARAMETERS;
export const HEADERS = BODY | Kind.HEADERS;
/** The route decides the names of its parameters, and the visitor only their values. */
export const PARAMS = Kind.TEXT | Kind.STRUCTURED;
/** A signature shows who issued a token. Its claims are still text that the user once typed. */
export const CLAIMS = BODY;
export const ENVIRONMENT = Kind.SECRET | Kind.ENVIRONMENT | Kind.STRUCTURED;

export const text: Api = { holds: Kind.TEXT };
/** The address that was asked for, or a part of it. */
export const ownAddress: Api = { holds: Kind.TEXT & ~Kind.NOT_IN_OWN_ADDRESS };
export const ownHost: Api = { holds: Kind.TEXT & ~Kind.NOT_IN_OWN_HOST };
export const environment: Api = { holds: ENVIRONMENT };
export const harmless: Api = { holds: 0 };
export const chains: Api = { returns: "self" };
export const givesHarmless: Api = { returns: "clean" };
export const passesOn: Api = { returns: { from: [0] } };
export const passesAllOn: Api = { returns: { from: "all" } };
export const keepsArgument: Api = { returns: { argument: 0 } };
export const escapesHtml: Api = { returns: { from: [0], clears: Kind.HTML } };
/** A sanitiser removes dangerous tags and leaves quotes, so its output is no attribute value. */
export const sanitizesHtml: Api = { returns: { from: [0], clears: Kind.TAG_STRIPPING } };
/** Leaves `'`, so its output is an attribute value only in double quotes. */
export const escapesForDoubleQuotes: Api = { returns: { from: [0], clears: Kind.MARKUP | Kind.QUOTE } };
export const encodesUrl: Api = { returns: { from: [0], clears: Kind.URL_ENCODING } };
export const decodes: Api = { returns: { from: [0], decodes: true } };
export const parses: Api = { returns: { from: [0], decodes: true, parses: true } };
export const givesClaims: Api = { returns: { source: CLAIMS } };
/** Gives the claims, or passes them to a callback after an error. */
export const verifiesToken: Api = { ...givesClaims, callsBack: { args: ["unknown", { source: CLAIMS }] } };
export const next: Api = { behaviour: () => UNKNOWN };
export const session: Api = { store: "session" };

/** Marks its argument as markup that the engine must not escape. */
export const rawHatch: Api = {
  sinks: [{ kind: "markup", argument: 0 }],
  returns: { from: [0], clears: Kind.PAGE | Kind.SECRET },
};

export function gives(object: Api | (() => Api)): Api {
  return { returns: { object } };
}

/** A class: a type for annotations, and a constructor. */
export function classOf(instance: Api | (() => Api)): Api {
  return { instance, returns: { object: instance } };
}

/** One model for several packages, whose names have spaces between them. */
export function packages(names: string, api: Api): Apis {
  return Object.fromEntries(names.split(" ").map((name) => [name, api]));
}

/** `accepts(...offers)` gives one of the offers. Without any, it lists what the visitor's header says. */
export function accepts({ scope, node, args }: Call): Value {
  return args.length > 0 ? CLEAN : scope.run.newList(tainted([newTaint(Kind.TEXT, scope.site(node))]));
}

/** The status, the message and the properties may come in any order. */
export function httpError(call: Call): Value {
  return newError(call, joinAll(call.args.filter((value) => value.objects.length === 0)));
}

/** What the language's own function of this name does, such as `Object.keys`. */
export function likeGlobal(path: string): Api {
  const [name, member] = path.split(".") as [string, string?];
  return {
    behaviour(call) {
      const global = globalValue(call.scope, name);
      return invoke(call, member === undefined ? global : readMember(call.scope, global, member));
    },
  };
}

/** Its arguments are handlers, and it gives them back as a list. */
export function listsHandlers(handler: Signature): Api {
  return {
    handler,
    behaviour({ scope, args }) {
      for (const { closure } of args.flatMap((value) => value.objects))
        if (closure) closure.signature ??= handler;
      return scope.run.newTuple(args);
    },
  };
}

export const throws: Api = { behaviour: ({ scope }) => (throwValue(scope.run, UNKNOWN), NOTHING) };

/** A cure that any one of these settings, in its second argument, switches off. A regex is for a list's entries. */
export function unlessOff(cure: Api, offWith: Readonly<Record<string, boolean | RegExp>>): Api {
  const isOff = (call: Call): boolean =>
    Object.entries(offWith).some(([name, off]) => {
      const given = ownField(argument(call, 1), name);
      if (!given) return false;
      if (typeof off === "boolean") return given.constants.length === 1 && given.constants[0] === off;
      return elementsOf(call.scope, given).constants.some((entry) => off.test(String(entry)));
    });
  return {
    ...cure,
    behaviour: (call, part) =>
      isOff(call) ? textFrom(argument(call, 0)) : resultOf(cure.returns ?? "unknown", call, part, undefined),
  };
}

/** `format("<b>%s</b>", value)`. */
export const fillsFormat: Api = {
  behaviour({ args, others }) {
    const [first = "", ...literals] = stringOf(args[0])?.split(/%[sdifjoO]/) ?? [];
    if (others || literals.length !== args.length - 1 || literals.length === 0)
      return textFrom(joinAll([...args, others ?? CLEAN].map((value) => textFrom(value))));
    return literals.reduce(
      (made, literal, at) => concatenate(concatenate(made, textFrom(args[at + 1]!)), constant(literal)),
      constant(first),
    );
  },
};

/** What middleware has fetched for a request, such as its user. */
export const stored: Api = { holds: Kind.STORED_DATA };

/** A method that does something to the object that it is called on, and gives that object. */
export function does(action: (call: Call, holder: HeapObject) => void): Api {
  return { behaviour: (call, { holder }) => (action(call, holder!), objectValue(holder!)) };
}
export const givesStored: Api = { returns: { source: Kind.STORED_DATA } };
