import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";

cases(
  "markdown-it's html option",
  RAW,
  [
    "const md = MarkdownIt(); res.send(md.render(x)); md.set({ html: true }); res.send(»md.render(x));",
    "res.send(»new MarkdownIt().use(plugin).set({ html: true }).render(x)); res.send(MarkdownIt().set({ breaks: true }).render(x));",
    "res.send(MarkdownIt({ html: true }).set({ html: false }).render(x)); res.send(»MarkdownIt({ html: true }).set({ breaks: true }).render(x));",
    "res.send(»MarkdownIt('commonmark').render(x)); res.send(MarkdownIt('commonmark', { html: false }).render(x));",
    "res.send(»MarkdownIt().configure('commonmark').renderInline(x)); res.send(MarkdownIt('zero').render(x));",
    "const md = MarkdownIt(); md.options.html = true; res.send(»md.render(x));",
    "const [open, shut] = [MarkdownIt(), MarkdownIt()]; open.set({ html: true });\n---\nres.send(»open.render(x)); res.send(shut.render(x));",
    'import { md } from "./md.js";\nres.send(»md.render(x));\n// file: md.js\nimport M from "markdown-it"; export const md = M(); md.set({ html: true });',
    'import { Remarkable } from "remarkable";\nconst md = new Remarkable("full"); res.send(md.render(x)); md.set({ html: true }); res.send(»md.render(x));',
  ],
  { wrap: (source) => `import MarkdownIt from "markdown-it";\n${inHandler(source)}` },
);

cases(
  "Tags that change white space",
  RAW,
  [
    'import dedent from "dedent";\nres.send(»dedent`<p>${x}`); res.send(»dedent(`<p>${x}`)); res.send(»dedent.withOptions({})`<p>${x}`); res.send(dedent`<p>${Number(x)}`);',
    'import dedent from "dedent"; import clean from "xss";\nres.send(dedent`<p>${clean(x)}`); res.send(»dedent`<p title="${clean(x)}">`);',
    'import { dedent } from "ts-dedent";\nres.send(»dedent`<p>${x}`);',
    'import { outdent } from "outdent";\nres.send(»outdent`<p>${x}`); res.send(»outdent({ newline: " " })`<p>${x}`); res.send(»outdent.string(x));',
    'import strip, { dedent } from "strip-indent";\nres.send(»strip(x)); res.send(»dedent(x));',
    'import { html, safeHtml, stripIndent } from "common-tags";\nres.send(»html`<p>${[x]}`); res.send(»stripIndent(x)); res.send(safeHtml`<p>${x}`);',
    'import dedent from "dedent"; import H from "handlebars";\nH.compile(dedent`{{a}} {{{b}}}`)({ a: x, b: »x });',
  ],
  { wrap: inHandler },
);

cases(
  "YAML",
  RAW,
  [
    'import yaml from "js-yaml";\nres.send(»yaml.load(x).a); res.send(»yaml.safeLoad(x).a); res.send(»yaml.loadAll(x)[0].a); res.send(»yaml.safeDump({ x })); res.send(yaml.load(settings).a);',
    'import { parse, parseDocument, stringify } from "yaml";\nres.send(»parse(x).a); res.send(»parseDocument(x).toJS().a); res.send(»stringify({ x }));',
  ],
  { wrap: inHandler },
);
