// The language in which models describe a library. A model says what reading or calling each export does: as data
// where that is enough, and otherwise as a function beside it.

import type { Call } from "../../interpreter/call.js";
import type { Argument } from "../../interpreter/libraries.js";
import type { Run } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import type { HeapObject, Value } from "../../values/heap.js";
import type { Exchange } from "./exchange.js";
import type { SinkDescription, SinkKind } from "./sinks.js";

/** How a library writes the elements that it is given. */
export interface JsxRuntime {
  /** The names that it is imported by, as `jsxImportSource` gives them. The first is what a project depends on. */
  readonly sources: readonly string[];
  /** The characters that it escapes. Missing where it encodes each value for its place, as lintel does. */
  readonly escapes?: { readonly text: string; readonly attribute: string };
  /** It escapes children only in an element that has this attribute. Its elements are then plain strings. */
  readonly escapesChildrenWith?: string;
  /** What it clears in the children of a script or a style, where that is not what it does to text. */
  readonly clearsInCode?: number;
  /** It leaves these attributes out. */
  readonly drops?: RegExp;
  /** It checks the values of a `style` object. */
  readonly checksStyles?: boolean;
  /** From this major version on, it replaces a `javascript:` address. */
  readonly blocksScriptAddressesFrom?: number;
  readonly cures?: SinkDescription["cures"];
}

/** Something that a package exports, or that such a thing gave out. */
export interface LibraryPart {
  readonly api: Api | undefined;
  /** How it was reached, such as `marked.parse`. */
  readonly path: string;
  /** The object that it was read from. */
  readonly holder: HeapObject | undefined;
}

export type Modelled = LibraryPart & { readonly api: Api };

/** What calling an export does, where data cannot say it. */
export type Behaviour = (call: Call, part: Modelled, exchange: Exchange | undefined) => Value;

declare module "../../values/heap.js" {
  interface Roles {
    library: LibraryPart;
  }
}

declare module "../../interpreter/functions.js" {
  interface Closure {
    /** What a framework will call it with. */
    signature?: Signature;
    /** A library's wrapper has had it, as fastify-plugin does to share a plugin's hooks. */
    isWrapped?: boolean;
    /** For a page's component: gives its props. */
    props?: () => Value;
    /** Given to a router, which will call it. */
    registered?: boolean;
  }
}

export type Apis = Readonly<Record<string, Api>>;

/** A function defers the reference, for objects that refer to each other. */
export type ApiReference = Api | (() => Api);

/** One export, or one object that a library gives out. Whatever is left unsaid is unknown. */
export interface Api {
  /** A key may list several names, with spaces between them. */
  readonly members?: Readonly<Record<string, ApiReference>>;
  /** Stands for every member that is not listed. */
  readonly otherMembers?: ApiReference;
  /** A member that is not listed, and that a plugin may have added under a name of the project's choice. */
  readonly addedMember?: (run: Run, name: string) => Api | undefined;
  /** Reading it gives data of these kinds (see `values/kinds.ts`); 0 is harmless data. */
  readonly holds?: number;
  /** Reading it gives this constant. */
  readonly is?: string;
  /** Iterating over it gives data of these kinds. */
  readonly yields?: number;
  /** Reading it gives uploads like this one, in a list or by field. */
  readonly files?: Api;
  /** A plain object that middleware fills for the rest of one request, such as `res.locals`, or for a session. */
  readonly store?: "request" | "session";
  /** For a store: the views of the request see what it holds. */
  readonly feedsViews?: true;
  /** A function that takes one is a handler, and what it returns is the body. */
  readonly returnsBody?: ReturnedBody;
  /** Code that is given it may set it up, so such a call is followed although it holds no input. */
  readonly takesSettings?: true;
  /** Assigning to it is like calling this with the value. */
  readonly assigned?: Api;

  /** What calling it gives, with or without `new`. */
  readonly returns?: Result;
  /** What it gives instead when no argument switches this option on. */
  readonly without?: { readonly option: string; readonly returns: Result };
  readonly sinks?: readonly Sink[];
  readonly escaping?: readonly EscapingOption[];
  readonly responds?: Responding;
  readonly route?: Routing;
  /** A truthy result shows that the first argument is free of these kinds. */
  readonly proves?: number;
  /** For `proves`: the option, a string or a regex, whose characters the check lets pass. */
  readonly ignores?: string;
  /** What it passes to a function that it is given. */
  readonly callsBack?: { readonly args: readonly Result[]; readonly event?: string };
  /** It is middleware itself, and this is what giving it to a router does. */
  readonly mounted?: (scope: Scope) => void;
  /** Once it is called or mounted, the request holds data of these kinds at these paths. */
  readonly attaches?: Readonly<Record<string, number>>;
  /** For `strategy`: its default name in Passport, and the kinds of data that it gives to its callback. */
  readonly strategy?: { readonly name: string; readonly gives: readonly number[] };
  readonly behaviour?: Behaviour;
  /** It is this runtime's `h`. */
  readonly createsElements?: JsxRuntime;
  /** It builds a validation schema, in this dialect. */
  readonly schemas?: SchemaDialect;

  /** As a type: what a value of that type is. */
  readonly instance?: ApiReference;
  /** As a type or a wrapper: how a function of that type is called. */
  readonly handler?: Signature;
  /** For `handlerClass`: how the platform calls these methods of a subclass. */
  readonly calls?: Readonly<Record<string, Signature>>;
  readonly decorator?: Decorator;
  /** The entries of the configuration that describe it. */
  readonly entries?: readonly string[];
}

export type Result =
  | "clean"
  | "unknown"
  /** The object that the method was called on. */
  | "self"
  | { readonly object: ApiReference }
  /** Data of these kinds. The argument at `keyed`, if it is given, picks one of its fields. */
  | { readonly source: number; readonly keyed?: number }
  /** An argument, unchanged. */
  | { readonly argument: number }
  /** Text made from these arguments. `parses` gives data of any structure instead. */
  | {
      readonly from: readonly number[] | "all";
      readonly clears?: number;
      readonly decodes?: true;
      readonly parses?: true;
    };

export interface Sink {
  /** For a hatch that is not for markup: the HTML that opens the place it is for. */
  readonly after?: string;
  /** The kinds that are still made harmless there. */
  readonly encodes?: number;
  readonly kind: SinkKind;
  readonly argument: number | "all";
  /** The sink is this field of the argument. */
  readonly field?: string;
  /** The argument is a record, and each of its fields is the sink. */
  readonly eachField?: true;
  /** It is no sink if the next argument has this option. */
  readonly unlessOption?: string;
}

/** A setting that turns an engine's escaping off. */
export interface EscapingOption {
  readonly argument: number;
  /** Its path within the argument; empty for the argument itself. */
  readonly option: readonly string[];
  /** The value that does it, a function that returns its argument as it is, or leaving it out. */
  readonly offWhen: boolean | "identity" | "missing";
  /** It only counts where the first argument is this name, as in `app.set(name, value)`. */
  readonly named?: string;
}

/** How a string is sent where no content type was set. `sniffed` is HTML if it starts with `<`. */
export type DefaultType = "html" | "text" | "sniffed";

/** What becomes of a handler's result: the type of a string, or a function that sends it. */
export type ReturnedBody = DefaultType | ((result: Argument, exchange: Exchange) => void);

export interface Responding {
  /** The argument that is the body. */
  readonly body?: number;
  readonly defaultType?: DefaultType;
  /** It is HTML whatever type was set before. */
  readonly alwaysHtml?: true;
  /** These bodies are written as JSON, and keep a type that was set. Otherwise an object is never HTML. */
  readonly json?: "objects" | "all";
  /** The default type of a first body also holds for any that replaces it. */
  readonly keepsType?: true;
  /** The browser saves the response, and does not show it. */
  readonly download?: true;
  /** The headers go out after the handler ends, so a type that is set later still counts. */
  readonly buffered?: true;
  /** The argument that is the content type. */
  readonly type?: number;
  /** The arguments are a header's name and value, or hold an object of headers. */
  readonly headers?: true;
  /** It makes a response of its own, apart from the request being handled. */
  readonly standalone?: true;
}

export interface Signature {
  /** What the coverage calls a platform that no import marks, or whose package is used for much else. */
  readonly platform?: string;
  readonly parameters: readonly ApiReference[];
  /** An error comes before the parameters; if `optional`, only for a function that declares one more. */
  readonly error?: "first" | "optional";
  /** What a handler returns is the body. */
  readonly returnsBody?: ReturnedBody;
  /** The path from the request to the route's parameters, or to a method that gives them. */
  readonly params?: readonly string[];
  /** The brackets round a parameter's pattern, unless they are round ones. */
  readonly patterns?: "{}";
  /** The handler is also given the value of the route parameter that it was registered for. */
  readonly namedParameter?: "first" | "last";
  /** `next()` gives a promise, which is rejected if a later handler throws. */
  readonly awaitsNext?: true;
  /** A hook need not call `next`: the request goes on unless this member of the second parameter is set. */
  readonly answered?: string;
  /** For each parameter: the member of the app whose functions it inherits. */
  readonly inherits?: readonly string[];
}

export interface Framework {
  /** The packages that show its use, its own first. */
  readonly packages: readonly string[];
  /** What an unknown `app` is in `app.get("/path", handler)`, if routes are written that way. */
  readonly app?: Api;
  readonly handler: Signature;
  /** What people call a handler's parameters, with commas between them. */
  readonly parameterNames: RegExp;
}

/** A handler that a platform finds by the name of its export. */
export interface ExportedHandler {
  /** What the coverage calls it. */
  readonly platform: string;
  /** An export, one of its members as in `default.fetch`, or all of them as in `actions.*`. */
  readonly paths: readonly string[];
  /** How it is called, or for a page's component, the props that the file's loader gives it. */
  readonly signature: Signature | ((scope: Scope) => Value);
  /** Only in files whose path from their package's folder matches. */
  readonly file?: RegExp;
  /** Only in a package that depends on one of these. */
  readonly dependencies?: readonly string[];
}

export interface Routing {
  readonly signature: () => Signature;
  /** Middleware runs before the routes that are registered after it. */
  readonly middleware?: true;
  /** It is a route for every method, so it also runs before the later routes that its path covers. */
  readonly everyMethod?: true;
  /** Its handlers answer different requests, so what one has checked holds for no other. */
  readonly alternatives?: true;
  /** The keys of an options object that hold handlers, in the order in which they run. `key.*` is a table of them. */
  readonly options?: readonly string[];
  readonly validates?: RouteValidation;
}

/** How a route's options ask for its request to be checked. */
export interface RouteValidation {
  /** The option that holds JSON schemas. */
  readonly option: string;
  /** The request's member that each schema checks. */
  readonly parts: Readonly<Record<string, string>>;
  /** The first of the route's `options` whose handlers run after the check. */
  readonly before: string;
  /** With this option on, a request that fails goes on all the same, and has the error in this member. */
  readonly lenient: { readonly option: string; readonly error: string };
}

export interface Decorator {
  /** On a parameter: what it receives. */
  readonly gives?: Result;
  /** On a parameter: it receives uploads like this one, in a list or by field. */
  readonly givesFiles?: Api;
  /** On a parameter: the method answers by itself, and its result is not sent, unless it has `passthrough`. */
  readonly answers?: true;
  /** On a method: it handles requests. */
  readonly handles?: Signature;
  /** On a method: what it returns goes to this sink, and is not the body. */
  readonly resultSink?: SinkKind;
  /** On a method or its class: its arguments are guards, which may put a user on the request. */
  readonly guards?: true;
  /** On a method: its arguments are a response header. */
  readonly header?: true;
  /** On a field: it must match the regex that is the first argument. */
  readonly matches?: true;
  /** On a field: it must be a list, or an object of some kind, and so is no string. */
  readonly requires?: "list" | "object";
  /** On a field, or among another decorator's arguments: the value is checked and is free of these kinds. */
  readonly clears?: number;
}

/** The names by which a validation library says what a field may be. */
export interface SchemaDialect {
  /** Builders and methods that leave no room for the visitor's own text. */
  readonly closed: readonly string[];
  /** Closed builders, by the end of their path, that make a value out of any text. Passing proves nothing of the input. */
  readonly converts: readonly string[];
  /** Formats that rule out only these kinds. */
  readonly narrows: Readonly<Record<string, number>>;
  /** Take a regex that the text must match. */
  readonly pattern: readonly string[];
  /** Take a record of schemas, and drop other keys. */
  readonly object: readonly string[];
  /** Let other keys through. */
  readonly open: readonly string[];
  /** Drop or refuse other keys again. */
  readonly shut: readonly string[];
  readonly list: readonly string[];
  readonly union: readonly string[];
  /** Apply a schema, and give the data or throw. */
  readonly parse: readonly string[];
  /** Apply a schema, and give the data in this field of a result. */
  readonly tryParse: Readonly<Record<string, string>>;
  /** Apply a schema, and tell whether the data passed. */
  readonly test: readonly string[];
  /** It has a `cast` that converts to these types, and checks nothing else. */
  readonly casts?: readonly string[];
  /** The result of a failed `tryParse` still holds the data, and its messages quote these parts of it. */
  readonly failureQuotes?: "unknown keys" | "values";
  /** The members of a schema that give an enum's values as a list or as a record, or an object's schemas. */
  readonly exposes?: Readonly<Record<string, "list" | "record" | "fields">>;
}

export function resolveApi(reference: ApiReference): Api {
  return typeof reference === "function" ? reference() : reference;
}

const memberTables = new WeakMap<Api, ReadonlyMap<string, ApiReference>>();

export function memberOf(api: Api, name: string): Api | undefined {
  let table = memberTables.get(api);
  if (!table) {
    const entries = Object.entries(api.members ?? {});
    table = new Map(
      entries.flatMap(([names, member]) => names.split(" ").map((one) => [one, member] as const)),
    );
    memberTables.set(api, table);
  }
  const member = table.get(name) ?? api.otherMembers;
  return member && resolveApi(member);
}
