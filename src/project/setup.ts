// Reads a project's `configure()` call from its lintel.setup file, for the tools. Nothing of the file is run.

import { dirname } from "node:path";
import { LintelError } from "../runtime/core/error.js";
import { checkSettings } from "../runtime/core/settings.js";
import { NO_SETTINGS, type Settings } from "../runtime/escape/attribute.js";
import { ConfigError } from "./config/error.js";
import { Disk } from "./disk.js";
import { unwrap } from "./syntax.js";
import { ts } from "./typescript.js";

export const SETUP_NAMES: readonly string[] = ["ts", "mts", "cts", "js", "mjs", "cjs"].map(
  (extension) => `lintel.setup.${extension}`,
);

export interface Setup {
  readonly path: string;
  readonly settings: Settings;
}

/** The nearest lintel.setup file above `file`, which is absolute. Throws a `ConfigError` if it cannot be read. */
export function setupFor(file: string, disk: Disk = new Disk()): Setup | undefined {
  const path = disk.nearestSettings(dirname(file), SETUP_NAMES);
  return path === undefined
    ? undefined
    : disk.keep("setup", path, () => ({ path, settings: read(path, disk) }));
}

/** The settings that `file` is rendered with. */
export function settingsInForce(file: string, disk?: Disk): Settings {
  return setupFor(file, disk)?.settings ?? NO_SETTINGS;
}

function read(path: string, disk: Disk): Settings {
  const { text, problem } = disk.read(path);
  if (text === undefined) throw new ConfigError(path, problem);
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const [call, ...others] = file.statements.flatMap(expressionsOf).map(unwrap).filter(isConfigure);
  const [argument] = call?.arguments ?? [];
  if (argument === undefined || others.length > 0) {
    throw new ConfigError(
      path,
      "It must call configure({ … }) once, by that name, outside any function or condition.",
    );
  }
  try {
    return checkSettings(literalOf(argument, file));
  } catch (error) {
    throw error instanceof LintelError ? new ConfigError(path, error.message) : error;
  }
}

/** The expressions that a statement is sure to evaluate. */
function expressionsOf(statement: ts.Statement): ts.Expression[] {
  if (ts.isExpressionStatement(statement) || ts.isExportAssignment(statement)) return [statement.expression];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? []);
}

function isConfigure(node: ts.Expression): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const name = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  return ts.isIdentifier(name) && name.text === "configure";
}

function literalOf(expression: ts.Expression, file: ts.SourceFile): unknown {
  const unreadable = (node: ts.Node): ConfigError => {
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const fix = "Write the settings out in the call, as lists of quoted strings.";
    return new ConfigError(
      file.fileName,
      `The tools do not run this file, so they cannot read line ${line}. ${fix}`,
    );
  };
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => literalOf(element, file));
  if (!ts.isObjectLiteralExpression(node)) throw unreadable(node);
  const entries = node.properties.map((property): [string, unknown] => {
    if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name))
      throw unreadable(property);
    return [property.name.text, literalOf(property.initializer, file)];
  });
  return Object.fromEntries(entries);
}
