// Tells a script for the browser from a server's. Its `find()`, `$()` and `append()` are about a page's elements, and
// none of them is a store or a way out.

import { ts } from "../../project/typescript.js";

const BROWSER_GLOBAL = /^(?:document|window|jQuery|\$|angular|Backbone)$/;
const HINT = /\b(?:document|window|angular|Backbone)\.|\bjQuery\b|\$[(.]/;
/** A server may hand such code to a browser that it drives. */
const SERVER =
  /\b(?:req|request|ctx)\.(?:body|query|params)\b|\b(?:res|reply)\.(?:send|render|end)\(|["'](?:node:\w+|fs|puppeteer[\w-]*|playwright[\w-]*|jsdom|cheerio)["']/;

export function isBrowserScript(tree: ts.SourceFile): boolean {
  if (!HINT.test(tree.text) || SERVER.test(tree.text)) return false;
  const used = new Set<string>();
  const declared = new Set<string>();
  const waiting: ts.Node[] = [tree];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    ts.forEachChild(node, (child) => void waiting.push(child));
    if (!ts.isIdentifier(node) || !BROWSER_GLOBAL.test(node.text)) continue;
    const { parent } = node;
    if ((parent as ts.NamedDeclaration).name !== node) {
      if (!ts.isTypeOfExpression(parent)) used.add(node.text);
    } else if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent) || ts.isParameter(parent)) {
      // A plug-in is given the globals by its wrapper, as in `(function ($, window) { … })(jQuery, window)`.
      const isWrapped =
        ts.isParameter(parent) &&
        ((node.text !== "document" && node.text !== "$") || /\bjquery\b/i.test(tree.text));
      if (!isWrapped) declared.add(node.text);
    }
  }
  return [...used].some((name) => !declared.has(name));
}

/** The only ways to a sink, or to a source. */
const REACHES_A_LIBRARY =
  /\b(?:require|import)\s*\(|^\s*(?:import|export)\b|\bnew Response\b|dangerouslySetInnerHTML/m;
/** The wrapper of a library that loads with or without modules. */
const UNIVERSAL = /\btypeof (?:exports|define|module|require)\b/;

/** Tells whether a script for the browser is a vendored library, or uses none. */
export function isSelfContained(text: string): boolean {
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  return UNIVERSAL.test(code) || !REACHES_A_LIBRARY.test(code);
}
