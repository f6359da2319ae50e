// A rule cannot choose the severity of its reports, so `warn` in lintel.config.json has to become ESLint configuration.

import type { Linter } from "eslint";
import { ConfigError } from "../../src/project/config/error.js";
import { Settings } from "../../src/project/config/settings.js";
import { DiskViews } from "../../src/project/disk-views.js";
import { RULE_NAMES, type RuleName } from "../../src/project/findings.js";

/** The ESLint setting by which a rule can tell that its level was passed on. */
export const LEVELS_IN_USE = "lintel/levels";

const views = new DiskViews();

/** A block for each rule, which applies to the files where that rule is a warning. */
export function levelConfigs(): Linter.Config[] {
  return RULE_NAMES.map((rule) => ({
    name: `lintel/levels/${rule}`,
    // ESLint calls a function here with each file's absolute path. In `files`, it would add to what is linted.
    ignores: [((file: string) => !isWarning(rule, file)) as unknown as string],
    settings: { [LEVELS_IN_USE]: true },
    rules: { [`lintel/${rule}`]: "warn" },
  }));
}

function isWarning(rule: RuleName, file: string): boolean {
  try {
    return new Settings(views.viewFor()).levelOf(rule, file) === "warn";
  } catch (error) {
    // The rules report a faulty configuration.
    if (error instanceof ConfigError) return false;
    throw error;
  }
}
