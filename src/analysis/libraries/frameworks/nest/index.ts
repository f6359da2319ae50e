// NestJS. On its default platform, Express, a returned string is sent as HTML; on Fastify, as plain text.

import { globalValue } from "../../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { newTaint } from "../../../values/taint.js";
import { joinAll, tainted, UNKNOWN } from "../../../values/value.js";
import type { Api, Modelled } from "../../kit/api.js";
import {
  BODY,
  classOf,
  ENVIRONMENT,
  gives,
  givesClaims,
  givesHarmless,
  HEADERS,
  packages,
  PARAMS,
  QUERY,
  session,
} from "../../kit/common.js";
import { applyDecorators } from "../../kit/decorators.js";
import type { Library } from "../../kit/library.js";
import { libraryObject } from "../../kit/objects.js";
import { multerFile } from "../../middleware/uploads.js";
import { expressHandler, expressRequest, expressResponse } from "../express.js";
import { nestApplication, setBaseViewsDir, setViewEngine } from "./application.js";
import { EXECUTION_CONTEXT, runDecoratedMethod } from "./controllers.js";
import { mappedType } from "./dtos.js";
import { passportClass, passportGuard } from "./passport.js";

const input = (source: number): Api => ({ decorator: { gives: { source, keyed: 0 } } });

const CONVERTING_PIPE: Api = {
  decorator: { clears: Kind.UNTRUSTED },
  ...gives(() => CONVERTING_PIPE),
};
const PASSING_PIPE: Api = gives(() => PASSING_PIPE);

export const nest: Library = {
  name: "NestJS",
  setsUpViews: /\.set(BaseViewsDir|ViewEngine|Local)\(/,
  telltaleMethods: { setBaseViewsDir: () => setBaseViewsDir, setViewEngine: () => setViewEngine },
  packages: {
    "@nestjs/core": { members: { NestFactory: { members: { create: gives(nestApplication) } } } },
    ...packages("@nestjs/platform-express @nestjs/platform-fastify", {
      members: { "NestExpressApplication NestFastifyApplication": { instance: nestApplication } },
    }),
    "@nestjs/common": {
      members: {
        "Get Post Put Patch Delete All Options Head Search QueryMethod Propfind Proppatch Mkcol Copy Move Lock Unlock RequestMapping":
          {
            decorator: { handles: { parameters: [] } },
          },
        Query: input(QUERY),
        "Body Cookies SignedCookies": input(BODY),
        RawBody: { decorator: { gives: { source: Kind.TEXT | Kind.BINARY } } },
        UploadedFile: { decorator: { gives: { object: multerFile } } },
        UploadedFiles: { decorator: { givesFiles: multerFile } },
        Session: { decorator: { gives: { object: session } } },
        "Param HostParam": input(PARAMS),
        Headers: input(HEADERS),
        "Req Request": { decorator: { gives: { object: expressRequest } } },
        "Res Response": { decorator: { gives: { object: expressResponse }, answers: true } },
        Next: { decorator: { answers: true } },
        Render: { decorator: { resultSink: "context" } },
        Redirect: { decorator: { resultSink: "page" } },
        UseGuards: { decorator: { guards: true } },
        Header: { decorator: { header: true } },
        "ParseIntPipe ParseFloatPipe ParseBoolPipe ParseUUIDPipe ParseEnumPipe ParseDatePipe":
          CONVERTING_PIPE,
        "DefaultValuePipe ValidationPipe StandardSchemaValidationPipe": PASSING_PIPE,
        ParseArrayPipe: { behaviour: arrayPipe },
        "ExecutionContext ArgumentsHost": { instance: EXECUTION_CONTEXT },
        createParamDecorator: {
          behaviour: (call) => call.scope.run.newFunction(() => UNKNOWN, argument(call, 0)),
        },
        applyDecorators: { behaviour: applyDecorators },
        NestMiddleware: { calls: { use: expressHandler } },
      },
    },
    ...packages("@nestjs/mapped-types @nestjs/swagger @nestjs/graphql", {
      members: { "PartialType PickType OmitType IntersectionType": { behaviour: mappedType } },
    }),
    "@nestjs/config": {
      members: {
        registerAs: { returns: { argument: 1 } },
        ConfigService: classOf({
          members: { "get getOrThrow": { behaviour: setting } },
        }),
      },
    },
    "@nestjs/jwt": {
      members: {
        JwtService: classOf({
          members: { "verify verifyAsync decode": givesClaims, "sign signAsync": givesHarmless },
        }),
      },
    },
    "@nestjs/passport": {
      members: { PassportStrategy: { behaviour: passportClass }, AuthGuard: { behaviour: passportGuard } },
    },
    "class-validator": {
      members: {
        "IsInt IsNumber IsBoolean IsEnum IsIn IsUUID IsDate IsDateString IsISO8601 IsNumberString IsAlpha IsAlphanumeric IsHexColor IsHexadecimal IsMongoId IsPositive IsNegative Min Max IsDecimal IsPort IsIP IsBooleanString IsLatitude IsLongitude IsMilitaryTime IsRFC3339 IsSemVer IsFQDN IsJWT IsLocale Equals":
          { decorator: { clears: Kind.UNTRUSTED } },
        Matches: { decorator: { matches: true } },
        "IsArray ArrayNotEmpty ArrayMinSize ArrayMaxSize ArrayContains ArrayUnique": {
          decorator: { requires: "list" },
        },
        "IsObject IsNotEmptyObject IsInstance ValidateNested": { decorator: { requires: "object" } },
        "IsString IsNotEmpty IsDefined IsEmail IsUrl Length MinLength MaxLength": { decorator: {} },
      },
    },
  },
  runsMethod: runDecoratedMethod,
};

/** NestJS's `new ParseArrayPipe({ items })`, which leaves the elements as text unless they are numbers or booleans. */
function arrayPipe({ scope, args: [options = NOTHING] }: Call, { path }: Modelled): Value {
  const items = ownField(options, "items")?.objects[0];
  const converts =
    items && ["Number", "Boolean"].some((name) => globalValue(scope, name).objects[0] === items);
  return libraryObject(scope.run, converts ? CONVERTING_PIPE : PASSING_PIPE, path);
}

/** NestJS's `config.get(path, fallback)`. `jwt.secret` says as much about its value as `JWT_SECRET` does. */
function setting(call: Call): Value {
  const { scope, node, args } = call;
  const settings = tainted([newTaint(ENVIRONMENT, scope.site(node))]);
  const names = argument(call, 0).constants.map((path) => String(path).replace(/[.-]/g, "_"));
  // In the fallback's place, a record is the options.
  const fallback = args[1]?.objects.length === 0 ? args[1] : NOTHING;
  return joinAll([UNKNOWN, fallback, ...names.map((name) => readMember(scope, settings, name))]);
}
