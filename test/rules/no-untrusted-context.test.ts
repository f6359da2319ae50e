import { cases, inHandler } from "../analysis/support.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-untrusted-context", sources, { wrap: inHandler });

check("a whole object", [
  "res.render('a', »req.query);",
  "res.render('a', »{ title: 'A', ...req.body });",
  "res.render('a', »Object.assign({}, defaults, req.body));",
  "res.render('a', »req.body.profile);",
  "res.render('a', »JSON.parse(x));",
  "const { password, ...rest } = req.body; res.render('a', »rest);",
  "const copy = {}; for (const key of Object.keys(req.query)) copy[key] = req.query[key]; res.render('a', »copy);",
  "res.render('a', »Object.fromEntries(new URL(req.url, base).searchParams));",
  "Object.assign(res.locals, req.query); »res.render('a');",
  'import jwt from "jsonwebtoken";\nres.render("a", »jwt.verify(token, key));',
  'import ejs from "ejs";\nejs.render(source, »req.query); ejs.render(source, {}, »req.body); ejs.compile(source)(»req.query);',
  'import pug from "pug";\npug.renderFile("a.pug", »req.query); pug.compileFile("a.pug")(»req.query);',
  'import { z } from "zod";\nres.render("a", »z.object({}).passthrough().parse(req.body));',
]);

check("attributes", [
  "res.send(<input {...»req.query} />);",
  "const Field = ({ label, ...rest }) => <input {...»rest} />;\n---\nres.send(<Field {...req.query} />);",
  'import { attrs, h, html } from "lintel";\nhtml`<a ${attrs(»req.query)}>`; h("a", »req.query);',
  'import { div } from "lintel/tags";\ndiv(»req.body); div({ title: x }, x);',
  "const Hello = ({ name }) => <p>{name}</p>;\n---\nres.send(<Hello {...req.query} />);",
  "res.send(<Account isAdmin={false} {...»req.query} />);",
  "const Field = ({ extra }) => <input {...»extra} />;\n---\nres.send(<Field extra={req.query} />);",
  'import { pageOrFragment } from "lintel/htmx";\npageOrFragment(req, Page, »req.query, {});',
]);

check("fields passed by name", [
  "res.render('a', { name: req.query.name, form: req.body });",
  "const { name, page } = req.query; res.render('a', { name, page });",
  "res.render('a', req.params);",
  "const copy = {}; for (const key of ['a', 'b']) copy[key] = req.query[key]; res.render('a', copy);",
  "const copy = {}; for (const [key, value] of Object.entries(req.query)) if (['a'].includes(key)) copy[key] = value; res.render('a', copy);",
  'import pick from "lodash/pick";\nres.render("a", pick(req.body, ["a", "b"]));',
  'import { z } from "zod";\nres.render("a", z.object({ a: z.string() }).parse(req.body));',
  "res.render('a', await db.find(req.query));",
]);

cases(
  "a key that input is only part of",
  "no-untrusted-context",
  [
    'res.render("a", { [`sort_${x}`]: true, [x + "Error"]: true });',
    'const data = {}; data[`sort_${x}`] = true; res.render("a", data); res.render("a", { ...data });',
    'res.render("a", »{ [`${x}`]: true });',
    'res.render("a", »{ [req.query.y ? `sort_${x}` : x]: true });',
    'res.render("a", »{ [req.query.y ? x : `sort_${x}`]: true });',
    'res.render("a", »{ [x || "sort"]: true });',
    "<p {...»{ [`on${x}`]: req.query.y }} />; <p {...{ [`data-${x}`]: req.query.y }} />;",
  ],
  { wrap: inHandler },
);
