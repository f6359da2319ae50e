// markdown-it and Remarkable. They escape the HTML in their input unless `options.html` is on, and that
// can change after they are made.

import { argument, type Call } from "../interpreter/call.js";
import { ownField } from "../interpreter/members.js";
import { writeField } from "../interpreter/writes.js";
import { MARKUP } from "../values/kinds.js";
import { textFrom } from "../values/text.js";
import { constant, mayBeTruthy, NOTHING, stringOf, type Value } from "../values/value.js";
import { type Modelled, resultOf } from "./library-call.js";

/** The constructor, `set` and `configure`, which take presets and options. */
export function configureMarkdown(call: Call, part: Modelled): Value {
  const { scope } = call;
  const parser = resultOf(part.api.returns ?? "self", call, part, undefined);
  const html = call.args.map(htmlSettingIn).findLast(Boolean);
  for (const object of parser.objects) {
    const options =
      object.fields?.get("options") ??
      object.define("options", scope.run.newRecord({ html: constant(false) }));
    if (html) for (const record of options.value.objects) writeField(scope, record, "html", html);
  }
  return parser;
}

function htmlSettingIn(given: Value): Value | undefined {
  // Of the presets, only this one switches HTML on.
  if (stringOf(given) === "commonmark") return constant(true);
  return ownField(given, "html") ?? (given.unknown ? given : undefined);
}

export function renderMarkdown(call: Call, { holder }: Modelled): Value {
  const html = ownField(holder?.fields?.get("options")?.value ?? NOTHING, "html");
  return textFrom(argument(call, 0), html && mayBeTruthy(html) ? 0 : MARKUP);
}
