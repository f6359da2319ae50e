import { encodeComponent } from "../escape/url.js";
import { OBJECT } from "./pieces.js";
import { read, type Text } from "./subject.js";

function encode(text: Text, filter: string): string {
  // A named reference cannot be decoded here, so its spelling is the most that can be kept.
  const pieces = read(text, filter).map((piece) =>
    piece.text === OBJECT && typeof piece.source === "string" ? piece.source : piece.text,
  );
  return encodeComponent(pieces.join("")).replace(
    /[!'()*]/g,
    (mark) => "%" + mark.charCodeAt(0).toString(16).toUpperCase(),
  );
}

/** Percent-encodes all but ASCII letters, digits and `_.-~/`. Of markup it encodes the text. */
export function urlencode(text: Text): string {
  return encode(text, "urlencode").replaceAll("%2F", "/");
}

/** As `urlencode`, but encodes `/` too. */
export function urlencodeStrict(text: Text): string {
  return encode(text, "urlencodeStrict");
}
