// validator.js, whose checks and sanitisers express-validator also offers.

import * as Kind from "../../values/kinds.js";
import type { Api } from "../kit/api.js";
import { decodes, escapesHtml, givesHarmless, passesOn } from "../kit/common.js";
import type { Library } from "../kit/library.js";

const validatorFunctions: Readonly<Record<string, Api>> = {
  "isInt isFloat isNumeric isDecimal isBoolean isUUID isMongoId isHexadecimal isHexColor isISO8601 isRFC3339 isDate isTime isJWT isMD5 isSemVer isFQDN isIn isIP isPort isLocale isULID equals":
    { proves: Kind.UNTRUSTED },
  "isAlpha isAlphanumeric": { proves: Kind.UNTRUSTED, ignores: "ignore" },
  // Both accept text that holds markup.
  "isEmail isURL": { proves: Kind.SCHEME },
  "toInt toFloat toBoolean toDate": givesHarmless,
  escape: escapesHtml,
  unescape: decodes,
  "trim ltrim rtrim stripLow normalizeEmail blacklist toString": passesOn,
};

export const VALIDATOR: Api = { members: validatorFunctions };

const validatorModules = Object.entries(validatorFunctions).flatMap(([names, api]) =>
  names
    .split(" ")
    .flatMap((name) => ["lib", "es/lib"].map((folder) => [`validator/${folder}/${name}`, api] as const)),
);

export const validator: Library = {
  packages: { validator: VALIDATOR, ...Object.fromEntries(validatorModules) },
};
