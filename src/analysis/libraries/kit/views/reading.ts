// Reads a view into the JavaScript that stands for it: once, however many routes render it.

import { basename, isAbsolute } from "node:path";
import { readSource } from "../../../../project/decode.js";
import type { Gap } from "../../../../project/findings.js";
import { isWithin, pathFrom } from "../../../../project/paths.js";
import { ts } from "../../../../project/typescript.js";
import { toProgram } from "../../../../views/program.js";
import { ViewSyntaxError } from "../../../../views/tree.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { isStackOverflow } from "../../../interpreter/run.js";
import type { SourceFile } from "../../../source/source-file.js";
import { boundNames } from "../../../source/syntax.js";
import { lineStartsOf, positionIn, ViewFile } from "../../../source/view-file.js";
import { HOLE } from "../../../values/heap.js";
import { coverageOf, gapAt } from "../coverage.js";
import type { Engine, Options } from "./engine.js";
import { findViews, MOST_VIEWS_FOR_A_NAME, namesOfView, type Search } from "./finding.js";

export type Template = { readonly path: string } | { readonly text: string; readonly host: SourceFile };

/** Missing if it cannot be read, which the coverage then says. `site` is where it is asked for. */
export function openView(
  site: Argument,
  template: Template,
  engine: Engine,
  options: Options,
): ViewFile | undefined {
  const { run } = site.scope;
  const { disk } = run.project;
  const syntax = engine.syntax?.(options) ?? {};
  const isFile = "path" in template;
  const key = `${engine.name} ${JSON.stringify(syntax)} ${isFile ? template.path : `${template.host.path}\0${template.text}`}`;
  const view = disk.keep("view", key, () => {
    if (!isFile) return parse(template.host.path, template.text, engine, syntax, true);
    const { text, problem } = readSource(template.path);
    return text === undefined ? { message: problem } : parse(template.path, text, engine, syntax, false);
  });

  const { libraries, views, gaps } = coverageOf(run);
  libraries.add(engine.name);
  if (view instanceof ViewFile) {
    if (isFile) views.add(template.path);
    return view;
  }
  const message = `This ${isFile ? "view" : "template"} was not read as ${engine.name}. ${view.message}`;
  gaps.push(
    isFile
      ? { ...view, kind: "view", subject: basename(template.path), file: template.path, message }
      : gapAt(site.scope.site(site.node), "view", "a template in a string", message),
  );
  return undefined;
}

type Fault = Pick<Gap, "message" | "line" | "column">;

const REPAIR = "Repair it, or name its engine under `views` in lintel.config.json.";

function parse(
  path: string,
  text: string,
  engine: Engine,
  syntax: object,
  isInline: boolean,
): ViewFile | Fault {
  try {
    const view = new ViewFile(path, text, toProgram(engine.read(text, syntax), text), isInline);
    const { syntaxError } = view;
    return syntaxError ? { line: syntaxError.line, message: `${syntaxError.message} ${REPAIR}` } : view;
  } catch (error) {
    if (isStackOverflow(error))
      return { message: "It is nested past the limit of Node's stack, about 1,000 levels. Flatten it." };
    if (!(error instanceof ViewSyntaxError)) throw error;
    return { ...positionIn(lineStartsOf(text), error.offset), message: `${error.message} ${REPAIR}` };
  }
}

/** The files that `name` stands for. What is not found goes into the coverage. */
export function viewsNamed(name: Argument, search: (name: string) => Search, isOptional = false): string[] {
  const { scope, node, value } = name;
  const gap = (kind: Gap["kind"], subject: string, message: string): unknown =>
    coverageOf(scope.run).gaps.push(gapAt(scope.site(node), kind, subject, message));
  const names = namesOfView(value);
  if (names.length === 0 && value.varies && !isParameter(name)) {
    const message =
      "The view's name is computed, so no view was read for it. Choose among literals, or give the name a fixed start.";
    gap("view", scope.file.textOf(node).slice(0, 80), message);
  }
  return names.flatMap((one) => {
    const where = search(one);
    const found = findViews(scope.run, one, where);
    const shown = (
      isAbsolute(one) && isWithin(scope.run.project.cwd, one) ? pathFrom(scope.run.project.cwd, one) : one
    ).replaceAll(HOLE, "*");
    if (found.length === 0 && !isOptional) {
      const folders = where.folders
        .map((folder) => pathFrom(scope.run.project.cwd, folder) || ".")
        .join(", ");
      const fix = "Correct the name, or name its folder under `views` in lintel.config.json.";
      gap("view", shown, `The view "${shown}" was not found${folders && ` in ${folders}`}. ${fix}`);
    }
    if (found.length > MOST_VIEWS_FOR_A_NAME)
      gap(
        "limit",
        "views for one name",
        `Only ${MOST_VIEWS_FOR_A_NAME} of the views that fit "${shown}" were read, which is the limit.`,
      );
    return found.slice(0, MOST_VIEWS_FOR_A_NAME);
  });
}

/** A wrapper that is run with no caller in sight. Its callers give the names, and their checks read the views. */
function isParameter({ scope: { run }, node }: Argument): boolean {
  // The render itself is on top of the stack.
  const { callee, caller, node: call } = run.stack?.caller ?? {};
  if (!callee || caller || call !== callee || !ts.isFunctionLike(callee) || !ts.isIdentifier(node))
    return false;
  return callee.parameters.some(({ name }) => boundNames(name).includes(node.text));
}
