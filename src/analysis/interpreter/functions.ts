// Runs a function's body for one call, so that what comes out depends on what that call put in.

import { ts } from "../../project/typescript.js";
import { type FunctionNode, hasModifier, parametersOf, writtenName } from "../source/syntax.js";
import { NOTHING, type Value } from "../values/heap.js";
import { isUnread } from "../values/taint.js";
import {
  CLEAN,
  join,
  joinAll,
  mayBeData,
  objectValue,
  UNDEFINED,
  UNKNOWN,
  withStep,
} from "../values/value.js";
import { young } from "../values/young.js";
import { annotated, readTypeComment, typed } from "./annotations.js";
import { argument, type Call } from "./call.js";
import { callUnknown } from "./calls.js";
import type { ClassInfo } from "./classes.js";
import { evaluate } from "./expressions.js";
import { isOfInterest } from "./interest.js";
import { bind, withDefault } from "./patterns.js";
import type { CallStack } from "./run.js";
import { Frame, type Scope } from "./scope.js";
import { executeBlock, returnFrom } from "./statements.js";
import { writeField } from "./writes.js";

export interface Closure {
  readonly node: FunctionNode;
  readonly scope: Scope;
  /** The class that it is a method of. */
  readonly home?: ClassInfo;
  /** For a constructor: sets up the fields, which may use its parameter properties. */
  readonly beforeBody?: () => void;
  /** `this`, for a call whose caller is out of sight. */
  owner?: () => Value;
  /** A generator that is driven like an async function. */
  isCoroutine?: boolean;
}

declare module "../values/heap.js" {
  interface Roles {
    closure: Closure;
    native: (call: Call) => Value;
    classInfo: ClassInfo;
  }
}

export const DEEPEST_CALL = 64;
/** A call into another file that carries no input is followed this far, for the secrets and apps it may return. */
const DEEPEST_IDLE_CALL = 3;
const IDLE_STEPS = 1000;
/** Once such calls have taken this many steps in all, each later one gets only a few. */
const IDLE_STEPS_PER_FILE = 2500;
const LATE_IDLE_STEPS = 60;
/** Past this many calls of a function by itself, it gives what the earlier ones gave. */
const MOST_SECOND_ROUNDS = 6;

export function closureValue(scope: Scope, node: FunctionNode, home?: ClassInfo): Value {
  const { run } = scope;
  const object = run.newObject();
  object.closure = { node, scope, home };
  if (scope.file.hasTypeComments) readTypeComment(object.closure);
  object.isGetter = node.kind === ts.SyntaxKind.GetAccessor;
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) {
    object.lookup = young((key) => (key === "prototype" ? objectValue(run.newObject()) : undefined));
  }
  if (scope.file === run.file) run.functions.set(node, object);
  return objectValue(object);
}

export function callClosure(call: Call, closure: Closure): Value {
  const { run } = call.scope;
  const { node, scope } = closure;
  // A nested function may have input in the variables around it, which its arguments do not show.
  const isNested = scope.frame !== scope.module.scope.frame && !ts.isPropertyDeclaration(node.parent);
  const isActive = call.isEntry === true || isOfInterest(call, scope.file.mayShowText);
  const isIdle = !isActive && scope.file !== run.file && (!isNested || run.idleDepth > 0 || run.loading);
  if (
    isIdle &&
    isResultUnused(call.node) &&
    !closure.beforeBody &&
    !endsByThrowing(node) &&
    !isCalledAtOnce(node)
  )
    return callUnknown(call);
  if (isIdle && run.idleDepth > 0) {
    const isTooDeep = !isNested && run.idleDepth >= DEEPEST_IDLE_CALL;
    const allowance = run.idleSteps < IDLE_STEPS_PER_FILE ? IDLE_STEPS : LATE_IDLE_STEPS;
    if (isTooDeep || run.steps - run.idleSince > allowance) return run.libraries.unfollowed(call);
  }
  if ((run.stack?.depth ?? 0) >= DEEPEST_CALL) {
    if (isActive) run.unfinished.push({ ...call.scope.site(call.node), cause: "call depth" });
    return UNKNOWN;
  }

  // Two rounds of a recursive function show what it does with its own results; a third adds nothing.
  const [latest, earlier] = activationsOf(run.stack, node);
  if (earlier) return NOTHING;
  if (latest && !isActive && !isNested) return scope.file === run.file ? NOTHING : UNKNOWN;
  const recursion = latest && (latest.recursion ??= { calls: 0, result: NOTHING });
  if (recursion && ++recursion.calls > MOST_SECOND_ROUNDS) return recursion.result;

  const enter = (): Value => {
    const { stack, idleDepth, idleSince } = run;
    run.stack = {
      file: call.scope.file,
      node: call.node,
      caller: stack,
      callee: node,
      isEntry: call.isEntry,
      depth: (stack?.depth ?? 0) + 1,
    };
    if (isIdle && idleDepth === 0) run.idleSince = run.steps;
    if (isIdle && (!isNested || idleDepth === 0)) run.idleDepth++;
    const result = runBody(call, closure);
    if (recursion) recursion.result = join(recursion.result, result);
    if (isIdle && idleDepth === 0) run.idleSteps += run.steps - run.idleSince;
    run.stack = stack;
    run.idleDepth = idleDepth;
    run.idleSince = idleSince;
    return result;
  };
  const hasOwnEffects =
    call.isEntry === true || call.onReturn !== undefined || closure.beforeBody !== undefined;
  if (hasOwnEffects) return enter();
  const summarise = (): Value => run.summaries.reuseOr(call, closure, isNested, enter);
  return isIdle && !isNested ? run.deadEnds.skipOr(call, closure, summarise) : summarise();
}

function isResultUnused({ parent }: ts.Node): boolean {
  return ts.isExpressionStatement(ts.isAwaitExpression(parent) ? parent.parent : parent);
}

/** A module's wrapper, as in `(function () { … })()`, is called for what it exports. */
function isCalledAtOnce({ parent }: ts.Node): boolean {
  return ts.isParenthesizedExpression(parent);
}

/** A promise is truthy whatever it comes to. */
function isTestedUnawaited({ parent }: ts.Node): boolean {
  return (
    ts.isIfStatement(parent) ||
    (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken)
  );
}

function endsByThrowing({ body }: FunctionNode): boolean {
  return ts.isBlock(body) && body.statements.some(ts.isThrowStatement);
}

function activationsOf(stack: CallStack | undefined, node: ts.Node): CallStack[] {
  const activations: CallStack[] = [];
  for (let entry = stack; entry; entry = entry.caller) if (entry.callee === node) activations.push(entry);
  return activations;
}

function runBody(call: Call, closure: Closure): Value {
  const { node, scope: outer, home, beforeBody, isCoroutine } = closure;
  const { run } = outer;
  const { flow } = run;
  const isArrow = ts.isArrowFunction(node);
  const frame = new Frame(
    isArrow ? outer.frame.self : (call.self ?? UNKNOWN),
    isArrow ? outer.frame.home : home,
    flow.mark(),
  );
  frame.onReturn = call.onReturn;
  frame.isCoroutine = isCoroutine === true;
  const scope = outer.child(frame);
  if (outer.file === run.file) {
    run.entered.add(node);
    if (mayBeData(call.args[0])) run.givenObject.add(node);
  }
  run.hooks.onEnter?.(node, call.args);

  for (const name of outer.file.hoistedIn(node.body)) scope.declare(name, UNDEFINED).reassignable = true;
  if (!isArrow && outer.file.usesArguments) scope.declare("arguments", restList(call, 0));
  const values = bindParameters(scope, node, call);
  const takesResult = call.isEntry ? run.libraries.entered(closure, values) : undefined;
  frame.onReturn ??= takesResult;
  beforeBody?.();

  if (ts.isBlock(node.body)) {
    executeBlock(scope, node.body.statements, true);
    if (flow.live) frame.result = join(frame.result, flow.withProofsSince(frame.returns.mark, UNDEFINED));
    flow.meet(frame.returns.mark, frame.returns.outcomes);
  } else {
    returnFrom(scope, evaluate(scope, node.body), node.body);
    flow.meet(frame.returns.mark, frame.returns.outcomes);
  }
  if (node.asteriskToken && !isCoroutine) return run.newList(frame.yielded);
  if (frame.result.facts && hasModifier(node, ts.SyntaxKind.AsyncKeyword) && isTestedUnawaited(call.node))
    return CLEAN;
  return node.type ? typed(outer, node.type, frame.result, "declared") : frame.result;
}

function restList(call: Call, start: number): Value {
  const { run } = call.scope;
  const values = call.args.slice(start);
  return call.others ? run.newList(joinAll([...values, call.others])) : run.newTuple(values);
}

function bindParameters(scope: Scope, node: FunctionNode, call: Call): Value[] {
  // `(req: Request, res: Response)` are two sides of one request.
  const instances = scope.run.libraries.instancesAmong(scope.run, call.args);
  return parametersOf(node).map((parameter, index) => {
    const given = parameter.dotDotDotToken ? restList(call, index) : argument(call, index);
    const passed =
      given.taints.length > 0
        ? withStep(
            given,
            "passed",
            call.isEntry && given.taints.some(isUnread)
              ? scope.site(parameter.name)
              : call.scope.site(call.nodes[index] ?? call.node),
          )
        : given;
    const value = annotated(scope, parameter, withDefault(scope, passed, parameter.initializer), instances);
    bind(scope, parameter.name, value, true);

    const name = writtenName(parameter.name);
    if (name !== undefined && parameter.modifiers && ts.isParameterPropertyDeclaration(parameter, node)) {
      for (const instance of scope.frame.self.objects) writeField(scope, instance, name, value);
    }
    return value;
  });
}
