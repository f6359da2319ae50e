// The attributes of htmx 2, htmx 4 and Alpine 3.
//
// In JSX the compiler checks a name with a hyphen only if it is listed, so the common ones are. The
// patterns cover the rest in builders and in `h`; the renderer checks them all.

import type { Js } from "../core/values.js";
import type {
  Absent,
  BooleanValue,
  CodeValue,
  Suggested,
  TextValue,
  TrueOrFalse,
  UrlValue,
} from "./attribute-values.js";

type CommonEvent =
  | "blur"
  | "change"
  | "click"
  | "dblclick"
  | "focus"
  | "input"
  | "keydown"
  | "keyup"
  | "load"
  | "mouseenter"
  | "mouseleave"
  | "mouseover"
  | "reset"
  | "submit";

/** As htmx 2 spells them. The names in htmx 4 have two colons or more, which JSX cannot spell. */
type HtmxEvent =
  | "after-request"
  | "after-settle"
  | "after-swap"
  | "before-request"
  | "before-send"
  | "before-swap"
  | "config-request"
  | "confirm"
  | "load"
  | "response-error"
  | "send-error";

type HtmxCode =
  | "hx-on"
  | `hx-on${":" | "-"}${CommonEvent}`
  | `hx-on-${"-" | "htmx-"}${HtmxEvent}`
  | "hx-vars"
  | "hx-live"
  | `hx-live:${BoundAttribute | "text"}`;

type Swap =
  | "innerHTML"
  | "outerHTML"
  | "textContent"
  | "beforebegin"
  | "afterbegin"
  | "beforeend"
  | "afterend"
  | "delete"
  | "none"
  // htmx 4 only.
  | "innerMorph"
  | "outerMorph"
  | "outerSync"
  | "before"
  | "prepend"
  | "append"
  | "after";

/** A CSS selector, or one of htmx's own. Those that end in a space go on with a CSS selector. */
type Selector =
  Exclude<TextValue, string> | Suggested<"this" | "body" | "next" | "previous" | "closest " | "find ">;

/** JSON text, an object that is written as JSON, or `js` that gives an object. */
type JsonValue = TextValue | object;

/** Counts by being there. Any value, "false" too, switches it on. */
type Flag = BooleanValue | "" | "true";

/** What an element's descendants take over: always in htmx 2, and in htmx 4 with `:inherited`. */
interface Inheritable {
  /** htmx 4 also takes settings, such as `swap:outerSync`. */
  "hx-boost"?: TrueOrFalse | `${string}:${string}`;
  "hx-confirm"?: TextValue | Js;
  "hx-encoding"?: "multipart/form-data" | "application/x-www-form-urlencoded" | "unset" | Absent;
  "hx-push-url"?: UrlValue | true;
  "hx-replace-url"?: UrlValue | true;
  "hx-select"?: TextValue;
  /** A style, which modifiers such as `swap:1s` may follow. Extensions add styles. */
  "hx-swap"?: Suggested<Swap>;
  "hx-sync"?: TextValue;
  "hx-target"?: Selector;
  /** htmx 4 only. */
  "hx-method"?: Suggested<"get" | "post" | "put" | "patch" | "delete" | "query">;
}

/** What is inheritable and holds a list, which `:append` adds to in htmx 4. */
interface Appendable {
  /** htmx 4 only: options for the request. */
  "hx-config"?: JsonValue;
  /** In htmx 2, a flag that switches htmx off. In htmx 4, what to disable during a request. */
  "hx-disable"?: Selector | true;
  "hx-headers"?: JsonValue;
  "hx-include"?: Selector;
  "hx-indicator"?: Selector;
  "hx-select-oob"?: TextValue;
  "hx-vals"?: JsonValue;
}

type Suffixed<Attributes, Suffix extends string> = {
  [Name in keyof Attributes & string as `${Name}:${Suffix}`]?: Attributes[Name];
};

export interface HtmxAttributes
  extends
    Inheritable,
    Appendable,
    Suffixed<Inheritable & Appendable, "inherited">,
    Suffixed<Appendable, "append">,
    Partial<Record<HtmxCode, CodeValue>> {
  [name: `hx-${string}`]: unknown;
  [handler: `hx-on${string}` | `hx-live${string}`]: CodeValue;

  "hx-get"?: UrlValue;
  "hx-post"?: UrlValue;
  "hx-put"?: UrlValue;
  "hx-patch"?: UrlValue;
  "hx-delete"?: UrlValue;

  /** A filter in square brackets is code, so a value that has one is written with `js`. */
  "hx-trigger"?: TextValue | Js;
  "hx-swap-oob"?: Suggested<Swap | "true"> | true;
  "hx-history"?: TrueOrFalse;
  "hx-history-elt"?: Flag;
  "hx-preserve"?: Flag;
  "hx-validate"?: TrueOrFalse;

  // htmx 2 only.
  "hx-disabled-elt"?: Selector;
  "hx-disinherit"?: TextValue;
  "hx-ext"?: TextValue;
  "hx-inherit"?: TextValue;
  "hx-params"?: TextValue;
  "hx-prompt"?: TextValue;
  "hx-request"?: JsonValue;

  // htmx 4 only.
  "hx-action"?: UrlValue;
  "hx-query"?: UrlValue;
  "hx-ignore"?: Flag;
  "hx-morph-skip"?: Flag;
  "hx-morph-skip-children"?: Flag;
  "hx-sse:connect"?: UrlValue;
  "hx-ws:connect"?: UrlValue;
}

type BoundAttribute =
  "checked" | "class" | "disabled" | "hidden" | "href" | "id" | "key" | "src" | "style" | "value";

type AlpineCode =
  | `x-${"bind" | "effect" | "for" | "html" | "id" | "if" | "init" | "model" | "modelable" | "show" | "text"}`
  | `x-on:${CommonEvent}`
  | `x-bind:${BoundAttribute}`
  // The official plugins.
  | `x-${"anchor" | "intersect" | "mask:dynamic" | "resize" | "trap"}`;

/** These hold class names. */
type AlpineTransition = `x-transition:${"enter" | "leave"}${"" | "-start" | "-end"}`;

export interface AlpineAttributes
  extends Partial<Record<AlpineCode, CodeValue>>, Partial<Record<AlpineTransition, TextValue | true>> {
  [name: `x-${string}`]: unknown;
  [expression: `x-on:${string}` | `x-bind:${string}` | `@${string}` | `:${string}`]: CodeValue | true;

  /** May stand bare, to make a component without state. */
  "x-data"?: CodeValue | true;
  "x-cloak"?: Flag;
  "x-collapse"?: Flag;
  "x-ignore"?: Flag;
  "x-mask"?: TextValue;
  "x-ref"?: TextValue;
  "x-teleport"?: TextValue;
  "x-transition"?: Flag;
}
