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

// These survive HTML escaping, and matter only in some places of a page. `harm.ts` says in which.

/** May start with a scheme, such as `javascript:`. */
export const SCHEME = 1 << 17;
/** May hold white space, and so end an unquoted attribute. */
export const SPACE = 1 << 19;
/** May call a function, if it is read as code. JSON cannot. */
export const CODE = 1 << 20;
/** May hold `=`, `;`, `{`, `/` or `>`, with which attributes and declarations are written. */
export const SEPARATOR = 1 << 21;
/** May hold a `"`, as it is or as an entity, that no backslash keeps from ending a string. */
export const STRING_QUOTE = 1 << 22;
/** The same for `'`. */
export const STRING_APOSTROPHE = 1 << 23;
/** The same for a backtick. */
export const BACKTICK = 1 << 28;
/** May hold `${`. */
export const SUBSTITUTION = 1 << 29;
/** May hold `<` and `</`, as they are or as entities. Without it, `MARKUP` cannot end a script. */
export const ANY_TAG = 1 << 30;

/** Each kind that HTML escaping clears, and the one that tells that decoding would bring it back. */
export const ESCAPED_FORMS: readonly (readonly [raw: number, form: number])[] = [
  [MARKUP, ANY_TAG],
  [QUOTE, STRING_QUOTE],
  [APOSTROPHE, STRING_APOSTROPHE],
];

/** What HTML escaping clears. */
export const HTML = MARKUP | QUOTE | APOSTROPHE;
/** What can end a JavaScript string or a template literal. */
export const STRING_ENDS = STRING_QUOTE | STRING_APOSTROPHE | BACKTICK | SUBSTITUTION;
/** What writing a character as an entity does not cure, since an attribute is decoded before it is used. */
export const KEPT_BY_ENTITIES = STRING_QUOTE | STRING_APOSTROPHE | ANY_TAG | SCHEME;
/** All that matters anywhere in a page. Rendered markup, whose holes have each been judged, is free of it. */
export const PAGE = HTML | SCHEME | SPACE | CODE | SEPARATOR | STRING_ENDS | ANY_TAG;
/** What `JSON.stringify` clears. Its own quotes end any string that it is put in. */
export const JSON_ENCODING = CODE | SCHEME;
/** What JSON clears once its `<` are written as `\u003c`. */
export const SCRIPT_JSON = JSON_ENCODING | MARKUP | ANY_TAG;
/** What a backslash before each quote clears. The quotes are still there for HTML. */
export const BACKSLASHING = STRING_QUOTE | STRING_APOSTROPHE;
/** What an escaper for JavaScript or CSS clears that writes all punctuation as numbers, like `\x27`. */
export const NUMERIC_ESCAPING = PAGE;
/** What `encodeURIComponent` clears. It leaves `'`, `(` and `)`. */
export const URL_ENCODING = (PAGE & ~(APOSTROPHE | STRING_APOSTROPHE | CODE)) | SOURCE;
/** What `encodeURI` clears. It also leaves `:`, `=` and `/`. */
export const WHOLE_URL_ENCODING = URL_ENCODING & ~(SCHEME | SEPARATOR);
/** What removing or sanitising tags clears. Quotes stay, so the result is no attribute value. */
export const TAG_STRIPPING = MARKUP | ANY_TAG;
/** A `javascript:` address is decoded before it runs, so text with all of these can write any code there. */
export const PERCENT_ESCAPED = ENCODED | CODE;

/** The address of the request itself starts as the server says, and HTTP allows no space in it. */
export const NOT_IN_OWN_ADDRESS = SCHEME | SPACE;

/** The name that the visitor's browser reached this site by leads to no other site. */
export const NOT_IN_OWN_HOST = NOT_IN_OWN_ADDRESS | ADDRESS;

/** A string that the visitor wrote. */
export const TEXT = PAGE | SOURCE | NAME | ADDRESS | ENCODED;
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
/** Bytes, which are sent as a download unless a type is set. */
export const BINARY = 1 << 16;
/** Part of a path whose `..` have been worked out, so that its start tells which folder it is in. */
export const RESOLVED_PATH = 1 << 24;
/** Part of a path that can leave its folder only by starting with `..`. */
export const RELATIVE_PATH = 1 << 25;

/** It came back from a store or a service, and not with this request. */
export const STORED = 1 << 27;
/** Text that a visitor may once have written. It is judged only where it is shown or compiled. */
export const STORED_TEXT = (TEXT & ~NAME) | STORED;
/** A row, a document or a response, or any field of one. */
export const STORED_DATA = STORED_TEXT | OBJECT;

/** A single character, which any match of a regex covers whole. */
export const CHARACTER = 1 << 26;

/** Its backslashes have been doubled or removed, so none can undo one that is put before a quote. */
export const NO_LONE_BACKSLASH = 1 << 31;

/** Never on a value: a proof says this of one that `typeof` has shown to be no string. */
export const NOT_A_STRING = 1 << 18;

/** What holds for an object, and not for its fields or for text made from it. */
export const CONTAINER = STRUCTURED | HEADERS | ENVIRONMENT | PARAMETERS | BINARY;
