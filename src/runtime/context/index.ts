// `lintel/context`: values that belong to one request.

export { type Context, createContext } from "./context.js";
export { nonce } from "./nonce.js";
