// The pieces that most models are made of.

import * as Kind from "../values/kinds.js";
import type { Api, Library, Sink } from "./api.js";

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
export const environment: Api = { holds: ENVIRONMENT };
export const harmless: Api = { holds: 0 };
export const chains: Api = { returns: "self" };
export const givesHarmless: Api = { returns: "clean" };
export const passesOn: Api = { returns: { from: [0] } };
export const passesAllOn: Api = { returns: { from: "all" } };
export const keepsArgument: Api = { returns: { argument: 0 } };
export const escapesHtml: Api = { returns: { from: [0], clears: Kind.HTML } };
/** A sanitiser removes dangerous tags and leaves quotes, so its output is no attribute value. */
export const sanitizesHtml: Api = { returns: { from: [0], clears: Kind.MARKUP } };
/** Leaves `'`, so its output is an attribute value only in double quotes. */
export const escapesForDoubleQuotes: Api = { returns: { from: [0], clears: Kind.MARKUP | Kind.QUOTE } };
export const encodesUrl: Api = { returns: { from: [0], clears: Kind.HTML | Kind.SOURCE } };
export const decodes: Api = { returns: { from: [0], decodes: true } };
export const parses: Api = { returns: { from: [0], decodes: true, parses: true } };
export const givesClaims: Api = { returns: { source: CLAIMS } };
/** Gives the claims, or passes them to a callback after an error. */
export const verifiesToken: Api = { ...givesClaims, callsBack: { args: ["unknown", { source: CLAIMS }] } };
export const next: Api = { behaviour: "next" };
export const session: Api = { store: "session" };

/** Marks its argument as markup that the engine must not escape. */
export const rawHatch: Api = {
  sinks: [{ kind: "markup", argument: 0 }],
  returns: { from: [0], clears: Kind.HTML | Kind.SECRET },
};

/** `render(name, variables)`. */
export const VIEW_SINKS: readonly Sink[] = [
  { kind: "template-name", argument: 0 },
  { kind: "context", argument: 1 },
];

/** A framework's `render`, where a variable called `layout` names the file that wraps the view. */
export const PAGE_SINKS: readonly Sink[] = [
  ...VIEW_SINKS,
  { kind: "template-name", argument: 1, field: "layout" },
  { kind: "template-name", argument: 2, field: "layout" },
];

/** `render(source, variables)`. */
export const SOURCE_SINKS: readonly Sink[] = [
  { kind: "template-source", argument: 0 },
  { kind: "context", argument: 1 },
];

/** `compile(source, options)`. */
export const COMPILE_SINKS: readonly Sink[] = [
  { kind: "template-source", argument: 0 },
  { kind: "options", argument: 1 },
];

export function gives(object: Api | (() => Api)): Api {
  return { returns: { object } };
}

/** A cure that any one of these settings switches off. */
export function unlessOff(cure: Api, offWith: NonNullable<Api["offWith"]>): Api {
  return { ...cure, behaviour: "curesUnlessOff", offWith };
}

/** A class: a type for annotations, and a constructor. */
export function classOf(instance: Api | (() => Api)): Api {
  return { instance, returns: { object: instance } };
}

/** One model for several packages, whose names have spaces between them. */
export function packages(names: string, api: Api): Library {
  return Object.fromEntries(names.split(" ").map((name) => [name, api]));
}
