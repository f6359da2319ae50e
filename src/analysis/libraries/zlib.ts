// zlib's functions, which give bytes, at once or to a callback.

import { argument, type Call } from "../interpreter/call.js";
import { decoded, textFrom } from "../values/text.js";
import type { Value } from "../values/value.js";
import { delivered } from "./files.js";
import { asBytes } from "./streams.js";

/** It cures nothing: a browser undoes it. */
export function compress(call: Call): Value {
  return delivered(call, asBytes(textFrom(argument(call, 0))));
}

export function decompress(call: Call): Value {
  return delivered(call, asBytes(decoded(argument(call, 0), call.scope.site(call.node))));
}
