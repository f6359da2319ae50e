// Every model. To add a library, describe it in a file of its own and list it here.

import type { Api, ExportedHandler, Framework } from "./api.js";
import type { TemplateSyntax, ViewEngine } from "./engines/syntax.js";
import { dot } from "./engines/dot.js";
import { ejs, EJS_SYNTAX } from "./engines/ejs.js";
import { eta, ETA_SYNTAX } from "./engines/eta.js";
import { handlebars, HANDLEBARS_SYNTAX } from "./engines/handlebars.js";
import { liquid, LIQUID_SYNTAX } from "./engines/liquid.js";
import { mustache, MUSTACHE_SYNTAX } from "./engines/mustache.js";
import { nunjucks, NUNJUCKS_SYNTAX } from "./engines/nunjucks.js";
import { pug, PUG_SYNTAX } from "./engines/pug.js";
import { express, EXPRESS } from "./express.js";
import { fastify, FASTIFY } from "./fastify.js";
import { fetchPlatforms } from "./fetch.js";
import { FILE_ROUTES, fileRouters } from "./file-routers.js";
import { hono, HONO } from "./hono.js";
import { jwt } from "./jwt.js";
import { koa, KOA } from "./koa.js";
import { lintel } from "./lintel.js";
import { lodash } from "./lodash.js";
import { nest } from "./nest.js";
import { nodeHttp } from "./node-http.js";
import { platform } from "./platform.js";
import { react } from "./react.js";
import { sanitizers } from "./sanitizers.js";
import { textTransforms } from "./text-transforms.js";
import { uploads } from "./uploads.js";
import { validation } from "./validation.js";
import { WORKER_HANDLERS, workers } from "./workers.js";

export const EXPORTED_HANDLERS: readonly ExportedHandler[] = [...WORKER_HANDLERS, ...FILE_ROUTES];

const SERVERS = [express, fastify, hono, koa, nest, nodeHttp, fetchPlatforms, workers, fileRouters];
const ENGINES = [lintel, react, ejs, pug, nunjucks, handlebars, mustache, eta, lodash, liquid, dot];
const OTHERS = [platform, jwt, sanitizers, validation, uploads, textTransforms];

export const LIBRARIES: ReadonlyMap<string, Api> = new Map(
  [...SERVERS, ...ENGINES, ...OTHERS].flatMap((library) => Object.entries(library)),
);

/** What an app or a handler that nothing marks is taken for, by the package that the project uses. */
export const FRAMEWORKS: readonly Framework[] = [EXPRESS, FASTIFY, HONO, KOA];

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
