// JSON Web Tokens and Passport. Hono's, Fastify's and NestJS's are with their frameworks.

import * as Kind from "../values/kinds.js";
import type { Api, Library } from "./api.js";
import { chains, CLAIMS, gives, givesClaims, givesHarmless, packages, verifiesToken } from "./common.js";
import { expressRequest } from "./express.js";

function claimsAt(path: string, ...renamedBy: string[]): Api {
  return { behaviour: "claimsMiddleware", attaches: { [path]: CLAIMS }, renamedBy };
}

const localStrategy: Api = {
  behaviour: "strategy",
  strategy: { name: "local", gives: [Kind.TEXT, Kind.TEXT] },
};

export const jwt: Library = {
  jsonwebtoken: { members: { decode: givesClaims, verify: verifiesToken, sign: givesHarmless } },
  ...packages(
    "jose jose/jwt/verify jose/jwt/decrypt jose/jwt/decode jose/jwt/unsecured jose/jwt/sign jose/jwt/encrypt jose/decode/protected_header jose/jws/compact/verify jose/jwe/compact/decrypt",
    {
      members: {
        "jwtVerify jwtDecrypt decodeJwt decodeProtectedHeader compactVerify flattenedVerify generalVerify compactDecrypt flattenedDecrypt generalDecrypt":
          givesClaims,
        UnsecuredJWT: { members: { decode: givesClaims } },
        "SignJWT EncryptJWT": gives({ members: { "sign encrypt": givesHarmless }, otherMembers: chains }),
      },
    },
  ),
  "jwt-decode": { ...givesClaims, members: { jwtDecode: givesClaims } },
  "jwt-simple": { members: { decode: givesClaims, encode: givesHarmless } },
  "fast-jwt": {
    members: {
      createVerifier: gives(verifiesToken),
      createDecoder: gives(givesClaims),
      createSigner: gives(givesHarmless),
    },
  },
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
