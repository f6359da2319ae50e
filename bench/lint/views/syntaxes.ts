// Outlines the views of EJS, Eta, Pug, Handlebars, Nunjucks and Swig.

import { extname } from "node:path";
import {
  type Bindings,
  type Group,
  loop,
  macro,
  type Outline,
  type Path,
  pathIn,
  type Syntax,
  unbound,
  valuesIn,
  wordsIn,
} from "./outline.js";

const PLAIN: Group = { kind: "plain" };
const UNKNOWN: Group = { kind: "unknown" };

/** What a `{` opens, by the JavaScript before it. */
function groupAfter(code: string, outline: Outline): Group {
  const each = /([\w$.?]+)\.forEach\(\s*(?:function\s*)?\(?([\w$,\s]+)\)?\s*(?:=>)?\s*$/.exec(code);
  if (each) return loop(wordsIn(each[2]), each[1]);
  const of = /\bfor\s*\(\s*(?:var|let|const)\s+([\w$]+)\s+of\s+([^)]+)\)\s*$/.exec(code);
  if (of) return loop([of[1]!], of[2]);
  const condition = /\bif\s*\(([^]*)\)\s*$/.exec(code);
  if (condition) outline.test(condition[1]!);
  return condition || /\belse\s*$/.test(code) ? PLAIN : UNKNOWN;
}

function scriptlets(rawTag: string, record: string): Syntax {
  return {
    records: [record],
    rawHole: (variable) => `${rawTag} ${record}.${variable} %>`,
    read(text, outline) {
      outline.openings.push(text.length);
      for (const { 0: tag, 1: mark, 2: code = "", index } of text.matchAll(/<%([-=~#_%]?)([^]*?)[-_]?%>/g)) {
        const [, name, rest = ""] =
          /^\s*(?:include\w*|partial)\(\s*["']([^"']+)["']\s*(.*)\);?\s*$/s.exec(code) ?? [];
        if (mark === "#" || mark === "%") continue;
        if (mark === "=") outline.hole(index, tag, rawTag + tag.slice(3), pathIn(code));
        else if (name !== undefined) {
          const binds = record === "it" ? (/^,\s*it\s*$/.test(rest) ? {} : undefined) : fieldsIn(rest);
          if (binds) outline.add({ kind: "include", name, binds });
        } else {
          outline.declare(code);
          for (const [, before, brace] of code.matchAll(/([^{}]*)([{}])/g))
            if (brace === "{") outline.open(groupAfter(before!, outline));
            else outline.close();
        }
      }
    },
  };
}

/** What `, { a: b, c }` passes on. Missing if it is more than that. */
function fieldsIn(code: string): Bindings | undefined {
  if (code.trim() === "") return {};
  const fields = /^,\s*\{([^{}()[\]]*)\}\s*$/.exec(code.replace(/(["'`]).*?\1/g, "0"))?.[1];
  if (fields === undefined || fields.includes("...")) return undefined;
  const pairs = fields.split(",").map((field) => field.split(":"));
  return Object.fromEntries(pairs.map(([key = "", value = key]) => [key.trim(), pathIn(value)]));
}

function pugGroup(line: string, outline: Outline): Group | undefined {
  const [, word = "", rest = ""] = /^(\/\/|[-+:]|[\w-]*)\s*(.*)$/.exec(line)!;
  const [, name = "", list = ""] = /^([\w-]+)\s*(?:\((.*)\))?/.exec(rest) ?? [];
  if (/^(if|else|unless|case|when|default)$/.test(word)) return (outline.test(rest), PLAIN);
  if (/^(block|append|prepend)$/.test(word)) return { kind: "block" };
  if (word === "mixin") return macro(name, list);
  if (word === "each" || word === "for") {
    const [names, over] = rest.split(/ (?:in|of) /);
    return loop(wordsIn(names), over);
  }
  if (word === "include" || word === "extends") outline.add({ kind: word, name: rest });
  else if (word === "+") outline.add({ kind: "call", name, values: valuesIn(list) });
  else if (word === "-") outline.declare(rest);
  else if (!/^(\/\/|:|while)$/.test(word)) return undefined;
  return UNKNOWN;
}

const PUG_TAG = /^((?:[\w#.-]+)(\((?:"[^"]*"|'[^']*'|[^()"']|\([^()]*\))*\))?[\w#.-]*|\||(?=[=<]))(.*)$/d;

const pug: Syntax = {
  records: ["locals"],
  rawHole: (variable) => `\np!= ${variable}\n`,
  read(text, outline) {
    const depths: number[] = [];
    for (const { 1: indent = "", 2: line = "", index } of text.matchAll(/^([ \t]*)(\S.*?)[ \t]*$/gm)) {
      for (; depths.length > 0 && depths.at(-1)! >= indent.length; depths.pop()) outline.close();
      depths.push(indent.length);
      const group = pugGroup(line, outline);
      const tag = group ? null : PUG_TAG.exec(line);
      const [, head = "", attributes = "", rest = ""] = tag ?? [];
      // Attributes that go on over several lines would be taken for tags.
      const isRead = tag !== null && !rest.startsWith("(");
      const start = index + indent.length;
      if (isRead) {
        const unquoted = attributes.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, (quoted) =>
          "'".repeat(quoted.length),
        );
        for (const one of unquoted.matchAll(/(?<=[\w-])=([\w$.]+)(?=\s*[,)]|\s+[\w-]+=)/g))
          outline.hole(start + tag.indices![2]![0] + one.index, one[0], `!${one[0]}`, pathIn(one[1]));
        if (rest.startsWith("=")) outline.hole(start + head.length, rest, `!${rest}`, pathIn(rest.slice(1)));
        else if (!/^(!=|:|&)/.test(rest))
          for (const one of rest.matchAll(/(?<!\\)#\{([^}]*)\}/g))
            outline.hole(start + head.length + one.index, one[0], `!${one[0].slice(1)}`, pathIn(one[1]));
      }
      outline.open(group ?? (isRead && !rest.startsWith(".") && !head.endsWith(".") ? PLAIN : UNKNOWN));
    }
    if (!outline.isChild) outline.openings.push(text.length);
  },
};

/** A path from the context, which is bound as `this`, with the one round it as `..`. */
function contextPath(code: string, parameters: ReadonlySet<string>): Path | undefined {
  const [, start, rest = ""] = /^(\.\.\/|@root\.|this\b\.?|)(.*)$/s.exec(code.trim())!;
  const path = start !== "" && rest === "" ? [] : pathIn(rest);
  if (!path || (start === "" && parameters.has(path[0]!))) return path;
  return [start === "../" ? ".." : start === "@root." ? "@root" : "this", ...path];
}

const handlebars: Syntax = {
  records: ["this", "@root"],
  rawHole: (variable) => `{{{${variable}}}}`,
  read(text, outline) {
    outline.openings.push(text.length);
    const parameters = new Set([...text.matchAll(/\bas \|(.*?)\|/g)].flatMap(([, names]) => wordsIn(names)));
    const blocks: string[] = [];
    const tags = /\{\{!--[^]*?--\}\}|\{\{\{[^]*?\}\}\}|(?<!\\)\{\{~?\s*([#^/>!&]?)\s*([^]*?)\s*~?\}\}/g;
    for (const { 0: tag, 1: mark, 2: code, index } of text.matchAll(tags)) {
      if (code === undefined) continue;
      const [, word = "", rest = "", names] = /^(\S*)\s*(.*?)(?:\s+as \|(.*)\|)?$/s.exec(code)!;
      if (mark === "#" || mark === "^") {
        blocks.push(word);
        outline.test(rest);
        const list = word === "each" ? contextPath(rest, parameters) : undefined;
        const [item = "this", ...others] = wordsIn(names);
        if (list)
          outline.open({
            kind: "loop",
            binds: { ...unbound(others), [item]: list, this: list, "..": ["this"] },
          });
        else outline.open(word === "if" || word === "unless" ? PLAIN : UNKNOWN);
      } else if (mark === "/") {
        blocks.pop();
        outline.close();
      } else if (mark === ">" && rest === "")
        outline.add({ kind: "include", name: word.replace(/["']/g, "") });
      else if (mark === "" && word === "else") {
        outline.test(rest);
        outline.close();
        outline.open(
          /^(if|unless)$/.test(blocks.at(-1) ?? "") && /^(if |unless |$)/.test(rest) ? PLAIN : UNKNOWN,
        );
      } else if (mark === "") outline.hole(index, tag, `{{{${code}}}}`, contextPath(code, parameters));
    }
  },
};

const jinja: Syntax = {
  records: [],
  rawHole: (variable) => `{{ ${variable} | safe }}`,
  read(text, outline) {
    const tags = /\{#[^]*?#\}|\{\{-?([^]*?)-?\}\}|\{%-?\s*(\w+)\s*([^]*?)\s*-?%\}/g;
    for (const { 0: tag, 1: code, 2: word = "", 3: rest = "", index } of text.matchAll(tags)) {
      const [, callee, list = ""] = /^\s*(?:\w+\.)?(\w+)\((.*)\)\s*$/s.exec(code ?? rest) ?? [];
      const name = /^["']([^"']+)["'](?:$|\s+(?:as|import)\b)/.exec(rest)?.[1];
      if (code !== undefined) {
        if (callee) outline.add({ kind: "call", name: callee, values: valuesIn(list) });
        else outline.hole(index, tag, `{{${code}| safe }}`, pathIn(code));
      } else if (word.startsWith("end")) outline.close();
      else if (word === "macro") outline.open(macro(callee ?? "", list));
      else if (word === "for") {
        const [names, over] = rest.split(" in ");
        outline.open(loop(wordsIn(names).reverse(), over));
      } else if (word === "block") {
        outline.open({ kind: "block" });
        if (outline.isChild) outline.openings.push(index + tag.length);
      } else if (/^(if|elif|elseif)$/.test(word)) {
        outline.test(rest);
        if (word === "if") outline.open(PLAIN);
      } else if (word === "set") {
        outline.own.add(wordsIn(rest)[0] ?? "");
        if (!rest.includes("=")) outline.open(UNKNOWN);
      } else if (word === "extends") outline.add({ kind: word, name: name ?? "" });
      else if (name !== undefined) outline.add({ kind: word === "include" ? word : "import", name });
      else if (new RegExp(`\\{%-?\\s*end${word}\\b`).test(text) && word !== "") outline.open(UNKNOWN);
    }
    if (!outline.isChild) outline.openings.push(text.length);
  },
};

const ejs = scriptlets("<%-", "locals");

const BY_EXTENSION: Readonly<Record<string, Syntax>> = {
  ".ejs": ejs,
  ".eta": scriptlets("<%~", "it"),
  ".pug": pug,
  ".jade": pug,
  ".hbs": handlebars,
  ".handlebars": handlebars,
  ".njk": jinja,
};

/** An `.html` file is a view if it is in a folder of views. `all` is the text of every such file. */
export function syntaxOf(name: string, all: string): Syntax | undefined {
  if (!/(^|[\\/])views[\\/].*\.html$/.test(name)) return BY_EXTENSION[extname(name)];
  return all.includes("<%") ? ejs : all.includes("{%") ? jinja : handlebars;
}
