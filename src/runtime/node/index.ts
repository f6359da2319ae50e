// `lintel/node`: rendering into Node's responses, streams and files.

export type { ResponseOptions } from "../http/reply.js";
export { renderToFile } from "./render-to-file.js";
export { renderTo } from "./render-to.js";
export { send } from "./send.js";
