// Recognises what a bundler or a minifier wrote, from its text alone: parsing and analysing such a file can
// take longer than the rest of a project, and its findings belong to sources that are elsewhere.

/** Each is the tool's own runtime or wrapper, and counts only outside strings and comments. */
const SIGNS: readonly (readonly [tool: string, hint: string, sign: RegExp])[] = [
  [
    "webpack",
    "pack_require_",
    /\bfunction __(?:web|nccw)pack_require__\(|__webpack_exports__ = \{\}|\(\w*module, \w*exports_*, __webpack_require__\)/,
  ],
  [
    "webpack",
    "webpack",
    /\bvar __webpack_(?:modules|exports)__ = |\b(webpack(?:Jsonp|Chunk)\w*) ?= ?\w+\.\1 ?\|\|/,
  ],
  ["browserify", ":[function(", /[{,](?:\d+|""):\[function\((?:require|_dereq_),module,exports\)\{/],
  ["esbuild", "__", /^[ \t]*var __(?:commonJS|esm) = \((?:cb, mod|fn, res)\b/m],
  [
    "Rollup",
    "ommonjs",
    /^[ \t]*(?:var commonjsGlobal = typeof |function (?:createCommonjsModule|commonjsRequire) ?\()/m,
  ],
  ["Rollup", "FromCjs", /^[ \t]*function getDefaultExportFromCjs \(x\)/m],
  ["Rollup", "global || self", /\(global = (?:typeof globalThis !== "" \? globalThis : )?global \|\| self, /],
  ["Rollup", "(function (exports", /^[ \t]*var [\w$]+ = \(function \(exports[\w$, ]*\) \{\n[ \t]*"";\n\n/],
  ["Parcel", "parcelRequire", /^parcelRequire ?= ?\(?function|\bvar parcelRequire = \$parcel\$global\b/m],
];

/** esbuild and Rolldown put the path of each module above its code. */
const MODULE_HEADING = /^ *\/\/(?: |#region )(?:[\w@.+-]+\/)*[\w@.+-]+\.[cm]?[jt]sx?$/gm;
/** A person may write such headings too, but not together with one of these. */
const BUNDLE_FRAMES = [
  /^ *\/\/(?: |#region )\S*node_modules\//m,
  /^ *var __(?:defProp|toESM|toCommonJS|export) = /m,
  /^(?:var \w+ = )?\(\(\) => \{\n +\/\/ /m,
  /^\/\/#region \S+\.[cm]?[jt]sx?$/m,
];
/** Or with both of these: a module whose `const` has become `var`, and one list of exports at the end. */
const HOISTED = /^\/\/ \S+\nvar /m;
const FINAL_EXPORTS = /\nexport \{[\w\s$,]+\};\s*$/;
/** Rollup numbers the names that its modules share. */
const RENAMED = /^[ \t]{0,4}(?:var|let|const|function|class) [A-Za-z_]\w*\$[1-9]\b/gm;

/** Comments, strings, and what stands where only a regular expression can. One that is left open ends with its line. */
const NOT_CODE =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|`[^`\\]*(?:\\[^][^`\\]*)*`?|\/(?<=[(,=:!&|?;[] ?\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}\//g;

/** Some minifiers wrap their output, at about the width of a page. */
const WRAPPED_LINE = 50;
const LONG_LINE = 200;
/** A minifier joins statements with nothing between them. Data, however long, has none. */
const JOINED_STATEMENT = /[;{}](?:return|var|let|const|function|if|for|this)\b|[=:,(]function\(|\)=>[^ ]/g;
const LEAST_JOINED = { long: 10, wrapped: 60 };
const WRITTEN_IMPORT = /^(?:import .* from ""|(?:const|let|var) .* = require\(""\))/;

/** Says why `text` is taken for a bundle, as in "It is a webpack bundle.", or gives `undefined` for source. */
export function bundleReason(text: string): string | undefined {
  let known: string | undefined;
  // Nearly every file is cleared by the searches of its raw text, and is never stripped.
  const code = (): string => (known ??= withoutText(text));
  if (hasManyLongLines(text) && isMinified(code())) return "It is minified code.";

  const tool = SIGNS.find(([, hint, sign]) => text.includes(hint) && sign.test(code()))?.[0];
  if (tool !== undefined) return `It is a bundle that ${tool} made.`;
  const hasHeadings = (within: string): boolean => distinct(within, MODULE_HEADING) > 1;
  const isFramed = (): boolean =>
    BUNDLE_FRAMES.some((frame) => frame.test(code())) || (HOISTED.test(code()) && FINAL_EXPORTS.test(code()));
  if (hasHeadings(text) && hasHeadings(code()) && isFramed())
    return "It is a bundle that esbuild or Rolldown made.";
  const isRenamed = text.includes("$1") && distinct(text, RENAMED) > 2 && distinct(code(), RENAMED) > 2;
  return isRenamed ? "It is a bundle that Rollup made." : undefined;
}

function distinct(text: string, pattern: RegExp): number {
  return new Set(text.match(pattern)).size;
}

/** Every string becomes `""`. Of the comments, only the headings of modules stay. */
function withoutText(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(NOT_CODE, (found) => {
    if (!/^\/[/*]/.test(found)) return '""';
    return found.search(MODULE_HEADING) === 0 ? found : "";
  });
}

function hasManyLongLines(text: string): boolean {
  let inLongLines = 0;
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const least = text.charCodeAt(start) <= 32 ? LONG_LINE : WRAPPED_LINE;
    if (end - start > least) inLongLines += end - start;
  }
  // The rest may be a licence.
  return inLongLines > text.length / 4;
}

function isMinified(code: string): boolean {
  const lines = code.split("\n").map((line) => line.trim());
  // A library that was pasted into someone's own file must not hide that file.
  if (lines.some((line) => line.length <= LONG_LINE && WRITTEN_IMPORT.test(line))) return false;
  const spaces = (line: string): number => line.length - line.replaceAll(" ", "").length;
  const isPacked = (line: string): boolean => line.length > WRAPPED_LINE && spaces(line) < line.length / 12;
  const packed = lines.filter(isPacked);
  const joined = packed.join("");
  const spaced = lines.filter((line) => !isPacked(line) && / = |\) \{|, /.test(line)).join("");
  const least = packed.some((line) => line.length > LONG_LINE) ? LEAST_JOINED.long : LEAST_JOINED.wrapped;
  return (joined.match(JOINED_STATEMENT)?.length ?? 0) >= least && spaced.length < joined.length / 20;
}
