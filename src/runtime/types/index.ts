export type { GlobalAttributes } from "./global-attributes.js";
export type { Project } from "./opted-in-attributes.js";
export type { Attributes, JSX } from "./jsx.js";
