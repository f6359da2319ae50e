import { cases } from "./support.js";

const RAW = "no-raw-untrusted-input";

cases("Where JWT middleware puts the claims", RAW, [
  'import Koa from "koa"; import jwt from "koa-jwt"; new Koa().use(jwt({ key: "token" }).unless({})).use((c) => { c.body = c.state.user.name; c.body = »c.state.token.name; });',
  'import express from "express"; import { expressjwt } from "express-jwt"; express().get("/", expressjwt({ requestProperty: "context.token" }), (a, b) => { b.send(a.auth.name); b.send(»a.context.token.name); });',
  'import express from "express"; import jwt from "express-jwt"; express().get("/", jwt({ userProperty: "token" }), (a, b) => { b.send(a.user.name); b.send(»a.token.name); });',
]);

cases(
  "Passport",
  RAW,
  [
    "passport.use('api', new Strategy({}, keep)); app.get('/', passport.authenticate('api'), (a, b) => b.send(»a.user.name)); app.get('/', passport.authenticate('github'), (a, b) => b.send(a.user.name));",
    "passport.use(new Strategy({ passReqToCallback: false }, keep)); app.get('/', passport.authenticate(['basic', 'jwt']), (a, b) => b.send(»a.user.name));",
    "passport.use(new Strategy({}, keep)); app.get('/', passport.authenticate('jwt', { assignProperty: 'account' }), (a, b) => { b.send(a.user.name); b.send(»a.account.name); });",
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
