// Template tags that write HTML.

import { type HtmlState, placeOf, START, stateAfter, stateAfterHole } from "../../../views/places/index.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callUnknown, tupleOf } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import type { Scope } from "../../interpreter/scope.js";
import { HOLE, NONE, type Value } from "../../values/heap.js";
import { isUnproven, statesAfter } from "../../values/outline.js";
import { concatenate, stringified, textFrom } from "../../values/text.js";
import { changed, constant, joinAll, outlineOf, stringOf } from "../../values/value.js";
import type { Api, JsxRuntime } from "./api.js";
import { markupFrom } from "./elements.js";
import { checkAttribute, checkChildren, checkInnerHtml, pageAt, THE_PAGE } from "./jsx.js";
import { checkHole, clearedBy, escapedFor, unreported, verbatim } from "./outlets.js";
import { sight, sightEscaped } from "./sightings.js";
import { argumentAt, checkSink, pageStart, type SinkDescription } from "./sinks.js";

/** Visits each hole of a tagged template with the state that it stands in. */
export function forEachHole(call: Call, visit: (hole: Argument, state: HtmlState) => void): void {
  const literals = tupleOf(argument(call, 0)) ?? NONE;
  let state = pageStart(call.scope.run);
  for (let index = 1; index < call.args.length; index++) {
    state = stateAfter(state, stringOf(literals[index - 1]) ?? "");
    visit(argumentAt(call, index), state);
    state = stateAfterHole(state);
  }
}

export interface Escaping {
  /** The characters that it replaces in each hole. */
  readonly escapes: string;
  /** A hole after this character is raw. */
  readonly rawAfter?: string;
  /** What it gives is marked, so that another of its templates does not escape it again. */
  readonly marksResult?: boolean;
  readonly cures?: SinkDescription["cures"];
}

/** A tag that escapes each hole in the same way, wherever it stands. */
export function escapingTag({ escapes, rawAfter, marksResult, cures }: Escaping): Api {
  return {
    behaviour(call) {
      const literals = tupleOf(argument(call, 0));
      if (!literals) return escapedFor(textFrom(joinAll(call.args)), escapes);
      let states: readonly HtmlState[] = [pageStart(call.scope.run)];
      let text = constant("");
      for (const [index, literal] of literals.entries()) {
        const written = stringOf(literal) ?? "";
        const isRaw = rawAfter !== undefined && written.endsWith(rawAfter) && index + 1 < literals.length;
        const before = isRaw ? written.slice(0, -rawAfter.length) : written;
        text = concatenate(text, constant(before));
        if (index + 1 === literals.length) break;

        states = statesAfter(states, before);
        const hole = argumentAt(call, index + 1);
        const value = isRaw ? stringified(hole.value) : escapedFor(hole.value, escapes);
        checkSink("page", hole, THE_PAGE);
        const name = isRaw ? `a hole after \`${rawAfter}\`` : pageAt(states);
        checkHole({ ...hole, value }, states, { name, isHatch: isRaw, isHidden: true, cures });
        if (isRaw) sight(hole, states, { form: "raw hole", name });
        else sightEscaped(hole, states, clearedBy(escapes));
        text = concatenate(text, judged(unreported(value, states)));
        states = statesAfter(states, isRaw ? outlineOf(value) : HOLE);
      }
      return marksResult ? verbatim(text) : text;
    },
  };
}

/** What is unknown in it has been accounted for, at the outlet that it has just passed. */
function judged(text: Value): Value {
  return changed(text, { unknown: false, outline: isUnproven(text.outline) ? undefined : text.outline });
}

/** Marks its argument as markup. What is harmless as text is judged again by the hole that it is put in. */
export const marksAsMarkup: Api = {
  sinks: [{ kind: "markup", argument: 0 }],
  behaviour: (call) => verbatim(judged(unreported(argument(call, 0), [START]))),
};

/** A tag that parses its template into elements, which `runtime` then writes. Its attributes need no quotes. */
export function elementTag(runtime: JsxRuntime): Api {
  return { behaviour: (call) => callElementTag(call, runtime) };
}

export function callElementTag(call: Call, runtime: JsxRuntime): Value {
  forEachHole(call, (hole, state) => {
    const { kind, tag, attribute, quote } = placeOf(state);
    if (attribute === "dangerouslysetinnerhtml") checkInnerHtml(hole, [stateAfter(START, `<${tag}>`)]);
    else if (kind === "tag-name" || kind === "attribute-name" || tag.includes(HOLE))
      callUnknown(amended(call, { args: [hole.value], nodes: [hole.node] }));
    else if (quote === undefined) checkChildren(runtime, [hole], true, () => [state]);
    else checkAttribute(runtime, hole, [requoted(state, call.scope)]);
  });
  return markupFrom(call.args.slice(1));
}

/** The state in double quotes that fits one in an attribute's value. */
function requoted(state: HtmlState, scope: Scope): HtmlState {
  const { tag, attribute = "", quote, kind, syntax } = placeOf(state);
  // A leading dot sets the property, which is written as the attribute of that name.
  if (quote === '"' && !attribute.startsWith(".")) return state;
  const start =
    kind === "address" ? "?" : syntax === '"' ? "&quot;" : syntax === "'" || syntax === "`" ? syntax : "";
  return stateAfter(pageStart(scope.run), `<${tag} ${attribute.replace(/^\./, "")}="${start}`);
}
