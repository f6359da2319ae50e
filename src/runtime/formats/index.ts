// `lintel/formats`: templates for text that is not HTML.

export { defineFormat, text } from "./define.js";
export type { FormatTag } from "./tag.js";
export { whitespace } from "./whitespace.js";
export { xml } from "./xml.js";
