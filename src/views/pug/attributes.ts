// The attributes of a tag, and those that a mixin is called with.

import { code, listed, quoted } from "../code.js";
import type { Code, Span, ViewNode } from "../tree.js";
import { interpolated } from "./jade.js";
import type { Source } from "./source.js";
import type { Attribute, Element } from "./syntax.js";

interface Read extends Span {
  readonly name: string;
  /** Text, already escaped, if it is written as a plain string. */
  readonly value: Code | string | true;
  readonly escapes: boolean;
}

const PLAIN_STRING = /^(?:"[^"\\]*"|'[^'\\]*'|`[^`\\$]*`)$/;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function read(attribute: Attribute, source: Source, isJade: boolean): Read {
  const { name, val, mustEscape: escapes } = attribute;
  const index = source.indexOf(attribute);
  if (val === true) return { ...source.span(index, index + name.length), name, value: true, escapes };
  // `.name` and `#name`.
  if (!escapes && /^(class|id)$/.test(name) && /[.#]/.test(source.plain[index]!))
    return { ...source.span(index, index + val.length - 1), name, value: val.slice(1, -1), escapes };

  const written = source.codeAfter("=", val, attribute, name.length);
  const span = { start: source.offsetOf(index), end: written.end };
  const value = isJade ? interpolated(written) : written;
  if (value !== written || !PLAIN_STRING.test(val)) {
    const shownAs = name === "class" ? "classes" : name === "style" ? "style" : undefined;
    return { ...span, name, value: shownAs ? code(span)`$view.${shownAs}(${value})` : value, escapes };
  }
  const text = val.slice(1, -1);
  return { ...span, name, value: escapes ? text.replace(/[&<>"]/g, (one) => ENTITIES[one]!) : text, escapes };
}

/** Each list of values is one attribute. The classes come first, and are joined. */
function grouped({ attrs }: Element, source: Source, isJade: boolean): Read[][] {
  const all = attrs.map((attribute) => read(attribute, source, isJade));
  const classes = all.filter(({ name }) => name === "class");
  const others = all.filter(({ name }) => name !== "class").map((one) => [one]);
  return classes.length > 0 ? [classes, ...others] : others;
}

function spreadIn({ attributeBlocks }: Element, source: Source): (Span & { record: Code })[] {
  return attributeBlocks.map((block) => {
    const record = source.codeAfter("(", block.val, block);
    return { start: source.line(block).start, end: record.end + 1, record };
  });
}

export function attributesOfTag(tag: Element, source: Source, isJade: boolean): ViewNode[] {
  const own = grouped(tag, source, isJade).flatMap((values): ViewNode[] => {
    const [first] = values as [Read];
    const text = ({ start, end }: Span, text: string): ViewNode => ({ kind: "text", start, end, text });
    if (first.value === true && values.length === 1) return [text(first, ` ${first.name}`)];
    const pieces = values.flatMap(({ start, end, value, escapes, name }, at): ViewNode[] => [
      text({ start, end: start }, at === 0 ? ` ${name}="` : " "),
      typeof value === "object"
        ? { kind: "output", start, end, value: code({ start, end })`$view.attribute(${value})`, escapes }
        : text({ start, end }, String(value)),
    ]);
    const { end } = values.at(-1)!;
    return [...pieces, text({ start: end, end }, '"')];
  });
  const spread = spreadIn(tag, source).map(({ record, ...span }): ViewNode => ({
    kind: "output",
    ...span,
    value: code(span)`$view.attributes(${record})`,
    escapes: false,
  }));
  return [...own, ...spread];
}

/** The record that the mixin knows as `attributes`. Its values are escaped here, and not where they are written. */
export function attributesOfCall(call: Element, source: Source, isJade: boolean): Code {
  const valueOf = ({ value, escapes, ...span }: Read): Code | string => {
    if (typeof value !== "object") return JSON.stringify(value);
    return escapes ? code(span)`$view.escape(${value})` : value;
  };
  const fields = grouped(call, source, isJade).map((values) => {
    const [first] = values as [Read];
    const all = listed(first, values.map(valueOf));
    return code(first)`${quoted(first.name)}: ${values.length > 1 ? code(first)`[${all}]` : all}`;
  });
  const spread = spreadIn(call, source).map(({ record }) => code(record)`...(${record})`);
  const span = source.line(call);
  return code(span)`{ ${listed(span, [...fields, ...spread])} }`;
}
