// Finds the holes of Handlebars and Mustache, where a block changes what the names inside it mean.

import { EACH, type Expression, type Hole, SECTION, type Variable } from "../kit/views/syntax.js";

type Path = readonly string[];

interface Block {
  /** The value that names are read from inside it, if that is a new one. `null` cannot be followed. */
  context?: Path | null;
  /** What `as |item index|` binds. */
  names?: ReadonlyMap<string, Path | null>;
}

const TAG = /\{\{~?(?:\{([^{}]*)\}|([^{}]*?))~?\}\}/g;
/** Looking a name up in each enclosing section takes time for every hole. */
const DEEPEST_BLOCK = 32;

function tagsIn(text: string): { written: string; sigil: string; code: string }[] {
  return [...text.matchAll(TAG)].map(([written, raw, other = ""]) => {
    const sigil = raw === undefined ? /^\s*(#[>*]|[#^/&>!=<$]|else\b|)/.exec(other)! : undefined;
    return { written, sigil: sigil?.[1] ?? "&", code: (raw ?? other.slice(sigil![0].length)).trim() };
  });
}

/** A name that a section's value lacks is sought in the sections around it. */
export function mustacheHoles(text: string): Hole[] {
  const holes: Hole[] = [];
  const blocks: Block[] = [{ context: [] }];
  for (const { written, sigil, code } of tagsIn(text)) {
    // With other delimiters, what follows is not what it seems.
    if (sigil === "=" || blocks.length > DEEPEST_BLOCK) break;
    const keys = code === "." ? [] : code.split(".");
    const variable = blocks.reduce<Variable | undefined>(
      (otherwise, { context }) => (context ? { path: [...context, ...keys], otherwise } : otherwise),
      undefined,
    )!;
    if (sigil === "&") holes.push({ written, expression: variable, output: "raw" });
    else if (sigil === "#") blocks.push({ context: [...variable.path, SECTION] });
    else if (/^[$<^]/.test(sigil)) blocks.push({});
    else if (sigil === "/" && blocks.length > 1) blocks.pop();
  }
  return holes;
}

/** A name is read from the innermost context alone. */
export function handlebarsHoles(text: string): Hole[] {
  const holes: Hole[] = [];
  const blocks: Block[] = [{ context: [] }];
  for (const { written, sigil, code } of tagsIn(text)) {
    if (blocks.length > DEEPEST_BLOCK) break;
    const [head = "", names = ""] = code.split(/\sas\s+\|/);
    const words = head.match(/"[^"]*"|'[^']*'|[()]|[^\s()"']+/g) ?? [];
    const isElse = sigil === "else" || (sigil === "^" && code === "");
    if ((isElse || sigil === "/") && blocks.length > 1) blocks.pop();

    const isCall = words.length > 1;
    if (sigil === "&" || (isCall && (sigil === "" || sigil === "#"))) {
      const expression = isCall ? callIn([...words], blocks, 0) : variableOf(head, blocks);
      // What a block's helper returns is not escaped.
      if (expression) holes.push({ written, expression, output: sigil === "" ? "escaped" : "raw" });
    }
    if (sigil === "#" || isElse) blocks.push(blockOf(words, names.match(/[\w$-]+/g) ?? [], blocks));
    else if (sigil === "^") blocks.push({});
    // An inline partial gets its context from wherever it is used.
    else if (sigil === "#*" || sigil === "#>") blocks.push(sigil === "#*" || isCall ? { context: null } : {});
  }
  return holes;
}

function blockOf(
  [name, subject]: readonly string[],
  bound: readonly string[],
  outer: readonly Block[],
): Block {
  const pathOf = (word: string, ...steps: string[]): Path | null => {
    const variable = variableOf(word, outer);
    return variable ? [...variable.path, ...steps] : null;
  };
  // Other helpers, like `if`, nearly always keep the context.
  let context: Block["context"];
  if (name !== undefined && subject === undefined) context = pathOf(name, SECTION);
  else if (name === "each") context = pathOf(subject!, EACH);
  else if (name === "with") context = pathOf(subject!);
  return {
    context,
    names: new Map(bound.map((one, index) => [one, index === 0 ? (context ?? null) : null])),
  };
}

/** Takes the words of one call off the list, up to its closing parenthesis. */
function callIn(words: string[], blocks: readonly Block[], depth: number): Expression | undefined {
  if (depth > DEEPEST_BLOCK) return undefined;
  const helper = words.shift() ?? "";
  const args: (Expression | undefined)[] = [];
  let isNamed = false;
  for (let word = words.shift(); word !== undefined && word !== ")"; word = words.shift()) {
    isNamed ||= /^[\w-]+=/.test(word);
    const given = word === "(" ? callIn(words, blocks, depth + 1) : variableOf(word, blocks);
    if (!isNamed) args.push(given);
  }
  return { helper, args };
}

function variableOf(word: string, blocks: readonly Block[]): Variable | undefined {
  const [, ups = "", own, rest] = /^((?:\.\.\/)*)(@root\b|this\b|\.)?[./]?([\w$./[\]-]*)$/.exec(word) ?? [];
  if (rest === undefined || (!own && /^(-?\d+|true|false|null|undefined|)$/.test(rest))) return undefined;
  const keys: string[] = rest.match(/[\w$-]+/g) ?? [];
  const binder = ups || own ? undefined : blocks.findLast(({ names }) => names?.has(keys[0]!));
  const contexts = blocks.filter(({ context }) => context !== undefined);
  const start = binder
    ? binder.names!.get(keys.shift()!)
    : contexts.at(own === "@root" ? 0 : -1 - ups.length / "../".length)?.context;
  return start ? { path: [...start, ...keys] } : undefined;
}
