import nunjucks from "nunjucks";
import { cases, dependsOn, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page.njk", ${variables});${view("page.njk", text)}`;
const setUp = (code: string) => `\n// file: setup.js\nimport nunjucks from "nunjucks";\n${code}\n`;
const withEnvironment = (code: string) =>
  setUp(`const env = nunjucks.configure("views", { express: app });\n${code}`);

const WRAPPERS: Wrapper[] = [
  (value, inner, { flag }) => `{% if ${flag} %}no{% elif 1 < 2 -%}\n${inner(value)}{% endif %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% for ${item} in [{ text: ${value} }] %}${inner(`${item}.text`)}{% else %}none{% endfor %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% for key, ${item} in { a: ${value} } %}${inner(item)}{% endfor %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% for key, ${item} in [[1, ${value}]] %}${inner(item)}{% endfor %}`,
  (value, inner, { fresh }, name = fresh()) => `{% set ${name} = ${value} | default("") %}${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% macro ${name}(size, text="") %}${inner("text")}{% endmacro %}{{ ${name}(1, text=${value}) }}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% macro ${name}(text) %}<div>{{ caller(text) }}</div>{% endmacro %}{% call(given) ${name}(${value}) %}${inner("given")}{% endcall %}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.njk`] = `{% macro show(text) %}${inner("text")}{% endmacro %}`;
    return `{% from "${name}.njk" import show as ${name} %}{{ ${name}(${value}) }}`;
  },
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.njk`] = inner(name);
    return `{% set ${name} = ${value} %}{% include "./${name}.njk" %}`;
  },
  (value, inner, { fresh }, name = fresh()) =>
    `{% set ${name} %}${inner(value)}{% endset %}{{ ${name} | safe }}`,
  (value, inner) =>
    `{% filter trim %}{% endfilter %}{% if ${value} in ["a", "b"] %}${inner(value)}{% endif %}`,
];

const HOLES = [
  "$",
  "$ | safe",
  "$ | e | safe",
  "$ | escape | trim",
  "$ | safe | trim",
  "$ | safe | lower",
  "$ | safe | forceescape",
  '$ | safe ~ ""',
  '$ | replace("~", "-") | safe',
  "$ | length | safe",
  "[$] | join | safe",
  "[$ | safe] | first",
  "($ | safe) if 1 else 2",
].map((hole) => (value: string) => `{{ ${hole.replace("$", value)} }}`);

for (const autoescape of [true, false])
  agreesWithEngine(
    `Nunjucks, autoescape ${autoescape}`,
    {
      entry: "page.njk",
      setUp: `import nunjucks from "nunjucks"; nunjucks.configure("views", { express: app, autoescape: ${autoescape} });`,
      generate(draft) {
        const some = () => statements(draft, HOLES, WRAPPERS);
        if (draft.pick([true, false])) return void (draft.files["page.njk"] = some());
        draft.files["layout.njk"] = `<main>{% block main %}${some()}{% endblock %}</main>`;
        draft.files["page.njk"] =
          `{% extends "layout.njk" %}{% block main %}${draft.pick(["", "{{ super() }}"])}${some()}{% endblock %}`;
      },
      load(folder) {
        const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(folder), { autoescape });
        return (variables) => environment.render("page.njk", variables);
      },
    },
    autoescape ? 20 : 6,
  );

check("The language", [
  page(
    "<p>»{{ a | safe }} {{ a }} {# {{ a | safe }} #} {% raw %}{{ a | safe }}{% endraw %} »{{- a.b.c | safe -}}",
  ),
  page("<p>😀\r\n\t»{{ a\r\n | safe }}"),
  page('<p>{{ "<b>" + a | safe }} »{{ ("<b>" + a) | safe }} {{ ("<b>" + a | e) | safe }}'),
  page(
    "<p>{{ a | escape | nl2br }} »{{ a | safe | nl2br }} »{{ a | striptags | safe }} »{{ a | urlize | safe }}",
  ),
  page('<p>»{{ "<b>%</b>" | safe | replace("%", a) }} {{ "%" | replace("%", a) }}'),
  page(
    '<p>»{{ missing | default(a) | safe }} {{ "fixed" | d(a) | safe }} {{ a | int | safe }} »{{ a | unseen | safe }}',
  ),
  page(
    "{% set b %}{{ a }}{% endset %}<p>{{ b | safe }}{% set c %}{{ a | safe }}{% endset %}{{ c }} »{{ c | safe }}",
  ),
  page('{% set b %}{{ a }}{% endset %}<a href="»{{ b | safe }}">'),
  page('<a href="»{% filter trim %}{{ a }}{% endfilter %}">'),
  page(
    "{% switch b %}{% case 1 %}{% case 2 %}<p>»{{ a | safe }}{% default %}{{ a | safe }}{% endswitch %}",
    "{ a: x, b: 1 }",
  ),
  page(
    '{% if a == "b" or a in ["c"] %}<p>{{ a | safe }}{% elif a is number %}{{ a | safe }}{% else %}»{{ a | safe }}{% endif %}',
  ),
  page("{% if r/^\\w+$/.test(a) %}<p>{{ a | safe }}{% endif %}"),
  page(
    "{% for key, value in a %}<p>»{{ key | safe }} »{{ value | safe }} {{ loop.index | safe }}{% endfor %}",
    "{ a: req.query }",
  ),
  page(
    "{% for key, value in a | dictsort %}<p>{{ key | safe }} »{{ value | safe }}{% endfor %}",
    "{ a: { b: x } }",
  ),
  page(
    "{% for row in a | batch(2) %}{% for b in row %}<p>»{{ b.c | safe }} {{ b.d | safe }}{% endfor %}{% endfor %}",
    "{ a: [{ c: x, d: 1 }] }",
  ),
  page('{% set class = a %}{% set default = { "a-b": class } %}<p>»{{ default["a-b"] | safe }}'),
  page("{% markdown a, 2 %}<p>»{{ a | safe }}{% endmarkdown %}{% icon name=a %}»{{ a | safe }}"),
  page('{% import "m.njk" as m %}{{ m.show() }}') +
    view("m.njk", "{% macro show() %}<p>{{ a | safe }}{% endmacro %}"),
  page('{% import "m.njk" as m with context %}{{ m.show() }}') +
    view("m.njk", "{% macro show() %}<p>»{{ a | safe }}{% endmacro %}"),
  page(
    '{% extends "base.njk" %}{% set title = a %}{{ a | safe }}{% block unused %}{{ a | safe }}{% endblock %}',
  ) + view("base.njk", "<title>»{{ title | safe }}</title>"),
  page('{% extends "base.njk" %}{% block code %}use(»{{ a }}){% endblock %}') +
    view("base.njk", "<script>{% block code %}{% endblock %}</script>"),
  page('{% include "parts/" + kind + ".njk" %}{% include "none.njk" ignore missing %}') +
    view("parts/one.njk", "<p>»{{ a | safe }}"),
]);

check("Cures", [
  page('<script>use(»{{ a | dump | safe }}, {{ a | dump | replace("<", "\\\\u003c") | safe }})</script>'),
  page("<p onclick=\"use('»{{ a }}', {{ a | dump | forceescape }})\">"),
  page('<a href="»{{ a }}"></a><a href="{{ a | urlencode }}">'),
]);

check("Filters and globals", [
  page("<p>{{ a | clean | safe }} »{{ a | same | safe }}") +
    withEnvironment('env.addFilter("clean", (s) => nunjucks.lib.escape(s)).addFilter("same", (s) => s);'),
  page("<p>{{ a | clean | safe }} »{{ a | same | safe }}") +
    withEnvironment(
      'import * as all from "./all.js";\nfor (const [name, one] of Object.entries(all)) env.addFilter(name, one);',
    ) +
    "// file: all.js\nexport const clean = (s) => encodeURIComponent(s);\nexport const same = (s) => s;",
  page("<p>{{ a | clean | safe }}") +
    "// file: filters.js\n" +
    'import { env } from "./setup.js";\nenv.addFilter("clean", (s) => Number(s));' +
    setUp('export const env = nunjucks.configure("views");'),
  page("<p>{{ a | clean | safe }} »{{ a | same | safe }}") +
    withEnvironment('import addAll from "./all.js";\naddAll(env);') +
    "// file: all.js\nconst all = { clean: (s) => encodeURIComponent(s), same: (s) => s };\n" +
    "export default (env) => Object.keys(all).forEach((name) => env.addFilter(name, all[name]));",
  page("<p>»{{ a | later | safe }} {{ a | count | safe }}") +
    withEnvironment(
      'env.addFilter("later", (s, done) => done(null, s), true);\nenv.addFilter("count", (s, done) => done(null, s.length), true);',
    ),
  page("<p>»{{ a | bold }}") +
    withEnvironment('env.addFilter("bold", (s) => new nunjucks.runtime.SafeString(`<b>${s}</b>`));'),
  page("<p>{{ a | bold }}") +
    withEnvironment(
      'env.addFilter("bold", (s) => env.filters.safe(`<b>${env.getFilter("escape")(s)}</b>`));',
    ),
  page("<p>»{{ a | raw }}") + withEnvironment('env.addFilter("raw", (s) => env.getFilter("safe")(s));'),
  page('{% from "m.njk" import m %}{{ m(a) }}') +
    view("m.njk", "{% macro m(b) %}<p>»{{ bold(b) }}{{ size(b) | safe }}{% endmacro %}") +
    withEnvironment(
      'env.addGlobal("bold", nunjucks.runtime.markSafe((s) => `<b>${s}</b>`)).addGlobal("size", (s) => s.length);',
    ),
]);

cases(
  "Environments",
  "no-raw-untrusted-input",
  [
    page("<p>»<$ a | safe $> {{ a | safe }}") +
      setUp(
        'nunjucks.configure("views", { express: app, tags: { variableStart: "<$", variableEnd: "$>" } });',
      ),
    page("<p>»{{ a | safe }}") +
      withEnvironment('nunjucks.configure("mail", { tags: { variableStart: "<$" } });') +
      "// file: mail/page.njk\n<p><$ a | safe }}",
    'res.render("page.html", { a: x });\n// file: b/page.html\n<p>»{{ a | safe }}\n// file: c/page.html\n<p>{{ a | safe }}' +
      setUp(
        'const loaders = [new nunjucks.FileSystemLoader(["a", "b"]), new nunjucks.FileSystemLoader("c")];\nnew nunjucks.Environment(loaders).express(app);',
      ),
    'import { mail } from "./setup.js";\nmail.getTemplate("page.njk").render({ a: x });' +
      view("page.njk", "<p>{{ a | safe }}") +
      "// file: mail/page.njk\n<p>»{{ a | safe }}" +
      withEnvironment('export const mail = new nunjucks.Environment(new nunjucks.FileSystemLoader("mail"));'),
    'import nunjucks from "nunjucks";\nnunjucks.render("page.njk", { a: x });\n// file: mail/page.njk\n<p>»<$ a | safe }}' +
      setUp('nunjucks.configure("mail", { tags: { variableStart: "<$" } });'),
    'import nunjucks from "nunjucks";\nnunjucks.compile("<p>{{ a | safe }} {{ b }}").render({ a: »x, b: x });',
    'res.render("page.html", { a: x });' +
      view("page.html", "<p>{{ a | size | safe }} »{{ a | safe }}") +
      setUp(
        'import expressNunjucks from "express-nunjucks";\nexpressNunjucks(app, { filters: { size: (s) => s.length } });',
      ),
  ],
  { wrap: inHandler },
);

cases("A workspace", "no-raw-untrusted-input", [
  `// file: packages/site/app.js\n${inHandler('res.render("page.njk", { a: x });')}
  // file: package.json\n{ "workspaces": ["packages/*"] }
  // file: packages/site/package.json\n{}
  // file: packages/site/views/page.njk\n{% extends "frame.njk" %}
  // file: packages/theme/layouts/frame.njk\n<p>»{{ a | safe }}`,
]);

cases("koa-nunjucks-2", "no-raw-untrusted-input", [
  `import Koa from "koa";
  import views from "koa-nunjucks-2";
  const app = new Koa();
  app.use(views({ ext: "html", path: "pages", configureEnvironment: (env) => env.addFilter("size", (s) => s.length) }));
  app.use((ctx) => ctx.render("home", { a: ctx.query.a }));
  // file: pages/home.html
<p>{{ a | size | safe }} »{{ a | safe }}${dependsOn("koa")}`,
]);
