// Finds a file's JSX runtime, and judges an attribute or a child by how that runtime writes it.

import { asRecord } from "../../../project/disk.js";
import { jsxSourcesOf } from "../../../project/jsx-source.js";
import { ts } from "../../../project/typescript.js";
import { type HtmlState, placeOf } from "../../../views/places/index.js";
import type { Argument } from "../../interpreter/libraries.js";
import { readMember } from "../../interpreter/members.js";
import { perRun, type Run } from "../../interpreter/run.js";
import type { Scope } from "../../interpreter/scope.js";
import type { SourceFile } from "../../source/source-file.js";
import { propertyNode } from "../../source/syntax.js";
import { NONE } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { statesAfter } from "../../values/outline.js";
import { stringified, textFrom } from "../../values/text.js";
import { changed, kindsOf, outlineOf } from "../../values/value.js";
import type { JsxRuntime } from "./api.js";
import { checkHole, clearedBy, escapedFor } from "./outlets.js";
import { sight, sightEscaped } from "./sightings.js";
import { checkSink } from "./sinks.js";

export const THE_PAGE = { name: "the page" };

/** For JSX whose runtime is not known. Only what is harmful in all of them is reported. */
const ANY_RUNTIME: JsxRuntime = { sources: [] };

const runtimes = perRun(() => new Map<SourceFile, JsxRuntime>());

export function runtimeOf({ run, file }: Scope): JsxRuntime {
  let runtime = runtimes(run).get(file);
  if (!runtime) runtimes(run).set(file, (runtime = findRuntime(run, file)));
  return runtime;
}

function findRuntime({ project, libraries }: Run, file: SourceFile): JsxRuntime {
  const known = libraries.models.catalogue.libraries.flatMap(({ jsx = [] }) => jsx);
  const { names, isCertain } = jsxSourcesOf(file.tree, project.disk);
  let fitting = known.filter(({ sources }) => sources.some((source) => names.includes(source)));
  if (fitting.length === 0 && !isCertain) {
    const needed = project.dependenciesOf(file);
    fitting = known.filter(({ sources }) => needed.includes(sources[0]!));
  }
  return fitting.length === 1 ? fitting[0]! : ANY_RUNTIME;
}

/** A project that does not say which version it uses is taken to use the newest. */
function blocksScriptAddresses(
  { sources, blocksScriptAddressesFrom }: JsxRuntime,
  { run, file }: Scope,
): boolean {
  if (blocksScriptAddressesFrom === undefined) return false;
  const { disk } = run.project;
  const range = asRecord(disk.json(disk.nearest(file.directory, "package.json")).dependencies)[sources[0]!];
  const major = typeof range === "string" ? /^[~^=]?(\d+)[^|]*$/.exec(range)?.[1] : undefined;
  return major === undefined || Number(major) >= blocksScriptAddressesFrom;
}

/** `states` are inside the attribute's quotes, or inside the tag. */
export function checkAttribute(runtime: JsxRuntime, given: Argument, states: readonly HtmlState[]): void {
  const { scope, node, value } = given;
  const { kind, attribute } = placeOf(states[0]!);
  checkSink("page", given, THE_PAGE);
  if (attribute !== undefined && runtime.drops?.test(attribute)) return;
  if (runtime.escapes === undefined) return checkScriptChoice(given, states);
  if (kind === "address-start" && BLOCKED_ADDRESS.test(attribute!) && blocksScriptAddresses(runtime, scope))
    return;

  const isStyleObject = kind === "style" && value.objects.length > 0;
  if (isStyleObject && runtime.checksStyles) return;
  const text = isStyleObject ? textFrom(value) : value;
  sightEscaped(given, states, attribute === undefined ? 0 : clearedBy(runtime.escapes.attribute));
  const written =
    attribute === undefined ? changed(text, { objects: NONE }) : escapedFor(text, runtime.escapes.attribute);
  checkHole({ scope, node, value: written }, states, {
    name: pageAt(states),
    isHidden: true,
    cures: runtime.cures,
  });
}

/** React looks at these, and not at a library's, such as `hx-get`. */
const BLOCKED_ADDRESS = /^(?:href|src|action|formaction|data|xlink:href)$/;

/** No encoding helps where a value chooses a script. */
export function checkScriptChoice(given: Argument, states: readonly HtmlState[]): void {
  checkSink("script-address", given, { name: pageAt(states) }, states);
  if (placeOf(states[0]!).kind === "script-address") sightEscaped(given, states, Kind.PAGE);
}

/** What a message calls the sink of a hole that its library escapes. */
export function pageAt([state]: readonly HtmlState[]): string {
  const { kind, tag } = placeOf(state!);
  return kind === "script-address" && tag === "script" ? "a script's address" : THE_PAGE.name;
}

export function checkInnerHtml({ scope, node, value }: Argument, states: readonly HtmlState[]): void {
  checkSink("page", { scope, node, value }, THE_PAGE);
  const markup = { scope, node: propertyNode(node, "__html"), value: readMember(scope, value, "__html") };
  const name = "`dangerouslySetInnerHTML`";
  checkHole(markup, states, { name, isHatch: true });
  sight(markup, states, { form: "hatch", name });
}

export function checkChildren(
  { escapes, escapesChildrenWith, clearsInCode, cures }: JsxRuntime,
  children: readonly Argument[],
  isEscaped: boolean,
  inside: () => readonly HtmlState[],
): void {
  for (const child of children) checkSink("page", child, THE_PAGE);
  if (escapes === undefined) return;
  let states = inside();
  const isText = states.every((state) => placeOf(state).kind === "text");
  if (isText && isEscaped && !children.some(({ value }) => kindsOf(value) & Kind.VERBATIM)) return;
  const name = isEscaped ? "the page" : `an element without \`${escapesChildrenWith}\``;
  for (const child of children) {
    const text = stringified(child.value);
    const value = !isEscaped
      ? text
      : !isText && clearsInCode !== undefined
        ? textFrom(text, clearsInCode)
        : escapedFor(text, escapes.text);
    checkHole({ ...child, value }, states, { name, isHatch: !isEscaped, isHidden: true, cures });
    if (isEscaped)
      sightEscaped(child, states, (isText ? undefined : clearsInCode) ?? clearedBy(escapes.text));
    else if (text.varies && !isElement(child.node)) sight(child, states, { form: "raw hole", name });
    if (!isText) states = statesAfter(states, outlineOf(text));
  }
}

const isElement = (node: ts.Node): boolean =>
  ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
