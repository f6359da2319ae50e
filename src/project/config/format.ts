// All that `lintel.config.json` may hold. `npm run generate` writes lintel.schema.json from this table.

import { type Level, LEVELS, RULE_NAMES, type RuleName } from "../findings.js";
import { MODEL_FIELDS, type UserModels } from "./models.js";
import { anything, type Field, listOf, oneOf, record, type Shape, text } from "./shape.js";

export const CONFIG_NAME = "lintel.config.json";

export type Levels = Partial<Record<RuleName, Level>>;

export interface ConfigContent extends UserModels {
  $schema?: unknown;
  ignores?: string[];
  rules?: Levels;
  overrides?: { files: string[]; rules: Levels }[];
}

/** Refuses what could never match: nothing, a leading space, a comment, a way out of the folder, a drive, and `\` as a separator. */
const PATTERN = text(
  'a .gitignore-style pattern inside this folder, with "/" between its parts, such as "dist/" or "src/**/*.gen.ts"',
  /^(?!!?($|\s|\.\.(\/|$)|[A-Za-z]:\/)|#)(?!.*\\[\w.]).+$/,
);

const RULES = record(
  Object.fromEntries(
    RULE_NAMES.map((rule) => [rule, { about: `See docs/rules/${rule}.md`, shape: oneOf(LEVELS) }]),
  ),
);

const FIELDS: Readonly<Record<keyof ConfigContent, Field>> = {
  $schema: { about: "Where an editor finds this schema", shape: anything },
  ...MODEL_FIELDS,
  ignores: {
    about: "Files to leave out, as .gitignore-style patterns from this folder",
    shape: listOf(PATTERN),
  },
  rules: { about: "The level of each rule; error by default. A warning does not fail the run", shape: RULES },
  overrides: {
    about: "Other levels for some files. A later override wins",
    shape: listOf(
      record({
        files: {
          about: ".gitignore-style patterns from this folder",
          shape: listOf(PATTERN, { mayBeEmpty: false }),
          required: true,
        },
        rules: { about: "The level of each rule in these files", shape: RULES, required: true },
      }),
    ),
  },
};

export const CONFIG_SHAPE: Shape = record(FIELDS);

export const CONFIG_SCHEMA: object = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: CONFIG_NAME,
  // VS Code reads these two, and other validators pass over them.
  allowComments: true,
  allowTrailingCommas: true,
  ...CONFIG_SHAPE.schema,
};
