// The attributes that a project's `configure()` call adds to every element.

import type { OPTIONAL_LIBRARIES } from "../escape/libraries.js";
import type { CodeValue, TextValue } from "./attribute-values.js";
import type {
  BoundAttribute,
  CommonEvent,
  Listed,
  Matching,
  NameAt,
  Patterned,
  ValueAt,
} from "./from-table.js";

/**
 * Hands the project's settings to the types. Declare it beside the call of `configure`.
 *
 * @example
 * declare module "lintel" {
 *   interface Project {
 *     settings: typeof settings;
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users fill it by declaration merging
export interface Project {}

type Chosen<Key extends string> = Project extends {
  settings: Record<Key, readonly (infer Item extends string)[]>;
}
  ? Item
  : never;

type Table<Name extends keyof typeof OPTIONAL_LIBRARIES> = (typeof OPTIONAL_LIBRARIES)[Name]["names"];

/** Datastar's table has a hyphen before a key, where its later versions have a colon. */
type WithColon<Name> = Name extends `${infer Plugin}-*` ? `${Plugin}:${string}` : never;

type DatastarCommon<Separator extends string> =
  | `data-on${Separator}${CommonEvent}`
  | `data-attr${Separator}${BoundAttribute}`
  | `data-class${Separator}${"active" | "hidden"}`;

type Datastar = Omit<Listed<Table<"datastar">>, NameAt<Table<"datastar">, "text">> & {
  [Name in keyof Listed<Pick<Table<"datastar">, "text">>]?: TextValue | true;
} & Patterned<
    Table<"datastar">,
    "datastar",
    DatastarCommon<"-"> | `data-on-${"intersect" | "interval" | "signal-patch" | "signal-patch-filter"}`
  > & { [Name in WithColon<Table<"datastar">["datastar"][number]>]?: ValueAt["datastar"] } & {
    [Name in DatastarCommon<":">]?: ValueAt["datastar"];
  };

type VueCommon =
  | `v-${"bind" | "effect" | "else-if" | "for" | "html" | "if" | "memo" | "model" | "on" | "scope" | "show" | "slot" | "text"}`
  | `v-on:${CommonEvent}`
  | `v-bind:${BoundAttribute}`;

/** Some directives stand bare, such as `v-else` and `v-cloak`. */
type Vue<Name extends "vue" | "petite-vue"> = Patterned<Table<Name>, "code", VueCommon, CodeValue | true> & {
  ref?: ValueAt["quoted"];
};

type UnpolyCallback =
  `up-on-${"accepted" | "dismissed" | "error" | "finished" | "hungry" | "keep" | "loaded" | "offline" | "opened" | "rendered"}`;

type If<Name, Attributes> = Name extends Chosen<"libraries"> ? Attributes : unknown;

type OwnName = Chosen<"codeAttributes">;

export type OptedInAttributes = If<"datastar", Datastar> &
  If<"hyperscript", Listed<Table<"hyperscript">>> &
  If<"vue", Vue<"vue">> &
  If<"petite-vue", Vue<"petite-vue">> &
  If<"unpoly", Listed<Table<"unpoly">> & Patterned<Table<"unpoly">, "code", UnpolyCallback>> & {
    [Name in string extends OwnName ? never : Matching<OwnName>]?: CodeValue | true;
  };
