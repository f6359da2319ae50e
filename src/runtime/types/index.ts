export type { GlobalAttributes } from "./global-attributes.js";
export type { Attributes, JSX } from "./jsx.js";
