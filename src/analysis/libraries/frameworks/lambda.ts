// AWS Lambda's HTTP events, which Netlify's functions share. A handler gives `{ statusCode, headers, body }`, and
// the body is HTML only if the headers say so.

import { newCall } from "../../interpreter/call.js";
import type { Closure } from "../../interpreter/functions.js";
import type { Argument } from "../../interpreter/libraries.js";
import { ownField } from "../../interpreter/members.js";
import { propertyNode } from "../../source/syntax.js";
import { NONE } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { decoded } from "../../values/text.js";
import { objectValue, UNDEFINED } from "../../values/value.js";
import type { Api, Signature } from "../kit/api.js";
import { isUntyped, parameterNamesOf, readsOfFirst } from "../kit/assumed-handlers.js";
import { harmless, HEADERS, keepsArgument, ownAddress, PARAMS, QUERY, text } from "../kit/common.js";
import { Exchange } from "../kit/exchange.js";
import type { Library } from "../kit/library.js";
import { sendBody, setHeaders } from "../kit/responses.js";
import { argumentAt } from "../kit/sinks.js";
import { flagOf } from "../kit/views/settings.js";

const event: Api = {
  returnsBody: sendResult,
  members: {
    "queryStringParameters multiValueQueryStringParameters": { holds: QUERY },
    pathParameters: { holds: PARAMS },
    "headers multiValueHeaders": { holds: HEADERS },
    // Middleware such as Middy's may have parsed it.
    body: { holds: Kind.UNTRUSTED },
    cookies: text,
    "path rawPath rawQueryString rawUrl rawQuery": ownAddress,
    "httpMethod isBase64Encoded resource routeKey": harmless,
    requestContext: {
      members: {
        identity: { members: { userAgent: text } },
        http: { members: { userAgent: text, path: ownAddress } },
      },
    },
  },
};

const callback: Api = { behaviour: (call) => (sendResult(argumentAt(call, 1)), UNDEFINED) };

const handler: Signature = {
  platform: "AWS Lambda",
  parameters: [event, {}, callback],
  returnsBody: sendResult,
};

export const lambda: Library = {
  name: "AWS Lambda",
  packages: {
    "aws-lambda": {
      members: {
        "APIGatewayEvent APIGatewayProxyEvent APIGatewayProxyEventBase APIGatewayProxyEventV2 APIGatewayProxyEventV2WithJWTAuthorizer APIGatewayProxyEventV2WithLambdaAuthorizer APIGatewayProxyEventV2WithIAMAuthorizer APIGatewayProxyWithLambdaAuthorizerEvent APIGatewayProxyWithCognitoAuthorizerEvent APIGatewayProxyWebsocketEventV2 ALBEvent LambdaFunctionURLEvent":
          { instance: event },
        "ProxyHandler APIGatewayProxyHandler APIGatewayProxyHandlerV2 APIGatewayProxyHandlerV2WithJWTAuthorizer APIGatewayProxyHandlerV2WithLambdaAuthorizer APIGatewayProxyHandlerV2WithIAMAuthorizer APIGatewayProxyWithLambdaAuthorizerHandler APIGatewayProxyWithCognitoAuthorizerHandler APIGatewayProxyWebsocketHandlerV2 ALBHandler LambdaFunctionURLHandler":
          { handler },
      },
    },
    "@netlify/functions": {
      members: {
        HandlerEvent: { instance: event },
        Handler: { handler },
        builder: { ...keepsArgument, handler },
      },
    },
  },
  recognises,
};

const ONLY_IN_EVENTS =
  /\b((multiValueQ|q)ueryStringParameters|pathParameters|rawQueryString|rawPath|httpMethod)\b/;

/** A function that reads what only these events have, or that takes an `event` and is called `handler` or gives a status. */
function recognises(closure: Closure): Signature | undefined {
  const { node, scope } = closure;
  const text = scope.file.textOf(node);
  const takesEvent = /^(event|evt)(,|$)/.test(parameterNamesOf(closure));
  const isHandler = takesEvent
    ? ONLY_IN_EVENTS.test(text) || /\bstatusCode\s*:/.test(text) || isExportedAsHandler(closure)
    : ONLY_IN_EVENTS.test(text) &&
      [...readsOfFirst(closure)].some((path) => !path.includes(".") && ONLY_IN_EVENTS.test(path));
  return isHandler && isUntyped(closure) ? handler : undefined;
}

function isExportedAsHandler(closure: Closure): boolean {
  const { module } = closure.scope;
  return module
    .ownExportNames()
    .filter((name) => /^(lambdaH|h)andler$/.test(name))
    .some((name) =>
      module.exported(name)?.objects.some((one) => (one.wraps?.objects[0] ?? one).closure === closure),
    );
}

function sendResult({ scope, node, value }: Argument): void {
  for (const result of value.objects.map(objectValue)) {
    const body = ownField(result, "body");
    if (!body) continue;
    const exchange = new Exchange(scope.run);
    setHeaders(newCall(scope, node, [result], NONE), 0, exchange);
    const isEncoded = flagOf(ownField(result, "isBase64Encoded"));
    const sent = {
      scope,
      node: propertyNode(node, "body"),
      value: isEncoded ? decoded(body, scope.site(node)) : body,
    };
    sendBody(sent, { defaultType: "text" }, exchange, "the response");
  }
}
