import { cases, inHandler } from "../analysis/support.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-untrusted-template-source", sources, { wrap: inHandler });

check("every engine's source", [
  'import ejs from "ejs";\nejs.render(»`<p>${x}</p>`); ejs.compile(»x);',
  'import { compile, render } from "pug";\nrender(»`p ${x}`); compile(»x);',
  'import nunjucks from "nunjucks";\nnunjucks.renderString(»x, {}); new nunjucks.Environment().renderString(»x); new nunjucks.Template(»x);',
  'import Handlebars from "handlebars";\nHandlebars.compile(»x); Handlebars.create().compile(»x); Handlebars.registerPartial("a", »x);',
  'import Mustache from "mustache";\nMustache.render(»x, {}); Mustache.render("{{>a}}", {}, »{ a: x });',
  'import { Eta } from "eta";\nconst eta = new Eta(); eta.renderString(»x, {}); eta.loadTemplate("@a", »x);',
  'import _ from "lodash";\n_.template(»x);',
  'import template from "lodash/template";\ntemplate(»x);',
  'const template = require("lodash.template"); template(»x);',
  'import { Liquid } from "liquidjs";\nconst engine = new Liquid(); engine.parseAndRender(»x); engine.parse(»x);',
  'import doT from "dot";\ndoT.template(»x);',
]);

check("what does not cure it", [
  'import nunjucks from "nunjucks";\nimport escapeHtml from "escape-html";\nnunjucks.renderString(»`Hello ${escapeHtml(x)}`);',
  'import nunjucks from "nunjucks";\nimport { render } from "lintel";\nnunjucks.renderString(»render(<p>{x}</p>));',
  'import ejs from "ejs";\nimport jwt from "jsonwebtoken";\nejs.render(»`Hello ${jwt.verify(token, key).name}`);',
]);

check("a source that input only chooses is stored text, and not input", [
  'import ejs from "ejs";\nejs.render(§await load(x));',
]);

check("a fixed source", [
  'import ejs from "ejs";\nres.send(ejs.render("<p><%= name %></p>", { name: x }));',
  'import ejs from "ejs";\nejs.render({ a: "<p>A</p>" }[x]); ejs.render(`<p>${Number(x)}</p>`);',
  'import ejs from "ejs";\nif (/^\\w+$/.test(x)) ejs.render(`<p>${x}</p>`);',
  "const ejs = { render: (s) => s.length }; ejs.render(x);",
]);
