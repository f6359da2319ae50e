import { Liquid, filters } from "liquidjs";
import { expect, test } from "vitest";
import { cases, checkProject, inHandler, view } from "../../support.js";
import { agreesWithEngine, statements, type Wrapper } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page", ${variables});${view("page.liquid", text)}`;
const setUp = (options: string, more = "") =>
  `import { Liquid } from "liquidjs";\nconst liquid = new Liquid({ outputEscape: "escape", ${options} });\napp.engine("liquid", liquid.express());${more}\n---\n`;

const WRAPPERS: Wrapper[] = [
  (value, inner) => `{% if ${value} and 1 < 2 %}${inner(value)}{% elsif false %}no{% endif %}`,
  (value, inner) => `{%- unless ${value} -%} no {%- else -%} ${inner(value)}{% endunless %}`,
  (value, inner) => `{% case ${value} %}{% when "a", "b" or "c" %}${inner(value)}{% endcase %}`,
  (value, inner) => `{% if ${value} == "a" %}${inner(value)}{% endif %}`,
  (value, inner, { fresh }, item = fresh()) =>
    `{% assign ${item}s = nil | push: ${value} | reverse %}{% for ${item} in ${item}s limit: 2 %}${inner(item)}{% break %}{% endfor %}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% assign ${name} = ${value} | default: "" | strip %}${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% capture ${name} %}{{ ${value} | raw }}{% endcapture %}${inner(name)}`,
  (value, inner, { fresh }, name = fresh()) =>
    `{% liquid\n# a note\nassign ${name} = ${value}\n%}${inner(name)}`,
  (value, inner, { fresh, files }, name = fresh()) => {
    files[`${name}.liquid`] = inner(value);
    return `{% include "${name}" %}`;
  },
  (value, inner, { fresh, files, pick }, name = fresh()) => {
    files[`${name}.liquid`] = inner(name);
    return `{% render "${name}"${pick([`, ${name}: ${value}`, ` with ${value}`, ` with ${value} as ${name}`])} %}`;
  },
];

for (const outputEscape of [undefined, "escape"] as const) {
  agreesWithEngine(
    `Liquid, with outputEscape ${outputEscape}`,
    {
      entry: "page.liquid",
      setUp: `import { Liquid } from "liquidjs";
      app.engine("liquid", new Liquid(${JSON.stringify({ outputEscape, extname: ".liquid" })}).express());`,
      generate(draft) {
        const holes = [
          (value) => `{{ ${value} }}`,
          (value) => `{{- ${value} | raw -}}`,
          (value) => `{% echo ${value} | escape | raw %}`,
        ];
        const [top, side] = [0, 1].map(() => draft.pick(holes)(draft.input()));
        draft.files["frame.liquid"] =
          `{% block top %}${top}{% endblock %}<main>{% block %}{% endblock %}</main>`;
        const own = draft.pick([
          "",
          `{% block top %}${side}{% endblock %}`,
          "{% block top %}{{ block.super | raw }}{% endblock %}",
        ]);
        draft.files["page.liquid"] = `{% layout "frame" %}${own}${statements(draft, holes, WRAPPERS)}`;
      },
      load(root) {
        const liquid = new Liquid({ root, outputEscape, extname: ".liquid", cache: true });
        return (variables) => liquid.renderFileSync("page", variables);
      },
    },
    12,
  );
}

test("a filter that lets a tag through in the real engine does so for lintel", () => {
  const liquid = new Liquid();
  const holes = Object.keys(filters).flatMap((name) => [`{{ a | ${name} }}`, `{{ a | ${name}: "z" }}`]);
  const opensTag = (hole: string): boolean => {
    try {
      return /<i/i.test(liquid.parseAndRenderSync(hole, { a: "a <i b" }));
    } catch {
      return false;
    }
  };
  const { findings } = checkProject({
    "app.js": inHandler('res.render("page", { a: x });'),
    "views/page.liquid": holes.map((hole) => `<p>${hole}</p>`).join("\n"),
  });
  const reported = findings.map(({ line }) => holes[line - 1]);
  expect(holes.filter(opensTag).length).toBeGreaterThan(50);
  expect(holes.filter((hole) => opensTag(hole) && !reported.includes(hole))).toEqual([]);
  expect(reported.filter((hole) => /escape|encode|size|slugify }|plus/.test(hole))).toEqual([]);
});

check("The language", [
  page(
    "<p>»{{ a }} {{ a | escape }} {{ b }} {% raw %}{{ a }}{% endraw %}{% comment %}{{ a }}{% endcomment %}\r\n\t😀»{{ ['a'] }}",
  ),
  page(
    "<p>»{{ rows.first.name }} {{ rows.last.id }} {{ rows.size }} »{{ rows[0]['name'] }} {{ rows | map: 'id' | join }} »{{ rows | map: 'name' | join }}",
    "{ rows: [{ name: x, id: 1 }] }",
  ),
  page(
    "<p>{% for pair in form %}{{ pair[0] }} »{{ pair[1] }} {{ forloop.index }}{% else %}»{{ form.a }}{% endfor %}",
    "{ form: { a: x } }",
  ),
  page(
    "<p>{% for i in (1..a) %}{{ i }}{% endfor %}{% tablerow b in rows cols: 2 %}»{{ b }}{% endtablerow %}",
    "{ a: x, rows: [x] }",
  ),
  page('<p>{% assign known = "a,b" | split: "," %}{% if known contains a %}{{ a }}{% endif %}'),
  page(
    "<p>{% if empty_text %}»{{ a }}{% endif %}{% if off %}{{ a }}{% endif %}{% if a != blank %}»{{ a }}{% endif %}",
    '{ a: x, empty_text: "", off: false }',
  ),
  page(
    '<p>{% assign my-text = "/find?q=" | append: a %}<a href="{{ my-text | escape }}"><a href="»{{ a | escape }}">',
  ),
  page('<p>»{% cycle "group": "one", a %}{% increment a %}'),
  page("<p>»{% own text: a %}{% box %}»{{ a }}{% endbox %}{% icon name='a' / 1 %}"),
  page(
    '<script>use(»{{ a | json }}, {{ a | json | replace: "<", "\\\\u003c" | raw }})</script><p data-value="{{ a | escape }}">',
  ),
]);

check("Other views", [
  page("{% render 'card' %}") + view("card.liquid", "<p>{{ a }}"),
  page("{% render 'card' for rows as row %}", "{ rows: [x] }") + view("card.liquid", "<p>»{{ row }}"),
  page("{% include 'card' with a %}") + view("card.liquid", "<p>»{{ card }}"),
  page("{% include 'cards/{{ kind }}' %}", "{ a: x, kind: unseen() }") +
    view("cards/one.liquid", "<p>»{{ a }}"),
  page("{% layout 'frame', note: a %}{% if a %}{% assign title = a %}{% endif %}<p>") +
    view("frame.liquid", "<h1>»{{ title }} »{{ note }}</h1>{% block %}{% endblock %}"),
  page("{% layout 'frame' %}use(»{{ a | escape }})") +
    view("frame.liquid", "<script>{% block %}{% endblock %}</script>"),
  page("{% layout none %}<p>»{{ a }}"),
]);

check("Options and filters", [
  setUp("") + page("<p>{{ a }} »{{ a | raw }} {{ a | raw | upcase }}"),
  setUp('outputDelimiterLeft: "[[", outputDelimiterRight: "]]"') + page("<p>»[[ a | raw ]] {{ a | raw }}"),
  setUp('partials: "views/parts", dynamicPartials: false') +
    page("{% include card.liquid, b: a %}") +
    view("parts/card.liquid", "<p>»{{ b | raw }}"),
  setUp("jekyllInclude: true") +
    page("{% include card.liquid b=a %}") +
    view("card.liquid", "<p>»{{ include.b | raw }}"),
  setUp("globals: { isRaw: false }") + page("<p>{% if isRaw %}{{ a | raw }}{% endif %}"),
  setUp("", 'liquid.registerFilter("count", (text) => text.length);') +
    page("<p>{{ a | count | raw }} »{{ a | unseen | raw }}"),
  setUp("", 'liquid.plugin(function () { this.registerFilter("count", (text) => text.length); });') +
    page("<p>{{ a | count | raw }}"),
  setUp("") + 'liquid.render(liquid.parse("<p>{{ a | raw }}{{ b }}"), { a: »x, b: x });',
  setUp('root: "views/mail"') +
    'await liquid.renderFile("hello", { a: x });' +
    view("mail/hello.liquid", "<p>{{ a }} »{{ a | raw }}"),
]);

check("Tidying leaves a scheme", [page('<a href="»{{ a | strip | downcase | truncate: 80 | escape }}">')]);
