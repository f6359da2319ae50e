import type { TemplateSyntax, ViewEngine } from "../kit/views/syntax.js";
import { EJS_SYNTAX } from "./ejs.js";
import { ETA_SYNTAX } from "./eta.js";
import { HANDLEBARS_SYNTAX } from "./handlebars.js";
import { LIQUID_SYNTAX } from "./liquid.js";
import { MUSTACHE_SYNTAX } from "./mustache.js";
import { NUNJUCKS_SYNTAX } from "./nunjucks.js";
import { PUG_SYNTAX } from "./pug.js";

function viewEngine(syntax: TemplateSyntax, extensions: string, packages: string): ViewEngine {
  return { syntax, extensions: extensions.split(" "), packages: packages.split(" ") };
}

export const VIEW_ENGINES: readonly ViewEngine[] = [
  viewEngine(EJS_SYNTAX, ".ejs", "ejs ejs-mate koa-ejs @koa/ejs"),
  viewEngine(PUG_SYNTAX, ".pug .jade", "pug jade koa-pug"),
  viewEngine(HANDLEBARS_SYNTAX, ".hbs .handlebars", "handlebars hbs express-handlebars express-hbs"),
  viewEngine(MUSTACHE_SYNTAX, ".mustache", "mustache mustache-express"),
  viewEngine(NUNJUCKS_SYNTAX, ".njk .nunjucks", "nunjucks"),
  viewEngine(ETA_SYNTAX, ".eta", "eta"),
  viewEngine(LIQUID_SYNTAX, ".liquid", "liquidjs"),
];

/** These take the name of a view's layout from its locals. Elsewhere, `layout` is a variable like any other. */
export const LAYOUT_PACKAGES: readonly string[] = [
  "express-ejs-layouts",
  "express-handlebars",
  "express-hbs",
  "hbs",
  "koa-ejs",
  "@koa/ejs",
];
