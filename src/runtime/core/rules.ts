// What is known about a tag or attribute name, worked out once per name. Looking a rule up is the hot
// path of every render, so each one also carries the strings that it is written with.

import {
  type AttributePosition,
  booleanWordsOf,
  isAttributeName,
  isSwitch,
  isTagName,
  isUrlPosition,
  positionOf,
  type Settings,
} from "../escape/attribute.js";
import { flat } from "./flat.js";
import { LintelError, quote } from "./error.js";
import { currentSettings, lendSettings } from "./settings.js";
import type { Namespace } from "./surroundings.js";

/** How an element treats its content, or which attribute of it needs a second look. */
export type ElementKind =
  "normal" | "void" | "meta" | "script" | "style" | "title" | "textarea" | "select" | "pre";

export interface ElementRule {
  readonly tag: string;
  readonly kind: ElementKind;
  /** Set if the browser parses the element's content in another way than what stands around it. */
  readonly namespace: Namespace | undefined;
  /** `<td` */
  readonly opening: string;
  /** `<td>` */
  readonly startTag: string;
  /** `</td>` */
  readonly endTag: string;
  readonly attributes: Map<string, AttributeRule>;
}

export type Shortcut = "text" | "link" | "image";

export interface AttributeRule {
  readonly tag: string;
  readonly attribute: string;
  readonly position: AttributePosition;
  /** Set where a string needs nothing but this escaper, whatever else the element has. */
  readonly shortcut: Shortcut | undefined;
  /** The schemes that the project allows besides the usual ones. */
  readonly schemes: readonly string[];
  /** ` name="` */
  readonly opening: string;
  /** `<tag name="` and `" name="`: each saves a concatenation. */
  readonly asFirst: string;
  readonly afterQuote: string;
  readonly spellsBooleans: boolean;
  readonly isSwitch: boolean;
  /** All that is written for `true`, and for `false`. */
  readonly whenTrue: string;
  readonly whenFalse: string;
}

const VOID = "area base basefont bgsound br col embed frame hr img input keygen link param source track wbr";

const KINDS: ReadonlyMap<string, ElementKind> = new Map([
  ...VOID.split(" ").map((tag) => [tag, "void"] as const),
  ...(["meta", "script", "style", "title", "textarea", "select", "pre"] as const).map(
    (tag) => [tag, tag] as const,
  ),
  ["listing", "pre"],
]);

const NAMESPACES: ReadonlyMap<string, Namespace> = new Map([
  ["svg", "svg"],
  ["foreignobject", "html"],
  ["desc", "html"],
]);

const SHORTCUTS: ReadonlyMap<AttributePosition, Shortcut> = new Map([
  ["text", "text"],
  ["class", "text"],
  ["link", "link"],
  ["image", "image"],
]);

/** The attribute of each kind of element that cannot be written without a look at the rest. */
const DECIDED_BY_ELEMENT: ReadonlyMap<ElementKind, string> = new Map([
  ["meta", "content"],
  ["script", "nonce"],
  ["style", "nonce"],
  ["select", "value"],
  ["textarea", "value"],
]);

/** Names from other renderers, which would be written out and then do nothing. */
const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["className", "Write class."],
  ["htmlFor", "Write for."],
  ["innerHTML", "Pass markup as a child."],
  ["dangerouslySetInnerHTML", "Pass markup as a child."],
]);

// Names can come from data, so the cache holds only short ones and starts again when it is full.
const MAX_RULES = 4096;
const MAX_CACHED_NAME = 100;

const elements = new Map<string, ElementRule>();
let ruleCount = 0;

function remember<Rule>(cache: Map<string, Rule>, name: string, rule: Rule): Rule {
  if (name.length > MAX_CACHED_NAME) return rule;
  if (++ruleCount > MAX_RULES) {
    elements.clear();
    ruleCount = 0;
  }
  // An `html` template keeps its elements' rules alive, so each of those needs a bound of its own.
  if (cache.size >= MAX_RULES) cache.clear();
  cache.set(name, rule);
  return rule;
}

/**
 * For tools, which ask the renderer about files of several projects and may share a process with an app.
 * `work` must not wait.
 */
export function withSettings<Result>(settings: Settings, work: () => Result): Result {
  const before = lendSettings(settings);
  elements.clear();
  try {
    return work();
  } finally {
    lendSettings(before);
    elements.clear();
  }
}

export function elementKind(tag: string): ElementKind {
  return KINDS.get(tag.toLowerCase()) ?? "normal";
}

export function namespaceIn(tag: string): Namespace | undefined {
  return NAMESPACES.get(tag.toLowerCase());
}

export function elementRule(tag: string): ElementRule {
  return elements.get(tag) ?? remember(elements, tag, newElementRule(tag));
}

function newElementRule(tag: string): ElementRule {
  if (!isTagName(tag)) {
    const fix =
      'A name starts with a letter and goes on with letters, digits or "-". Choose it from a fixed list.';
    throw new LintelError("invalid-tag", `${quote(tag)} is not a tag name. ${fix}`);
  }
  if (tag.toLowerCase() === "plaintext") {
    throw new LintelError("invalid-tag", "This element can never be closed. Use <pre>.", { tag });
  }
  const kind = elementKind(tag);
  return {
    tag,
    kind,
    namespace: namespaceIn(tag),
    opening: `<${tag}`,
    startTag: flat(`<${tag}>`),
    endTag: flat(`</${tag}>`),
    attributes: new Map(),
  };
}

export function attributeRule(element: ElementRule, name: string): AttributeRule {
  return element.attributes.get(name) ?? remember(element.attributes, name, newAttributeRule(element, name));
}

function newAttributeRule({ tag, kind }: ElementRule, attribute: string): AttributeRule {
  if (!isAttributeName(attribute)) {
    const message = `${quote(attribute)} is not an attribute name. Spread only keys that you chose.`;
    throw new LintelError("invalid-attribute-name", message, { tag });
  }
  const fix = FOREIGN_NAMES.get(attribute);
  if (fix !== undefined) {
    throw new LintelError("invalid-attribute-name", `HTML has no such attribute. ${fix}`, { tag, attribute });
  }
  const name = attribute.toLowerCase();
  const settings = currentSettings();
  const { schemes } = settings;
  const position = positionOf(tag.toLowerCase(), name, settings);
  const words = booleanWordsOf(name, settings);
  const needsMore =
    DECIDED_BY_ELEMENT.get(kind) === name ||
    isSwitch(name) ||
    (schemes.length > 0 && isUrlPosition(position));
  return {
    tag,
    attribute,
    position,
    shortcut: needsMore ? undefined : SHORTCUTS.get(position),
    schemes,
    opening: flat(` ${attribute}="`),
    asFirst: flat(`<${tag} ${attribute}="`),
    afterQuote: flat(`" ${attribute}="`),
    spellsBooleans: words.false === "false",
    isSwitch: isSwitch(name),
    whenTrue: words.true === undefined ? ` ${attribute}` : ` ${attribute}="${words.true}"`,
    whenFalse: words.false === undefined ? "" : ` ${attribute}="${words.false}"`,
  };
}
