// The benchmark of views counts what it says it does, and can come out short.

import { join } from "node:path";
import { expect, test } from "vitest";
import { measureViews } from "../../bench/lint/views/measure.js";
import { app, route } from "../support/fronts.js";
import { scratch } from "../support/scratch.js";

const VIEWS = {
  "views/page.njk": [
    '{% from "parts.njk" import chip %}<h1>{{ title }}</h1>{% include "foot.njk" %}',
    "{% for row in rows %}<p>{{ row.name }}</p>{% endfor %}{{ chip(tag) }}",
    '{% set own = "fixed" %}<p>{{ own }}</p><script>go({{ title }})</script>',
    '{% if sort == "year" %}<p>{{ sort }}</p>{% endif %}',
  ].join("\n"),
  "views/parts.njk": "{% macro chip(text) %}<b>{{ text }}</b>{% endmacro %}",
  "views/foot.njk": "<p>{{ note }}</p>",
  "views/broken.njk": "{% if %}",
};

test.each([false, true])("each kind of hole and of miss is counted, with singly: %s", (singly) => {
  const root = scratch({
    "app.js": app(route("/", 'res.render("page.njk");'), route("/gone", 'res.render("gone.njk", {});')),
    ...VIEWS,
  });
  expect(measureViews(root, [join(root, "app.js")], singly)).toEqual([
    { what: "views parse", total: 4, missed: [join("views", "broken.njk")] },
    { what: "render calls find their view", total: 2, missed: ["app.js:6"] },
    { what: "raw holes in a page were found", total: 2, missed: [`${join("views", "page.njk")}:4`] },
    { what: "raw holes in a partial were found", total: 1, missed: [] },
    { what: "raw holes in a loop were found", total: 1, missed: [] },
    { what: "raw holes in a macro were found", total: 1, missed: [] },
  ]);
});
