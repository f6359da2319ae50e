// What `jsxImportSource: "lintel"` imports in a development build. Every check runs in both builds.

export { Fragment, jsx as jsxDEV } from "./syntax/jsx.js";
export type { JSX } from "./types/jsx.js";
