import { readFileSync } from "node:fs";
import { join } from "node:path";
import lodash from "lodash";
import underscore from "underscore";
import { expect, test } from "vitest";
import { createAnalyzer } from "../../../../src/analysis/index.js";
import { cases, inHandler, view, writeProject } from "../../support.js";
import { agreesWithEngine, scriptWrappers, statements } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

for (const [name, engine] of Object.entries({ lodash, underscore })) {
  agreesWithEngine(
    name,
    {
      entry: "page.tpl",
      setUp: `import cons from "consolidate"; app.engine("tpl", cons.${name});`,
      generate(draft) {
        const holes = [
          (value) => `<%= ${value} %>`,
          (value) => `<%- ${value} %>`,
          (value) => `\${${value}}`,
          (value) => `<% print(${value}) %>`,
          (value) => `<%= _.escape(${value}) %>`,
        ];
        draft.files["page.tpl"] = statements(draft, holes, [
          ...scriptWrappers((code) => `<% ${code} %>`),
          (value, inner, { fresh }, item = fresh()) =>
            `<% _.each([${value}], (${item}) => { %>${inner(item)}<% }) %>`,
        ]);
      },
      load: (folder) => engine.template(readFileSync(join(folder, "page.tpl"), "utf8")),
    },
    15,
  );
}

/** Only `a` must be shown raw. */
const shows = (from: string, text: string, settings = "") =>
  `import _ from "${from}";\nres.send(_.template(${JSON.stringify(text)}, ${settings})({ a: »x, b: x }));`;
const elsewhere = (from: string, code: string) => `\n// file: setup.js\nimport _ from "${from}"; ${code}`;
const BRACES = String.raw`/\{\{(.+?)\}\}/g`;

check("Settings", [
  shows("lodash", "<p>${a} <%- b %>"),
  shows("underscore", "<p>${b} <%= obj.a %>"),
  shows("lodash", "<p>{{a}} ${b}", `{ interpolate: ${BRACES} }`),
  shows("lodash", "<p>{{b}} ${a}", `{ escape: ${BRACES}, interpolate: _.templateSettings.interpolate }`),
  shows("lodash", "<p>[a]", String.raw`{ interpolate: new RegExp("\\[(.+?)\\]", "g") }`),
  shows("lodash", "<p><%= data.a %><%= b %>", '{ variable: "data" }'),
  shows("lodash", "<p><%= same(a) %><%= count(b) %>", "{ imports: { same: (text) => text, count: Number } }"),
  shows("lodash", "<p>{{a}} ${b}") + elsewhere("lodash", `_.templateSettings.interpolate = ${BRACES};`),
  shows("lodash", "<p>{{a}} ${b}") +
    elsewhere("lodash", `Object.assign(_.templateSettings, { interpolate: ${BRACES} });`),
  shows("lodash", "<p>${a} ${count(b)}") +
    elsewhere("lodash", "_.templateSettings.imports.count = (text) => Number(text);"),
  shows("lodash", "<p>{{b}} ${a}") + elsewhere("underscore", `_.templateSettings.interpolate = ${BRACES};`),
  shows("underscore", "<p>{{a}} <% print(b) %>") +
    elsewhere("underscore", `_.templateSettings = { interpolate: ${BRACES} };`),
  shows("underscore", "<p>{{b}} <%= a %>") +
    elsewhere("underscore", `_.templateSettings = { ..._.templateSettings, escape: ${BRACES} };`),
  'import template from "lodash/template";\nres.send(template("<p><%= a %><%- b %>")({ a: »x, b: x }));',
  'import _ from "underscore";\nres.send(_.template("<p><%= a %><%- b %>", { a: »x, b: x }));',
  'import _ from "lodash"; import fs from "node:fs";\nres.send(_.template(fs.readFileSync("views/a.html", "utf8"))({ a: x }));' +
    view("a.html", "<p>»<%= a %>"),
  'res.render("a.html", { a: x });' +
    view("a.html", "<p><%= a %>") +
    '\n// file: package.json\n{ "dependencies": { "lodash": "*", "ejs": "*" } }',
]);

test.each([
  ["/(a+)+b/g", /past the limit of 2 seconds/],
  ["unseen()", /`interpolate` setting is computed/],
])("a template that cannot be split by %s goes into the coverage", (pattern, message) => {
  const source = `import _ from "lodash"; _.template("${"a".repeat(60)}", { interpolate: ${pattern} })({});`;
  const { coverage } = createAnalyzer({ cwd: writeProject({ "app.js": source }) }).check("app.js");
  expect(coverage.gaps.map((gap) => gap.message)).toEqual([expect.stringMatching(message)]);
});
