// The taint engine, as the ESLint plugin and `lintel check` see it.

export { createAnalyzer } from "./analyzer.js";
export * from "../project/findings.js";
export type * from "./checks/result.js";
export * from "./types.js";
export { validateUserModels } from "../project/config/models.js";
