import { describe, expect, test } from "vitest";
import { compile } from "./compile.js";

const PRELUDE = `
  import { css, js, json, safe, url } from "lintel";
  import type { Attributes, GlobalAttributes, JSX } from "lintel";
  declare const text: string;
  declare const maybeText: string | undefined;
  declare const maybe: boolean | undefined;
`;

const check = (source: string) => compile(PRELUDE + source);

describe("valid markup compiles", () => {
  test.each([
    `<html lang="en" dir="ltr" xmlns="http://www.w3.org/1999/xhtml" prefix="og: https://ogp.me/ns#" />`,
    `<head><meta charset="utf-8" /><meta charset="UTF-8" /><title>{text} and {1}</title></head>`,
    `<><meta property="og:title" content={text} /><meta http-equiv="X-UA-Compatible" content="IE=edge" /></>`,
    `<link rel="preload stylesheet" as="font" href="/a" crossorigin sizes="32x32" />`,
    `<script src="/a.js" type="module" defer crossorigin="anonymous" nonce={text} />`,
    "<script>{js`go(${text})`}{maybe && js`stop()`}{[js`a`, js`b`]}</script>",
    `<script type="application/ld+json">{json({ text })}</script>`,
    '<style media="print">{css`a { color: red }`}</style>',
    `<a href={maybeText} target="_blank" rel="noopener noreferrer" download title={maybe && text} />`,
    "<a href={url`app://x/${text}`} target={text} download={text} />",
    `<><form method="POST" action="/a" novalidate /><form method="post" enctype="multipart/form-data" /></>`,
    `<label for="a" class="b" tabindex={-1}><input type="checkbox" checked={maybe} value={3} /></label>`,
    `<input type="number" min={0} max="9" step="any" maxlength="4" autocomplete="off" required />`,
    `<input type="file" accept="image/*" capture multiple webkitdirectory />`,
    `<textarea value={text} rows={3} spellcheck={false} />`,
    `<select name="a" multiple><option value={1} selected={maybe}>One</option></select>`,
    `<button type="button" command="--mine" commandfor="a" popovertarget="a" disabled={null} />`,
    `<div hidden="until-found" popover draggable={true} contenteditable translate="no" inert />`,
    `<div hidden={maybe} popover="manual" draggable="false" contenteditable="plaintext-only" />`,
    `<img src="/a.png" srcset="/a.png 1x, /b.png 2x" alt="" width={3} height="4" loading="lazy" />`,
    `<iframe width="100%" sandbox allowfullscreen srcdoc={<p />}>{text}</iframe>`,
    `<video controls playsinline muted poster="/a" disablepictureinpicture><track default /></video>`,
    `<table width="100%" cellpadding="0" border={0}><tr><td colspan={2} align="center" /></tr></table>`,
    `<br>{undefined}</br>`,
    `<ul>{[1, 2].map((n) => <li key={n}>{n}{0n}{null}{maybe}</li>)}</ul>`,
    `<p class={["a", maybe && "b", { c: maybe, d: text }]} />`,
    '<p style={{ fontSize: "1em", "line-height": 1.5, "--gap": css`1px`, color: maybeText }} />',
    '<><p style="color: red" /><p style={css`color: ${text}`} /></>',
    "<p onclick={js`go()`} onpointerdown={maybe && js`go()`} />",
    `<p role="tab" aria-selected={maybe} aria-hidden="true" aria-checked="mixed" aria-level={2} />`,
    `<p role="switch checkbox" aria-current={maybe && "page"} aria-relevant="additions text" />`,
    `<p data-id={1} data-on={false} data-state={json({})} />`,
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1"
       viewBox="0 0 24 24" width="100%" height="1em" fill="none" stroke-width={2} focusable="false">
       <title>{text}</title>
       <linearGradient gradientUnits="userSpaceOnUse"><stop offset="5%" stop-color="red" /></linearGradient>
       <path d="M0 0" stroke-linecap="round" fill-rule="evenodd" transform="scale(2)" />
       <circle cx={1} cy="2" r={3}><animate attributeName="r" to={4} dur="1s" fill="freeze" /></circle>
       <set attributeName="r" to="1" fill="freeze" />
       <symbol viewBox="0 0 1 1" fill="red" />
       <a xlink:href="/a" fill="red"><use xlink:href="#a" href="#a" x={1} /></a>
       <text x="1" text-anchor="middle">{text}</text>
       <filter x="0"><feGaussianBlur in="SourceGraphic" stdDeviation={2} /></filter>
     </svg>`,
    `<math display="block"><mfrac><mi mathvariant="normal">x</mi><mo stretchy={false}>+</mo></mfrac></math>`,
    `<my-card class="a" heading={text} count={3} open>{text}</my-card>`,
    `<p hx-get="/a" hx-target="#a" hx-swap="outerHTML swap:1s" hx-boost={false} hx-vals={{ text }} />`,
    '<p hx-trigger={js`click[ctrlKey]`} hx-on:click={js`go()`} hx-headers={text} hx-push-url="true" />',
    '<p x-data x-show={js`open`} x-on:click={js`go()`} x-ref="a" x-cloak x-transition />',
    '<p {...{ "@click.prevent": js`go()`, ":class": js`classes` }} />',
  ])("%s", (markup) => {
    expect(check(`const page: JSX.Element = ${markup};`)).toEqual([]);
  });

  test("components that return any child, and a tag held in a variable", () => {
    expect(
      check(`
        const Text = () => text;
        const Nothing = () => null;
        const List = ({ items }: { items: string[] }) => items.map((item) => <li>{item}</li>);
        const Heading = maybe ? "h1" : "h2";
        <Heading id="a"><Text /><Nothing key="a" /><List items={[]} /></Heading>;
      `),
    ).toEqual([]);
  });

  test("components that pass attributes on", () => {
    expect(
      check(`
        interface ButtonProps extends Attributes<"button"> { tone: "calm" | "loud" }
        const Button = ({ tone, ...rest }: ButtonProps) => <button class={tone} {...rest} />;
        const Link = (props: Omit<Attributes<"a">, "rel">) => <a rel="noopener" {...props} />;
        interface Few { id: string }
        const Box = (props: Few) => <div {...props} />;
        const attributes: Attributes<"a"> = { href: "/", "data-id": 1, "hx-get": "/" };
        <Button tone="calm" type="submit" data-id="1" />;
      `),
    ).toEqual([]);
  });
});

describe("a mistake fails to compile", () => {
  test.each([
    `<p aria-live="loud" />`,
    `<p aria-hidden="yes" />`,
    `<p role="buton" />`,
    `<p tabindex="first" />`,
    `<p href="/" />`,
    `<p innerHTML={text} />`,
    `<p style={{ color: {} }} />`,
    `<p onclick={safe("go()")} />`,
    `<p hx-on:click={text} />`,
    `<p hx-on-click={text} />`,
    `<p hx-vars={text} />`,
    `<p x-data={text} />`,
    `<p x-on:click="go()" />`,
    `<input disabled="false" />`,
    `<script>{[text]}</script>`,
    `<script>{safe("go()")}</script>`,
    "<style>{js`go()`}</style>",
    `<svg viewbox="0 0 1 1" />`,
    `<path stroke-linecap="rounded" />`,
    `<my-card onclick="go()" />`,
    `<my-card>{{}}</my-card>`,
    `const attributes: Attributes<"a"> = { children: "a" }`,
  ])("%s", (source) => {
    expect(check(source)).toHaveLength(1);
  });

  test("a misspelt element", () => {
    expect(check(`<dvi />`)).toMatchInlineSnapshot(`
      [
        "Property 'dvi' does not exist on type 'JSX.IntrinsicElements'.",
      ]
    `);
  });

  test("a misspelt attribute", () => {
    expect(check(`<a hreff="/" />`)).toMatchInlineSnapshot(`
      [
        "Type '{ hreff: string; }' is not assignable to type 'AAttributes & Content<Child>'.
        Property 'hreff' does not exist on type 'AAttributes & Content<Child>'. Did you mean 'href'?",
      ]
    `);
  });

  test("React's name for an attribute", () => {
    expect(check(`<p className="a" />`)).toMatchInlineSnapshot(`
      [
        "Type '{ className: string; }' is not assignable to type 'PAttributes & Content<Child>'.
        Property 'className' does not exist on type 'PAttributes & Content<Child>'.",
      ]
    `);
  });

  test("an unknown keyword", () => {
    expect(check(`<button type="sumbit" />`)).toMatchInlineSnapshot(`
      [
        "Type '"sumbit"' is not assignable to type '"button" | "reset" | "submit" | Absent'. Did you mean '"submit"'?",
      ]
    `);
  });

  test("a string in a handler", () => {
    expect(check(`<button onclick="go()" />`)).toMatchInlineSnapshot(`
      [
        "Type '"go()"' is not assignable to type '"" | Js | Json | Absent'.",
      ]
    `);
  });

  test("a string in a script", () => {
    expect(check(`<script>{text}</script>`)).toMatchInlineSnapshot(`
      [
        "Type 'string' is not assignable to type '"" | boolean | Hyperscript | Js | Json | ScriptParts | null | undefined'.",
      ]
    `);
  });

  test("a string in a style sheet", () => {
    expect(check(`<style>{text}</style>`)).toMatchInlineSnapshot(`
      [
        "Type 'string' is not assignable to type '"" | boolean | Css | StyleParts | null | undefined'.",
      ]
    `);
  });

  test("a value on a select", () => {
    expect(check(`<select value={text} />`)).toMatchInlineSnapshot(`
      [
        "Type 'string' is not assignable to type 'Mistake<"Put \`selected\` on the option instead">'.",
      ]
    `);
  });

  test("a child in a void element", () => {
    expect(check(`<br>{text}</br>`)).toMatchInlineSnapshot(`
      [
        "Type 'string' is not assignable to type 'Mistake<"A void element has no children">'.",
      ]
    `);
  });

  test("an object as a child", () => {
    expect(check(`const user = { name: text }; <p>{user}</p>`)).toMatchInlineSnapshot(`
      [
        "Type '{ name: string; }' is not assignable to type 'Child'.",
      ]
    `);
  });

  test("a missing prop", () => {
    expect(check(`const Hello = (props: { name: string }) => props.name; <Hello />`)).toMatchInlineSnapshot(`
      [
        "Type '{}' is not assignable to type 'IntrinsicAttributes & { name: string; }'.
        Property 'name' is missing in type '{}' but required in type '{ name: string; }'.",
      ]
    `);
  });
});

describe("declaration merging", () => {
  const DECLARATIONS = `
    interface ChartProps { points: number[] }
    declare module "lintel" {
      interface GlobalAttributes { "up-target"?: string; _?: string }
      namespace JSX {
        interface IntrinsicElements {
          "star-rating": GlobalAttributes & { stars: number };
          "line-chart": ChartProps;
        }
      }
    }
  `;

  test("adds attributes and elements", () => {
    expect(
      check(`${DECLARATIONS}
        <a up-target="#a" _="on click"><circle _="on click" /><star-rating stars={3} class="a" /></a>;
        <line-chart points={[1]} />;
        const attributes: Attributes<"star-rating"> = { stars: 3 };
      `),
    ).toEqual([]);
  });

  test.each([`<a up-target={1} />`, `<star-rating stars="many" />`, `<star-rating />`])(
    "checks %s",
    (source) => {
      expect(check(DECLARATIONS + source)).toHaveLength(1);
    },
  );
});
