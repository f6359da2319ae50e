// Responses, flows and guards are covered in ../analysis. These are the other libraries' raw hatches.

import { cases, inHandler } from "../analysis/support.js";

const RULE = "no-raw-untrusted-input";
const check = (title: string, sources: string[]) => cases(title, RULE, sources, { wrap: inHandler });

check("raw hatches", [
  "<div dangerouslySetInnerHTML={{ __html: »x }} />;",
  "const Bio = ({ user }) => <div dangerouslySetInnerHTML={{ __html: »user.bio }} />;\n---\n<Bio user={{ bio: x }} />;",
  "class Bio extends Component { render() { return <div dangerouslySetInnerHTML={{ __html: »this.props.bio }} />; } }\n---\n<Bio bio={x} />;",
  'import React from "react";\nReact.createElement("div", { dangerouslySetInnerHTML: { __html: »x } });',
  'import xss from "xss";\n<div dangerouslySetInnerHTML={{ __html: xss(x) }} />; <div dangerouslySetInnerHTML={{ __html: post.body }} />;',
  'import Handlebars from "handlebars";\nnew Handlebars.SafeString(»x); new Handlebars.SafeString(Handlebars.escapeExpression(x));',
  'import nunjucks from "nunjucks";\nnunjucks.runtime.markSafe(»x);',
  'import { renderToString } from "react-dom/server";\nres.send(`<!doctype html>${renderToString(<p>{x}</p>)}`);',
]);

check("raw holes in a template that can be read", [
  'import ejs from "ejs";\nres.send(ejs.render("<%= a %><%- b %><%- c %>", { a: x, b: »x, c: "ok" }));',
  'import pug from "pug";\npug.render("p!= a\\np= b", { a: »x, b: x });',
  'import nunjucks from "nunjucks";\nnunjucks.renderString("{{ a.b | safe }} {{ c }}", { a: { b: »x }, c: x });',
  'import Handlebars from "handlebars";\nconst page = Handlebars.compile("{{{a}}} {{b}}");\n---\nres.send(page({ a: »x, b: x }));',
  'import { Eta } from "eta";\nnew Eta().renderString("<%~ it.a %><%= it.b %>", { a: »x, b: x });',
  'import _ from "lodash";\nres.send(_.template("<%- a %>")({ a: x })); res.send(_.template("<%= a %>")({ a: »x }));',
  'import doT from "dot";\nres.send(doT.template("{{! it.a }}")({ a: x })); res.send(doT.template("{{= it.a }}")({ a: »x }));',
  'import { Liquid } from "liquidjs";\nres.send(await new Liquid({ outputEscape: "escape" }).parseAndRender("{{ a }}", { a: x })); res.send(await new Liquid().parseAndRender("{{ a }}", { a: »x }));',
  'res.render("bio", { name: x, bio: x });\n// file: views/bio.ejs\n<h1><%= name %></h1>»<%- bio %><%- include("footer") %>',
]);

check("a script's address", [
  "<script src={»x} />;",
  "<script src={»`https://cdn.example.com/${x}.js`} />;",
  'import { html } from "lintel";\nhtml`<script src="${»x}"></script><img src="${x}">`;',
  'import { script } from "lintel/tags";\nscript({ src: »x });',
  'import { url } from "lintel";\n<script src={url`/app.js?v=${x}`} />; <script src={`/app.js?v=${x}`} />;',
  "<script src={{ a: '/a.js' }[x]} />; <img src={x} />; <a href={x}>{x}</a>;",
]);

check("lintel's own output", [
  'import { html, render } from "lintel";\nres.send(render(html`<p>${x}</p>`)); res.send(render(x)); res.send(String(<p>{x}</p>));',
  'import { render } from "lintel";\nimport { text } from "lintel/formats";\nres.send(render(<p>{text`${x}`}</p>)); res.send(»render(text`Hello ${x}`));',
  'import { send } from "lintel/node";\nsend(res, x);',
  'import { render } from "lintel";\nres.send(»render(<p />) + x);',
]);

cases(
  "strict also reports a hatch on a value of unknown origin",
  RULE,
  [
    "export const Bio = ({ bio }) => <div dangerouslySetInnerHTML={{ __html: »bio }} />;",
    'import { raw } from "hono/html"; raw(»post.body); raw("<hr>");',
  ],
  { strict: true },
);
