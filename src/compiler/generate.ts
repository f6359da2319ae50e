// Copies a file, replacing its JSX.

import { ts } from "../project/typescript.js";
import { isJsx } from "../project/syntax.js";
import { currentSettings } from "../runtime/core/settings.js";
import { runtimeCall } from "./calls.js";
import type { Code } from "./code.js";
import { canFold, fold } from "./fold.js";
import { inlinedIn } from "./loops.js";
import { type Generator, Module, type Replace } from "./module.js";
import { markupOf } from "./plan.js";
import { recursionIn } from "./recursion.js";

/** The compiled file, or `undefined` if it has no JSX. The tree needs parent pointers. */
export function generate(file: ts.SourceFile): Code | undefined {
  const holdsJsx = nodesAroundJsx(file);
  if (holdsJsx.size === 0) return undefined;
  const module = new Module(file);
  const generator: Generator = {
    module,
    rewrite,
    inlinedIn: (child) => inlinedIn(child, generator),
    mayRecurse: recursionIn(file),
  };

  function rewrite(node: ts.Node, replace?: Replace): Code {
    const variablesFor = (): string | undefined =>
      ts.isSourceFile(node) ? undefined : module.variablesOf(node);
    if (ts.isBlock(node) && holdsJsx.has(node)) {
      const start = afterDirectives(node.statements, node.getStart() + 1);
      const rest = copy(node, start, replace);
      const variables = variablesFor();
      return [
        { start: node.getStart(), end: start },
        variables ? `${start > node.getStart() + 1 ? ";" : ""} let ${variables};` : "",
        rest,
      ];
    }
    const code = replace?.(node) ?? compiled(node, replace);
    const variables = variablesFor();
    if (variables === undefined) return code;
    const body = [`{ let ${variables}; return `, code, "; }"];
    return ts.isArrowFunction(node.parent) ? body : ["(() => ", body, ")()"];
  }

  function compiled(node: ts.Node, replace: Replace | undefined): Code {
    if (!isJsx(node)) return copy(node, node.getStart(), replace);
    return canFold(node) ? markupOf(fold(node, generator)) : runtimeCall(node, generator);
  }

  function copy(node: ts.Node, from: number, replace?: Replace): Code {
    const parts: Code[] = [];
    let start = from;
    ts.forEachChild(node, (child) => {
      if (!holdsJsx.has(child)) return;
      parts.push({ start, end: child.getStart() }, rewrite(child, replace));
      start = child.end;
    });
    return [parts, { start, end: node.end }];
  }

  // Pragmas and directives count only at the top, so the import goes after them.
  const top = file.statements.find((statement) => !isDirective(statement))?.getStart() ?? 0;
  const body = copy(file, top);
  return [{ start: 0, end: top }, module.header(currentSettings()), body, module.footer()];
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function afterDirectives(statements: readonly ts.Statement[], start: number): number {
  return statements[statements.findIndex((statement) => !isDirective(statement)) - 1]?.end ?? start;
}

/** Each piece of JSX and all its ancestors. */
function nodesAroundJsx(file: ts.SourceFile): Set<ts.Node> {
  const found = new Set<ts.Node>();
  const visit = (node: ts.Node): void => {
    for (let up: ts.Node | undefined = node; isJsx(node) && up && !found.has(up); up = up.parent)
      found.add(up);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}
