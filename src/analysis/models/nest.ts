// NestJS. On its default platform, Express, a returned string is sent as HTML; on Fastify, as plain text.

import * as Kind from "../values/kinds.js";
import type { Api, Library } from "./api.js";
import {
  BODY,
  classOf,
  gives,
  givesClaims,
  givesHarmless,
  HEADERS,
  packages,
  PARAMS,
  QUERY,
  session,
} from "./common.js";
import { expressHandler, expressRequest, expressResponse } from "./express.js";
import { multerFile } from "./uploads.js";

const input = (source: number): Api => ({ decorator: { gives: { source, keyed: 0 } } });

export const CONVERTING_PIPE: Api = {
  decorator: { clears: Kind.UNTRUSTED },
  ...gives(() => CONVERTING_PIPE),
};
export const PASSING_PIPE: Api = gives(() => PASSING_PIPE);

const httpHost: Api = { members: { getRequest: gives(expressRequest), getResponse: gives(expressResponse) } };

export const EXECUTION_CONTEXT: Api = { members: { switchToHttp: gives(httpHost) } };

export const nest: Library = {
  "@nestjs/common": {
    members: {
      "Get Post Put Patch Delete All Options Head Search QueryMethod Propfind Proppatch Mkcol Copy Move Lock Unlock RequestMapping":
        {
          decorator: { handles: { parameters: [], returnsBody: "html" } },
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
      "ParseIntPipe ParseFloatPipe ParseBoolPipe ParseUUIDPipe ParseEnumPipe ParseDatePipe": CONVERTING_PIPE,
      "DefaultValuePipe ValidationPipe StandardSchemaValidationPipe": PASSING_PIPE,
      ParseArrayPipe: { behaviour: "arrayPipe" },
      "ExecutionContext ArgumentsHost": { instance: EXECUTION_CONTEXT },
      createParamDecorator: { behaviour: "parameterDecorator" },
      applyDecorators: { behaviour: "applyDecorators" },
      NestMiddleware: { calls: { use: expressHandler } },
    },
  },
  ...packages("@nestjs/mapped-types @nestjs/swagger @nestjs/graphql", {
    members: { "PartialType PickType OmitType IntersectionType": { behaviour: "mappedType" } },
  }),
  "@nestjs/config": {
    members: {
      registerAs: { returns: { argument: 1 } },
      ConfigService: classOf({
        members: { "get getOrThrow": { behaviour: "setting" } },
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
    members: { PassportStrategy: { behaviour: "passportClass" }, AuthGuard: { behaviour: "passportGuard" } },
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
};
