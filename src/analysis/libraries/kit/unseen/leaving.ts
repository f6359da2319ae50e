// HTML that leaves sight: a mail, or markup built from strings that is handed to code without a model.

import type { ts } from "../../../../project/typescript.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { ownField } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { propertyNode } from "../../../source/syntax.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { holdsTag } from "../../../values/outline.js";
import { isSerialised, isStored, type Taint } from "../../../values/taint.js";
import { changed, outlineOf, shapeOf, stringOf, tainted } from "../../../values/value.js";
import { sight } from "../sightings.js";
import { argumentAt, checkSink, findHits, pageStart, record } from "../sinks.js";
import { noted, VIEWS } from "../views/settings.js";

const DEEPEST_FIELD = 5;

/** As nodemailer, SES, SendGrid, Postmark, Resend, Mailgun, Mailjet and Brevo spell them, in any letter case. */
const ADDRESSING = /^(to|from|subject|destination|personalizations)$/i;
const HTML_BODY = /^(html|html_?body|html_?content|html_?part)$/i;
const TEXT_BODY = /^(text|text_?body|text_?content|text_?part|subject)$/i;

export function checkLeaving(call: Call, name: () => string): void {
  for (const index of call.args.keys()) checkHandedOver(argumentAt(call, index), name);
  // A mailer's plugin renders the view that a mail names.
  if (!ownField(argument(call, 0), "template") || !ownField(argument(call, 0), "context")) return;
  for (const plugin of noted(call.scope.run, VIEWS, "mail plugin").slice(0, 1)) invoke(call, plugin);
}

/** Reports the markup in a value that leaves sight. A mail's body counts even where the input is all of it. */
export function checkHandedOver(whole: Argument, name: () => string): void {
  const seen = new Set<HeapObject>();
  const visit = (given: Argument, depth: number, place: "anywhere" | "mail" | "mail body"): void => {
    const { scope, value } = given;
    const isMarkup = place === "mail body" || holdsTag(outlineOf(value));
    // Where two texts meet, the tags may all be in the one that holds no input.
    const isAllMarkup = place === "mail body" || holdsTag(shapeOf(value));
    const taints = value.taints.filter(
      (taint) =>
        !(taint.kinds & Kind.SECRET) &&
        (place === "mail body" || !isStoredMarkup(taint)) &&
        (isAllMarkup || holdsTag(taint.lead)),
    );
    if (taints.length > 0 || (isMarkup && value.varies)) {
      const sink = place === "mail body" ? `the mail given to ${name()}` : name();
      checkSink("markup", { ...given, value: tainted(taints) }, { name: sink, isHidden: true });
      sight(given, [pageStart(scope.run)], { form: "string", name: sink });
    }
    for (const object of depth < DEEPEST_FIELD ? value.objects : NONE) {
      if (seen.has(object) || object.library || object.isFunction) continue;
      seen.add(object);
      if (object.kind === "list") visit({ ...given, value: object.restValue }, depth + 1, place);
      const isMail =
        place !== "anywhere" || [...(object.fields?.keys() ?? NONE)].some((key) => ADDRESSING.test(key));
      const isHtmlPart = stringOf(object.fields?.get("type")?.value) === "text/html";
      for (const [key, cell] of object.fields ?? NONE) {
        if (isMail && TEXT_BODY.test(key)) continue;
        const isBody =
          HTML_BODY.test(key) || (isHtmlPart && key === "value") || (place === "mail body" && key === "Data");
        const field = { scope, node: propertyNode(given.node, key), value: cell.value };
        visit(field, depth + 1, isMail ? (isBody ? "mail body" : "mail") : "anywhere");
      }
    }
  };
  visit(whole, 0, "anywhere");
}

/** JSON that may hold anything is at fault as soon as it is put in a script, wherever that goes afterwards. */
export function checkJoined(scope: Scope, node: ts.Node, text: Value): Value {
  if (!text.taints.some(isSerialised) || scope.file !== scope.run.file || scope.file.isForBrowser)
    return text;
  const hits = findHits(
    "markup",
    { scope, node, value: tainted(text.taints.filter(isSerialised)) },
    { name: "a script" },
  );
  for (const hit of hits)
    record(scope, { ...hit, site: hit.taint!.origin!.file === scope.file ? hit.taint!.origin! : hit.site });
  return hits.length === 0
    ? text
    : changed(text, { taints: text.taints.filter((taint) => !isSerialised(taint)) });
}

/** A field that is kept as HTML is no more at fault for being handed on as HTML. It is judged where it is shown. */
function isStoredMarkup(taint: Taint): boolean {
  return isStored(taint) && /html$/i.test(taint.identity.name ?? "");
}
