// The ESLint plugin: `import lintel from "lintel/eslint"`.

import { createRequire } from "node:module";
import type { Linter, Rule } from "eslint";
import type { RuleName } from "../src/project/findings.js";
import { noDisabledAutoescape } from "./no-disabled-autoescape.js";
import { noDynamicTemplate } from "./no-dynamic-template.js";
import { noRawStoredInput } from "./no-raw-stored-input.js";
import { noRawUntrustedInput } from "./no-raw-untrusted-input.js";
import { noSecretInTemplate } from "./no-secret-in-template.js";
import { noUnsafeSafe } from "./no-unsafe-safe.js";
import { noUntrustedContext } from "./no-untrusted-context.js";
import { noUntrustedTemplateSource } from "./no-untrusted-template-source.js";
import { levelConfigs } from "./support/levels.js";
import { validTemplate } from "./valid-template.js";

/** The plugin, in ESLint's own types, so that it fits whichever ESLint is installed. */
export interface LintelPlugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: {
    /** Every rule as an error. It names no files and no parser: those stay the project's choice. */
    recommended: Linter.Config;
    /** The same, and also what is suspect without a known source, such as a raw hatch on an unknown value. */
    strict: Linter.Config;
    /** Goes after either of those, and makes a warning of each rule that is one in `lintel.config.json`. */
    levels: Linter.Config[];
  };
}

/** Each rule by its name. */
const rules: LintelPlugin["rules"] = {
  "no-unsafe-safe": noUnsafeSafe,
  "no-raw-untrusted-input": noRawUntrustedInput,
  "no-raw-stored-input": noRawStoredInput,
  "no-dynamic-template": noDynamicTemplate,
  "no-untrusted-template-source": noUntrustedTemplateSource,
  "no-untrusted-context": noUntrustedContext,
  "no-secret-in-template": noSecretInTemplate,
  "no-disabled-autoescape": noDisabledAutoescape,
  "valid-template": validTemplate,
};

// ESLint's cache is keyed on the version, so an upgrade lints everything afresh.
const { version } = createRequire(import.meta.url)("lintel/package.json") as { version: string };

function config(name: string, setting: Linter.RuleEntry): Linter.Config {
  return {
    name: `lintel/${name}`,
    rules: Object.fromEntries(Object.keys(rules).map((rule) => [`lintel/${rule}`, setting])),
  };
}

/** The ESLint plugin. Add `lintel.configs.recommended` to a flat configuration. */
const plugin: LintelPlugin = {
  meta: { name: "lintel", namespace: "lintel", version },
  rules,
  configs: {
    recommended: config("recommended", "error"),
    strict: config("strict", ["error", { strict: true }]),
    levels: levelConfigs(),
  },
};

// The very same object: ESLint refuses two different plugins under one name.
for (const shared of Object.values(plugin.configs).flat()) shared.plugins = { lintel: plugin };

export default plugin;

// `require("lintel/eslint")` in an eslint.config.cjs gets the named exports, not the default one.
/** The plugin's name and version. */
export const meta = plugin.meta;
/** The shared configurations. */
export const configs = plugin.configs;
export { rules };
