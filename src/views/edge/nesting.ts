// Pairs Edge's tags with their ends. Whether a project's own tag has a body is not written where it is used.

import { ViewSyntaxError } from "../tree.js";
import { type Tag, type Token, tokensOf } from "./tokens.js";

export type Element = Tag & { readonly children: readonly Item[] };
export type Item = Element | Exclude<Token, { type: "tag" | "end" }>;

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const BLOCKS = words("if unless each component slot pushTo pushOnceTo");
const LINES = words("else elseif include includeIf let assign eval inject stack newError debugger");
/** AdonisJS's, which show their body or not. */
export const CONDITIONS = words("can cannot error errors inputError flashMessage");
/** AdonisJS's and edge-iconify's, which write markup of their own. */
export const ASSETS = words(
  "svg vite viteReactRefresh inertia inertiaHead entryPointScripts entryPointStyles",
);

/** `@layout("name")`, `@set` and `@super` are Edge 5's. In Edge 6, `@layout({ … })` is a component like any other. */
export function isOldTag({ name, inside }: Tag, text: string): boolean {
  const isNamed = /^\s*["']/.test(text.slice(inside.start, inside.end));
  return name === "super" || name === "set" || ((name === "layout" || name === "section") && isNamed);
}

export function itemsOf(text: string): Item[] {
  const tokens = tokensOf(text, (name) => BLOCKS.has(name) || LINES.has(name));
  const hasBody = (tag: Tag): boolean =>
    !tag.isClosed &&
    !LINES.has(tag.name) &&
    !ASSETS.has(tag.name) &&
    (tag.name === "section" || !isOldTag(tag, text));
  const first = nested(tokens, hasBody, false);
  if (!first.unclosed) return first.items;
  if (tokens.some((token) => token.type === "tag" && hasBody(token) && !BLOCKS.has(token.name)))
    return nested(tokens, hasBody, true).items;
  throw new ViewSyntaxError(
    `\`@${first.unclosed.name}\` is never closed with \`@end\`.`,
    first.unclosed.start,
  );
}

/** With `guesses`, an unknown tag has no body unless an `@end` names it or lines up with it. */
function nested(
  tokens: readonly Token[],
  hasBody: (tag: Tag) => boolean,
  guesses: boolean,
): { items: Item[]; unclosed: Tag | undefined } {
  const items: Item[] = [];
  const open: { tag: Tag; at: number }[] = [];
  const close = (end: number): void => {
    const { tag, at } = open.pop()!;
    items[at] = { ...tag, end, children: items.splice(at + 1) };
  };
  for (const token of tokens) {
    if (token.type === "tag") {
      if (hasBody(token)) open.push({ tag: token, at: items.length });
      items.push({ ...token, children: [] });
    } else if (token.type !== "end") items.push(token);
    else {
      const fits = ({ name, indent }: Tag): boolean =>
        BLOCKS.has(name) || (token.name === "" ? indent === token.indent : name === token.name);
      while (guesses && open.length > 1 && !fits(open.at(-1)!.tag)) open.pop();
      const name = open.at(-1)?.tag.name;
      if (name !== undefined && (token.name === "" || token.name === name)) close(token.end);
      else items.push({ type: "text", start: token.start, end: token.end });
    }
  }
  const unclosed = open.at(-1)?.tag;
  while (open.length > 0) {
    if (BLOCKS.has(open.at(-1)!.tag.name)) close(tokens.at(-1)!.end);
    else open.pop();
  }
  return { items, unclosed };
}
