import { describe, expect, test } from "vitest";
import { compile } from "./compile.js";

const PRELUDE = `
  import { css, js, type Safe } from "lintel";
  import { a, annotationXml, br, div, img, linearGradient, p, script, style, switch_, var_ } from "lintel/tags";
  declare const text: string;
  interface Few { id: string }
  declare const few: Few;
`;

const check = (source: string) => compile(PRELUDE + source);

describe("valid calls compile", () => {
  test.each([
    `div({ class: "a" }, p({}, "hi", 1), [p(null, text)], null)`,
    `div({}, br(), div(), img({ src: text, alt: "" }))`,
    `div(few)`,
    'div({ "data-id": 1, "aria-hidden": true, "hx-get": "/", "hx-target-404": "#a", "@click": js`go()` })',
    "div({}, script({}, js`go()`), style({}, css`a {}`))",
    `switch_({}, var_(), annotationXml(), linearGradient({ gradientUnits: "userSpaceOnUse" }))`,
  ])("%s", (call) => {
    expect(check(`const page: Safe = ${call};`)).toEqual([]);
  });
});

describe("a mistake fails to compile", () => {
  test.each([
    `div(p())`,
    `div([p()])`,
    `a(text)`,
    `div({ children: text })`,
    `div({ "aria-lable": text })`,
    `div({ "@click": text })`,
    `div({ "hx-on:htmx:load": text })`,
    `div({ "data-user": { text } })`,
    `div({}, {})`,
    `style({}, text)`,
  ])("%s", (call) => {
    expect(check(call)).toHaveLength(1);
  });

  test("a child in place of the attributes", () => {
    expect(check(`p(text)`)).toMatchInlineSnapshot(`
      [
        "Argument of type 'string' is not assignable to parameter of type 'BuilderAttributes<"p"> | undefined'.",
      ]
    `);
  });

  test("a misspelt attribute", () => {
    expect(check(`a({ hreff: "/" })`)).toMatchInlineSnapshot(`
      [
        "Object literal may only specify known properties, but 'hreff' does not exist in type 'AAttributes | Named<AAttributes>'. Did you mean to write 'href'?",
      ]
    `);
  });

  test("a string in a handler", () => {
    expect(check(`div({ onclick: text })`)).toMatchInlineSnapshot(`
      [
        "Type 'string' is not assignable to type '"" | Js | Json | Absent'.",
      ]
    `);
  });

  test("a string in a script", () => {
    expect(check(`script({}, text)`)).toMatchInlineSnapshot(`
      [
        "Argument of type 'string' is not assignable to parameter of type '"" | boolean | Hyperscript | Js | Json | ScriptParts | null | undefined'.",
      ]
    `);
  });

  test("a child in a void element", () => {
    expect(check(`br({}, text)`)).toMatchInlineSnapshot(`
      [
        "Expected 0-1 arguments, but got 2.",
      ]
    `);
  });
});
