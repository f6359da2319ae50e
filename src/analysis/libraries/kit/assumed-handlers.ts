// Handlers that are neither annotated nor registered in sight, because a loader, a router of the project's own or one
// without a model calls them. A framework's customary parameter names mark such a function, or else its own code does.

import { ts } from "../../../project/typescript.js";
import { annotationOf, partsOf } from "../../interpreter/annotations.js";
import type { Closure } from "../../interpreter/functions.js";
import { perRun } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import { decoratorsOf, parametersOf, unwrap, writtenName } from "../../source/syntax.js";
import { NONE } from "../../values/heap.js";
import type { Framework, Signature } from "./api.js";
import { coverageOf } from "./coverage.js";

declare module "../../interpreter/run.js" {
  interface Hooks {
    /** Tells whether this function may be taken for a handler on the strength of its looks. */
    readonly mayAssume?: (node: ts.Node) => boolean;
  }
}

/** The functions that were taken for handlers with no proof. */
export const assumedHandlers = perRun(() => new Set<ts.Node>());

export function assumedSignature(closure: Closure): Signature | undefined {
  const { run } = closure.scope;
  if (parametersOf(closure.node).length === 0 || !run.hooks.mayAssume?.(closure.node)) return undefined;
  let signature = customarySignature(closure);
  for (const recognises of run.libraries.models.catalogue.recognisers) signature ??= recognises(closure);
  if (signature) assumedHandlers(run).add(closure.node);
  return signature;
}

export function customarySignature(closure: Closure): Signature | undefined {
  const [framework, other] = frameworksNaming(closure);
  if (!framework || other) return undefined;
  noteLibrary(closure.scope, framework.packages[0]!);
  return framework.handler;
}

/** The frameworks in use that have a custom of naming a handler's parameters as this function does. */
export function frameworksNaming(closure: Closure, names = parameterNamesOf(closure)): Framework[] {
  const { scope } = closure;
  const fitting = scope.run.libraries.models.catalogue.frameworks.filter(({ parameterNames }) =>
    parameterNames.test(names),
  );
  return fitting.length > 0 && isUntyped(closure) ? inUse(scope, fitting) : [];
}

/** A plugin lists its framework as a peer, and an app that is bundled may list it for development only. */
export function inUse<User extends Pick<Framework, "packages">>(
  { run, file }: Scope,
  all: readonly User[],
): User[] {
  for (const list of ["dependencies", "peerDependencies", "devDependencies"] as const) {
    const names = run.project.dependenciesOf(file, list);
    const used = all.filter(({ packages }) => packages.some((name) => names.includes(name)));
    if (used.length > 0) return used;
  }
  return [];
}

export function dependsOn(scope: Scope, packages: readonly string[]): boolean {
  return inUse(scope, [{ packages }]).length > 0;
}

/** Puts a package's framework in the coverage, where no import has. */
export function noteLibrary({ run }: Scope, name: string): void {
  coverageOf(run).libraries.add(run.libraries.models.nameOf(name)!);
}

/** With commas between them. One that is destructured has an empty name. */
export function parameterNamesOf({ node }: Closure): string {
  return parametersOf(node)
    .map(({ name }) => writtenName(name))
    .join();
}

/** Nothing says what its first parameter is, or only a type from a package without a model does. */
export function isUntyped({ node, scope }: Closure): boolean {
  const [first] = parametersOf(node);
  if (!first || decoratorsOf(first).length > 0) return false;
  const type = annotationOf(scope, first);
  if (!type || type.kind === ts.SyntaxKind.AnyKeyword) return true;
  return partsOf(scope, type).every((part) => {
    // A comment's type is often just a word, such as `Object` or `HttpRequest`.
    if (part === "other") return !first.type;
    const library = typeof part === "object" && "value" in part && part.value.objects[0]?.library;
    return library && !library.api;
  });
}

/** The paths that a function reads from its first parameter, such as `request.url`. */
export function readsOfFirst({ node }: Closure): ReadonlySet<string> {
  const reads = new Set<string>();
  const roots = new Map<string, string>();
  const name = (pattern: ts.BindingName, path: string): void => {
    if (ts.isIdentifier(pattern)) roots.set(pattern.text, path);
    for (const element of ts.isObjectBindingPattern(pattern) ? pattern.elements : NONE)
      name(element.name, add(path, writtenName(element.propertyName ?? element.name)));
  };
  const add = (path: string, key: string | undefined): string => {
    const longer = path === "" ? (key ?? "?") : `${path}.${key}`;
    reads.add(longer);
    return longer;
  };
  const pathOf = (wrapped: ts.Expression): string | undefined => {
    const read = unwrap(wrapped);
    if (ts.isIdentifier(read)) return roots.get(read.text);
    if (!ts.isPropertyAccessExpression(read)) return undefined;
    const holder = pathOf(read.expression);
    return holder === undefined ? undefined : add(holder, read.name.text);
  };
  const visit = (part: ts.Node): void => {
    if (ts.isPropertyAccessExpression(part)) pathOf(part);
    const path = ts.isVariableDeclaration(part) && part.initializer ? pathOf(part.initializer) : undefined;
    if (path !== undefined) name((part as ts.VariableDeclaration).name, path);
    ts.forEachChild(part, visit);
  };
  name(parametersOf(node)[0]!.name, "");
  visit(node.body);
  return reads;
}
