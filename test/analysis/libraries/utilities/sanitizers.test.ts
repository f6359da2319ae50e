import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const leavesApostrophes = (line: string, cured: string): string =>
  `${line}\nconst y = ${cured}; res.send(\`<a title="\${y}">\${y}\`); res.send(»\`<a title='\${y}'>\`);`;

cases(
  "Escapers that leave a quote",
  RAW,
  [
    leavesApostrophes("", "encodeURI(x)"),
    leavesApostrophes('import { escapeAttrValue } from "xss";', "escapeAttrValue(x)"),
    leavesApostrophes('import { escapeAttribute } from "entities";', "escapeAttribute(x)"),
    leavesApostrophes('import filters from "xss-filters";', "filters.inDoubleQuotedAttr(x)"),
    leavesApostrophes('import md from "markdown-it";', "md().utils.escapeHtml(x)"),
    'import filters from "xss-filters";\nconst y = filters.inSingleQuotedAttr(x); res.send(`<a title=\'${y}\'>`); res.send(»`<a title="${y}">`);',
    "import md from \"markdown-it\";\nconst y = md().renderInline(x); res.send(y); res.send(»`<a title='${y}'>`);",
  ],
  { wrap: inHandler },
);

cases(
  "Options that switch a cure on or off",
  RAW,
  [
    'import clean from "sanitize-html";\nres.send(clean(x, { allowedTags: [] })); res.send(clean(x, settings)); res.send(»clean(x, { allowedTags: false })); res.send(»clean(x, { allowedAttributes: false }));',
    'import he from "he";\nres.send(he.encode(x, { decimal: true })); res.send(»he.encode(x, { allowUnsafeSymbols: true }));',
    'import serialize from "serialize-javascript";\nres.send(serialize(x, { unsafe: false })); res.send(»serialize(x, { unsafe: true }));',
    'import qs from "qs";\nres.send(qs.stringify({ x })); res.send(»qs.stringify({ x }, { encode: false }));',
    'import { HtmlRenderer, Parser } from "commonmark";\nconst tree = new Parser().parse(x); res.send(new HtmlRenderer({ safe: true }).render(tree)); res.send(»new HtmlRenderer().render(tree));',
  ],
  { wrap: inHandler },
);

cases(
  "Functions that pass text on",
  RAW,
  [
    'import _ from "lodash";\nres.send(`${_.sum(req.body.list.map(Number))}`); res.send(»`${_.sum(req.body.list)}`);',
    'import { useMemo } from "preact/hooks";\nres.send(useMemo(() => "a", [x])); res.send(»useMemo(() => x, [x]));',
    'import { Base64 } from "js-base64";\nres.send(Base64.encode(x)); res.send(»Base64.decode(x));',
  ],
  { wrap: inHandler },
);

cases(
  "DOMPurify",
  RAW,
  [
    'import create from "dompurify";\nconst y = create(window).sanitize(x); res.send(y); res.send(»`<a title="${y}">`);',
    'import { sanitize } from "isomorphic-dompurify";\nres.send(sanitize(x, { ADD_TAGS: ["iframe"] })); res.send(»sanitize(x, { ADD_TAGS: ["script"] })); res.send(»sanitize(x, { ALLOWED_TAGS: ["b", "script"] }));',
    'import purifier from "isomorphic-dompurify";\nres.send(purifier.sanitize(x, { ADD_ATTR: ["target"], FORBID_ATTR: ["onclick"] })); res.send(»purifier.sanitize(x, { ADD_ATTR: ["onclick"] }));',
  ],
  { wrap: inHandler },
);
