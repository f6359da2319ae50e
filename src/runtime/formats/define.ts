import { LintelError, quote } from "../core/error.js";
import { PLAIN_TEXT } from "../core/formatted.js";
import { describe } from "../core/inspect.js";
import { formatTag, type FormatTag } from "./tag.js";

export interface FormatDefinition<Name extends string> {
  /** Shows in types and in error messages. */
  readonly name: Name;
  /** What a response says it holds, such as `text/csv`. The output is always UTF-8. */
  readonly contentType: string;
  /** Makes one value harmless. It is given each value whole, numbers as their digits. */
  readonly escape: (text: string) => string;
}

const MEDIA_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+(?: *;[ -~]*)?$/;

/** Makes the template tag for a kind of text. Its output is trusted by this tag alone. */
export function defineFormat<Name extends string>(definition: FormatDefinition<Name>): FormatTag<Name> {
  const { name, contentType, escape } = { ...definition };
  if (
    typeof name !== "string" ||
    name === "" ||
    typeof contentType !== "string" ||
    typeof escape !== "function"
  ) {
    const example = '{ name: "csv", contentType: "text/csv", escape: (text) => … }';
    throw new LintelError("invalid-argument", `defineFormat() takes ${example}.`);
  }
  if (!MEDIA_TYPE.test(contentType)) {
    throw new LintelError(
      "invalid-argument",
      `${quote(contentType)} is not a content type. Write one like "text/csv".`,
    );
  }
  const position = {
    escape(text: string): string {
      const escaped: unknown = escape(text);
      if (typeof escaped === "string") return escaped;
      throw new LintelError(
        "invalid-argument",
        `The escaper of ${quote(name)} gave ${describe(escaped)}. Return a string.`,
      );
    },
  };
  return formatTag({
    name,
    contentType,
    trust: Symbol(name),
    positionsOf: (literals) => literals.map(() => position),
  });
}

/** Plain text: nothing is escaped. Placed in HTML or XML, its output is escaped like any string. */
export const text: FormatTag<"text"> = /* @__PURE__ */ formatTag({
  ...PLAIN_TEXT,
  positionsOf: (literals) => literals.map(() => ({})),
});
