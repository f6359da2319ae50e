import { expect, test } from "vitest";
import { checkProject } from "../support.js";

const HEADER = 'import { html, safe } from "lintel"; declare const a;\n';

/** The code after the suggestion for its one finding, if there is one. */
function suggested(code: string): string | undefined {
  const text = HEADER + code;
  const { findings } = checkProject({ "page.tsx": text });
  expect(findings).toHaveLength(1);
  const edit = findings[0]!.suggestions?.[0]?.edits[0];
  return edit && text.slice(HEADER.length, edit.range[0]) + edit.text + text.slice(edit.range[1]);
}

test.each([
  ["export const f = () => safe({ a }.a);", "export const f = () => ({ a }.a);"],
  ["html`<p>${safe(a)}</p>`;", "html`<p>${a}</p>`;"],
  ["export const b = a ? safe(a + a) : null;", "export const b = a ? (a + a) : null;"],
])("%s loses its safe()", (code, repaired) => expect(suggested(code)).toBe(repaired));

test.each([
  "export const f = (): Safe => safe(a);",
  "export function f(): Safe { return safe(a); }",
  "export const b = `<p>${safe(a)}</p>`;",
  'export const b = "<p>" + safe(a);',
  "res.send(String(safe(a)));",
  "res.send(safe(a).toString());",
])("%s has no suggestion, since nothing would escape the value or it would not compile", (code) => {
  expect(suggested(code)).toBeUndefined();
});
