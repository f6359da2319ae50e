import { cases, inHandler } from "../../support.js";

const RAW = "no-raw-untrusted-input";

cases("Where JWT middleware puts the claims", RAW, [
  'import Koa from "koa"; import jwt from "koa-jwt"; new Koa().use(jwt({ key: "token" }).unless({})).use((c) => { c.body = c.state.user.name; c.body = »c.state.token.name; });',
  'import express from "express"; import { expressjwt } from "express-jwt"; express().get("/", expressjwt({ requestProperty: "context.token" }), (a, b) => { b.send(a.auth.name); b.send(»a.context.token.name); });',
  'import express from "express"; import jwt from "express-jwt"; express().get("/", jwt({ userProperty: "token" }), (a, b) => { b.send(§a.user.name); b.send(»a.token.name); });',
]);

cases(
  "Passport",
  RAW,
  [
    "passport.use('api', new Strategy({}, keep)); app.get('/', passport.authenticate('api'), (a, b) => b.send(»a.user.name)); app.get('/', passport.authenticate('github'), (a, b) => b.send(a.user.name));",
    "passport.use(new Strategy({ passReqToCallback: false }, keep)); app.get('/', passport.authenticate(['basic', 'jwt']), (a, b) => b.send(»a.user.name));",
    "passport.use(new Strategy({}, keep)); app.get('/', passport.authenticate('jwt', { assignProperty: 'account' }), (a, b) => { b.send(§a.user.name); b.send(»a.account.name); });",
    "passport.use(new Strategy({}, keep)); app.get('/', (a, b) => passport.authenticate('jwt', (error, user) => { b.send(error.message); b.send(»user.name); })(a, b));",
    "passport.use(new Local((name, password, done) => done(null, { name, id: find(name) }))); app.post('/', passport.authenticate('local'), (a, b) => { b.send(a.user.id); b.send(»a.user.name); });",
  ],
  {
    wrap: (source) => `import express from "express"; import passport from "passport";
      import { Strategy } from "passport-jwt"; import Local from "passport-local";
      const app = express(); const keep = (claims, done) => done(null, claims);
      ${source}`,
  },
);

cases(
  "Token libraries",
  RAW,
  [
    'import jwt from "jsonwebtoken";\nres.send(»jwt.decode(token, { complete: true }).header.kid); jwt.verify(token, getKey, {}, (error, claims) => { res.send(error.name); res.send(»claims.name); });',
    'import { jwtVerify } from "jose/jwt/verify";\nres.send(»(await jwtVerify(token, key)).payload.name);',
    'import * as jose from "jose";\nconst { payload } = await jose.compactVerify(token, key); res.send(»new TextDecoder().decode(payload)); res.send(»jose.decodeProtectedHeader(token).kid);',
    'import { createDecoder, createVerifier } from "fast-jwt";\nres.send(»createDecoder()(token).name); createVerifier({ key })(token, (error, claims) => res.send(»claims.name));',
    'import jwt from "jwt-simple";\nres.send(»jwt.decode(token, key).name);',
    'import old, { jwtDecode } from "jwt-decode";\nres.send(»jwtDecode(token).name); res.send(»old(token).name);',
    'import { Jwt } from "hono/utils/jwt";\nres.send(»(await Jwt.verifyWithJwks(token, {})).name);',
    'import { verify } from "hono/jwt";\ntry { await verify(x, key); } catch (error) { res.send(error.name); res.send(»error.message); }',
    'import { JwtService } from "@nestjs/jwt";\nres.send(»(await new JwtService().verifyAsync(token)).name);',
  ],
  { wrap: inHandler },
);

cases(
  "A signed token holds no markup",
  "no-unsafe-safe",
  [
    'import { SignJWT } from "jose";\nsafe(await new SignJWT({ x }).setProtectedHeader({ alg }).setIssuedAt().sign(key));',
    'import { createSigner } from "fast-jwt";\nsafe(createSigner({ key })({ x }));',
    'import jwt from "jwt-simple";\nsafe(jwt.encode({ x }, key));',
    'import { sign } from "hono/jwt";\nsafe(await sign({ x }, key));',
    'import { JwtService } from "@nestjs/jwt";\nsafe(new JwtService().sign({ x }));',
  ],
  { wrap: (source) => `import { safe } from "lintel";\n${inHandler(source)}` },
);

cases(
  "What a Passport strategy says of a login",
  "no-raw-untrusted-input",
  [
    `passport.use(new Strategy((name, password, done) => done(null, false, { message: \`No \${name}\` })));
     passport.authenticate("local", (error, user, info) => res.send(»info.message))(req, res, next);`,
    `const own = new Strategy({ passReqToCallback: true }, (request, name, password, done) => done(null, { from: request.query.from }));
     passport.authenticate(own, (error, user) => res.send(»user.from))(req, res, next);`,
  ],
  {
    wrap: (source) =>
      inHandler(`import passport from "passport";\nimport { Strategy } from "passport-local";\n${source}`),
  },
);
