// Other template engines: what a template that the analysis can read does with its variables, and
// the settings that switch escaping off.

import { argument, type Call, newCall } from "../interpreter/call.js";
import { callBack, invoke, isCallable } from "../interpreter/calls.js";
import { ownField, readMember } from "../interpreter/members.js";
import { propertyNode } from "../interpreter/syntax.js";
import type { EscapingOption } from "../models/api.js";
import type { TemplateSyntax, TemplateUse } from "../models/engines/syntax.js";
import * as Kind from "../values/kinds.js";
import { newTaint, withKinds } from "../values/taint.js";
import { stringified } from "../values/text.js";
import {
  changed,
  HOLE,
  join,
  kindsOf,
  NONE,
  NOTHING,
  shapeOf,
  stringOf,
  tainted,
  UNKNOWN,
  type Value,
} from "../values/value.js";
import { markupFrom } from "./elements.js";
import { type Argument, argumentAt, checkSink, record } from "./sinks.js";

export function useTemplate(call: Call, use: TemplateUse, name: string): Value {
  const source = argument(call, 0);
  if (use.context !== undefined) {
    const output = renderTemplate(source, argumentAt(call, use.context), use, name);
    const last = call.args.length - 1;
    if (last > 0 && isCallable(argument(call, last)))
      call.scope.run.flow.maybe(() => callBack(call, last, [UNKNOWN, output]));
    return output;
  }
  const compiled = call.scope.run.newFunction((inner) => {
    const context = argumentAt(inner, 0);
    checkSink("context", context, { name: `a template from ${name}` });
    return renderTemplate(source, context, use, name);
  });
  // Nunjucks' templates are objects with a `render` method, and Liquid's go back to the engine.
  compiled.objects[0]!.define("render", compiled);
  compiled.objects[0]!.define("source", source);
  return compiled;
}

function renderTemplate(
  given: Value,
  context: Argument,
  { rawHole, plainHole }: TemplateSyntax,
  name: string,
): Value {
  const source = ownField(given, "source") ?? given;
  const texts = source.constants.length > 0 ? source.constants.map(String) : [shapeOf(source)];
  const valuesIn = (hole: RegExp | undefined): Argument[] =>
    texts
      .flatMap((text) => (hole ? [...text.matchAll(hole)] : []))
      .flatMap((match) => variableIn(context, match.slice(1).find(Boolean) ?? ""));

  for (const raw of valuesIn(rawHole))
    checkSink("markup", raw, { name: `a raw hole of the template given to ${name}` });
  const plain = valuesIn(plainHole).reduce((all, { value }) => join(all, stringified(value)), NOTHING);
  // A template that cannot be read may hold raw holes, so its output is not known to be escaped.
  const output = join(markupFrom([context.value]), source.unknown ? UNKNOWN : NOTHING);
  const withoutSecrets = tainted(plain.taints.map((taint) => withKinds(taint, taint.kinds & ~Kind.SECRET)));
  return changed(join(output, withoutSecrets), { shape: `<${HOLE}` });
}

/** The variable that a hole shows. Anything but a plain path may be a call that escapes it. */
export function variableIn(context: Argument, expression: string): Argument[] {
  const written = /^\s*([\w$]+(?:\??\.[\w$]+)*)\s*(?:(?:\|\||\?\?)\s*(?:"[^"]*"|'[^']*')\s*)?$/.exec(
    expression,
  )?.[1];
  const path = written?.replace(/^(it|locals|this)\??\./, "").split(/\??\./);
  if (!path) return [];
  const { scope } = context;
  return [
    path.reduce(
      ({ node, value }, key) => ({
        scope,
        node: propertyNode(node, key),
        value: readMember(scope, value, key),
      }),
      context,
    ),
  ];
}

export function checkEscaping(
  call: Call,
  { argument: index, option, offWhen, named }: EscapingOption,
  name: string,
): void {
  const { scope } = call;
  if (named !== undefined && stringOf(call.args[0]) !== named) return;
  let { node, value }: { node: Argument["node"]; value: Value | undefined } = argumentAt(call, index);
  const isKnown =
    !value.unknown && value.objects.every((object) => !object.isOpaque && !object.restValue.varies);
  for (const key of option) {
    node = propertyNode(node, key);
    value = value && ownField(value, key);
  }
  const isOff =
    offWhen === "missing"
      ? !value && isKnown
      : value && (offWhen === "identity" ? isIdentity(call, value) : isSetTo(value, offWhen));
  if (!isOff) return;
  const kind = offWhen === "missing" ? "escaping-never-on" : "escaping-off";
  const sink = { name, call: call.node, option: option.at(-1) };
  record(scope, {
    kind,
    site: scope.site(node),
    sink,
    taint: undefined,
    stack: undefined,
    strictOnly: offWhen === "missing",
  });
}

function isSetTo(value: Value, truth: boolean): boolean {
  return value.constants.some((primitive) => primitive != null && Boolean(primitive) === truth);
}

/** Tries the function on text that holds markup, and sees whether the markup comes back. */
function isIdentity({ scope, node }: Call, escaper: Value): boolean {
  if (!isCallable(escaper)) return false;
  const probe = tainted([newTaint(Kind.TEXT, scope.site(node))]);
  const result = scope.run.flow.maybe(() => invoke(newCall(scope, node, [probe], NONE), escaper));
  return (kindsOf(stringified(result)) & Kind.MARKUP) !== 0;
}
