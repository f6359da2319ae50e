// One piece of untrusted or secret data: what makes it dangerous, and the path that it took.

import type { ts } from "ts-morph";
import type { SourceFile } from "../source/source-file.js";
import * as Kind from "./kinds.js";
import type { Outline } from "./outline.js";
import { isSecretHeader, isSecretParameter, isSecretVariable } from "./secrets.js";
import { guessFromName } from "./stored-names.js";

export interface Site {
  readonly file: SourceFile;
  readonly node: ts.Node;
}

/** A path is a list from the latest step back to the source. */
export interface Step extends Site {
  /**
   * `declared` stands in for a source that only a library has read so far, as a route's schema does.
   * `serialised` starts at JSON whose content is unknown, which matters only in a script.
   */
  readonly action:
    | "source"
    | "declared"
    | "serialised"
    | "assigned"
    | "passed"
    | "returned"
    | "marked"
    | "decoded"
    | "joined";
  readonly previous: Step | undefined;
  readonly length: number;
  /** Where it was put in markup, at this step or before. */
  readonly hole: Site | undefined;
}

/**
 * What a guard proves something about. Every copy of a value shares one identity, so checking one
 * copy clears them all; text made from it has its own, which inherits what is proved about `from`.
 */
export class Identity {
  private fields: Map<string, Identity> | undefined;
  readonly from: Identity | undefined;
  private readonly depth: number;

  /** It is the name of one of the fields of the object that it descends from. */
  readonly isKey: boolean;

  /** For one item of a list, or a field of one: what stands for the same part of every item. */
  every: Identity | undefined;

  /** It is the start of that text, or its scheme, so a check on it tells how that text starts. */
  startOf: Identity | undefined;

  /** The name of the field that it was last read from. */
  name: string | undefined;

  constructor(from?: Identity, isKey = from?.isKey ?? false) {
    this.every = undefined;
    this.startOf = undefined;
    this.isKey = isKey;
    this.name = from?.name;
    // Forgetting a distant ancestor only loses a proof, and keeps look-ups short.
    this.from = from && from.depth < LONGEST_ANCESTRY ? from : undefined;
    this.depth = this.from ? this.from.depth + 1 : 0;
  }

  descendsFrom(ancestor: Identity): boolean {
    return this.from === ancestor || (this.from?.descendsFrom(ancestor) ?? false);
  }

  field(key: string): Identity {
    let known = (this.fields ??= new Map<string, Identity>()).get(key);
    if (known) return known;
    this.fields.set(key, (known = new Identity(this)));
    if (!isIndex(key) && key !== EVERY_ITEM) known.name = key;
    known.every = isIndex(key) ? this.field(EVERY_ITEM) : this.every?.field(key);
    return known;
  }

  /** Some item, which is not the same one as at the last asking. */
  item(): Identity {
    const item = new Identity(this);
    item.every = this.field(EVERY_ITEM);
    return item;
  }

  /** The fields that the program has read. */
  get readFields(): Iterable<readonly [string, Identity]> {
    return this.fields ?? [];
  }
}

const EVERY_ITEM = "\0";

function isIndex(key: string): boolean {
  return key.charCodeAt(0) >= 48 && key.charCodeAt(0) <= 57;
}

export interface Taint {
  readonly kinds: number;
  readonly identity: Identity;
  /** Both are missing until the program first reads the source. */
  readonly origin: Step | undefined;
  readonly path: Step | undefined;
  /** What stands before it in the string that it is part of. */
  readonly lead: Outline;
}

const LONGEST_ANCESTRY = 32;
const LONGEST_PATH = 24;

export function newTaint(kinds: number, site?: Site): Taint {
  const taint = { kinds, identity: new Identity(), origin: undefined, path: undefined, lead: "" };
  return site ? readAt(taint, site) : taint;
}

/** Starts the path at `site`. */
export function readAt(
  { kinds, identity, lead }: Taint,
  { file, node }: Site,
  action: Step["action"] = "source",
): Taint {
  const origin: Step = { file, node, action, previous: undefined, length: 1, hole: undefined };
  return { kinds, identity, origin, path: origin, lead };
}

/** Tells whether the program itself has yet to read it. */
export function isUnread({ path }: Taint): boolean {
  return path === undefined || path.action === "declared";
}

export function isStored({ kinds }: Taint): boolean {
  return (kinds & Kind.STORED) !== 0;
}

/** The same data, one step further. */
export function stepped(taint: Taint, action: Step["action"], { file, node }: Site): Taint {
  const { kinds, identity, origin, path, lead } = taint;
  if (!path || isUnread(taint)) return readAt(taint, { file, node });
  if (path.node === node && action !== "marked") return taint;
  // A long path keeps its start and its latest step.
  const previous = path.length < LONGEST_PATH || path.action === "joined" ? path : path.previous;
  return {
    kinds,
    identity,
    origin,
    path: { file, node, action, previous, length: (previous?.length ?? 0) + 1, hole: path.hole },
    lead,
  };
}

/** The same data, put in markup at `hole`. */
export function inHole(taint: Taint, hole: Site): Taint {
  const { kinds, identity, origin, path, lead } = isUnread(taint) ? readAt(taint, hole) : taint;
  const step: Step = {
    file: hole.file,
    node: hole.node,
    action: "joined",
    previous: path,
    length: path!.length + 1,
    hole,
  };
  return { kinds, identity, origin, path: step, lead };
}

/** The same data, with other kinds. */
export function withKinds({ identity, origin, path, lead }: Taint, kinds: number): Taint {
  return { kinds, identity, origin, path, lead };
}

/** The same data, after other text. */
export function withLead({ kinds, identity, origin, path }: Taint, lead: Outline): Taint {
  return { kinds, identity, origin, path, lead };
}

/** New data made from `taint`. */
export function derived({ identity, origin, path, lead }: Taint, kinds: number): Taint {
  return { kinds, identity: new Identity(identity), origin, path, lead };
}

/** The first characters of `taint`. */
export function startOfInput(taint: Taint, kinds: number): Taint {
  const start = derived(taint, kinds);
  start.identity.startOf = taint.identity;
  return start;
}

/** The name of any field of `taint`. */
export function keyOfInput({ kinds, identity, origin, path }: Taint): Taint {
  return {
    // The names of a row's columns are the author's.
    kinds: kinds & Kind.STORED ? 0 : kinds & ~(Kind.CONTAINER | Kind.SECRET),
    identity: new Identity(identity, true),
    origin,
    path,
    lead: "",
  };
}

/** New data that is dangerous whatever was proved about `taint`. */
export function revived({ origin, path, identity: { name } }: Taint, kinds: number): Taint {
  const identity = new Identity();
  identity.name = name;
  return { kinds, identity, origin, path, lead: "" };
}

/** A field of tainted data; `key` is missing where the analysis does not know it. */
export function fieldOf(taint: Taint, key: string | undefined, site?: Site): Taint {
  const identity = key === undefined ? taint.identity.item() : taint.identity.field(key);
  if (key === "0") identity.startOf = taint.identity;
  const { origin: start, path, lead } = taint;
  const field = { kinds: fieldKinds(taint.kinds, key), identity, origin: start, path, lead };
  // `req.query.name` names the source better than `req.query`.
  const extendsSource =
    site && start && start === path && start.file === site.file && start.node.pos === site.node.pos;
  return site && (extendsSource || isUnread(taint) || taint.kinds & Kind.ENVIRONMENT)
    ? readAt(field, site)
    : field;
}

/** A browser or a proxy fills these in, with an address of the web or a part of one. */
const ADDRESS_HEADER = /^(?:referr?er|origin)$/i;
const HOST_HEADER = /^(?:host|x-forwarded-(?:host|proto|prefix))$/i;

function fieldKinds(kinds: number, key: string | undefined): number {
  const own = kinds & ~Kind.CONTAINER;
  if (kinds & Kind.STORED && key !== undefined) {
    const guess = guessFromName(key);
    return guess === "never text" ? 0 : guess === "text" ? own & ~Kind.OBJECT : own;
  }
  if (kinds & Kind.ENVIRONMENT) return key !== undefined && isSecretVariable(key) ? Kind.SECRET : 0;
  if (kinds & Kind.HEADERS) {
    if (key === undefined) return own & ~Kind.OBJECT;
    const ruledOut = HOST_HEADER.test(key)
      ? Kind.NOT_IN_OWN_HOST
      : ADDRESS_HEADER.test(key)
        ? Kind.NOT_IN_OWN_ADDRESS
        : 0;
    return (own & ~(Kind.OBJECT | ruledOut)) | (isSecretHeader(key) ? Kind.SECRET : 0);
  }
  return kinds & Kind.PARAMETERS && key !== undefined && isSecretParameter(key) ? own | Kind.SECRET : own;
}

export function isSerialised({ origin }: Taint): boolean {
  return origin?.action === "serialised";
}
