// Lists the decorators on a declaration, with those that the project's own decorators are made of.

import { ts } from "../../../project/typescript.js";
import { type Call, newCall } from "../../interpreter/call.js";
import { invoke } from "../../interpreter/calls.js";
import { evaluate } from "../../interpreter/expressions.js";
import type { Scope } from "../../interpreter/scope.js";
import { decoratorsOf } from "../../source/syntax.js";
import { type HeapObject, NONE, type Value } from "../../values/heap.js";
import { objectValue, UNKNOWN } from "../../values/value.js";
import type { Decorator } from "./api.js";

export interface Use {
  readonly target: HeapObject | undefined;
  readonly decorator: Decorator;
  /** Evaluates the decorator's arguments, which only a few kinds need. */
  readonly call: () => Call;
}

/** What each decorator that a call has made stands for. */
const madeOf = new WeakMap<HeapObject, readonly Use[]>();

/** Most of a project's own decorators only add metadata, and running each on every route would be slow. */
const WORTH_RUNNING =
  /\b(Header|Render|Redirect|UseGuards|Get|Post|Put|Patch|Delete|All|Is[A-Z]\w+|Matches|Min|Max|ValidateNested)\(/;

export function usesOn(scope: Scope, node: ts.Node): Use[] {
  return decoratorsOf(node).flatMap(({ expression }) => {
    const isCall = ts.isCallExpression(expression);
    const nodes = isCall ? expression.arguments : NONE;
    const [target] = evaluate(scope, isCall ? expression.expression : expression).objects;
    const call = (): Call =>
      newCall(
        scope,
        expression,
        nodes.map((given) => evaluate(scope, given)),
        nodes,
      );
    if (target && isCall && combines(target))
      return usesIn(scope.run.flow.maybe(() => invoke(call(), objectValue(target))));
    return (
      (target && madeOf.get(target)) ?? { target, decorator: target?.library?.api?.decorator ?? {}, call }
    );
  });
}

function combines({ closure, library }: HeapObject): boolean {
  if (!closure) return library?.api?.behaviour === applyDecorators;
  return WORTH_RUNNING.test(closure.scope.file.textOf(closure.node));
}

function usesIn({ objects }: Value): Use[] {
  return objects.flatMap((object) => madeOf.get(object) ?? NONE);
}

function standingFor({ scope }: Call, uses: readonly Use[]): Value {
  const made = scope.run.newFunction(() => UNKNOWN);
  madeOf.set(made.objects[0]!, uses);
  return made;
}

/** A library's decorator, called as a function: `Header("Content-Type", "text/csv")`. */
export function madeDecorator(call: Call, target: HeapObject): Value {
  return standingFor(call, [{ target, decorator: target.library!.api!.decorator!, call: () => call }]);
}

/** NestJS's `applyDecorators(...decorators)`, which applies them in the reverse of their order on a method. */
export function applyDecorators(call: Call): Value {
  return standingFor(call, call.args.toReversed().flatMap(usesIn));
}
