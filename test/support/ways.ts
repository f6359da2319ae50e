// Writes one element in each of lintel's syntaxes, as source, so that a table of cases covers them all.

import { compileFunction } from "node:vm";
import * as lintel from "lintel";
import * as compiled from "lintel/compiled";
import * as context from "lintel/context";
import * as i18n from "lintel/i18n";
import * as runtime from "lintel/jsx-runtime";
import * as tags from "lintel/tags";
import ts from "typescript";
import { compileUnchecked, parse } from "../../src/compiler/compile.js";

const MODULES: Record<string, unknown> = {
  lintel,
  "lintel/jsx-runtime": runtime,
  "lintel/tags": tags,
  "lintel/compiled": compiled,
  "lintel/context": context,
  "lintel/i18n": i18n,
};

export const compiledSource = (source: string): string =>
  compileUnchecked(parse(source, "/case.tsx"))?.code ?? source;

/** Runs a module that is written in TSX, and gives its exports. */
export function evaluate<Exports>(source: string): Exports {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2023,
    jsx: ts.JsxEmit.ReactJSX,
    jsxImportSource: "lintel",
    // TypeScript takes JSX text that starts with two slashes for a comment, and writes it out.
    removeComments: true,
  };
  const { outputText } = ts.transpileModule(source, { fileName: "case.tsx", compilerOptions });
  const exports = {};
  compileFunction(outputText, ["exports", "require"])(exports, (name: string) => MODULES[name]);
  return exports as Exports;
}

type Template = (value: unknown) => string;

const made = new Map<string, Template>();

function template(expression: string, way: Way): Template {
  const written = `import { attrs, h, html, render } from "lintel"; import * as tags from "lintel/tags";
    export const run = (v) => render(${expression});`;
  const source = way === "compiled" ? compiledSource(written) : written;
  if (!made.has(source)) made.set(source, evaluate<{ run: Template }>(source).run);
  return made.get(source)!;
}

export const WAYS = ["jsx", "jsx spread", "h", "builder", "html", "html spread", "compiled"] as const;
export type Way = (typeof WAYS)[number];

const builderOf = (tag: string): string => (tag in tags ? `tags.${tag}(` : `h("${tag}", `);

/** `<tag name={value}>`, after the attributes in `fixed`. */
export function withAttribute(
  way: Way,
  tag: string,
  name: string,
  fixed: Record<string, string> = {},
): Template {
  const before = Object.entries(fixed)
    .map(([key, text]) => ` ${key}="${text}"`)
    .join("");
  const object = `{ ...${JSON.stringify(fixed)}, ${JSON.stringify(name)}: v }`;
  const spread = `<${tag} {...${object}} />`;
  const sources: Record<Exclude<Way, "compiled">, string> = {
    jsx: /^[a-z][\w-]*(?::[a-z][\w-]*)?$/i.test(name) ? `<${tag}${before} ${name}={v} />` : spread,
    "jsx spread": spread,
    h: `h("${tag}", ${object})`,
    builder: `${builderOf(tag)}${object})`,
    html: `html\`<${tag}${before} ${name}="\${v}" />\``,
    "html spread": `html\`<${tag} \${attrs(${object})} />\``,
  };
  return template(sources[way === "compiled" ? "jsx" : way], way);
}

/** `<tag>{value}</tag>` */
export function withChild(way: Way, tag: string): Template {
  const sources: Record<Exclude<Way, "compiled">, string> = {
    jsx: `<${tag}>{v}</${tag}>`,
    "jsx spread": `<${tag} {...{ children: v }} />`,
    h: `h("${tag}", null, v)`,
    builder: `${builderOf(tag)}{}, v)`,
    html: `html\`<${tag}>\${v}</${tag}>\``,
    "html spread": `html\`<${tag} \${attrs({})}>\${v}</${tag}>\``,
  };
  return template(sources[way === "compiled" ? "jsx" : way], way);
}
