// `lintel/htmx`: pages that answer htmx 2 and 4 with their parts.

export { type FragmentOptions, pageOrFragment } from "./page-or-fragment.js";
export { oob, type OobOptions } from "./oob.js";
export { wantsFragment } from "./request.js";
