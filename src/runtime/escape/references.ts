// Reading character references, for the checks that must see a value as the browser will.

const NAMED: ReadonlyMap<string, string> = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
  ["nbsp", "\u00a0"],
]);

const REFERENCE = /&(?:#(\d+);?|#x([\da-f]+);?|([a-z][a-z\d]*);)/gi;

/**
 * Decodes numeric references and the few named ones that escaping produces. Any other name stays as
 * text. That is sound as long as the result is escaped again: `&colon;` then never becomes a colon.
 */
export function decodeReferences(markup: string): string {
  if (!markup.includes("&")) return markup;
  return markup.replace(REFERENCE, (whole, decimal?: string, hex?: string, name?: string) => {
    if (name !== undefined) return NAMED.get(name) ?? whole;
    const code = decimal === undefined ? parseInt(hex ?? "", 16) : Number(decimal);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  });
}

/** The first named reference in `markup` that `decodeReferences` would leave as text. */
export function findUnknownReference(markup: string): string | undefined {
  for (const [whole, , , name] of markup.matchAll(REFERENCE)) {
    if (name !== undefined && !NAMED.has(name)) return whole;
  }
  return undefined;
}

/** Escapes an unfinished reference at the end of a literal, which the data after it could complete. */
export function closeReference(literal: string): string {
  return literal.replace(/&(#?[a-z\d]*)$/i, "&amp;$1");
}
