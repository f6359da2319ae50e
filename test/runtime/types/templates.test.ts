import { describe, expect, test } from "vitest";
import { compile } from "./compile.js";

const PRELUDE = `
  import { attrs, block, boundary, each, h, html, js, layout, macro, match, range, registry, render, renderAsync, when } from "lintel";
  import type { Child, Formatted, Safe } from "lintel";
  import { createContext } from "lintel/context";
  import * as f from "lintel/filters";
  import { text, whitespace, xml } from "lintel/formats";
  type Stock = { kind: "ready"; count: number } | { kind: "gone" };
  declare const stock: Stock, size: "s" | "m", name: string, user: { name: string } | undefined, flag: boolean;
  declare const later: AsyncIterable<number>;
  const Card = (props: { title: string; children?: Child }) => <p title={props.title}>{props.children}</p>;
  const Base = layout({ title: block("Books"), content: block(), init: block(js\`\`) }, (props: { lang: string }, blocks) => (
    <html lang={props.lang} class={blocks.title()}><script>{blocks.init()}</script>{blocks.content()}</html>
  ));
  const Page = Base.extend({
    title: (props: { book: string }, blocks) => [props.book, blocks.super()],
    content: (props, blocks) => <p lang={props.lang}>{blocks.reviews()}</p>,
    reviews: block(async (props: { stars: number }, blocks) => <b>{props.stars}{blocks.more()}</b>),
    more: block(),
  });
  const Badge = macro({ tone: "plain" }, (props: { text: string; tone: "plain" | "loud" }) => <b class={props.tone}>{props.text}</b>);
`;

describe("compiles, with no type arguments", () => {
  test.each([
    `<Page lang="en" book="a" stars={1} />; Page.only(["title", "reviews"], { lang: "en", book: "a", stars: 1 });`,
    `const Bare = layout({ a: block() }, (_, blocks) => xml\`\${blocks.a()}\`); const feed: Formatted<"xml"> = Bare.extend({ a: () => 1 })();`,
    `<p title={when(user, (u) => u.name)}>{when(user, (u) => u.name, () => <a />)}</p>`,
    `<p class={match(size, { s: () => "a", m: () => "b" })}>{match(stock, "kind", { ready: (s) => s.count, gone: () => <i /> })}</p>`,
    `const n: number = match(name, { a: () => 1, _: (other) => other.length }) + match(flag, { true: () => 1, false: () => 0 });`,
    `const n: number = match(stock, "kind", { ready: { if: (s) => s.count > 0, then: (s) => s.count }, _: () => 0 });`,
    `<p title={each(range(0, 3), (n, loop) => n + loop.index)}>{each(later, async (n) => n + 1)}{each(Promise.resolve([1]), (n) => n + 1)}</p>`,
    `layout({ a: block(() => JSON.parse("")) }, (_, blocks) => blocks.a()).extend({ a: () => "b" }).extend({ a: () => JSON.parse("") });`,
    `Page.extend({ title: "a", content: <p />, more: null, init: js\`\`, reviews: (props, blocks) => [props.book, blocks.super()] });`,
    `<input type={match(flag, { true: () => "text", false: () => "password" })} />; <span itemprop="price" content="1" />;`,
    `boundary(() => xml\`\`, "") satisfies Formatted<"xml">; boundary(() => "a", "") satisfies Safe; boundary(async () => <p />, "") satisfies Safe;`,
    `<Badge text="a" />; Badge({ text: "a", tone: "loud" }); const Plain = macro({ n: 1 }, ({ n }) => n + 1); Plain(); <Plain n={2} />;`,
    `const List = macro({ from: 0 }, (p: { from: number; children: (n: number) => Child }) => <>{p.children(p.from)}</>); <List>{(n) => n + 1}</List>;`,
    `const View = registry({ card: Card }).get(name); View && <View title="a" />; registry({ card: Card }).get("card")({ title: "a" });`,
    `h(Card, { title: "a" }, "b", 1); h("a", { href: "/" }, "b"); h(name, null, "a"); h("br");`,
    `html\`<a \${attrs({ href: "/", class: ["a"] })} style=\${{ top: 0 }}>\${later}</a>\`; whitespace(html, "suppress")\`\` satisfies Safe;`,
    `const Late = async (): Promise<Child> => "a"; void renderAsync(<p><Late />{boundary(() => <Late />, (error) => String(error))}</p>);`,
    `const s: string = f.pipe(name, f.trim, f.upper, (t) => f.truncate(t, 1)); const m: Safe = f.pipe(<b />, f.upper); const n: number = f.pipe(s, f.wordcount);`,
    `const s: string = f.format("{}/{{}}/{}", 1, "a") + f.format(name, 1, 2) + f.join(f.reject(f.unique([1]), (n) => n > 1), ",") + f.pluralize(1);`,
    `const t: string = createContext("theme", { default: "light" }).run("dark", () => render(text\`\`));`,
  ])("%s", (source) => expect(compile(PRELUDE + source)).toEqual([]));
});

describe("does not compile", () => {
  test.each(
    Object.entries({
      "a missing prop": `<Card />`,
      "a missing prop in h": `h(Card, {})`,
      "a misspelt attribute in h": `h("a", { hreff: "/" })`,
      "a string in a script in h": `h("script", null, "go()")`,
      "a misspelt attribute": `<a hreff="/" />`,
      "an object child": `<p>{{ a: 1 }}</p>`,
      "an object in a promise": `<p>{Promise.resolve({ a: 1 })}</p>`,
      "a string in onclick": `<a onclick="go()" />`,
      "a promise in an attribute": `<a title={Promise.resolve("a")} />`,
      "a missing match arm": `match(size, { s: () => 1 })`,
      "a missing arm of a tagged union": `match(stock, "kind", { ready: () => 1 })`,
      "an arm for no case": `match(size, { s: () => 1, m: () => 1, l: () => 1 })`,
      "a string matched without a default": `match(name, { a: () => 1 })`,
      "a guard without a default": `match(size, { s: { if: () => flag, then: () => 1 }, m: () => 1 })`,
      "an unknown block": `Base.extend({ titel: () => "a" })`,
      "an unknown block called": `layout({ a: block() }, (_, blocks) => blocks.b())`,
      "an unknown block rendered alone": `Base.only("titel", { lang: "en" })`,
      "an unknown block given content": `Base.extend({ titel: "a" })`,
      "a block declared twice": `Base.extend({ title: block() })`,
      "a string in a block of code": `Base.extend({ init: () => "go()" })`,
      "a prop that a block needs": `<Page lang="en" book="a" />`,
      "a macro's required argument": `<Badge tone="loud" />`,
      "a registry's miss": `registry({ card: Card }).get(name)({ title: "a" })`,
      "too few values for format": `f.format("{} of {}", 1)`,
      "too many values for format": `f.format("{{}}", 1)`,
      "a step that does not fit the one before": `f.pipe(name, f.trim, f.filesizeformat)`,
      "a context's wrong value": `createContext("n", { default: 1 }).run("a", () => 1)`,
    }),
  )("%s", (_, source) => {
    const messages = compile(PRELUDE + source);
    expect(messages).not.toEqual([]);
    expect(messages).toMatchSnapshot();
  });
});
