// `lintel/filters`: plain functions that take the value first. Any function of yours is a filter too.

export { format, join } from "./assemble.js";
export { linebreaks, linebreaksbr, paragraphbreaks } from "./breaks.js";
export { capitalize, lower, title, upper } from "./case.js";
export { debug } from "./debug.js";
export { reject, unique } from "./lists.js";
export { filesizeformat, pluralize } from "./numbers.js";
export { pipe } from "./pipe.js";
export { center, indent, trim, truncate, wordcount } from "./shape.js";
export { urlencode, urlencodeStrict } from "./urlencode.js";
