import { LintelError, quote } from "../core/error.js";
import { describe, isRecord } from "../core/inspect.js";
import { excuseAll, excuseProps } from "../core/rejections.js";
import type { Child } from "../core/values.js";
import type {
  BlockDefinitions,
  Blocks,
  Checked,
  Declared,
  Flat,
  Layout,
  PropsOfBlocks,
  ValuesOf,
} from "./layout-types.js";

/** A registered symbol, for the same reasons as `Safe`'s. */
const DECLARES: unique symbol = Symbol.for("lintel.block");

type Fill = (props: object, blocks: object) => unknown;

/** One layout's version of a block, and the version that it replaced. */
interface Version {
  readonly fill: Fill;
  readonly parent: Version | undefined;
}

type Versions = ReadonlyMap<string, Version>;

/** Declares a block, with a function that makes its default content. */
export function block<Props, Siblings, Value extends Child>(
  content: (props: Props, blocks: Siblings) => Value,
): (props: Props, blocks: Siblings) => Declared<Value>;
/** Declares a block, with constant default content or none. */
export function block<Value extends Child = undefined>(content?: Value): () => Declared<Value>;
export function block(content?: unknown): Fill {
  const fill = fillOf(content);
  // A wrapper, because the mark must not stay on the author's own function.
  return Object.assign((props: object, blocks: object) => fill(props, blocks), { [DECLARES]: true });
}

function fillOf(content: unknown): Fill {
  return typeof content === "function" ? (content as Fill) : () => content;
}

/**
 * A template with named blocks, which other templates fill in by extending it.
 *
 * @example
 * const Base = layout({ title: block("Books"), content: block() }, (props: { lang: string }, blocks) => (
 *   <html lang={props.lang}><title>{blocks.title()}</title>{blocks.content()}</html>
 * ));
 * const About = Base.extend({ content: () => <p>We sell books.</p> });
 */
export function layout<Name extends string, Given, Props, Result>(
  blocks: Given & BlockDefinitions<Name, object, object> & NoInfer<Checked<Given, object>>,
  body: (props: Props, blocks: Blocks<Flat<ValuesOf<Given>>>) => Result,
): Layout<Flat<Props & PropsOfBlocks<Given>>, Flat<ValuesOf<Given>>, Result>;
export function layout(blocks: unknown, body: unknown): unknown {
  if (typeof body !== "function") {
    const fix = "Write layout({ content: block() }, (props, blocks) => …).";
    throw new LintelError(
      "invalid-argument",
      `layout() takes a function as its body, not ${describe(body)}. ${fix}`,
    );
  }
  return layoutOf(extended(new Map(), blocks), body as Fill);
}

function layoutOf(versions: Versions, body: Fill): unknown {
  const page = (props: object = {}): unknown => body(props, blocksFor(versions, props));
  return Object.assign(page, {
    extend: (blocks: unknown) => layoutOf(extended(versions, blocks), body),
    only(names: unknown, props: object = {}): unknown {
      const blocks = blocksFor(versions, props);
      const find = (name: unknown): (() => unknown) => {
        if (typeof name === "string" && versions.has(name)) return blocks[name] as () => unknown;
        throw unknownBlock(name, versions, "Check its spelling.");
      };
      return Array.isArray(names) ? names.map(find).map((run) => run()) : find(names)();
    },
  });
}

function extended(parent: Versions, blocks: unknown): Versions {
  if (!isRecord(blocks)) {
    throw new LintelError(
      "invalid-argument",
      `Blocks come in an object, by name, not as ${describe(blocks)}.`,
    );
  }
  const versions = new Map(parent);
  for (const [name, fill] of Object.entries(blocks)) {
    const isNew = typeof fill === "function" && DECLARES in fill;
    if (!isNew && !parent.has(name)) throw unknownBlock(name, parent, "Declare a new one with block(…).");
    if (name === "super") throw invalidBlock(name, "has the name of the parent's content. Choose another.");
    if (isNew && parent.has(name))
      throw invalidBlock(name, "is declared already. Override it without block().");
    versions.set(name, { fill: fillOf(fill), parent: parent.get(name) });
  }
  return versions;
}

/** The `blocks` argument for one render. A block runs only when it is called. */
function blocksFor(versions: Versions, props: object): Record<string, () => unknown> {
  excuseProps(props);
  const running = new Set<Version>();
  const run = (name: string, version: Version | undefined): unknown => {
    if (version === undefined) return undefined;
    if (running.has(version))
      throw invalidBlock(name, "calls itself. For the parent's content, call blocks.super().");
    running.add(version);
    try {
      const value = version.fill(props, { ...blocks, super: () => run(name, version.parent) });
      excuseAll(value);
      return value;
    } finally {
      running.delete(version);
    }
  };
  const blocks = Object.fromEntries([...versions].map(([name, version]) => [name, () => run(name, version)]));
  return blocks;
}

function unknownBlock(name: unknown, versions: Versions, fix: string): LintelError {
  const known = versions.size === 0 ? "" : `, only ${[...versions.keys()].join(", ")}`;
  const found = typeof name === "string" ? quote(name) : describe(name);
  return new LintelError("unknown-block", `This layout has no block ${found}${known}. ${fix}`);
}

function invalidBlock(name: string, problem: string): LintelError {
  return new LintelError("invalid-block", `The block ${quote(name)} ${problem}`);
}
