// Runs both fronts of the linter on one project, and gives their findings in one form.

import { relative } from "node:path";
import { ESLint, type Linter } from "eslint";
import lintel from "lintel/eslint";
import { check } from "../cli/terminal.js";

export const route = (path: string, body: string): string =>
  `app.get("${path}", (req, res) => {\n${body}\n});\n`;

/** The first route's body is on line 3. */
export const app = (...routes: string[]): string =>
  `import express from "express"; const app = express();\n${routes.join("")}`;

export const SEND = "res.send(`<p>${req.query.name}</p>`);";

/** `file:line severity`, for each finding of `lintel check`. */
export async function byCommand(cwd: string, ...args: string[]): Promise<string[]> {
  const { stdout, stderr } = await check(cwd, ["--format=json", ...args]);
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout).map(({ file, line, severity }) => `${file}:${line} ${severity}`);
}

export async function eslintMessages(cwd: string, ...more: Linter.Config[]) {
  const overrideConfig = [lintel.configs.recommended, ...lintel.configs.levels, ...more];
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(".");
  return results
    .sort((a, b) => (a.filePath < b.filePath ? -1 : 1))
    .flatMap(({ filePath, messages }) => messages.map((one) => ({ file: relative(cwd, filePath), ...one })));
}

/** The same from ESLint, which also reports a disable comment that it finds no use for. */
export async function byEslint(cwd: string): Promise<string[]> {
  return (await eslintMessages(cwd)).map(
    ({ file, line, severity, ruleId }) =>
      `${file}:${line} ${!ruleId ? "unused" : severity === 1 ? "warning" : "error"}`,
  );
}

/** Throws if the two disagree. */
export async function byBoth(cwd: string): Promise<string[]> {
  const [command, eslint] = [await byCommand(cwd), await byEslint(cwd)];
  if (command.join() !== eslint.join())
    throw new Error(`lintel check: ${command.join()}\nESLint: ${eslint.join()}`);
  return command;
}
