// Where each front reports a hole in a view, and which comments cover it.

import { describe, expect, test } from "vitest";
import { app, byCommand, byEslint, eslintMessages, route } from "../../support/fronts.js";
import { scratch } from "../../support/scratch.js";

const DISABLE = "eslint-disable-next-line lintel/no-raw-untrusted-input -- the gateway checks it";

describe.each([
  ["ejs", "ejs", "<p><%- NAME %></p>", `<%# ${DISABLE} %>`],
  ["eta", "eta", "<p><%~ it.NAME %></p>", `<% /* ${DISABLE} */ %>`],
  ["lodash", "html", "<p><%= NAME %></p>", `<% /* ${DISABLE} */ %>`],
  ["dot", "dot", "<p>{{= it.NAME }}</p>", `{{ /* ${DISABLE} */ }}`],
  ["pug", "pug", "p!= NAME", `//- ${DISABLE}`],
  ["handlebars", "hbs", "<p>{{{NAME}}}</p>", `{{! ${DISABLE} }}`],
  ["handlebars", "handlebars", "<p>{{{NAME}}}</p>", `{{!-- ${DISABLE} --}}`],
  ["mustache", "mustache", "<p>{{{NAME}}}</p>", `{{! ${DISABLE} }}`],
  ["nunjucks", "njk", "<p>{{ NAME | safe }}</p>", `{# ${DISABLE} #}`],
  ["swig", "swig", "<p>{{ NAME | safe }}</p>", `{# ${DISABLE} #}`],
  ["twig", "twig", "<p>{{ NAME }}</p>", `{# ${DISABLE} #}`],
  ["liquid", "liquid", "<p>{{ NAME }}</p>", `{% # ${DISABLE} %}`],
  ["liquid", "html", "<p>{{ NAME }}</p>", `{% comment %} ${DISABLE} {% endcomment %}`],
  ["edge", "edge", "<p>{{{ NAME }}}</p>", `{{-- ${DISABLE} --}}`],
])("a view in %s, as page.%s", (engine, extension, hole, comment) => {
  const view = `views/page.${extension}`;
  const render = `res.render("page.${extension}", { first: req.query.a, second: req.query.b });`;
  const [first, second] = ["first", "second"].map((name) => hole.replace("NAME", name));
  const project = (lines: unknown[], body = render): string =>
    scratch({
      "lintel.config.json": JSON.stringify({ views: [{ folder: "views", engine }] }),
      "app.js": app(route("/", body)),
      [view]: lines.join("\n"),
    });

  test("is reported on its holes, and by ESLint on the render call, which names them", async () => {
    const cwd = project([first, second]);
    expect(await byCommand(cwd)).toEqual([`${view}:1 error`, `${view}:2 error`]);
    expect(await eslintMessages(cwd)).toMatchObject(
      [1, 2].map((line) => ({
        file: "app.js",
        line: 3,
        message: expect.stringContaining(`${view}:${line}`),
      })),
    );
  });

  test("has one hole covered by a comment, and not the next", async () => {
    const cwd = project([comment, first, second]);
    expect(await byCommand(cwd)).toEqual([`${view}:3 error`]);
    expect(await eslintMessages(cwd)).toMatchObject([
      { file: "app.js", line: 3, message: expect.stringContaining(`${view}:3`) },
    ]);
  });

  test("has every hole covered by a comment on the render call", async () => {
    const cwd = project([first, second], `// ${DISABLE}\n${render}`);
    expect([await byCommand(cwd), await byEslint(cwd)]).toEqual([[], []]);
  });
});
