// The ways in which a value can be dangerous, as bits. Each cure clears only its own kinds.

/** May hold `<`, and so open a tag. */
export const MARKUP = 1 << 0;
/** May hold `"`, and so end an attribute. */
export const QUOTE = 1 << 1;
/** May hold `'`, and so end an attribute in single quotes. */
export const APOSTROPHE = 1 << 2;
/** May hold a template engine's syntax. */
export const SOURCE = 1 << 3;
/** May name any view, tag or file. */
export const NAME = 1 << 4;
/** May decide where a URL leads, and not just its query. */
export const ADDRESS = 1 << 5;
/** May be an object whose keys the visitor chose. */
export const OBJECT = 1 << 6;
/** May hold entities or percent escapes, so decoding brings the other kinds back. */
export const ENCODED = 1 << 7;
export const SECRET = 1 << 8;
/** The content of a file that the visitor chose. */
export const CHOSEN_FILE = 1 << 15;

/** What HTML escaping clears. */
export const HTML = MARKUP | QUOTE | APOSTROPHE;
/** A string that the visitor wrote. */
export const TEXT = HTML | SOURCE | NAME | ADDRESS | ENCODED;
export const UNTRUSTED = TEXT | OBJECT;
export const DANGERS = UNTRUSTED | SECRET | CHOSEN_FILE;

// The bits below describe a tainted value and are no danger on their own.

/** Certainly an object, which a server sends as JSON. */
export const STRUCTURED = 1 << 9;
/** A map of request headers, some of which are secrets. */
export const HEADERS = 1 << 10;
/** `process.env`, where a variable's name tells whether it is a secret. */
export const ENVIRONMENT = 1 << 11;
/** A query string's parameters, where an API key may travel. */
export const PARAMETERS = 1 << 12;
/** Comes after literal text that does not start with `<`, so sniffing does not take it for HTML. */
export const AFTER_PLAIN_TEXT = 1 << 13;
/** Inside the output of lintel's `text` format, which rendering leaves as it is. */
export const VERBATIM = 1 << 14;
/** Escaped, but written where a script's address goes. */
export const IN_SCRIPT_ADDRESS = 1 << 17;
/** Bytes, which are sent as a download unless a type is set. */
export const BINARY = 1 << 16;
/** Part of a path whose `..` have been worked out, so that its start tells which folder it is in. */
export const RESOLVED_PATH = 1 << 24;
/** Part of a path that can leave its folder only by starting with `..`. */
export const RELATIVE_PATH = 1 << 25;

/** A single character, which any match of a regex covers whole. */
export const CHARACTER = 1 << 26;

/** Never on a value: a proof says this of one that `typeof` has shown to be no string. */
export const NOT_A_STRING = 1 << 18;

/** What holds for an object, and not for its fields or for text made from it. */
export const CONTAINER = STRUCTURED | HEADERS | ENVIRONMENT | PARAMETERS | BINARY;
