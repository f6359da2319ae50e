// The little that the benchmark needs to know of a view. Its readers are patterns that owe nothing to lintel's
// own, and whatever they do not understand is left out, so that every hole they vouch for does show its variable.

/** `user.name` is `["user", "name"]`. */
export type Path = readonly string[];

/** A name without a path holds something that is not followed. */
export type Bindings = Readonly<Record<string, Path | undefined>>;

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** An escaped hole that shows a plain path, with the edit that makes it raw. */
export interface Hole extends Edit {
  readonly kind: "hole";
  readonly path: Path;
}

export type Group =
  /** An `unknown` one may never run, and a `block` may be replaced by a view that extends this one. */
  | { readonly kind: "plain" | "unknown" | "block" }
  | { readonly kind: "loop"; readonly binds: Bindings }
  | { readonly kind: "macro"; readonly name: string; readonly parameters: readonly string[] };

export type Part =
  | Hole
  | (Group & { readonly body: Part[] })
  | { readonly kind: "include" | "extends" | "import"; readonly name: string; readonly binds?: Bindings }
  | { readonly kind: "call"; readonly name: string; readonly values: readonly (Path | undefined)[] };

export interface Syntax {
  read(text: string, outline: Outline): void;
  /** The names that stand for the whole record of variables. */
  readonly records: readonly string[];
  /** A raw hole for a variable that may be missing. */
  rawHole(variable: string): string;
}

const NO_VARIABLE = /^(true|false|null|undefined|none|typeof|if|else|in|is|not|and|or|this|[A-Z].*)$/;

export class Outline {
  readonly parts: Part[] = [];
  /** The names that the view declares or assigns. */
  readonly own = new Set<string>();
  /** The names that its conditions read. */
  readonly tested = new Set<string>();
  /** The offsets where a further hole would be shown. */
  readonly openings: number[] = [];
  readonly #open = [this.parts];

  add(part: Part): void {
    this.#open.at(-1)!.push(part);
  }

  hole(start: number, written: string, raw: string, path: Path | undefined): void {
    if (path && path.at(-1) !== "length")
      this.add({ kind: "hole", start, end: start + written.length, text: raw, path });
  }

  open(group: Group): void {
    const body: Part[] = [];
    this.add({ ...group, body });
    this.#open.push(body);
  }

  close(): void {
    if (this.#open.length > 1) this.#open.pop();
  }

  test(condition: string): void {
    const code = condition.replace(/(["'`]).*?\1|\b(locals|it)\./g, "");
    for (const [name] of code.matchAll(/(?<![\w$.@])[a-z_][\w$]*(?![\w$(])/gi))
      if (!NO_VARIABLE.test(name)) this.tested.add(name);
  }

  /** Notes the names that a piece of JavaScript declares or assigns. */
  declare(code: string): void {
    const patterns = /\b(?:var|let|const)\s+([\w$]+|[{[][^=]*)|([\w$]+)[\w$.]*\s*\+?=(?![=>])/g;
    for (const [, declared, assigned] of code.matchAll(patterns))
      for (const name of wordsIn(declared ?? assigned)) this.own.add(name);
  }

  get isChild(): boolean {
    return this.parts.some(({ kind }) => kind === "extends");
  }
}

export function pathIn(code = ""): Path | undefined {
  const path = /^\s*[a-z_][\w$]*(\??\.[a-z_][\w$]*)*\s*$/i.test(code)
    ? code.trim().split(/\??\./)
    : undefined;
  return path && !NO_VARIABLE.test(path[0]!) ? path : undefined;
}

export function wordsIn(code = ""): string[] {
  return code.match(/[\w$]+/g) ?? [];
}

export function unbound(names: Iterable<string>): Bindings {
  return Object.fromEntries([...names].map((name) => [name, undefined]));
}

/** The arguments of a call, unless one of them could hide a comma. */
export function valuesIn(list: string): (Path | undefined)[] {
  const plain = list.replace(/(["'`]).*?\1/g, "0");
  return /[([{=]/.test(plain) ? [] : plain.split(",").map((one) => pathIn(one));
}

export function macro(name: string, parameters = ""): Group {
  return { kind: "macro", name, parameters: parameters.split(",").map((one) => wordsIn(one)[0] ?? "") };
}

/** A loop's first name is the item, and any other an index or a key. */
export function loop([item = "", ...others]: readonly string[], list: string | undefined): Group {
  const path = pathIn(list);
  return path ? { kind: "loop", binds: { ...unbound(others), [item]: path } } : { kind: "unknown" };
}
