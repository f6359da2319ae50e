// Follows CSS a character at a time, as far as its strings and comments.

export interface StyleCursor {
  syntax: "code" | '"' | "'" | "block-comment" | "address";
  /** The start of a token whose meaning the next character decides. */
  token: string;
}

export function newStyle(): StyleCursor {
  return { syntax: "code", token: "" };
}

export function readStyle(cursor: StyleCursor, character: string): void {
  const { syntax, token } = cursor;
  const both = token + character.toLowerCase();
  cursor.token = "";
  if (syntax === "block-comment") {
    if (both === "*/") cursor.syntax = "code";
    else if (character === "*") cursor.token = character;
  } else if (token === "\\") return;
  else if (character === "\\") cursor.token = character;
  else if (syntax === '"' || syntax === "'") {
    if (character === syntax || character === "\n") cursor.syntax = "code";
  } else if (character === '"' || character === "'") cursor.syntax = character;
  else if (syntax === "address") {
    if (character === ")") cursor.syntax = "code";
  } else if (both === "/*") cursor.syntax = "block-comment";
  else if (both === "url(") cursor.syntax = "address";
  else if ("url".startsWith(both)) cursor.token = both;
  else if (character === "/") cursor.token = character;
}
