import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { validateUserModels } from "../../../../src/project/config/models.js";
import { cases, checkProject, inHandler, view } from "../../support.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const page = (text: string, variables = "{ a: x }") =>
  `res.render("page.njk", ${variables});${view("page.njk", text)}`;
const IMPORT = '{% from "govuk/components/panel/macro.njk" import govukPanel as panel %}\n';
const folders = (...names: string[]) =>
  `import nunjucks from "nunjucks";\nnunjucks.configure(${JSON.stringify(["views", ...names])}, { express: app });\n---\n`;

function* textsIn(value, path: string[] = []): Generator<string[]> {
  if (typeof value === "string") yield path;
  else if (value && typeof value === "object")
    for (const key in value) yield* textsIn(value[key], [...path, key]);
}

function withText(options, [key, ...rest]: string[], text: string) {
  return Object.assign(structuredClone(options), {
    [key]: rest.length > 0 ? withText(options[key], rest, text) : text,
  });
}

test("each option in GOV.UK Frontend's own fixtures is reported just if its macro lets a marker out", () => {
  const root = join(import.meta.dirname, "../../../../node_modules/govuk-frontend/dist");
  const real = new nunjucks.Environment(new nunjucks.FileSystemLoader(root));
  const options = new Map<string, { line: string; isHarmful: boolean }>();
  for (const component of readdirSync(join(root, "govuk/components"))) {
    const folder = `govuk/components/${component}`;
    if (!existsSync(join(root, folder, "fixtures.json"))) continue;
    const macro = `govuk-${component}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const calling = (given: string) =>
      `{% from "${folder}/macro.njk" import ${macro} %}{{ ${macro}(${given}) }}`;
    const template = nunjucks.compile(calling("options"), real);
    for (const fixture of JSON.parse(readFileSync(join(root, folder, "fixtures.json"), "utf8")).fixtures)
      for (const path of textsIn(fixture.options)) {
        const name = [macro, ...path.filter((key) => !/^\d+$/.test(key))].join(".");
        if (options.has(name) && (options.get(name)!.isHarmful || !/html|href|url/i.test(name))) continue;
        const shown = (text: string) => template.render({ options: withText(fixture.options, path, text) });
        const isHarmful =
          shown("<i marker>").includes("<i marker>") || shown("marker:a").includes('href="marker:a');
        const given = path.reduceRight(
          (inner, key) => (/^\d+$/.test(key) ? `[${inner}]` : `{ "${key}": ${inner} }`),
          "a",
        );
        options.set(name, { line: calling(given), isHarmful });
      }
  }

  const { findings } = checkProject({
    "app.js": inHandler('res.render("page.njk", { a: x });'),
    "views/page.njk": [...options.values()].map(({ line }) => line).join("\n"),
  });
  const names = [...options.keys()];
  const harmful = names.filter((name) => options.get(name)!.isHarmful);
  expect(new Set(findings.map(({ line }) => names[line - 1]))).toEqual(new Set(harmful));
  expect(harmful.length).toBeGreaterThan(80);
});

check("Macros", [
  page(`${IMPORT}{{ panel({ text: a, html: "<b>" + a | escape }) }} {{ panel({ »titleHtml: "<b>" + a }) }}`),
  page(
    `${IMPORT}{{ panel({ »text: a | safe }) }} {{ panel({ href: "/find?q=" + a }) }} {{ panel({ »href: a }) }}`,
  ),
  page(
    `${IMPORT}{{ »panel({ rows: a }) }} {{ panel({ rows: b }) }}`,
    "{ a: [[{ html: x }]], b: [[{ text: x }]] }",
  ),
  page(
    `${IMPORT}{% set rows = [] %}{% for b in a %}{% set _ = rows.push({ html: b }) %}{% endfor %}{{ »panel({ rows: rows }) }}`,
  ),
  page(
    `${IMPORT}{% set b %}<b>{{ a }}</b>{% endset %}{% set c %}{{ a }}{% endset %}{{ panel({ html: b, titleHtml: c }) }}`,
  ),
  page(`${IMPORT}{{ panel({ html: panel({ text: a }) }) }} {{ »panel(a) }}`, "{ a: req.body }"),
  page(`${IMPORT}{% call panel({ text: a }) %}<p>{{ a }} »{{ a | safe }}{% endcall %}`),
  page(
    `${IMPORT}{{ panel({ attributes: { title: a } }) }} {{ panel({ attributes: { »onclick: a } }) }} {{ panel({ »attributes: a }) }}`,
  ),
  page(
    '{% import "moj/components/banner/macro.njk" as moj %}{{ moj.mojBanner({ »html: a }) }}{{ moj.mojBanner({ text: a }) }}',
  ),
  page(
    '{% from "nhsuk/components/card/macro.njk" import card %}{{ card({ »headingHtml: a }) }}{{ card({ slots: { end: a } }) }}',
  ),
  page(
    '{% from "hmrc/components/timeline/macro.njk" import hmrcTimeline %}{{ hmrcTimeline({ events: [{ »content: a }] }) }}',
  ),
]);

check("The page template", [
  `import { Pool } from "pg";\nconst { rows } = await new Pool().query("select * from t");\n` +
    page('{% extends "govuk/template.njk" %}{% block content %}{{ title }}{% endblock %}', "{ ...rows[0] }"),
  page(
    '{% extends "govuk/template.njk" %}{% block content %}»{{ a | safe }} {{ govukHeader({ »homepageUrl: a }) }}{% endblock %}',
  ),
  page('»{% extends "govuk/template.njk" %}', "{ serviceUrl: x }"),
  page('»{% extends "govuk/template.njk" %}{% set bodyAttributes = { onload: a } %}'),
  page('{% extends "govuk/template.njk" %}{% set bodyClasses = a %}', "{ a: x, serviceName: x }"),
]);

const INSTALLED =
  "// file: node_modules/govuk-frontend/dist/govuk/components/panel/macro.njk\n{% macro govukPanel(params) %}<p>{{ params.html | safe }}{% endmacro %}";

check("Finding the package", [
  folders("node_modules/govuk-frontend/dist") + page(`${IMPORT}{{ panel({ »html: a }) }}`) + INSTALLED,
  folders("node_modules/govuk-frontend/dist/govuk/components") +
    page(
      '{% from "panel/macro.njk" import govukPanel %}{{ govukPanel({ »html: a }) }}{{ govukPanel({ text: a }) | safe }}',
    ),
  folders("node_modules/nhsuk-frontend/packages/components") +
    page('{% from "card/macro.njk" import card %}{{ card({ »heading: a }) }}{{ card({ classes: a }) }}'),
  page(`${IMPORT}{{ panel({ html: a, own: a }) }}`) +
    view(
      "govuk/components/panel/macro.njk",
      "{% macro govukPanel(params) %}<p>»{{ params.own | safe }}{% endmacro %}",
    ),
]);

const config = (model: object) => `// file: lintel.config.json\n${JSON.stringify({ components: [model] })}`;

check("A model in the configuration", [
  page(
    '{% from "acme/card.njk" import card, logo %}{{ card({ »body: a }) }}{{ card({ html: a, url: a }) }}{{ logo({ »url: a }) }}',
  ) + config({ views: ["acme/*"], raw: ["body"], addresses: ["logo.url"] }),
  page(
    '»{% extends "acme/page.njk" %}{% block b %}{{ »acmeCard(body=a) }}{% endblock %}',
    "{ a: x, body: x }",
  ) + config({ views: ["acme/*"], raw: ["body"], variables: ["body"], macros: ["acme*"] }),
  `res.render("page.ejs", { a: x });${view("page.ejs", '<%- include("acme/card", { »body: a }) %><%- include("acme/card", { text: a }) %>')}` +
    config({ views: ["acme/*"], raw: ["body"] }),
]);

test.each([
  [{ raw: ["html"] }, /components\[0\].*views/],
  [{ views: [] }, /components\[0\]\.views/],
  [{ views: ["./acme/*"] }, /a glob such as/],
  [{ views: ["acme/*"], raw: [""] }, /the name of an option/],
  [{ views: ["acme/*"], variables: ["*Html"] }, /the name of a variable/],
])("%j is refused", (model, message) => {
  expect(() => validateUserModels({ components: [model] })).toThrow(message);
});
