import { formattedOf } from "../core/formatted.js";
import { markupOf } from "../core/markup.js";
import { languageOf } from "../core/snippet.js";

const MAX_DEPTH = 8;
const MAX_ITEMS = 100;
/** Shared objects can make a small graph print as a huge tree. */
const MAX_VALUES = 10_000;

/** Shows any value as text, for a developer to read. It runs no getter and reads no generator. */
export function debug(value: unknown): string {
  return show(value, { path: [], left: MAX_VALUES });
}

interface Walk {
  readonly path: object[];
  left: number;
}

function show(value: unknown, walk: Walk): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (walk.path.includes(value)) return "[Circular]";
  if (walk.path.length === MAX_DEPTH || --walk.left < 0) return "…";
  walk.path.push(value);
  const text = showAtom(value) ?? showContainer(value, walk);
  walk.path.pop();
  return text;
}

function showAtom(value: object): string | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (value instanceof RegExp || value instanceof Error || value instanceof URL) return value.toString();
  const formatted = formattedOf(value);
  const language = languageOf(value);
  const content = language
    ? (value as { toString(): string }).toString()
    : (formatted?.content ?? markupOf(value));
  if (content === undefined) return undefined;
  return `${language ?? formatted?.format.name ?? "Safe"}(${typeof content === "string" ? JSON.stringify(content) : "…"})`;
}

function showContainer(value: object, walk: Walk): string {
  const inner = (item: unknown): string => show(item, walk);
  if (Array.isArray(value)) return `[${some(value as unknown[], value.length, inner)}]`;
  if (value instanceof Set) return braced("Set", some(value, value.size, inner));
  if (value instanceof Map) {
    return braced(
      "Map",
      some(value, value.size, (entry: unknown[]) => entry.map(inner).join(" => ")),
    );
  }
  const keys = Object.keys(value);
  const fields = some(keys, keys.length, (key) => {
    const property = Object.getOwnPropertyDescriptor(value, key) ?? {};
    const name = /^(?:[A-Za-z_$][\w$]*|\d+)$/.test(key) ? key : JSON.stringify(key);
    return `${name}: ${"value" in property ? inner(property.value) : "[Getter]"}`;
  });
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null;
  const name = prototype?.constructor?.name || Object.prototype.toString.call(value).slice(8, -1);
  return braced(name === "Object" ? "" : name, fields);
}

function some<Item>(items: Iterable<Item>, count: number, showItem: (item: Item) => string): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(showItem(item)) === MAX_ITEMS) break;
  if (count > MAX_ITEMS) shown.push(`… ${count - MAX_ITEMS} more`);
  return shown.join(", ");
}

function braced(name: string, inner: string): string {
  return `${name} ${inner === "" ? "{}" : `{ ${inner} }`}`.trimStart();
}
