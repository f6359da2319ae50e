// A table of code that start-up fills, out of a handler's sight. Once a handler calls into one that is still empty,
// the functions that write to it are run: with the arguments that the project gives them, or else with unknown ones.

import { ts } from "../../../../project/typescript.js";
import { amended, newCall } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { evaluate } from "../../../interpreter/expressions.js";
import { closureValue } from "../../../interpreter/functions.js";
import { apart, Module } from "../../../interpreter/modules.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import type { SourceFile } from "../../../source/source-file.js";
import { type FunctionNode, hasBody, parametersOf, unwrap, writtenName } from "../../../source/syntax.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import type { Site } from "../../../values/taint.js";
import { UNKNOWN } from "../../../values/value.js";

const MOST_IMPORTERS = 100;
/** A list of plugins is taken item by item, so that each gets its own key. */
const LONGEST_LIST = 200;
/** What is called on a table's data, and not on its code. */
const OF_DATA =
  /^(push|add|set|get|has|delete|clear|includes|indexOf|forEach|map|filter|find|some|join|slice|split|replace|then|toString|test)$/;

const filled = perRun(() => new Set<HeapObject>());

/** `read` takes an entry from `table`, which `holder` gave. Tells whether anything was run. */
export function fillTable(scope: Scope, table: Value, holder: ts.Expression, read: ts.Node): boolean {
  const { run } = scope;
  const [object, other] = table.objects;
  const isEmpty =
    object &&
    !other &&
    !object.fields &&
    object.restValue === NOTHING &&
    !object.isOpaque &&
    !object.isFunction;
  if (!isEmpty || run.loading || run.idleDepth > 0 || (object.born > 0 && object.born >= run.entryTime))
    return false;
  const name = lastName(holder);
  if (name === undefined || filled(run).has(object) || !isCalledInto(scope, read)) return false;
  filled(run).add(object);

  const imported = scope.file.index.imports.get(firstName(holder) ?? "");
  const module = (imported && scope.module.importedModule(imported.specifier)) ?? scope.module;
  const self = module === scope.module ? scope.frame.self : UNKNOWN;
  const writers = writersOf(module.file, name);
  const { longestUnrolled } = run;
  run.longestUnrolled = LONGEST_LIST;
  try {
    for (const writer of writers) apart(run, () => runWriter(module, writer, self));
  } finally {
    run.longestUnrolled = longestUnrolled;
  }
  return writers.length > 0;
}

function lastName(wrapped: ts.Expression): string | undefined {
  const node = unwrap(wrapped);
  return ts.isIdentifier(node) ? node.text : ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
}

function firstName(wrapped: ts.Expression): string | undefined {
  const node = unwrap(wrapped);
  return ts.isPropertyAccessExpression(node) ? firstName(node.expression) : lastName(node);
}

/** The entry, or a method of it, is called: at once, or under the name that it is given. */
function isCalledInto({ file }: Scope, read: ts.Node): boolean {
  const isCallee = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return isCallee(parent);
    if (ts.isPropertyAccessExpression(parent))
      return parent.expression === node && !OF_DATA.test(parent.name.text) && isCallee(parent);
    return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node;
  };
  const { parent } = read;
  const local = ts.isVariableDeclaration(parent) ? writtenName(parent.name) : undefined;
  if (local === undefined) return isCallee(read);
  const within = ts.findAncestor(parent, ts.isFunctionLike) ?? file.tree;
  return nodesIn(within, (node) => ts.isIdentifier(node) && node.text === local && isCallee(node)).length > 0;
}

function nodesIn(root: ts.Node, fits: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (fits(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The outermost functions that hold `name[key] = …` or `name.set(…)`. */
function writersOf({ tree }: SourceFile, name: string): FunctionNode[] {
  const writes = nodesIn(tree, (node) =>
    ts.isElementAccessExpression(node)
      ? ts.isBinaryExpression(node.parent) &&
        node.parent.left === node &&
        node.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        lastName(node.expression) === name
      : ts.isPropertyAccessExpression(node) && node.name.text === "set" && lastName(node.expression) === name,
  );
  const outermost = ({ parent }: ts.Node): FunctionNode | undefined =>
    parent &&
    (outermost(parent) ??
      (ts.isFunctionLike(parent) && hasBody(parent as FunctionNode) ? (parent as FunctionNode) : undefined));
  return [...new Set(writes.flatMap((write) => outermost(write) ?? []))];
}

function runWriter(module: Module, writer: FunctionNode, self: Value): void {
  const { run, scope } = module;
  const callee = closureValue(scope, writer);
  const callWith = (args: readonly Value[]): void => {
    invoke(amended(newCall(scope, writer, args, NONE, UNKNOWN, self), { isEntry: true }), callee);
    run.flow.live = true;
  };
  const name = ts.getNameOfDeclaration(writer);
  const written = name && scope.file.textOf(name);
  const calls = written && parametersOf(writer).length > 0 ? callsOf(module, written) : NONE;
  if (calls.length === 0) callWith(NONE);
  for (const { file, node } of calls)
    callWith(
      (node as ts.CallExpression).arguments.map((given) => evaluate(Module.of(run, file).scope, given)),
    );
}

/** The calls of a function by this name, in its own file and in those that import it. */
function callsOf({ run, file }: Module, name: string): Site[] {
  return [file, ...run.project.importersOf(file).slice(0, MOST_IMPORTERS)]
    .filter(({ text }) => text.includes(`${name}(`))
    .flatMap((caller) =>
      nodesIn(caller.tree, (node) => ts.isCallExpression(node) && lastName(node.expression) === name).map(
        (node) => ({ file: caller, node }),
      ),
    );
}
