// Ties what is found in a view to the call that renders it, and to the variables there that hold the input.

import type { ts } from "../../../../project/typescript.js";
import type { Call } from "../../../interpreter/call.js";
import type { Argument } from "../../../interpreter/libraries.js";
import type { CallStack } from "../../../interpreter/run.js";
import { propertyNode } from "../../../source/syntax.js";
import { ViewFile } from "../../../source/view-file.js";
import { NONE, type Value } from "../../../values/heap.js";
import { CHOSEN_FILE } from "../../../values/kinds.js";
import { flatten } from "../../../values/text.js";
import type { Hit } from "../sinks.js";

/** A template in a string has no lines of its own, so what is found in one is shown on the variable that it is given. */
export function tiedTo(
  { call, given, name }: { call: Call; given: Argument; name: string },
  hit: Hit,
  stack: CallStack | undefined,
): Hit {
  const { file } = hit.site;
  if (!(file instanceof ViewFile) || hit.render) return hit;
  const variables = placesOf(given, hit).map((node) => given.scope.site(node));
  // A file that a visitor chose is one fault, however many holes show parts of it.
  const isChosenFile = hit.kind === "template-name" && hit.taint!.kinds & CHOSEN_FILE;
  if (isChosenFile) return { ...hit, site: call.scope.site(call.node), sink: { name }, stack };
  if (!file.isInline) return { ...hit, render: { call: call.scope.site(call.node), name, variables } };
  const sink = { ...hit.sink, name: `${hit.sink.name} in the template given to ${name}` };
  const renderedAt = call.scope.site(call.node);
  return { ...hit, site: variables.at(-1) ?? renderedAt, sink, stack, renderedAt };
}

/** The expressions in the call that hold the hit's input: the whole record, and then each field on the way to it. */
function placesOf({ node, value }: Argument, hit: Hit): ts.Node[] {
  const { taint } = hit;
  const holds = (part: Value): boolean => flatten(part).taints.some(({ origin }) => origin === taint?.origin);
  const isSame = (part: Value): boolean =>
    flatten(part).taints.some(
      ({ identity }) => taint?.identity === identity || taint?.identity.descendsFrom(identity),
    );
  const places = holds(value) ? [node] : [];
  for (let [at, record] = [node, value]; ;) {
    const fields = [...(record.objects[0]?.fields ?? NONE)].filter(([key]) => propertyNode(at, key) !== at);
    const named = fields.filter(([key]) => hit.sink.name.includes(key));
    const [key, cell] =
      [...named, ...fields].find(([, one]) => isSame(one.value)) ??
      [...named, ...fields].find(([, one]) => holds(one.value)) ??
      [];
    if (key === undefined) return places;
    places.push((at = propertyNode(at, key)));
    record = cell!.value;
  }
}
