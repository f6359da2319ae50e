// What lintel's own functions do with input on its way to `safe()`. Every call has a reason, so only
// a flow that the analysis has followed is reported.

import { cases, inHandler } from "../../support.js";

const PRELUDE = `import { block, boundary, each, escape, json, layout, macro, match, MaybeSafe, registry, render, safe, when } from "lintel";
import * as filters from "lintel/filters";
`;
const check = (title: string, sources: string[]) =>
  cases(title, "no-unsafe-safe", sources, { wrap: (source) => PRELUDE + inHandler(source) });

check("a reason does not excuse input", [
  'safe(»x, "checked");',
  'MaybeSafe.safe(»`<b>${x}</b>`, "checked");',
  'import { xml } from "lintel/formats";\nxml.safe(»x, "checked");',
  "safe(escape(x)); safe(render(<p>{x}</p>)); safe(json(x)); safe(`${Number(x)}`);",
  'import DOMPurify from "dompurify";\nimport { marked } from "marked";\nsafe(DOMPurify.sanitize(marked(x))); safe(»marked(DOMPurify.sanitize("") + x), "checked");',
]);

check("components and control helpers", [
  'const Bio = ({ text }) => <p>{safe(»text, "checked")}</p>;\n---\n<Bio text={x} />;',
  'const Bio = ({ text, name }) => <p>{name}{safe(text, "checked")}</p>;\n---\n<Bio text="ok" name={x} />;',
  'const Raw = (props) => safe(»props.children, "checked");\n---\n<Raw>{x}</Raw>;',
  'const Raw = (props) => safe(props.children, "checked");\n---\n<Raw><b>{x}</b></Raw>;',
  'when(x, (v) => safe(»v, "checked")); safe(when(x, () => "<hr>", () => "<br>"));',
  'when(x === "a", () => safe(x), () => safe(»x, "checked"));',
  'each(req.body.items, (item, loop) => [safe(»item.text, "checked"), safe(`${loop.index}`)]);',
  'match(x, { a: () => safe(x), _: () => safe(»x, "checked") });',
  'match(req.body, "kind", { a: (body) => safe(»body.text, "checked") });',
  'boundary(() => safe(»x, "checked"), "Sorry");',
  'const Note = macro({ text: "" }, ({ text }) => safe(»text, "checked"));\n---\n<Note text={x} />;',
  'const Base = layout({ body: block() }, (props, blocks) => <main>{blocks.body()}</main>); const Page = Base.extend({ body: (props) => safe(»props.text, "checked") });\n---\n<Page text={x} />;',
  'const Page = layout({ row: block((props) => safe(»props.text, "checked")) }, () => null);\n---\nPage.only("row", { text: x });',
  'const pages = registry({ a: ({ text }) => safe(»text, "checked") });\n---\npages.get("a")({ text: x });',
  'import { createContext } from "lintel/context";\nconst who = createContext("who"); const Name = () => safe(»who.get(), "checked");\n---\nwho.run(x, () => <Name />);',
  'import { pageOrFragment } from "lintel/htmx";\nconst Page = ({ text }) => safe(»text, "checked");\n---\npageOrFragment(req, Page, () => ({ text: x }), {});',
]);

check("filters", [
  ...["capitalize", "title", "lower", "upper", "trim", "center", "truncate", "indent", "debug"].map(
    (name) => `safe(»filters.${name}(x), "checked");`,
  ),
  'safe(»filters.join(filters.unique([x]), ", "), "checked");',
  'safe(»filters.format("<b>{}</b>", x), "checked");',
  'safe(filters.pluralize(x)); safe(»filters.pluralize(1, x), "checked");',
  ...[
    "linebreaks",
    "linebreaksbr",
    "paragraphbreaks",
    "urlencode",
    "urlencodeStrict",
    "wordcount",
    "filesizeformat",
  ].map((name) => `safe(filters.${name}(x));`),
  "filters.pipe(x, filters.trim, »safe); filters.pipe(x, filters.urlencode, safe);",
]);

cases(
  "a value of unknown origin that is proved harmless",
  "no-unsafe-safe",
  [
    'const rule = (markup) => safe(markup); export const page = () => rule("<hr>");',
    'export const cell = (span: number, { wide }: { wide: boolean }) => safe(`<td colspan="${span}" data-wide="${wide}">`);',
    'export const icon = (name) => (["a", "b"].includes(name) ? safe(`<i class="${name}">`) : safe(»name));',
    'import sanitize from "sanitize-html"; export const bio = (text) => safe(sanitize(text));',
    'import { RULE } from "./rule"; safe(RULE);\n// file: rule.ts\nexport const RULE = "<hr>";',
  ],
  { wrap: (source) => PRELUDE + source },
);
