import { cases } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const using = (line: string) => ({
  wrap: (source: string) => `import express from "express"; ${line} const app = express();\n${source}`,
});

const celebrate = using('import { celebrate, celebrator, Joi, Segments } from "celebrate";');

cases(
  "celebrate",
  RAW,
  [
    "app.post('/', celebrate({ [Segments.BODY]: Joi.object({ id: Joi.string().hex() }) }), (a, b) => { b.send(a.body.id); b.send(»a.query.id); });",
    "app.post('/', celebrate({ [Segments.BODY]: { id: Joi.string() }, [Segments.QUERY]: { id: Joi.string().hex() } }), (a, b) => { b.send(a.query.id); b.send(»a.body.id); });",
    "const rules = { [Segments.BODY]: { a: Joi.string() }, [Segments.QUERY]: { id: Joi.string().hex() } }; app.post('/', celebrate(rules), (a, b) => { b.send(a.query.id); b.send(»a.body.a); });",
    "app.get('/', celebrator({}, {})({ [Segments.QUERY]: { id: Joi.number(), s: Joi.string() } }), (a, b) => { b.send(a.query.id); b.send(»a.query.s); });",
    "app.get('/', celebrate({ cookies: { id: Joi.string().hex(), s: Joi.string() } }), (a, b) => { b.send(a.cookies.id); b.send(»a.cookies.s); });",
    "app.get('/', celebrate({ query: { day: Joi.date() } }), (a, b) => b.send(`${a.query.day}`));",
  ],
  celebrate,
);

cases(
  "celebrate: unknown keys",
  "no-untrusted-context",
  [
    "app.post('/', celebrate({ body: { a: Joi.string() } }), (a, b) => b.render('a', a.body));",
    "app.post('/', celebrate({ body: { a: Joi.string() } }, { allowUnknown: true }), (a, b) => b.render('a', »a.body));",
  ],
  celebrate,
);

const ESCAPED_QUERY = (mark: string, version: string): string =>
  `app.get('/', query('q').escape(), body('q').escape(), (a, b) => { b.send(a.body.q); b.send(${mark}a.query.q); });
  app.get('/', query('q').escape(), (a, b) => b.send(matchedData(a).q));
  // file: package.json
  { "dependencies": { "express": "${version}" } }`;

cases(
  "express-validator",
  RAW,
  [
    ESCAPED_QUERY("»", "^5.1.0"),
    ESCAPED_QUERY("", "^4.21.0"),
    "app.post('/', body('n').if(other).isInt(), body('m').isInt(), (a, b) => { validationResult(a).throw(); b.send(a.body.m); b.send(»a.body.n); });",
    "app.post('/', body('user.name').escape(), (a, b) => { b.send(a.body.user.name); b.send(»a.body.user.bio); });",
    "app.post('/', body('user.name').trim(), body('user.id').isInt(), (a, b) => { b.send(matchedData(a).user.id); b.send(»matchedData(a).user.name); });",
    "app.post('/', body('tags.*').escape(), (a, b) => { b.send(a.body.tags.join()); b.send(»a.body.names.join()); });",
    "app.post('/', body('a').matches('^[a-z]+$'), body('b').matches('[a-z]+'), (a, b) => { validationResult(a).throw(); b.send(a.body.a); b.send(»a.body.b); });",
    "app.get('/', check('id').isInt(), (a, b) => { validationResult(a).throw(); b.send(a.cookies.id); b.send(»a.cookies.name); });",
    "app.post('/', checkSchema({ n: { in: 'body', isInt: true }, e: { escape: true }, s: { isInt: { negated: true } } }), (a, b) => { validationResult(a).throw(); b.send(a.body.n + a.body.e); b.send(»a.body.s); b.send(»a.query.n); });",
    "app.post('/', body('n').isInt(), (a, b) => { const [first] = validationResult(a).array(); b.send(first.msg); b.send(»first.value); });",
  ],
  using(
    'import { body, check, checkSchema, matchedData, query, validationResult } from "express-validator";',
  ),
);

cases(
  "Characters that a check ignores",
  RAW,
  [
    "app.get('/', ({ query: { q } }, b) => { if (v.isAlpha(q, 'en-US', { ignore: ' -' })) b.send(q); if (v.isAlpha(q, 'en-US', { ignore: '<>' })) b.send(»q); });",
    "app.get('/', ({ query: { q } }, b) => { if (v.isAlphanumeric(q, 'en-US', { ignore: /[\\s_]/g })) b.send(q); if (v.isAlphanumeric(q, 'en-US', { ignore: /\\W/g })) b.send(»q); });",
    "app.get('/', ({ query: { q } }, b) => { if (!v.isAlpha(q, 'en-US', { ignore: ` '` })) return; b.send(`<a title=\"${q}\">`); b.send(»`<a title='${q}'>`); });",
    "app.post('/', body('a').isAlpha('en-US', { ignore: ' ' }), body('b').isAlpha('en-US', { ignore: '<' }), (a, b) => { validationResult(a).throw(); b.send(a.body.a); b.send(»a.body.b); });",
    "app.post('/', checkSchema({ a: { isAlpha: true }, b: { isAlpha: { options: ['en-US', { ignore: '<' }] } } }), (a, b) => { validationResult(a).throw(); b.send(a.body.a); b.send(»a.body.b); });",
  ],
  using(
    'import v from "validator"; import { body, checkSchema, validationResult } from "express-validator";',
  ),
);

cases(
  "express-validator: chains that a handler runs, and wildcards",
  RAW,
  [
    "app.post('/', async (a, b) => { const r = await body('id').isInt().run(a); if (!r.isEmpty()) return b.send(»a.body.id); b.send(a.body.id); });",
    "const validate = (chains) => async (a, b, c) => { for (const chain of chains) { const r = await chain.run(a); if (!r.isEmpty()) return b.end(); } c(); }; app.post('/', validate([body('id').isInt(), body('s').notEmpty()]), (a, b) => { b.send(a.body.id); b.send(»a.body.s); });",
    "app.post('/', body('items.*.name').escape(), (a, b) => { b.send(a.body.items.map((i) => i.name).join()); b.send(»a.body.items.map((i) => i.note).join()); });",
    "app.post('/', body('*').escape(), (a, b) => { b.send(a.body.name); b.send(»a.query.name); });",
  ],
  using('import { body } from "express-validator";'),
);
