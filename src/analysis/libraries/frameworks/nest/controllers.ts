// Controllers whose routes and parameters are declared with decorators, as in NestJS.

import { ts } from "../../../../project/typescript.js";
import { annotated, annotationOf, partsOf } from "../../../interpreter/annotations.js";
import { amended, argument, type Call, newCall } from "../../../interpreter/call.js";
import { callBack, callMethod, invoke, tupleOf } from "../../../interpreter/calls.js";
import { sampleOf } from "../../../interpreter/classes.js";
import type { Closure } from "../../../interpreter/functions.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { parametersOf, writtenName } from "../../../source/syntax.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../../values/heap.js";
import type { Site } from "../../../values/taint.js";
import { mayBeTruthy, objectValue, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { type Api, resolveApi, type Signature } from "../../kit/api.js";
import { gives } from "../../kit/common.js";
import { noteHandler } from "../../kit/coverage.js";
import { type Use, usesOn } from "../../kit/decorators.js";
import { Exchange } from "../../kit/exchange.js";
import { runHandler } from "../../kit/handlers.js";
import { instancesOf, libraryObject, uploadedFiles } from "../../kit/objects.js";
import { contentTypeIn, sendBody, setContentType } from "../../kit/responses.js";
import { resultOf } from "../../kit/results.js";
import { applySchema, fromJsonSchema } from "../../kit/schemas.js";
import { argumentAt, checkSink } from "../../kit/sinks.js";
import { renderPage } from "../../kit/views/models.js";
import { expressRequest, expressResponse } from "../express.js";
import { schemaOfType } from "./dtos.js";
import { userBehind } from "./passport.js";

const httpHost: Api = { members: { getRequest: gives(expressRequest), getResponse: gives(expressResponse) } };

export const EXECUTION_CONTEXT: Api = { members: { switchToHttp: gives(httpHost) } };

/** Runs a method as a route, and tells whether it is one. */
export function runDecoratedMethod(method: HeapObject, self: Value | undefined): boolean {
  const { node, scope } = method.closure!;
  const implemented = implementedSignature(method.closure!);
  if (implemented) {
    runHandler({ scope, signature: implemented }, { object: method, node }, new Exchange(scope.run), {});
    return true;
  }
  const uses = usesOn(scope, node);
  const signature = uses.find(({ decorator }) => decorator.handles)?.decorator.handles;
  if (!signature) return false;

  noteHandler(method.closure!);
  const exchange = new Exchange(scope.run);
  // Decorators apply from the last to the first, so the first one's header stays.
  for (const { decorator, call } of uses.toReversed()) {
    const type = decorator.header && contentTypeIn(call(), 0);
    if (type) setContentType(scope, exchange, type);
  }
  const taker = uses.find(({ decorator }) => decorator.resultSink);
  const resultSink = taker?.decorator.resultSink;
  const answersItself = parametersOf(node).some((parameter) =>
    usesOn(scope, parameter).some(takesOverResponse),
  );
  const defaultType = runsOnFastify(scope) ? "text" : "html";
  const onReturn = (value: Value, site: Site): void => {
    const result = { scope, node: site.node, value };
    if (resultSink === "context") {
      const locals = readMember(scope, libraryObject(scope.run, expressResponse, "", exchange), "locals");
      const job = {
        call: newCall(scope, site.node, NONE, NONE),
        name: "the view of `@Render()`",
        given: result,
      };
      renderPage(job, argumentAt(taker!.call(), 0), exchange, { value: locals, unreported: NOTHING });
    } else if (resultSink) checkSink(resultSink, result, { name: "the view of `@Render()`" });
    else if (!answersItself)
      sendBody(
        result,
        { defaultType, json: defaultType === "html" ? "objects" : undefined },
        exchange,
        "the response",
      );
  };
  const args = parametersOf(node).map((parameter) => parameterValue(scope, parameter, exchange));
  invoke(
    amended(newCall(scope, node, args, NONE, undefined, self), { isEntry: true, onReturn }),
    objectValue(method),
  );
  return true;
}

/** For the `use` of a class that implements `NestMiddleware`, where no annotation says what it is given. */
function implementedSignature({ node, scope, home }: Closure): Signature | undefined {
  const interfaces = home?.node.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ImplementsKeyword,
  );
  if (!interfaces || !node.name || writtenName(node.name) !== "use") return undefined;
  const type = parametersOf(node)[0]?.type;
  // On Fastify, middleware gets Node's own request and response.
  if ((type && type.kind !== ts.SyntaxKind.AnyKeyword) || runsOnFastify(scope)) return undefined;
  return interfaces.types
    .flatMap((one) => partsOf(scope, one))
    .map((part) =>
      typeof part === "object" && "value" in part
        ? part.value.objects[0]?.library?.api?.calls?.use
        : undefined,
    )
    .find(Boolean);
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
      const declared = annotated(
        scope,
        parameter,
        UNKNOWN,
        instancesOf(scope.run, () => exchange),
      );
      const api = resolveApi(gives.object);
      const given = declared.objects[0]?.library ? declared : libraryObject(scope.run, api, "", exchange);
      return api === expressRequest ? withUser(scope, parameter, given) : given;
    }
    const input = resultOf(gives, call, target.library, exchange);
    const piped = call.args.reduce((value, pipe) => throughPipe(call, pipe, value), input);
    const type = annotationOf(scope, parameter);
    const schema = type && schemaOfType(scope, type, piped.objects[0]?.kind === "list");
    return schema && (piped.taints.length > 0 || schema.element) ? applySchema(call, schema, piped) : piped;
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
  if (object.library) {
    const element = object.library.path.endsWith(".ParseArrayPipe") ? {} : undefined;
    return applySchema(call, { clears: object.library.api?.decorator?.clears, element }, value);
  }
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
