// _hyperscript: where a value can stand in an author's code, and how data is written there. It is not JavaScript:
// `'s` is an operator, `<a/>` is a query, `--` starts a comment, and strings have `\x` escapes but no `\u`.

/** Stands for a hole while the literal parts are read as one text. */
const HOLE = "\0";

export interface HyperscriptShape {
  /** The first hole that is not in code, and what it is in. */
  readonly unsound?: { readonly hole: number; readonly inside: string };
  /** What is still open at the end, and would swallow whatever is written next. */
  readonly unfinished?: string | undefined;
  readonly endsInLineComment: boolean;
}

const quoted = (quote: string): RegExp =>
  new RegExp(String.raw`${quote}(?:[^${quote}\\]|\\[^])*(?<end>${quote})?`, "y");

const COMMENT = /(?:--(?=[\s-]|$)|\/\/(?=[\s/]|$))[^\n\r]*(?<end>)/y;
const SINGLE_QUOTED = quoted("'");

/** The tokens that take in whatever stands before their end, each with its name for a message. */
const ENCLOSING: readonly (readonly [RegExp, string])[] = [
  [COMMENT, "a comment"],
  [quoted('"'), "a string"],
  [SINGLE_QUOTED, "a string"],
  [quoted("`"), "a template string"],
  [/\[@[^\]]*(?<end>\])?/y, "an attribute reference"],
  [/(?<![a-z\d)"'`}\]])[.#]\{[^}]*(?<end>\})?/iy, "a class or id reference"],
];

/** An attribute's or a style's name, a number, a name, a class or an id, or any one character. */
const PLAIN =
  /@[\w:-]*=?|\*[a-z][a-z-]*|\d+|(?<name>[a-z_$][\w$]*|(?<![a-z\d)"'`}\]])[.#][a-z](?:[\w:-]|\\[^\0])*)|[^]/iy;

/** Finds out whether the holes between `literals` stand in code. */
export function readHyperscript(literals: readonly string[]): HyperscriptShape {
  const source = literals.map((literal) => literal.replaceAll(HOLE, " ")).join(HOLE);
  let at = 0;
  let hole = 0;
  /** Straight after a name, `>` or `)`, an apostrophe is the possessive. */
  let canOwn = false;
  /** The first hole since the last `<`, which turns out to have opened a query if `/>` comes next. */
  let holeAfterLess: number | undefined;
  const read = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  const unsound = (inside: string): HyperscriptShape => ({
    unsound: { hole, inside },
    endsInLineComment: false,
  });

  while (at < source.length) {
    const enclosing = ENCLOSING.find(([pattern]) => !(canOwn && pattern === SINGLE_QUOTED) && read(pattern));
    const match = read(enclosing?.[0] ?? PLAIN) as RegExpExecArray;
    const [token] = match;
    at += token.length;
    if (enclosing !== undefined) {
      const [pattern, name] = enclosing;
      if (token.includes(HOLE)) return unsound(`inside ${name}`);
      if (match.groups?.["end"] === undefined) return { unfinished: name, endsInLineComment: false };
      if (at === source.length) return { endsInLineComment: pattern === COMMENT };
      canOwn = /^[.#]/.test(token);
    } else {
      // `@name=` takes the string after it without its quotes, and parses it again.
      if (token.startsWith("@") && source[at] === HOLE) return unsound("inside an attribute reference");
      if (token === "<") holeAfterLess = undefined;
      if (token === "/" && holeAfterLess !== undefined && read(/\s*>/y)) {
        // A query's strings are joined without their escapes, and a `$` in the result starts an expression.
        hole = holeAfterLess;
        return unsound("inside a query");
      }
      if (token === HOLE) holeAfterLess ??= hole;
      if (token === HOLE) hole++;
      canOwn = match.groups?.["name"] !== undefined || token === ">" || token === ")";
    }
  }
  return { endsInLineComment: false };
}

/**
 * Rewrites hardened JSON as a _hyperscript literal. What could end anything around it is escaped, in a way that reads the
 * same in the JavaScript of a `js … end` block.
 */
export function jsonToHyperscript(json: string): string {
  let isInString = false;
  return json.replace(/\\u[\da-f]{4}|\\.|e\+|["`$*/\]}]/g, (token) => {
    if (token === '"') isInString = !isInString;
    // An exponent may have no plus sign.
    if (token === "e+") return isInString ? token : "e";
    if (token === '"' || !isInString) return token;
    const character = JSON.parse(`"${token}"`) as string;
    const code = character.charCodeAt(0);
    return code > 0xff ? character : "\\x" + code.toString(16).padStart(2, "0");
  });
}
