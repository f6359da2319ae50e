// JSON Web Tokens and Passport. Hono's, Fastify's and NestJS's are with their frameworks.

import * as Kind from "../values/kinds.js";
import type { Api, Library } from "./api.js";
import { CLAIMS, gives, givesHarmless } from "./common.js";
import { expressRequest } from "./express.js";

const claims: Api = { returns: { source: CLAIMS } };

function claimsAt(path: string, ...renamedBy: string[]): Api {
  return { behaviour: "claimsMiddleware", attaches: { [path]: CLAIMS }, renamedBy };
}

const localStrategy: Api = {
  behaviour: "strategy",
  strategy: { name: "local", gives: [Kind.TEXT, Kind.TEXT] },
};

export const jwt: Library = {
  jsonwebtoken: {
    members: {
      decode: claims,
      verify: { ...claims, callsBack: { args: ["unknown", { source: CLAIMS }] } },
      sign: givesHarmless,
    },
  },
  jose: {
    members: {
      "jwtVerify jwtDecrypt decodeJwt decodeProtectedHeader": claims,
      UnsecuredJWT: { members: { decode: claims } },
    },
  },
  "jwt-decode": { ...claims, members: { jwtDecode: claims } },
  "jwt-simple": { members: { decode: claims } },
  "fast-jwt": { members: { "createVerifier createDecoder": gives(claims) } },
  "express-jwt": {
    // Before version 7, the package itself was the middleware, and it filled `req.user`.
    ...claimsAt("user", "userProperty", "requestProperty"),
    members: {
      expressjwt: claimsAt("auth", "requestProperty"),
      "Request ExpressJwtRequest": {
        instance: { ...expressRequest, members: { ...expressRequest.members, auth: { holds: CLAIMS } } },
      },
    },
  },
  "express-oauth2-jwt-bearer": { members: { auth: claimsAt("auth") } },
  "koa-jwt": claimsAt("state.user", "key"),
  "passport-jwt": {
    members: { Strategy: { behaviour: "strategy", strategy: { name: "jwt", gives: [CLAIMS] } } },
  },
  "passport-local": { ...localStrategy, members: { Strategy: localStrategy } },
  passport: { members: { authenticate: { behaviour: "authenticate" }, use: { behaviour: "useStrategy" } } },
};
