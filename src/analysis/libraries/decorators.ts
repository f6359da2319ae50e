// Controllers whose routes and parameters are declared with decorators, as in NestJS.

import { ts } from "../../lint/typescript.js";
import { annotated, annotationOf, partsOf } from "../interpreter/annotations.js";
import { amended, argument, type Call, newCall } from "../interpreter/call.js";
import { callBack, callMethod, invoke, tupleOf } from "../interpreter/calls.js";
import { sampleOf } from "../interpreter/classes.js";
import { evaluate } from "../interpreter/expressions.js";
import { ownField } from "../interpreter/members.js";
import type { Scope } from "../interpreter/scope.js";
import { decoratorsOf, parametersOf, writtenName } from "../interpreter/syntax.js";
import { type Decorator, resolveApi } from "../models/api.js";
import { expressRequest } from "../models/express.js";
import { EXECUTION_CONTEXT } from "../models/nest.js";
import type { HeapObject } from "../values/heap.js";
import type { Site } from "../values/taint.js";
import { mayBeTruthy, NONE, NOTHING, objectValue, UNKNOWN, type Value } from "../values/value.js";
import { contentTypeIn, Exchange, libraryObject, sendBody, setContentType } from "./exchange.js";
import { resultOf } from "./library-call.js";
import { userBehind } from "./nest-passport.js";
import { applySchema, fromJsonSchema, type Schema } from "./schemas.js";
import { checkSink } from "./sinks.js";
import { uploadedFiles } from "./uploads.js";
import { kindsRuledOut, readRegex } from "../values/characters.js";
import { young } from "../values/young.js";

interface Use {
  readonly target: HeapObject | undefined;
  readonly decorator: Decorator;
  /** Evaluates the decorator's arguments, which only a few kinds need. */
  readonly call: () => Call;
}

function usesOn(scope: Scope, node: ts.Node): Use[] {
  return decoratorsOf(node).map(({ expression }) => {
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
    return { target, decorator: target?.library?.api?.decorator ?? {}, call };
  });
}

/** Runs a method as a route, and tells whether it is one. */
export function runDecoratedMethod(method: HeapObject, self: Value | undefined): boolean {
  const { node, scope } = method.closure!;
  const uses = usesOn(scope, node);
  const signature = uses.find(({ decorator }) => decorator.handles)?.decorator.handles;
  if (!signature) return false;

  const exchange = new Exchange(scope.run);
  for (const { decorator, call } of uses) {
    const type = decorator.header && contentTypeIn(call(), 0);
    if (type) setContentType(scope, exchange, type);
  }
  const resultSink = uses.find(({ decorator }) => decorator.resultSink)?.decorator.resultSink;
  const answersItself = parametersOf(node).some((parameter) =>
    usesOn(scope, parameter).some(takesOverResponse),
  );
  const defaultType = runsOnFastify(scope) ? "text" : signature.returnsBody;
  const onReturn = (value: Value, site: Site): void => {
    const result = { scope, node: site.node, value };
    if (resultSink) checkSink(resultSink, result, { name: "the view of `@Render()`" });
    else if (!answersItself) sendBody(result, { defaultType }, exchange, "the response");
  };
  const args = parametersOf(node).map((parameter) => parameterValue(scope, parameter, exchange));
  invoke(
    amended(newCall(scope, node, args, NONE, undefined, self), { isEntry: true, onReturn }),
    objectValue(method),
  );
  return true;
}

function takesOverResponse({ decorator, call }: Use): boolean {
  return decorator.answers === true && !mayBeTruthy(ownField(argument(call(), 0), "passthrough") ?? NOTHING);
}

function runsOnFastify({ run, file }: Scope): boolean {
  const platforms = run.project.dependenciesOf(file).filter((name) => name.startsWith("@nestjs/platform-"));
  return platforms.includes("@nestjs/platform-fastify") && !platforms.includes("@nestjs/platform-express");
}

function parameterValue(scope: Scope, parameter: ts.ParameterDeclaration, exchange: Exchange): Value {
  for (const { target, decorator, call: prepare } of usesOn(scope, parameter)) {
    if (target?.native && target.wraps) {
      const call = prepare();
      const context = libraryObject(scope.run, EXECUTION_CONTEXT, "", exchange);
      withUser(scope, parameter, libraryObject(scope.run, expressRequest, "", exchange));
      const made = callBack(amended(call, { args: [target.wraps], nodes: NONE }), 0, [
        argument(call, 0),
        context,
      ]);
      return call.args.filter(isPipe).reduce((value, pipe) => throughPipe(call, pipe, value), made);
    }
    const { gives, givesFiles } = decorator;
    if (givesFiles) return uploadedFiles(scope.run, givesFiles);
    if (!gives || !target?.library) continue;
    const call = prepare();
    if (typeof gives === "object" && "object" in gives) {
      // The annotation tells which platform the application runs on.
      const declared = annotated(scope, parameter, UNKNOWN, () => exchange);
      const api = resolveApi(gives.object);
      const given = declared.objects[0]?.library ? declared : libraryObject(scope.run, api, "", exchange);
      return api === expressRequest ? withUser(scope, parameter, given) : given;
    }
    const input = resultOf(gives, call, target.library, exchange);
    const piped = call.args.reduce((value, pipe) => throughPipe(call, pipe, value), input);
    const type = annotationOf(scope, parameter);
    const schema = type && schemaOfType(scope, type, 0);
    return schema && piped.taints.length > 0 ? applySchema(call, schema, piped) : piped;
  }
  return UNKNOWN;
}

/** Gives the request a `user`, which is worked out from the route's guards if it is ever read. */
function withUser(scope: Scope, { parent: method }: ts.ParameterDeclaration, request: Value): Value {
  // The guards of the class run first, and each one replaces the user.
  request.objects[0]!.lookup ??= young((key) =>
    key === "user"
      ? [method.parent, method]
          .flatMap((node) => usesOn(scope, node))
          .flatMap(({ decorator, call }) => (decorator.guards ? call().args : NONE))
          .map(userBehind)
          .findLast(Boolean)
      : undefined,
  );
  return request;
}

/** Tells a pipe from the data that a decorator of the project's own is given. */
function isPipe({ objects: [object] }: Value): boolean {
  return (object?.library ?? object?.classInfo ?? object?.prototype) !== undefined;
}

function throughPipe(call: Call, pipe: Value, value: Value): Value {
  const [object] = pipe.objects;
  if (!object) return pipe.unknown ? UNKNOWN : value;
  if (object.library) return applySchema(call, { clears: object.library.api?.decorator?.clears }, value);
  // Since NestJS 12, `{ schema, pipes }` may stand in a pipe's place.
  const [schema, pipes] = [ownField(pipe, "schema"), ownField(pipe, "pipes")];
  if (!isPipe(pipe) && (schema ?? pipes)) {
    const checked = schema ? applySchema(call, fromJsonSchema(call.scope, schema), value) : value;
    const listed = pipes ? (tupleOf(pipes) ?? [UNKNOWN]) : NONE;
    return listed.reduce((piped, next) => throughPipe(call, next, piped), checked);
  }
  const instance = object.classInfo ? sampleOf(object.classInfo) : pipe;
  return callMethod(amended(call, { args: [value], nodes: NONE, others: UNKNOWN }), instance, "transform");
}

/** A class whose fields carry validation decorators. One without any checks nothing. */
function schemaOfType(scope: Scope, type: ts.TypeNode, depth: number): Schema | undefined {
  const [part] = partsOf(scope, type);
  const fields = new Map<string, Schema>();
  let info = typeof part === "object" && "value" in part ? part.value.objects[0]?.classInfo : undefined;
  for (let level = depth; info && level < 4; level++, info = info.parent?.objects[0]?.classInfo) {
    for (const member of info.node.members) {
      const name = member.name && writtenName(member.name);
      if (name === undefined || !ts.isPropertyDeclaration(member) || fields.has(name)) continue;
      const clears = usesOn(info.scope, member).reduce((all, use) => all | kindsCleared(use), 0);
      const nested = member.type && schemaOfType(info.scope, member.type, level + 1);
      if (clears || nested) fields.set(name, nested ?? { clears });
    }
  }
  return fields.size > 0 ? { fields, isOpen: true } : undefined;
}

function kindsCleared({ decorator, call }: Use): number {
  const regex = decorator.matches ? argument(call(), 0).objects[0]?.regex : undefined;
  const reading = regex && readRegex(regex.pattern, regex.flags);
  return reading?.anchored ? kindsRuledOut(reading.alphabet) : (decorator.clears ?? 0);
}
