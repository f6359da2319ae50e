// Reads an author's JavaScript just far enough to know whether each hole stands where a value can.
// Encoded data is inert only there: inside a string, its own quotes would end that string.

/** Stands for a hole while the literal parts are read as one text. */
const HOLE = "\0";

export interface ScriptHole {
  /** After `=>`, an object literal would be read as a function body. */
  readonly afterArrow: boolean;
  /** After `-`, a negative number would make `--`. */
  readonly afterMinus: boolean;
  /** Before `.`, `**` or `/`, a number or a piece of code needs parentheses to be one operand. */
  readonly beforeOperator: boolean;
}

export interface ScriptShape {
  readonly holes: readonly ScriptHole[];
  /** The first hole that is not in code, and what it is in. */
  readonly unsound?: { readonly hole: number; readonly inside: string };
  /** What is still open at the end, and would swallow whatever is written next. */
  readonly unfinished?: string;
  readonly endsInLineComment: boolean;
}

const WORD = /[\p{ID_Continue}$\\]+/uy;
const LINE_COMMENT = /(?:\/\/|<!--|#!|(?<=(?:^|[\n\r\u2028\u2029]|\*\/)\s*)-->).*/y;
const BLOCK_COMMENT = /\/\*[^]*?(\*\/|$)/y;
const STRING = /"(?:[^"\\\n\r]|\\\r\n|\\[^])*(")?|'(?:[^'\\\n\r]|\\\r\n|\\[^])*(')?/y;
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)?/y;
const REGEX = /\/(?:(?![\\/[]).|\\.|\[(?:(?![\\\]]).|\\.)*\]?)*(\/)?/y;
const PUNCTUATOR = /\+\+|--|=>|\.\.\.|[^]/y;
const SLASH_LATER_ON_LINE = /\/.*\//y;

export const BEFORE_EXPRESSION = new Set(
  "return typeof instanceof in new delete void throw case do else default extends break continue debugger".split(
    " ",
  ),
);
/** Keywords in some places and variables in others, and tokens that end either a value or a statement. */
export const AMBIGUOUS = new Set(["of", "yield", "await", "}", "++", "--"]);
export const BEFORE_CONDITION = new Set(["if", "while", "for", "with"]);

/** What a `/` would start at this point. */
type Slash = "regex" | "division" | "either";

/** Finds out where the holes between `literals` stand. */
export function readScript(literals: readonly string[]): ScriptShape {
  const source = literals.map((literal) => literal.replaceAll(HOLE, " ")).join(HOLE);
  const holes: ScriptHole[] = [];
  const afterParentheses: Slash[] = [];
  const braces: ("code" | "template")[] = [];
  let slash: Slash = "regex";
  let previous = "";
  let endsInLineComment = false;
  let at = 0;

  const read = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  /** Past this point the code cannot be followed, so no later hole is sound. */
  const giveUp = (inside: string, unfinished?: string): ScriptShape =>
    source.includes(HOLE, at)
      ? { holes, unsound: { hole: holes.length, inside }, endsInLineComment }
      : { holes, unfinished, endsInLineComment: source.includes("//", at) };

  while (at < source.length) {
    const character = source.charAt(at);
    if (/\s/.test(character)) {
      at++;
      continue;
    }

    const lineComment = read(LINE_COMMENT);
    const comment = lineComment ?? read(BLOCK_COMMENT);
    if (comment !== null) {
      if (comment[0].includes(HOLE) || comment[1] === "") return giveUp("inside a comment", "a comment");
      at += comment[0].length;
      endsInLineComment = lineComment !== null && at === source.length;
      continue;
    }

    if (character === "/" && slash === "either" && read(SLASH_LATER_ON_LINE) !== null) {
      return giveUp("after a `/` that could divide or start a regular expression");
    }
    const resumesTemplate = character === "}" && braces.at(-1) === "template";
    const [pattern, name] =
      character === "`" || resumesTemplate
        ? [TEMPLATE_PART, "a template literal"]
        : character === "/" && slash === "regex"
          ? [REGEX, "a regular expression"]
          : [STRING, "a string"];
    const quoted: RegExpExecArray | null = read(pattern);
    if (quoted !== null) {
      const end: string | undefined = quoted[1] ?? quoted[2];
      if (quoted[0].includes(HOLE) || end === undefined) return giveUp(`inside ${name}`, name);
      if (resumesTemplate) braces.pop();
      if (end === "${") braces.push("template");
      slash = end === "${" ? "regex" : "division";
      previous = end;
      at += quoted[0].length;
      continue;
    }

    const word = read(WORD)?.[0];
    const token = word ?? read(PUNCTUATOR)?.[0] ?? character;
    const isProperty = word !== undefined && (previous === "." || previous === "#");
    at += token.length;
    if (token === HOLE) {
      const beforeOperator = read(/\s*(?:\.|\*\*|\/(?![/*]))/y) !== null;
      holes.push({ afterArrow: previous === "=>", afterMinus: previous === "-", beforeOperator });
    }
    if (token === "(") afterParentheses.push(BEFORE_CONDITION.has(previous) ? "regex" : "division");
    if (token === "{") braces.push("code");
    if (token === "}") braces.pop();

    if (token === ")") slash = afterParentheses.pop() ?? "either";
    else if (isProperty || token === HOLE || token === "]" || token === ".") slash = "division";
    else if (AMBIGUOUS.has(token)) slash = "either";
    else slash = word === undefined || BEFORE_EXPRESSION.has(word) ? "regex" : "division";
    if (previous !== "for" || token !== "await") previous = isProperty ? "" : token;
  }
  return {
    holes,
    unfinished: braces.includes("template") ? "a template literal" : undefined,
    endsInLineComment,
  };
}

/** Puts `code` in parentheses where its neighbours would otherwise change its meaning. */
export function fitScriptHole(hole: ScriptHole, code: string): string {
  const needed =
    (hole.afterArrow && /^\{\s*(?:\}$|\[?")/.test(code)) ||
    (hole.afterMinus && code.startsWith("-")) ||
    (hole.beforeOperator && !/^(?:"[^"]*"|[A-Za-z_$][\w$.]*)$/.test(code));
  return needed ? `(${code})` : code;
}
