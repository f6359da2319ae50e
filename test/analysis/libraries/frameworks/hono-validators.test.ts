import { cases } from "../../support.js";

const onApp = {
  wrap: (source: string) => `import { Hono } from "hono"; import { validator } from "hono/validator";
    import { vValidator } from "@hono/valibot-validator"; import { sValidator } from "@hono/standard-validator";
    import { tbValidator } from "@hono/typebox-validator"; import { arktypeValidator } from "@hono/arktype-validator";
    import * as v from "valibot"; import { Type } from "@sinclair/typebox"; import { z } from "zod"; import ejs from "ejs";
    const app = new Hono(); const valibot = v.object({ id: v.pipe(v.string(), v.uuid()), s: v.string() });
    const zod = z.object({ id: z.uuid(), s: z.string() }); const box = Type.Object({ id: Type.Integer(), s: Type.String() });
    ${source}`,
};

const SHOWS_VALID = "(c) => { const { id, s } = c.req.valid('json'); c.html(id); return c.html(»s); }";

cases(
  "Hono's validators",
  "no-raw-untrusted-input",
  [
    `app.post('/', vValidator('json', valibot), ${SHOWS_VALID});`,
    `app.post('/', sValidator('json', zod), ${SHOWS_VALID});`,
    `app.post('/', tbValidator('json', box), ${SHOWS_VALID});`,
    `app.post('/', validator('json', (d) => ({ id: Number(d.id), s: d.s })), ${SHOWS_VALID});`,
    `import { zValidator } from "jsr:@hono/zod-validator@0.4"; app.post('/', zValidator('json', zod), ${SHOWS_VALID});`,
    "app.get('/:id', sValidator('param', zod), (c) => { c.html(c.req.param('id')); c.html(»c.req.param('s')); c.html(»c.req.query('id')); });",
    "app.get('/', sValidator('query', unseen), (c) => { c.html(c.req.valid('query').s); c.html(»c.req.query('s')); });",
    "app.post('/', sValidator('json', zod), async (c) => c.html(»(await c.req.json()).id));",
    "app.post('/', sValidator('form', zod, (r, c) => { if (!r.success) return c.html(»r.data.id); c.html(r.data.id); c.html(»r.data.s); }));",
    "app.post('/', vValidator('form', valibot, (r, c) => { if (!r.success) return c.html(»r.issues[0].message); c.html(r.output.id); }));",
    "app.post('/', arktypeValidator('form', unseen, (r, c) => (r.success ? c.html(r.data.id) : c.html(»r.data.id))));",
  ],
  onApp,
);

cases(
  "Hono's validators: whose keys",
  "no-untrusted-context",
  [
    "app.get('/:id', validator('param', (d) => d), validator('query', (d) => d), (c) => { ejs.render('', c.req.valid('param')); ejs.render('', »c.req.valid('query')); });",
    "app.post('/', tbValidator('json', box), (c) => ejs.render('', »c.req.valid('json')));",
    "app.post('/', tbValidator('json', box, undefined, true), (c) => ejs.render('', c.req.valid('json')));",
  ],
  onApp,
);

cases(
  "Hono's validators: secret headers",
  "no-secret-in-template",
  [
    "app.get('/', sValidator('header', z.object({ authorization: z.string(), from: z.string() })), (c) => { const { authorization, from } = c.req.valid('header'); return <p>{from}{»authorization}</p>; });",
  ],
  onApp,
);
