// The elements, each with the attributes that it adds to a shared interface.

import * as shared from "./attributes.js";
import { byPosition, fromSpecs, fromTypes, merge, without, type AttributeSet } from "./attributes.js";
import {
  BY_ELEMENT,
  BY_NAME,
  CONTENT,
  KEPT_OBSOLETE_ELEMENTS,
  LEGACY,
  NEW_ELEMENTS,
  VOID_ELEMENTS,
} from "./corrections.js";
import { MATHML_ELEMENTS } from "./mathml.js";
import { elementSpecs, group, type AttributeSpec, type ElementSpec } from "./spec.js";

export interface Element {
  readonly tag: string;
  /** The interface that holds the attributes it shares with others. */
  readonly base: "GlobalAttributes" | "PresentationAttributes" | "MathMLAttributes";
  readonly own: AttributeSet;
  readonly isVoid: boolean;
  /** The type of its children, if they are restricted. */
  readonly content: string | undefined;
  readonly deprecated: boolean;
}

const GLOBAL = merge(shared.CORE, shared.EVENTS, shared.ARIA);

const isSvg = (spec: ElementSpec) => spec.name.startsWith("svg:");

const isPainted = (spec: ElementSpec) => Boolean(spec.globalAttrs?.["#SVGPresentationAttrs"]);

const tagOf = (spec: ElementSpec) => spec.name.replace("svg:", "");

/** An element's entry often only names an attribute, and leaves its grammar to a shared group. */
function attributesOf(spec: ElementSpec): AttributeSet {
  const specs: Record<string, AttributeSpec> = {};
  for (const [groupName, names] of Object.entries(spec.globalAttrs ?? {})) {
    for (const [name, attribute] of Object.entries(group(groupName))) {
      if (names === true || (names && names.includes(name))) specs[name] = attribute;
    }
  }
  for (const [name, attribute] of Object.entries(spec.attributes ?? {})) {
    specs[name] = { ...specs[name], ...attribute };
  }
  const attributes = without(fromSpecs(specs), GLOBAL);
  if (isSvg(spec)) return isPainted(spec) ? without(attributes, shared.SVG_PRESENTATION) : attributes;
  return new Map([...attributes].map(([name, it]) => [name, { ...it, type: BY_NAME[name] ?? it.type }]));
}

/** JSX has one name for HTML's and SVG's `a`, `script`, `style` and `title`, so one type serves both. */
function element(tag: string): Element {
  const svg = elementSpecs.filter((spec) => spec.name === `svg:${tag}`);
  const html = elementSpecs.filter((spec) => spec.name === tag);
  return {
    tag,
    base: svg.some(isPainted) ? "PresentationAttributes" : "GlobalAttributes",
    own: byPosition(
      tag,
      merge(
        ...svg.map(attributesOf),
        ...html.map(attributesOf),
        fromTypes(LEGACY[tag], true),
        fromTypes(BY_ELEMENT[tag]),
      ),
    ),
    isVoid: VOID_ELEMENTS.has(tag),
    content: CONTENT[tag],
    deprecated: KEPT_OBSOLETE_ELEMENTS.has(tag),
  };
}

const mathElements = Object.entries(MATHML_ELEMENTS).map(([tag, types]): Element => ({
  tag,
  base: "MathMLAttributes",
  own: fromTypes(types),
  isVoid: false,
  content: undefined,
  deprecated: false,
}));

const tags = elementSpecs
  .filter((spec) => !spec.obsolete || KEPT_OBSOLETE_ELEMENTS.has(spec.name))
  .map(tagOf)
  .concat(NEW_ELEMENTS)
  .filter((tag) => !Object.hasOwn(MATHML_ELEMENTS, tag));

export const ELEMENTS: readonly Element[] = [...[...new Set(tags)].map(element), ...mathElements].sort(
  (a, b) => (a.tag < b.tag ? -1 : 1),
);
