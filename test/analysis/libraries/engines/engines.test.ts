import { cases, inHandler } from "../../support.js";

const withEngines = {
  wrap: (source: string) =>
    `import * as Eta from "eta"; import hbs from "hbs"; import { create, engine, ExpressHandlebars } from "express-handlebars";\n${inHandler(source)}`,
};

cases(
  "Escaping in Eta 2, hbs and express-handlebars",
  "no-disabled-autoescape",
  [
    "Eta.config.autoEscape = »false; Eta.defaultConfig.autoEscape = true;",
    "Eta.configure({ e: »(text) => text }); Eta.configure({ e: escape });",
    "Eta.compile(source, { autoEscape: »false }); Eta.renderFile('a', {}, { autoEscape: »false });",
    "hbs.compile(source, { noEscape: true }); hbs.handlebars.compile(source, { noEscape: »true });",
    "engine({ compilerOptions: { noEscape: »true } }); create({ compilerOptions: { noEscape: »true } });",
  ],
  withEngines,
);

cases(
  "Views in Eta 2 and express-handlebars",
  "no-dynamic-template",
  [
    "Eta.renderFileAsync(»x, {}); Eta.renderFile('a', { x });",
    "create().render(»`views/${x}.hbs`); create().getTemplate(»x); new ExpressHandlebars().renderView('a', { layout: »x });",
  ],
  withEngines,
);

cases(
  "Variables and settings in Eta 2 and express-handlebars",
  "no-untrusted-context",
  ["Eta.render('a', {}, »req.query); create().render('a', »req.query); create().render('a', { x });"],
  withEngines,
);

cases(
  "Sources in Eta 2, hbs and express-handlebars",
  "no-untrusted-template-source",
  [
    "Eta.render(»x, {}); Eta.templates.define('a', Eta.compile(»x));",
    "hbs.compile(»x); hbs.create().registerPartial('a', »x); create().handlebars.compile(»x);",
  ],
  withEngines,
);

cases(
  "Raw holes in Eta 2, hbs and express-handlebars",
  "no-raw-untrusted-input",
  [
    "new hbs.SafeString(»x); new hbs.SafeString(hbs.Utils.escapeExpression(x)); new (create().handlebars.SafeString)(»x);",
    "create().render('views/a.handlebars', { a: x, b: x });\n// file: views/a.handlebars\n<p>{{a}} »{{{b}}}",
    "Eta.renderFile('a', { a: x, b: x });\n// file: views/a.eta\n<%= it.a %> »<%~ it.b %>",
  ],
  withEngines,
);
