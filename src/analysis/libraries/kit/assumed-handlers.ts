// Handlers that are neither annotated nor registered in sight, because a loader or a router of the project's
// own calls them. The package's one framework and its customary parameter names mark such a function.

import { ts } from "../../../project/typescript.js";
import { annotationOf } from "../../interpreter/annotations.js";
import type { Closure } from "../../interpreter/functions.js";
import { perRun } from "../../interpreter/run.js";
import { decoratorsOf, parametersOf, writtenName } from "../../source/syntax.js";
import type { Signature } from "./api.js";
import { coverageOf } from "./coverage.js";

declare module "../../interpreter/run.js" {
  interface Hooks {
    /** Tells whether this function may be taken for a handler on the strength of its parameters' names. */
    readonly mayAssume?: (node: ts.Node) => boolean;
  }
}

/** The functions that were taken for handlers with no proof. */
export const assumedHandlers = perRun(() => new Set<ts.Node>());

export function assumedSignature(closure: Closure): Signature | undefined {
  const { run } = closure.scope;
  const signature = run.hooks.mayAssume?.(closure.node) ? customarySignature(closure) : undefined;
  if (signature) assumedHandlers(run).add(closure.node);
  return signature;
}

export function customarySignature({ node, scope }: Closure): Signature | undefined {
  const { run, file } = scope;
  const parameters = parametersOf(node);
  const isTyped = (parameter: ts.ParameterDeclaration): boolean =>
    (annotationOf(scope, parameter)?.kind ?? ts.SyntaxKind.AnyKeyword) !== ts.SyntaxKind.AnyKeyword;
  if (parameters.length === 0 || isTyped(parameters[0]!) || decoratorsOf(parameters[0]!).length > 0)
    return undefined;

  const names = parameters.map(({ name }) => writtenName(name)).join();
  const { frameworks } = run.libraries.models.catalogue;
  if (!frameworks.some(({ parameterNames }) => parameterNames.test(names))) return undefined;
  const dependencies = run.project.dependenciesOf(file);
  const [framework, other] = frameworks.filter(({ name }) => dependencies.includes(name));
  if (!framework?.parameterNames.test(names) || other) return undefined;
  coverageOf(run).libraries.add(run.libraries.models.nameOf(framework.name)!);
  return framework.handler;
}
