// What a finding says about the place in a page where input lands: the harm there, and the cure that fits it.

import type { Place } from "../../views/places/index.js";
import type { Cure, Hit } from "../libraries/kit/sinks.js";
import { isHarmful } from "../values/harm.js";
import * as Kind from "../values/kinds.js";

const ADDS_SCRIPT = "a visitor can add script to the page";
const ADDS_HANDLER = "a visitor can add an attribute, such as a handler";

const ADVICE: Readonly<Record<Cure, readonly [harm: string, cure: string]>> = {
  text: [ADDS_SCRIPT, "Escape it, or render it with a template that does"],
  apostrophe: [`its escaping leaves \`'\`, so ${ADDS_HANDLER}`, "Put the attribute's value in double quotes"],
  unquoted: [`a space ends the value, so ${ADDS_HANDLER}`, "Put the value in double quotes, and escape it"],
  name: [`HTML escaping does not help there, so ${ADDS_HANDLER}`, "Choose the name from a fixed list"],
  address: [
    "HTML escaping does not stop a `javascript:` address",
    "Give the address a fixed start, or check first that it starts with `/` or `https://`",
  ],
  "script-address": [
    "a visitor chooses the code that this page runs",
    "Write the address as a literal, or choose it from a fixed table of literals",
  ],
  srcdoc: [
    `the frame decodes the attribute and reads it as a page, so ${ADDS_SCRIPT}`,
    "Escape it twice: once for the frame's page and once for the attribute",
  ],
  style: [
    "HTML escaping does not help there, so a visitor can restyle the page and make it load from other sites",
    "Check it against a fixed list or a pattern such as `/^[\\w#.%-]+$/`",
  ],
  script: [
    "a visitor can add code to it",
    'Write it outside any quotes, unescaped, as `JSON.stringify(value).replaceAll("<", "\\\\u003c")`, or pass it in a `data-` attribute',
  ],
  handler: [
    "the browser decodes the attribute before it runs it, so a visitor can add code to it",
    "Pass it in an attribute that holds only text, or write it outside any quotes as `JSON.stringify(value)` and escape that",
  ],
};

const WITHOUT_HATCH: Readonly<Partial<Record<Cure | "markup", string>>> = {
  markup: "write the markup with `html` or JSX, which encode each value for its place",
  address: "lintel will check the address",
  script: "write the code with the `js` tag, which encodes each value as data",
  handler: "write the code with the `js` tag, which encodes each value as data",
  style: "write the rules with the `css` tag, which encodes each value",
};

/** The rest of a message, after "… reaches the sink". `undefined` where the sink's own message says it all. */
export function adviceOn({ kind, taint, sink }: Hit, place: Place): string | undefined {
  const { cures, name, encodes = 0 } = sink;
  const cure = kind === "script-address" ? kind : cureFor(place, taint!.kinds & ~encodes);
  const [harm, general] = ADVICE[cure];
  if (kind === "trusted" && cure !== "text" && cure !== "script-address")
    return `and lands ${place.name}: ${harm}. Remove ${name}, and ${WITHOUT_HATCH[sink.after === undefined ? "markup" : cure]}.`;
  if (cure === "text") return cures?.text && `as HTML, so ${harm}. ${cures.text}.`;
  if (cure === "script-address" && place.tag === "script" && !cures?.[cure]) return undefined;
  return `and lands ${place.name}: ${harm}. ${cures?.[cure] ?? general}.`;
}

function cureFor(place: Place, kinds: number): Cure {
  const { kind, quote } = place;
  if (kind === "script" || kind === "json") return "script";
  const escaped = kinds & ~Kind.HTML;
  const isEnoughToEscape = !isHarmful(escaped, place);
  if (isEnoughToEscape) return quote === "'" && !(kinds & Kind.MARKUP) ? "apostrophe" : "text";
  if (kind === "tag-name" || kind === "attribute-name") return "name";
  if (quote === "" && !isHarmful(escaped, { ...place, quote: '"' })) return "unquoted";
  if (kind === "address-start") return "address";
  return kind === "handler" || kind === "style" || kind === "srcdoc" ? kind : "script-address";
}
