// Other template engines: what a template that the analysis can read does with its variables, and
// the settings that switch escaping off.

import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { callBack, invoke, isCallable } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { propertyNode } from "../../../source/syntax.js";
import { HOLE, NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { newTaint, withKinds } from "../../../values/taint.js";
import { stringified } from "../../../values/text.js";
import {
  changed,
  join,
  joinAll,
  kindsOf,
  shapeOf,
  stringOf,
  tainted,
  UNKNOWN,
} from "../../../values/value.js";
import { VIEW_ENGINES } from "../../engines/all.js";
import type { EscapingOption } from "../api.js";
import { markupFrom } from "../elements.js";
import { argumentAt, checkSink, record } from "../sinks.js";
import { holdInput, unescapedHoles } from "./holes.js";
import type { TemplateSyntax, TemplateUse } from "./syntax.js";
import { filesNamed, textOf } from "./view-files.js";

/** Renders or compiles a template whose source, or else whose file, the first argument gives. */
export function useTemplate(call: Call, use: TemplateUse, isFile: boolean, name: string): Value {
  const { scope } = call;
  const first = argument(call, 0);
  const render = (given: Argument): Value => {
    const source = ownField(first, "source") ?? first;
    const isLiteral = !isFile && !source.unknown;
    const texts = !holdInput({ given }) ? NONE : isFile ? textsOfFile(scope, first, use) : textsOf(source);
    const place = isFile ? `in the view of ${name}` : `in the template given to ${name}`;
    const raw = joinAll(texts.map((text) => unescapedOutput(text, use, given, place)));
    // A template that cannot be read may hold raw holes, so its output is not known to be escaped.
    const output = joinAll([markupFrom([given.value]), raw, isLiteral ? NOTHING : UNKNOWN]);
    return changed(output, { shape: `<${HOLE}` });
  };
  if (use.context !== undefined) {
    const output = render(argumentAt(call, use.context));
    const last = call.args.length - 1;
    if (last > 0 && isCallable(argument(call, last)))
      scope.run.flow.maybe(() => callBack(call, last, [UNKNOWN, output]));
    return output;
  }
  const compiled = scope.run.newFunction((inner) => {
    const context = argumentAt(inner, 0);
    checkSink("context", context, { name: `a template from ${name}` });
    return render(context);
  });
  // Nunjucks' templates are objects with a `render` method, and Liquid's go back to the engine.
  compiled.objects[0]!.define("render", compiled);
  if (!isFile) compiled.objects[0]!.define("source", first);
  return compiled;
}

function textsOf(source: Value): string[] {
  return source.constants.length > 0 ? source.constants.map(String) : [shapeOf(source)];
}

function textsOfFile(scope: Scope, name: Value, { read, rawHole }: TemplateSyntax): string[] {
  const engine = VIEW_ENGINES.find(({ syntax }) => syntax.read === read && syntax.rawHole === rawHole);
  const isView = (extension: string): boolean => engine?.extensions.includes(extension) === true;
  return filesNamed(scope, name, isView).map((path) => textOf(scope, path));
}

const TAG = /<(\/?[a-z][\w-]*[\s/>]|!doctype)/i;
const CODE = /<%[^]*?%>|\{\{[^]*?\}\}+|\{%[^]*?%\}/g;

/** It has words or separators of its own, and no tag. */
function looksLikePlainText(text: string): boolean {
  return !TAG.test(text) && text.replace(CODE, "").trim() !== "";
}

/**
 * Reports the raw holes of a page. Plain text may be a mail or a CSV file, where raw holes are
 * right, so what they show goes into the output and is judged where that is sent.
 */
function unescapedOutput(text: string, syntax: TemplateSyntax, given: Argument, place: string): Value {
  const isPage = syntax.writesTags ?? !looksLikePlainText(text);
  let all = NOTHING;
  for (const { written, output, shown } of unescapedHoles(text, syntax, { given })) {
    if (output === "raw" && isPage) checkSink("markup", shown, { name: `\`${written}\` ${place}` });
    else all = join(all, stringified(shown.value));
  }
  return tainted(all.taints.map((taint) => withKinds(taint, taint.kinds & ~Kind.SECRET)));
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
