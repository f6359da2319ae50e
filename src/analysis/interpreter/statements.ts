// Runs statements along every path at once.

import { ts } from "../../project/typescript.js";
import { DEFAULT_EXPORT } from "../source/module-index.js";
import {
  boundNames,
  byKind,
  hasBody,
  hasModifier,
  isReassignable,
  isVar,
  writtenName,
} from "../source/syntax.js";
import type { Outcome } from "../values/flow.js";
import { NONE, NOTHING, type Value } from "../values/heap.js";
import { constant, join, objectValue, UNDEFINED, UNKNOWN, withStep } from "../values/value.js";
import { annotated } from "./annotations.js";
import { equalityProofs } from "./builtins/comparisons.js";
import { classValue } from "./classes.js";
import { evaluate } from "./expressions.js";
import { closureValue } from "./functions.js";
import { executeLoop } from "./loops.js";
import { typeofTest } from "./operators.js";
import { bind, setVariable } from "./patterns.js";
import type { Run } from "./run.js";
import type { Breakable, JumpTarget, Scope } from "./scope.js";

// The two modules import each other, so the table must not read `executeLoop` as it is built.
const loop = (scope: Scope, node: never): void => executeLoop(scope, node);

const STATEMENTS = byKind<(scope: Scope, node: never) => unknown>({
  ExpressionStatement: (scope, node: ts.ExpressionStatement) => evaluate(scope, node.expression),
  VariableStatement: (scope, node: ts.VariableStatement) => declareVariables(scope, node.declarationList),
  Block: (scope, node: ts.Block) => executeBlock(scope.child(), node.statements),
  IfStatement: executeIf,
  ReturnStatement: (scope, node: ts.ReturnStatement) =>
    returnFrom(
      scope,
      node.expression ? evaluate(scope, node.expression) : UNDEFINED,
      node.expression ?? node,
    ),
  ThrowStatement: (scope, node: ts.ThrowStatement) => throwValue(scope.run, evaluate(scope, node.expression)),
  TryStatement: executeTry,
  SwitchStatement: executeSwitch,
  ForStatement: loop,
  ForInStatement: loop,
  ForOfStatement: loop,
  WhileStatement: loop,
  DoStatement: loop,
  BreakStatement: executeJump,
  ContinueStatement: executeJump,
  LabeledStatement: (scope, node: ts.LabeledStatement) =>
    breakable(scope, [node.label.text], false, () => execute(scope, node.statement)),
  WithStatement: (scope, node: ts.WithStatement) => execute(scope, node.statement),
  FunctionDeclaration(scope, node: ts.FunctionDeclaration) {
    // Inside a block, it was declared on entry.
    if (!scope.parent && hasBody(node))
      setVariable(scope, node.name?.text ?? DEFAULT_EXPORT, closureValue(scope, node));
  },
  ClassDeclaration: (scope, node: ts.ClassDeclaration) =>
    classValue(scope, node, (value) => setVariable(scope, node.name?.text ?? DEFAULT_EXPORT, value)),
  EnumDeclaration: declareEnum,
  ModuleDeclaration: declareNamespace,
  ExportAssignment(scope, node: ts.ExportAssignment) {
    const value = evaluate(scope, node.expression);
    if (node.isExportEquals) scope.module.commonJs.define("exports", value);
    else setVariable(scope, DEFAULT_EXPORT, value);
  },
});

export function execute(scope: Scope, node: ts.Statement): void {
  scope.run.step();
  STATEMENTS[node.kind]?.(scope, node as never);
}

export function executeBlock(scope: Scope, statements: readonly ts.Statement[], isBody = false): void {
  hoist(scope, statements);
  const { flow } = scope.run;
  for (const statement of statements) {
    execute(scope, statement);
    if (flow.live) continue;
    // Nobody writes code after a call that never returns: the callee is a stub that something overrides.
    const isPlain = ts.isExpressionStatement(statement) || ts.isVariableStatement(statement);
    if (!isBody || !isPlain || statement === statements.at(-1)) return;
    flow.live = true;
  }
}

/** Declares a block's names up front, for the functions that refer to them before their turn. */
function hoist(scope: Scope, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    if (ts.isVariableStatement(statement)) {
      reserve(scope, statement.declarationList);
    } else if (ts.isFunctionDeclaration(statement)) {
      if (statement.name && hasBody(statement))
        scope.declare(statement.name.text, closureValue(scope, statement));
    } else if ((ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement)) && statement.name) {
      scope.declare(statement.name.text, NOTHING);
    }
  }
}

export function reserve(scope: Scope, list: ts.VariableDeclarationList): void {
  if (isVar(list)) return;
  for (const declaration of list.declarations) {
    const reassignable = isReassignable(declaration);
    const { name } = declaration;
    if (ts.isIdentifier(name)) scope.declare(name.text, NOTHING).reassignable = reassignable;
    else for (const part of boundNames(name)) scope.declare(part, NOTHING).reassignable = reassignable;
  }
}

export function declareVariables(scope: Scope, list: ts.VariableDeclarationList): void {
  for (const declaration of list.declarations) declareVariable(scope, declaration);
}

export function declareVariable(scope: Scope, node: ts.VariableDeclaration): void {
  const isAmbient = !node.initializer && hasModifier(node.parent.parent, ts.SyntaxKind.DeclareKeyword);
  if (!node.initializer && !isAmbient && isVar(node.parent) && scope.parent) return;
  const value = node.initializer ? evaluate(scope, node.initializer) : isAmbient ? UNKNOWN : UNDEFINED;
  bind(scope, node.name, annotated(scope, node, value));
}

function executeIf(scope: Scope, node: ts.IfStatement): void {
  const { flow } = scope.run;
  const condition = evaluate(scope, node.expression);
  flow.fork([
    () => void (flow.assume(condition, true) && execute(scope, node.thenStatement)),
    () => void (flow.assume(condition, false) && node.elseStatement && execute(scope, node.elseStatement)),
  ]);
}

export function returnFrom(scope: Scope, value: Value, node: ts.Node): void {
  const { frame, run } = scope;
  if (!run.flow.live) return;
  frame.onReturn?.(value, scope.site(node));
  if (!run.flow.live) return;
  const result = run.flow.withProofsSince(frame.returns.mark, withStep(value, "returned", scope.site(node)));
  frame.result = join(frame.result, result);
  jump(run, frame.returns);
}

export function throwValue(run: Run, value: Value): void {
  if (run.flow.live && run.catcher) {
    run.catcher.thrown = join(run.catcher.thrown, value);
    jump(run, run.catcher);
  }
  run.flow.live = false;
}

/** Runs `action`, and goes on from wherever it finished or threw. */
export function catching(run: Run, action: () => Value): { value: Value; thrown: Value } {
  const outer = run.catcher;
  const catcher = (run.catcher = { mark: run.flow.mark(), outcomes: [], thrown: UNKNOWN });
  const value = action();
  run.catcher = outer;
  run.flow.meet(catcher.mark, catcher.outcomes);
  return { value, thrown: catcher.thrown };
}

function jump({ flow }: Run, target: JumpTarget | undefined): void {
  target?.outcomes.push(flow.capture(target.mark));
  flow.live = false;
}

function executeJump({ frame, run }: Scope, node: ts.BreakOrContinueStatement): void {
  const label = node.label?.text;
  const isBreak = ts.isBreakStatement(node);
  const target = frame.breakables.findLast((candidate) => {
    if (label !== undefined) return candidate.labels.includes(label);
    return isBreak ? candidate.isNearestBreak : candidate.continues !== undefined;
  });
  jump(run, isBreak ? target?.breaks : target?.continues);
}

export function breakable(
  scope: Scope,
  labels: readonly string[],
  isNearestBreak: boolean,
  body: (self: Breakable) => void,
): void {
  const { flow } = scope.run;
  const self: Breakable = {
    labels,
    isNearestBreak,
    breaks: { mark: flow.mark(), outcomes: [] },
    continues: undefined,
  };
  scope.frame.breakables.push(self);
  body(self);
  scope.frame.breakables.pop();
  flow.meet(self.breaks.mark, self.breaks.outcomes);
}

function executeTry(scope: Scope, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { run } = scope;
  const { flow, catcher: outer } = run;
  const mark = flow.mark();
  const catcher = { mark, outcomes: [] as Outcome[], thrown: UNKNOWN };
  if (catchClause) run.catcher = catcher;
  execute(scope, tryBlock);
  run.catcher = outer;
  const anyPoint = flow.captureAnyPoint(mark);

  if (catchClause) {
    const finished = flow.live ? [flow.capture(mark)] : [];
    // Anything in the block may throw, so the handler sees each of its states and none of its proofs.
    flow.rewind(mark);
    flow.meet(
      mark,
      [anyPoint, ...catcher.outcomes].map(({ writes }) => ({ writes, proofs: mark.proofs })),
    );
    const inner = scope.child();
    const parameter = catchClause.variableDeclaration?.name;
    if (parameter) bind(inner, parameter, catcher.thrown, true);
    execute(inner, catchClause.block);
    flow.meet(mark, finished);
  }
  if (finallyBlock) {
    // It runs once for the paths that leave early, which end there, and once for the path that goes on.
    const finished = flow.live ? [flow.capture(mark)] : [];
    flow.meet(mark, [anyPoint]);
    execute(scope, finallyBlock);
    flow.live = false;
    flow.meet(mark, finished);
    if (flow.live) execute(scope, finallyBlock);
  }
}

function executeSwitch(outer: Scope, node: ts.SwitchStatement): void {
  const { flow } = outer.run;
  const subject = evaluate(outer, node.expression);
  const scope = outer.child();
  const { clauses } = node.caseBlock;
  hoist(
    scope,
    clauses.flatMap((clause) => clause.statements),
  );
  if (!flow.live) return;

  breakable(scope, NONE, true, ({ breaks }) => {
    const tests = clauses.map((clause) => {
      const label = ts.isCaseClause(clause) && evaluate(scope, clause.expression);
      return label && (typeofTest(outer, node.expression, label) ?? equalityProofs(subject, label));
    });
    const assumeNoMatch = (): boolean => tests.every((test) => !test || flow.assume(test, false));
    const mark = flow.mark();
    let fallsThrough: Outcome[] = [];
    for (const [index, clause] of clauses.entries()) {
      const test = tests[index];
      flow.rewind(mark);
      if (test) flow.assume(test, true);
      else assumeNoMatch();
      flow.meet(mark, fallsThrough);
      for (const statement of clause.statements) if (flow.live) execute(scope, statement);
      fallsThrough = flow.live ? [flow.capture(mark)] : [];
    }
    if (flow.live) jump(scope.run, breaks);
    flow.rewind(mark);
    flow.live = tests.every(Boolean) && assumeNoMatch();
  });
}

function declareEnum(scope: Scope, node: ts.EnumDeclaration): void {
  const object = scope.run.newObject();
  for (const [index, { name, initializer }] of node.members.entries()) {
    object.define(writtenName(name) ?? "", initializer ? evaluate(scope, initializer) : constant(index));
  }
  setVariable(scope, node.name.text, objectValue(object));
}

function declareNamespace(scope: Scope, node: ts.ModuleDeclaration): void {
  if (!ts.isIdentifier(node.name) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return;
  const inner = scope.child();
  if (node.body && ts.isModuleBlock(node.body)) executeBlock(inner, node.body.statements);
  else if (node.body && ts.isModuleDeclaration(node.body)) {
    inner.declare(node.body.name.text, NOTHING);
    declareNamespace(inner, node.body);
  }
  const object = scope.run.newObject();
  object.fields = inner.variables;
  setVariable(scope, node.name.text, objectValue(object));
}
