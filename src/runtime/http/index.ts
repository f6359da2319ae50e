// `lintel/http`: pages as Fetch responses.

export type { ResponseOptions } from "./reply.js";
export { toResponse } from "./to-response.js";
