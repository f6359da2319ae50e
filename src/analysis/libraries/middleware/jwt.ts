// JSON Web Tokens. Hono's, Fastify's and NestJS's are with their frameworks.

import { argument, type Call } from "../../interpreter/call.js";
import { ownField } from "../../interpreter/members.js";
import type { Value } from "../../values/heap.js";
import { stringOf, UNKNOWN } from "../../values/value.js";
import { expressRequest } from "../frameworks/express.js";
import type { Api } from "../kit/api.js";
import { chains, CLAIMS, gives, givesClaims, givesHarmless, packages, verifiesToken } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { attach } from "../kit/routes.js";

export const jwt: Library = {
  packages: {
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
  },
};

/** express-jwt and koa-jwt, which put the claims at `usual`, unless one of these options replaces its last name. */
function claimsAt(usual: string, ...renamedBy: string[]): Api {
  return { attaches: { [usual]: CLAIMS }, behaviour: (call) => claimsMiddleware(call, usual, renamedBy) };
}

function claimsMiddleware(call: Call, usual: string, renamedBy: readonly string[]): Value {
  const { scope } = call;
  const name = renamedBy.map((option) => stringOf(ownField(argument(call, 0), option))).find(Boolean);
  const path = name ? usual.slice(0, usual.lastIndexOf(".") + 1) + name : usual;
  const middleware = scope.run.newFunction(
    (inner) => (attach(scope, argument(inner, 0), { [path]: CLAIMS }), UNKNOWN),
  );
  middleware.objects[0]!.define(
    "unless",
    scope.run.newFunction(() => middleware),
  );
  return middleware;
}
