// Runs a loop's body until another pass would change nothing.

import { ts } from "../../project/typescript.js";
import { isVar } from "../source/syntax.js";
import { proofsAboutItems } from "../values/flow.js";
import { NONE, NOTHING, type Proof, type Value } from "../values/heap.js";
import { join, UNKNOWN } from "../values/value.js";
import { fieldsApart } from "./builtins/items.js";
import { shortTupleOf } from "./calls.js";
import { evaluate } from "./expressions.js";
import { elementsOf, keysOf } from "./members.js";
import { assign, bind } from "./patterns.js";
import type { Run } from "./run.js";
import type { Scope } from "./scope.js";
import { breakable, declareVariables, execute, reserve } from "./statements.js";

/** Taint moves one variable further with each pass; real loops settle in two. */
const MOST_PASSES = 5;

type Loop = ts.ForStatement | ts.WhileStatement | ts.DoStatement | ts.ForInStatement | ts.ForOfStatement;

/** Runs `pass` as often as a loop might, until another pass would change nothing. */
export function repeat(run: Run, pass: () => Value | void): Value {
  let result = NOTHING;
  for (let count = 0; count < MOST_PASSES && run.flow.live; count++) {
    const [mark, time] = [run.flow.mark(), run.tick()];
    result = join(result, run.flow.maybe(pass));
    if (!run.flow.widenSince(mark, time)) break;
  }
  return result;
}

export function executeLoop(outer: Scope, node: Loop): void {
  const { run } = outer;
  const { flow } = run;
  const scope = outer.child();
  const labels = ts.isLabeledStatement(node.parent) ? [node.parent.label.text] : NONE;
  const isIteration = ts.isForInStatement(node) || ts.isForOfStatement(node);
  const subject = isIteration ? evaluate(outer, node.expression) : NOTHING;
  const condition = isIteration ? undefined : ts.isForStatement(node) ? node.condition : node.expression;
  if (ts.isForStatement(node) && node.initializer) {
    if (ts.isVariableDeclarationList(node.initializer)) {
      reserve(scope, node.initializer);
      declareVariables(scope, node.initializer);
    } else evaluate(scope, node.initializer);
  }
  if (!flow.live) return;

  breakable(scope, labels, true, (self) => {
    let provedOfAll: readonly Proof[] = NONE;
    const runBody = (known?: Value): void => {
      const inner = scope.child();
      let item = NOTHING;
      if (isIteration) {
        item =
          known ??
          (ts.isForOfStatement(node) ? elementsOf(scope, subject, node.expression) : keysOf(subject));
        bindItem(inner, node.initializer, item === NOTHING ? UNKNOWN : item);
      }
      const continues = (self.continues = { mark: flow.mark(), outcomes: [] });
      execute(inner, node.statement);
      flow.meet(continues.mark, continues.outcomes);
      if (flow.live && ts.isForOfStatement(node)) provedOfAll = proofsAboutItems(subject, item, flow.proofs);
      if (flow.live && ts.isForStatement(node) && node.incrementor) evaluate(scope, node.incrementor);
    };
    const items = ts.isForInStatement(node)
      ? fieldsApart(scope, subject)?.map(([key]) => key)
      : shortTupleOf(scope, subject);
    if (items) {
      for (const item of items) if (flow.live) runBody(item);
      return;
    }
    if (ts.isDoStatement(node)) runBody();
    repeat(run, () => {
      const test = condition && evaluate(scope, condition);
      // The condition may turn on state that changes out of sight, so it never rules the body out.
      flow.prove(test?.facts?.truthy ?? NONE);
      if (flow.live) runBody();
    });
    // A loop that runs to its end only past a guard has checked every item.
    flow.prove(provedOfAll);
  });
}

function bindItem(scope: Scope, target: ts.ForInitializer, item: Value): void {
  if (!ts.isVariableDeclarationList(target)) return assign(scope, target, item);
  for (const { name } of target.declarations) bind(scope, name, item, !isVar(target));
}
