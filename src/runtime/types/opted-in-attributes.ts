// The attributes that a project's `configure()` call adds to every element.

import type { LibraryName, OPTIONAL_LIBRARIES } from "../escape/libraries.js";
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

type Table<Name extends LibraryName> = (typeof OPTIONAL_LIBRARIES)[Name]["names"];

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

interface ByLibrary {
  datastar: Datastar;
  hyperscript: Listed<Table<"hyperscript">>;
  vue: Vue<"vue">;
  "petite-vue": Vue<"petite-vue">;
  unpoly: Listed<Table<"unpoly">> & Patterned<Table<"unpoly">, "code", UnpolyCallback>;
}

/** The attributes of each of these libraries. A parameter is what makes a union of them an intersection. */
type AllOf<Name extends LibraryName> = (
  Name extends unknown ? (all: ByLibrary[Name]) => void : never
) extends (all: infer All) => void
  ? All
  : never;

type Own<Name extends string> = { [Key in string extends Name ? never : Matching<Name>]?: CodeValue | true };

// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- it is `unknown` only until a project opts in
export type OptedInAttributes = AllOf<Extract<Chosen<"libraries">, LibraryName>> &
  Own<Chosen<"codeAttributes">>;
