import { expect, test } from "vitest";
import { compile } from "./compile.js";

const PRELUDE = `
  import { configure, h, html, hyperscript, js, json, safeCss, safeJs, safeUrl, url, when, type Child } from "lintel";
  declare const text: string;
  declare const later: Promise<boolean>;
  declare const address: { href: string; searchParams: {}; toJSON(): string };
`;

const OPTED_IN = `${PRELUDE}
  const settings = configure({
    libraries: ["datastar", "hyperscript", "vue", "petite-vue", "unpoly"],
    codeAttributes: ["data-run", "my-on-*"],
  });
  declare module "lintel" { interface Project { settings: typeof settings } }
`;

/** Checks all the lines in one program, which is much quicker. */
function check(prelude: string, accepted: string[], refused: string[]): void {
  const lines = [...accepted, ...refused.map((line) => `// @ts-expect-error\n${line}`)];
  const messages = compile(`${prelude}\n${lines.join(";\n")}`);
  const wrong =
    messages.length === 0 ? [] : lines.filter((line) => compile(`${prelude}\n${line}`).length > 0);
  expect({ wrong, messages }).toEqual({ wrong: [], messages: [] });
}

const STRINGS = [
  ...["data-text", "data-on-click", "data-on:click", "data-signals", "data-script", "data-run"],
  ...["v-if", "v-on:click", "up-on-loaded", "up-watch"],
].map((name) => `<p ${name}={text} />`);

test("the types follow the setting", () => {
  check(
    OPTED_IN,
    [
      "<p data-text={js`$a`} data-signals={json({})} data-show={false} data-bind data-bind-a data-ref={text} data-id={text} />",
      "<p _={hyperscript`log 1`} v-if={js`a`} v-else ref={text} up-content={<b />} up-href={text} data-run={js`a`} />",
      'h("p", { "data-signals:a": 1, "data-bind:a": true, "my-on-open": js`a`, "v-cloak": true })',
    ],
    [
      ...STRINGS,
      "<p _={text} />",
      "<p _={js`a`} />",
      "<my-el data-text={text} />",
      ...["data-on:anything", "data-class-x", "my-on-open", "v-mine"].map(
        (name) => `h("p", { "${name}": text })`,
      ),
      'configure({ libraries: ["react"] })',
      'configure({ schemes: [], library: ["vue"] })',
    ],
  );
});

test("without it, those names are text", () => check(PRELUDE, STRINGS, ["<p _={hyperscript`a`} />"]));

test("what authors write has types", () => {
  check(
    PRELUDE,
    [
      '<p hx-boost="unset" hx-boost:inherited="unset" hx-ws:send hx-sse:close="end" hx-multipart:close={js`a[b]`} />',
      '<a preload classes="add a" sse-connect={text} sse-swap="a" ws-send hx-target-404="#a" hx-preload="mouseover" />',
      '<html xmlns:v="urn:a" xmlns:o={text}><selectedcontent /><video preload="none" /></html>',
      'h("html", { "xmlns:v": text })',
      "<a href={address} translate={false}>{address}{html`<a href=${address}>`}{url`/?a=${address}`}</a>",
      '<a href={safeUrl(text, "a")}><script>{safeJs(text, "a")}</script><style>{safeCss(text, "a")}</style></a>',
    ],
    [
      "<p include-vals={text} />",
      "<p hx-multipart:connect={{}} />",
      "<p sse-connect={js`a`} />",
      "<p hx-pending={{}} />",
      "<p xmlns:v={{}} />",
      "<a href={{ href: text }} />",
      ...["safeUrl", "safeJs", "safeCss"].map((hatch) => `${hatch}(text)`),
    ],
  );
});

test("a promise is no condition, and bytes are no child", () => {
  check(
    PRELUDE,
    [
      "<T,>(value: T) => when(value, (found) => [found])",
      "<T extends object>(value: T | undefined, list: T[]) => [when(value, (found): T => found), when(list[0], () => 1)]",
      "when(JSON.parse(text), (found) => found.any); when(text as unknown, () => 1); when<string, number>(text, () => 1)",
      "when(text ? later : undefined, async (promise) => ((await promise) ? 1 : 0))",
      "when(text as string | null, (found) => found.length) satisfies number | undefined",
      "when(text as 'a' | 0 | false, (found) => found satisfies 'a')",
      "({ when }).when(text, () => 1)",
      "<T extends Iterable<Child>>(list: T, plain: Iterable<string>) => <p title={plain}>{list}{new Set([1])}</p>",
    ],
    [
      "when(later, () => 1)",
      "when(later as boolean | Promise<boolean>, () => 1)",
      "when(later as PromiseLike<string | undefined>, () => 1)",
      "when(later as Promise<any>, () => 1)",
      "<p>{new Uint8Array()}</p>",
      "<p>{[new Uint8Array()]}</p>",
      "<p title={new Uint8Array()} />",
      "html`${new Uint8Array()}`",
    ],
  );
  expect(compile(`${PRELUDE} when(later, () => 1)`).join()).toContain(
    "A promise is always true. Await it first",
  );
});
