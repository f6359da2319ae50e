// What `jsxImportSource: "lintel"` imports.

export { Fragment, jsx, jsx as jsxs } from "./syntax/jsx.js";
export type { JSX } from "./types/jsx.js";
