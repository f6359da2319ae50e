import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const ADONIS = dependsOn("@adonisjs/core", "ejs");
const ROUTER = 'import router from "@adonisjs/core/services/router";\nimport vine from "@vinejs/vine";\n';
const route = (body, chain = "") =>
  `${ROUTER}router.get("/:id", async ({ request, response, params }) => { ${body} })${chain};`;
const validated = (rule, mark) =>
  route(
    `const { x } = await request.validateUsing(vine.compile(vine.object({ x: ${rule} }))); return ${mark}x;`,
  );

cases("AdonisJS's context", RAW, [
  route('return »request.input("x");'),
  route('return `Hello ${request.input("x")}`;'),
  route("return request.all();"),
  route('return »request.only(["x"]).x;'),
  route('response.status(404).json(»request.header("x"));'),
  route("response.notFound(»`<p>${params.id}`);"),
  route('response.send(request.qs().x); response.type("text");'),
  route('if (!/^\\d+$/.test(request.qs().x)) return; return request.input("x");'),
  route("return params.id;", '.as("a").where("id", router.matchers.number())'),
  route('return request.param("id");', '.where("id", /^[a-z]+$/)'),
  route("return »params.id;", '.where("id", /[a-z]+/)'),
  route("return params.id;") + '\nrouter.where("id", router.matchers.uuid());',
  `${ROUTER}router.group(() => { router.get("/:id", ({ params }) => params.id); }).where("id", router.matchers.slug());
   router.get("/:id", ({ params }) => »params.id);`,
  'import app from "@adonisjs/core/services/app";\nclass Page { show(x) { return x; } }\n' +
    route("return »(await app.container.make(Page)).show(params.id);"),
  validated("vine.number()", ""),
  validated("vine.string().trim().escape()", ""),
  validated("vine.string().trim().optional()", "»"),
]);

const controller = (path, mark, parameter = "{ params }") =>
  `\n// file: ${path}\nimport type { HttpContext } from "@adonisjs/core/http";\nexport default class { async show(${parameter}) { return ${mark}params.id; } }${ADONIS}`;
const LAZY = `${ROUTER}const Kilns = () => import("./app/kilns.js");\n`;
const ROUTE_5 = 'import Route from "@ioc:Adonis/Core/Route";\n';

cases("AdonisJS's controllers", RAW, [
  controller("app/controllers/kilns.ts", "»"),
  controller("app/controllers/kilns.ts", "»", "{ params }: HttpContext"),
  controller("app/services/kilns.ts", "", "{ params }: HttpContext"),
  `${LAZY}router.get("/:id", [Kilns, "show"]);${controller("app/kilns.ts", "»")}`,
  `${LAZY}router.resource("kilns", Kilns);${controller("app/kilns.ts", "»")}`,
  `// file: start/routes.ts\n${ROUTER}router.get("/:id", "../app/controllers/kilns.js.show").where("id", /^\\d+$/);${controller("app/controllers/kilns.ts", "")}`,
  `${ROUTE_5}Route.get("/:id", "Kilns.show");${controller("app/Controllers/Http/Kilns.ts", "»")}`,
  `// file: start/routes.ts\n${ROUTE_5}Route.get("/:id", "Kilns.show").where("id", /^\\d+$/);${controller("app/Controllers/Http/Kilns.ts", "")}`,
  `${ROUTE_5}import { schema, rules } from "@ioc:Adonis/Core/Validator";
   class Rules { schema = schema.create({ a: schema.number.optional(), b: schema.string({}, [rules.uuid()]), c: schema.string() }); }
   Route.get("/", async ({ request }) => { const { a, b, c } = await request.validate(Rules); if (a) return a + b; return »c; });`,
]);
