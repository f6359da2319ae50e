import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const CONTEXT = "no-untrusted-context";
const using = (line: string) => ({ wrap: (source: string) => inHandler(`${line}\n${source}`) });

const zod = using('import { z } from "zod";');
const valibot = using('import * as v from "valibot";');
const yup = using('import * as yup from "yup";');
const joi = using('import Joi from "joi";');

cases(
  "Zod",
  RAW,
  [
    "res.send(»z.string().cuid().parse(x)); res.send(z.string().cuid2().parse(x));",
    "const e = z.email().parse(x); res.send(`<a title=\"${e}\">${e}`); res.send(»`<a title='${e}'>`);",
    "res.send(`${z.int32().parse(x)} ${z.hostname().parse(req.query.y)}`);",
    "res.send(`${z.coerce.date().parse(x)}`); res.send(»x);",
    "z.coerce.boolean().parse(x); res.send(»x); z.coerce.number().parse(x); res.send(x);",
    "res.send(z.enum(['a']).catch('a').parse(x)); res.send(»x);",
    "res.send(`${z.preprocess(parseFloat, z.number()).parse(x)}`); res.send(»x);",
    "res.send(»z.partialRecord(z.enum(['a']), z.string()).parse(req.body).a);",
    "res.send(»z.templateLiteral([z.string(), z.number()]).parse(x));",
    "const b = z.object({ a: z.string() }).and(z.object({ n: z.uuid() })).parse(req.body); res.send(b.n); res.send(»b.a);",
    "if (z.validate(z.uuid(), x)) res.send(x); else res.send(»x);",
    "res.send(z.string().check(z.regex(/^\\w+$/)).parse(x));",
  ],
  zod,
);

cases(
  "Zod: unknown keys",
  CONTEXT,
  [
    "const s = z.looseObject({}); res.render('a', »s.parse(req.body)); res.render('a', s.strip().parse(req.body));",
  ],
  zod,
);

cases(
  "Valibot",
  RAW,
  [
    "const r = v.safeParse(v.object({ n: v.picklist(['a']) }), req.body); res.send(»r.output.n); if (r.success) res.send(r.output.n);",
    "const r = v.safeParse(v.number(), x); if (!r.issues) return res.send(`${r.output}`); res.send(r.issues); res.send(»r.issues[0].message);",
    "if (v.is(v.picklist(['a']), x)) res.send(x); else res.send(»x);",
    "res.send(»x); v.assert(v.picklist(['a']), x); res.send(x);",
    "res.send(v.parse(v.pipe(v.string(), v.email()), x));",
    "res.send(`${v.parse(v.pipe(v.string(), v.transform(parseFloat), v.number()), x)}`); res.send(»x);",
    "const b = await v.parseAsync(v.objectAsync({ n: v.picklist(['a']), s: v.string() }), req.body); res.send(b.n); res.send(»b.s);",
    "const b = v.parse(v.objectWithRest({ n: v.picklist(['a']) }, v.string()), req.body); res.send(b.n); res.send(»b.other);",
  ],
  valibot,
);

cases(
  "Yup",
  RAW,
  [
    "const s = yup.string().oneOf(['a']); res.send(»s.cast(x)); res.send(s.validateSync(x));",
    "const b = yup.object({ n: yup.number().min(1), id: yup.string().uuid() }).cast(req.body); res.send(`${b.n}`); res.send(»b.id);",
    "if (await yup.string().uuid().isValid(x)) res.send(x); else res.send(»x);",
    "res.send(`${yup.date().validateSync(x)}`); res.send(»x);",
  ],
  yup,
);

cases(
  "Yup: unknown keys",
  CONTEXT,
  [
    "const s = yup.object().shape({ a: yup.string() }); res.render('a', »s.validateSync(req.body)); res.render('a', s.noUnknown().validateSync(req.body));",
    "res.render('a', yup.object({ a: yup.string() }).validateSync(req.body, { stripUnknown: true }));",
  ],
  yup,
);

cases(
  "Joi",
  RAW,
  [
    "const { value, error } = Joi.object({ n: Joi.number() }).validate(req.body); res.send(»`${value.n}`); if (!error) res.send(`${value.n}`);",
    "const r = Joi.date().validate(x); if (r.error !== undefined) return; res.send(`${r.value}`); res.send(»x);",
    "const r = Joi.number().validate(x); if (r.error == null) res.send(`${r.value}`);",
    "const { error } = Joi.object({ n: Joi.number() }).validate(req.body); if (!error) return; res.send(error.details); res.send(»error.details[0].message);",
    "const { error } = Joi.number().validate(x); if (error) res.send(error.message);",
    "res.send(»Joi.attempt(req.body, Joi.object()).a);",
    "res.send(»Joi.attempt(req.body, Joi.object().pattern(/^\\w+$/, Joi.string())).a);",
    "res.send(»Joi.attempt(x, Joi.string().pattern(/^\\d+$/, { invert: true }))); res.send(Joi.attempt(x, Joi.string().pattern(/^\\d+$/)));",
    "res.send(»x); Joi.assert(x, Joi.string().alphanum()); res.send(x);",
    "const e = Joi.attempt(x, Joi.string().email()); res.send(`<p>${e}`); res.send(»`<a title='${e}'>`);",
  ],
  joi,
);

cases(
  "Joi: unknown keys",
  CONTEXT,
  [
    "const s = Joi.object({ a: Joi.string() }); res.render('a', await s.validateAsync(req.body)); res.render('a', »await s.validateAsync(req.body, { allowUnknown: true }));",
    "const s = Joi.object({}); res.render('a', Joi.attempt(req.body, s.unknown(false))); res.render('a', »Joi.attempt(req.body, s.unknown()));",
    "res.render('a', »Joi.attempt(req.body, Joi.object({}).prefs({ allowUnknown: true })));",
    "const { value, error } = Joi.object({ a: Joi.string() }).validate(req.body); if (error) return res.render('a', »value); res.render('a', value);",
  ],
  joi,
);

cases(
  "JSON Schema",
  RAW,
  [
    "if (ajv.validate({ type: 'integer' }, x)) res.send(`${x}`); else res.send(»x);",
    "ajv.addSchema({ type: 'string' }, 'a').addSchema({ $id: 'b', type: 'integer' }); if (ajv.getSchema('b')(x)) res.send(`${x}`); if (ajv.validate('a', x)) res.send(»x);",
    "if ((await ajv.compileAsync({ type: 'integer' }))(x)) res.send(`${x}`);",
    "if (ajv.validate({ pattern: '^\\\\d+$' }, x)) res.send(»`${x}`);",
    "if (ajv.validate({ type: 'string', pattern: '^\\\\d+$' }, x)) res.send(x);",
    "if (ajv.validate({ type: ['integer', 'null'] }, x)) res.send(`${x}`); if (ajv.validate({ type: ['integer', 'string'] }, x)) res.send(»x);",
    "if (ajv.validate({ type: 'string', format: 'email' }, x)) res.send(x); if (ajv.validate({ type: 'string', format: 'uri' }, x)) res.send(»x);",
  ],
  using('import { Ajv2019 } from "ajv/dist/2019.js"; const ajv = new Ajv2019();'),
);

cases("Fastify's schemas", RAW, [
  `import Fastify from "fastify"; import { Type } from "@fastify/type-provider-typebox";
  const params = Type.Object({ id: Type.String({ format: "uuid" }), s: Type.String() });
  Fastify().get("/", { schema: { params } }, (a, b) => { b.type("text/html").send(a.params.id); b.send(»a.params.s); });`,
  `import Fastify from "fastify";
  const params = { properties: { n: { anyOf: [{ type: "integer" }, { const: "all" }] }, s: { anyOf: [{ type: "integer" }, { type: "string" }] } } };
  Fastify().get("/", { schema: { params } }, (a, b) => { b.type("text/html").send(a.params.n); b.send(»a.params.s); });`,
]);

cases(
  "What a schema was made from",
  RAW,
  [
    'const Sort = z.enum(["a", "b"]); if (Sort.options.includes(x)) res.send(x); else res.send(»x);',
    "const S = z.object({ id: z.uuid(), name: z.string() }); res.send(S.shape.id.parse(x)); res.send(»S.shape.name.parse(req.query.y));",
  ],
  zod,
);

cases(
  "Joi.compile",
  RAW,
  [
    "const { value, error } = Joi.compile({ id: Joi.number(), s: Joi.string() }).validate(req.body); if (error) return; res.send(`${value.id}`); res.send(»value.s);",
  ],
  joi,
);
