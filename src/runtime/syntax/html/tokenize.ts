// Splits the literal parts of an `html` template into tags, text and comments, as a browser would
// (HTML Standard, "Tokenization"). A hole is one marker character, so it lands inside some token.

export interface AttributeToken {
  readonly name: string;
  /** Without its quotes; `undefined` if there is no `=`. */
  readonly value: string | undefined;
  /** As written, with the white space before it. */
  readonly source: string;
}

export interface TagToken {
  readonly type: "start" | "end";
  readonly name: string;
  readonly attributes: readonly AttributeToken[];
  readonly selfClosing: boolean;
  /** What an element that holds no markup (`script`, `title`, …) has before its end tag. */
  readonly rawText: string | undefined;
  /** As written, without `rawText`. */
  readonly source: string;
}

export type Token =
  | TagToken
  | { readonly type: "text" | "comment"; readonly source: string }
  | { readonly type: "unfinished"; readonly inside: string; readonly source: string };

export const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;

const SPACE = "\\t\\n\\f\\r ";
const TAG_NAME = new RegExp(`</?([^${SPACE}/>]+)`, "y");
const TAG_END = new RegExp(`[${SPACE}/]*>`, "y");
const ATTRIBUTE = new RegExp(
  `[${SPACE}/]*([^${SPACE}/>][^${SPACE}/>=]*)` +
    `(?:[${SPACE}]*=[${SPACE}]*(?:"([^"]*)"?|'([^']*)'?|([^${SPACE}>]*)))?`,
  "y",
);
/** A real comment, or what a browser takes for one: a doctype, CDATA, `<?xml`, a malformed end tag. */
const COMMENT = /<!--(?:-?>|[^]*?--!?>)|<(?!!--)[!?/][^>]*>/y;

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export function tokenize(source: string, hole: string): Token[] {
  const tokens: Token[] = [];
  const markupStart = new RegExp(`<(?:[a-zA-Z/!?${hole}]|$)`, "g");
  const tagStart = new RegExp(`</?[a-zA-Z${hole}]|<$`, "y");
  let at = 0;
  while (at < source.length) {
    const next = matchAt(markupStart, source, at)?.index ?? source.length;
    let token: Token;
    if (next > at) token = { type: "text", source: source.slice(at, next) };
    else if (matchAt(tagStart, source, at)) token = readTag(source, at, hole);
    else token = readComment(source, at);
    tokens.push(token);
    at += token.source.length + ("rawText" in token ? (token.rawText?.length ?? 0) : 0);
  }
  return tokens;
}

/** Splits `<!--[if mso]>…<![endif]-->`, which is a comment to a browser and holds markup for Outlook. */
export function conditionalParts(
  comment: string,
): readonly [opening: string, markup: string, closing: string] | undefined {
  const [, opening, markup = "", closing = ""] =
    /^(<!--\s*\[if\b[^\]]*\]>)([^]*)(<!\[endif\]\s*-->)$/i.exec(comment) ?? [];
  return opening === undefined ? undefined : [opening, markup, closing];
}

function readComment(source: string, at: number): Token {
  const comment = matchAt(COMMENT, source, at)?.[0];
  return comment === undefined
    ? { type: "unfinished", inside: "a comment", source: source.slice(at) }
    : { type: "comment", source: comment };
}

function readTag(source: string, start: number, hole: string): Token {
  const unfinished = (inside: string): Token => ({ type: "unfinished", inside, source: source.slice(start) });
  const [opening = "", name = ""] = matchAt(TAG_NAME, source, start) ?? [];
  if (name === "") return unfinished("a tag");
  const attributes: AttributeToken[] = [];
  let at = start + opening.length;
  let end: string | undefined;
  while ((end = matchAt(TAG_END, source, at)?.[0]) === undefined) {
    const attribute = matchAt(ATTRIBUTE, source, at);
    if (attribute === null) return unfinished("a tag");
    // In `<img src=${x}/>` a browser would count the slash as part of the value. No author means that.
    const ownsNoSlash = attribute[4]?.endsWith(hole + "/") && source[at + attribute[0].length] === ">";
    const cut = ownsNoSlash ? -1 : undefined;
    const text = attribute[0].slice(0, cut);
    const value = attribute[2] ?? attribute[3] ?? attribute[4]?.slice(0, cut);
    attributes.push({ name: attribute[1] ?? "", value, source: text });
    at += text.length;
  }
  at += end.length;

  const type = opening.startsWith("</") ? "end" : "start";
  const selfClosing = end.endsWith("/>");
  let rawText: string | undefined;
  if (type === "start" && !selfClosing && RAW_TEXT.test(name)) {
    const rawEnd = findRawEnd(source, at, name.toLowerCase());
    if (rawEnd === undefined) return unfinished(`<${name}>`);
    rawText = source.slice(at, rawEnd);
  }
  return { type, name, attributes, selfClosing, rawText, source: source.slice(start, at) };
}

function findRawEnd(source: string, from: number, name: string): number | undefined {
  if (name === "plaintext") return undefined;
  // In a script, `<!--` followed by `<script>` makes the next `</script>` plain text.
  let state: "plain" | "escaped" | "nested" = "plain";
  for (const mark of source.slice(from).matchAll(new RegExp(`<!(?=--)|-->|</?${name}[${SPACE}/>]`, "gi"))) {
    const [text] = mark;
    if (text.startsWith("</")) {
      if (state !== "nested") return from + mark.index;
      state = "escaped";
    } else if (text === "-->") state = "plain";
    else if (text === "<!") state = name === "script" && state === "plain" ? "escaped" : state;
    else if (state === "escaped") state = "nested";
  }
  return undefined;
}
