// `lintel/i18n`: typed Fluent translations. `lintel i18n` writes the module that calls `createI18n`.

export { createI18n } from "./create.js";
export type { I18n, MessageArgument, Money, TranslateOptions } from "./types.js";
