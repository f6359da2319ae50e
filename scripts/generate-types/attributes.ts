// Sets of attributes, and those that many elements share.

import { isUrlPosition, positionOf } from "../../src/runtime/escape/attribute.js";
import * as corrections from "./corrections.js";
import { MATHML_SHARED } from "./mathml.js";
import { aria, group, type AttributeSpec } from "./spec.js";
import { ariaValueType, union, valueType } from "./value-type.js";

export interface Attribute {
  readonly type: string;
  readonly deprecated: boolean;
}

export type AttributeSet = ReadonlyMap<string, Attribute>;

/** Of two sets that hold one name, the later wins. */
export const merge = (...sets: readonly AttributeSet[]): AttributeSet =>
  new Map(sets.flatMap((set) => [...set]));

export const without = (set: AttributeSet, names: { has(name: string): boolean }): AttributeSet =>
  new Map([...set].filter(([name]) => !names.has(name)));

export const fromTypes = (types: corrections.Types = {}, deprecated = false): AttributeSet =>
  new Map(Object.entries(types).map(([name, type]) => [name, { type, deprecated }]));

export const fromSpecs = (specs: Readonly<Record<string, AttributeSpec>>): AttributeSet =>
  new Map(
    Object.entries(specs).map(([name, { type, deprecated, obsolete }]) => [
      name,
      {
        type: valueType(type),
        deprecated: Boolean(deprecated ?? obsolete),
      },
    ]),
  );

/** The escaper's table decides what is code and what is an address, whatever the data says. */
export const byPosition = (tag: string, set: AttributeSet): AttributeSet =>
  new Map(
    [...set].map(([name, it]) => [
      name,
      { ...it, type: typeAt(tag, name) ?? it.type.replace("UrlValue", "TextValue") },
    ]),
  );

function typeAt(tag: string, name: string): string | undefined {
  const position = positionOf(tag.toLowerCase(), name.toLowerCase());
  if (position === "code") return "CodeValue";
  // An animation's steps are mostly numbers, and are checked only in case they are addresses.
  return isUrlPosition(position) && position !== "animation" ? "UrlValue" : undefined;
}

export const ROLES = union(
  [...aria.roles, ...aria.graphicsRoles].filter((role) => !role.isAbstract).map((role) => role.name),
);

export const CORE = byPosition(
  "",
  merge(fromSpecs(group("#HTMLGlobalAttrs")), fromTypes(corrections.GLOBAL)),
);

export const EVENTS = byPosition(
  "",
  merge(fromSpecs(group("#GlobalEventAttrs")), fromTypes(corrections.EVENTS)),
);

export const ARIA = merge(
  // The roles for books, such as `doc-toc`, come from a standard that the data does not cover.
  fromTypes({ role: "AriaRole | `${AriaRole} ${string}` | `doc-${string}` | Absent" }),
  new Map(
    aria.props.map((prop) => [
      prop.name,
      { type: ariaValueType(prop), deprecated: Boolean(prop.deprecated) },
    ]),
  ),
  fromTypes(corrections.ARIA),
);

/** Presentation attributes in name, but each means something on a few elements only. */
const GEOMETRY = new Set("cx cy d height r rx ry width x y gradientTransform patternTransform".split(" "));

export const SVG_PRESENTATION = merge(
  without(fromSpecs(group("#SVGPresentationAttrs")), GEOMETRY),
  fromTypes(corrections.SVG_PRESENTATION),
);

export const MATHML = fromTypes(MATHML_SHARED);
