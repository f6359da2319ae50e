// The attributes of htmx 2, htmx 4 and Alpine 3. What each takes follows from the escaper's table.
//
// In JSX the compiler checks a name with a hyphen only if it is listed, so the common ones are. The
// patterns cover the rest in builders and in `h`; the renderer checks them all.

import type { Js } from "../core/values.js";
import type { ALPINE, HTMX } from "../escape/libraries.js";
import type {
  Absent,
  BooleanValue,
  CodeValue,
  Suggested,
  TextValue,
  TrueOrFalse,
} from "./attribute-values.js";
import type { BoundAttribute, CommonEvent, Listed, NameAt, Patterned, ValueAt } from "./from-table.js";

type Htmx = typeof HTMX.names;
type Alpine = typeof ALPINE.names;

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

/** Counts by being there. Any value, "false" too, switches it on. */
type Flag = BooleanValue | "" | "true";

/** Narrower types for attributes that are text to the escaper. One that the table classes otherwise is an error. */
type Narrowed<Table, Types extends Record<Exclude<keyof Types, NameAt<Table, "text">>, never>> = Types;

type HtmxText = Narrowed<
  Htmx,
  {
    /** In htmx 2, a flag that switches htmx off. In htmx 4, what to disable during a request. */
    "hx-disable"?: Selector | true;
    "hx-disabled-elt"?: Selector;
    "hx-encoding"?: "multipart/form-data" | "application/x-www-form-urlencoded" | "unset" | Absent;
    "hx-head"?: Suggested<"merge" | "append" | "re-eval">;
    "hx-history"?: TrueOrFalse;
    "hx-history-elt"?: Flag;
    "hx-ignore"?: Flag;
    "hx-include"?: Selector;
    "hx-indicator"?: Selector;
    "hx-method"?: Suggested<"get" | "post" | "put" | "patch" | "delete" | "query">;
    "hx-morph-skip"?: Flag;
    "hx-morph-skip-children"?: Flag;
    "hx-preserve"?: Flag;
    /** A style, which modifiers such as `swap:1s` may follow. Extensions add styles. */
    "hx-swap"?: Suggested<Swap>;
    "hx-swap-oob"?: Suggested<Swap | "true"> | true;
    "hx-target"?: Selector;
    "hx-validate"?: TrueOrFalse;
  } & {
    [Name in "hx-browser-indicator" | "hx-preload" | "hx-ws:send" | "preload" | "ws-send"]?: TextValue | true;
  } & {
    [Name in `hx-target-${"error" | Status}`]?: Selector;
  }
>;

type Status = 400 | 401 | 403 | 404 | 409 | 422 | 500 | `${4 | 5}${"x" | "xx"}`;

/** What takes a word of htmx's own as well as, or in place of, the usual values of its position. */
interface HtmxWords {
  /** htmx 4 also takes settings, such as `swap:outerSync`. */
  "hx-boost"?: TrueOrFalse | "unset" | `${string}:${string}` | Js;
  "hx-push-url"?: ValueAt["link"] | true;
  "hx-replace-url"?: ValueAt["link"] | true;
}

type HtmxListed = Omit<Listed<Htmx>, keyof HtmxText | keyof HtmxWords | `data-${string}`> &
  HtmxText &
  HtmxWords;

/** What an element's descendants take over: always in htmx 2, and in htmx 4 with `:inherited`. */
type Inheritable =
  | `hx-${"boost" | "confirm" | "encoding" | "method" | "push-url" | "replace-url" | "select" | "swap" | "sync"}`
  | `hx-${"target" | "targets" | "pending" | "preload" | "prompt" | "browser-indicator"}`
  | Appendable;

/** What is inheritable and holds a list, which `:append` adds to in htmx 4. */
type Appendable = `hx-${"config" | "disable" | "headers" | "include" | "indicator" | "select-oob" | "vals"}`;

type Suffixed<Attributes, Suffix extends string> = {
  [Name in keyof Attributes & string as `${Name}:${Suffix}`]?: Attributes[Name];
};

export interface HtmxAttributes
  extends
    HtmxListed,
    Suffixed<Pick<HtmxListed, Inheritable>, "inherited">,
    Suffixed<Pick<HtmxListed, Appendable>, "append">,
    Patterned<Htmx, "code", HtmxCode> {
  [name: `hx-${string}`]: unknown;
}

type AlpineCode =
  | `x-${"bind" | "effect" | "for" | "html" | "id" | "if" | "init" | "model" | "modelable" | "show" | "text"}`
  | `x-on:${CommonEvent}`
  | `x-bind:${BoundAttribute}`
  // The official plugins.
  | `x-${"anchor" | "intersect" | "mask:dynamic" | "resize" | "trap"}`;

/** These hold class names. */
type AlpineTransition = `x-transition:${"enter" | "leave"}${"" | "-start" | "-end"}`;

type AlpineText = Narrowed<
  Alpine,
  { [Name in "x-cloak" | "x-collapse" | "x-ignore" | "x-transition"]?: Flag } & {
    [Name in "x-mask" | "x-ref" | "x-teleport"]?: TextValue;
  } & { [Name in AlpineTransition]?: TextValue | true }
>;

export interface AlpineAttributes
  extends AlpineText, Partial<Record<Exclude<AlpineCode, NameAt<Alpine, "text">>, CodeValue>> {
  [name: `x-${string}`]: unknown;
  [expression: `x-on:${string}` | `x-bind:${string}` | `@${string}` | `:${string}`]: CodeValue | true;

  /** May stand bare, to make a component without state. */
  "x-data"?: CodeValue | true;
}
