// Decides whether a stored field can hold a visitor's text. It is asked only once one reaches an outlet.

import type { Place } from "../../../views/places/index.js";
import type { Run } from "../../interpreter/run.js";
import type { Hit } from "../../libraries/kit/sinks.js";
import { isHarmful } from "../../values/harm.js";
import * as Kind from "../../values/kinds.js";
import { guessFromName, isAccountName, isSameField } from "../../values/stored-names.js";
import { isSerialised, isStored, type Taint } from "../../values/taint.js";
import { stepsOf } from "../placement.js";
import { declaredAs } from "./declared.js";
import {
  isCheckedOnEntry,
  isMadeByTheApp,
  isNeverWritten,
  isWrittenByVisitors,
  kindsSeenWrittenTo,
  kindsWrittenTo,
} from "./written.js";

export type Excuse =
  /** It is used as an address, of a kind that visitors are seldom asked for. */
  | "address"
  /** The configuration says so. */
  | "trusted"
  /** By a type or a schema. */
  | "declared"
  | "name"
  /** It is a column of the project's own, which none of its code fills. */
  | "unwritten"
  /** Wherever it is written. */
  | "cured";

/** Why the hit is no finding, if it is none. */
export function excuseFor(run: Run, hit: Hit): Excuse | undefined {
  const { taint, field, place } = hit;
  if (!taint || !isStored(taint)) return undefined;
  if (isSerialised(taint)) return isNamedAsNoText(taint) ? "name" : undefined;
  if (field !== undefined && run.libraries.models.trusted.some((name) => isSameField(name, field)))
    return "trusted";
  if (place && !(taint.kinds & Kind.MARKUP) && !isChosenByVisitors(run, hit, place)) return "address";
  const isDecoded = stepsOf(hit).some(({ action }) => action === "decoded");
  const unlessHarmful = (written: number): Excuse | undefined =>
    isDecoded || (place ? isHarmful(taint.kinds & written, place) : taint.kinds & written & Kind.SOURCE)
      ? undefined
      : "cured";
  const kept = keptInSession(hit);
  if (kept !== undefined) return unlessHarmful(kindsSeenWrittenTo(run, kept));
  if (field === undefined) return undefined;

  const files = [run.file, ...stepsOf(hit).map(({ file }) => file)];
  const declared = declaredAs(run.project, run.file, files, field);
  if (declared === "harmless") return "declared";
  if (guessFromName(field) === "rarely text" && !isWrittenByVisitors(run, field)) return "name";
  if (declared === "text" && isNeverWritten(run, field)) return "unwritten";
  if (isAccountName(field) && isCheckedOnEntry(run, field)) return "cured";
  return unlessHarmful(kindsWrittenTo(run, field));
}

/** The name that it is written under, if it is a flash message or a field of the session itself. */
function keptInSession({ taint, field }: Hit): string | undefined {
  const source = sourceOf(taint!);
  if (/\.flash\(/.test(source)) return "flash";
  return source.endsWith(`session.${field}`) ? field : undefined;
}

/** Most stored addresses are made by the app or by a service. These are the ones that people are asked for. */
const ASKED_FOR = /web_?site|home_?page|^site$|blog|portfolio|profile_?(url|link)/i;

/** Another service's `url` is its own page, and a row's may be whatever a visitor typed. */
const DATABASE = /\b(db|pool|knex|prisma|sql|req\.user)\b|\.(find|query|select)\w*\(/i;

/** For text that is escaped, and so harmful only as an address, a style or code. */
function isChosenByVisitors(run: Run, { taint, field = "" }: Hit, { kind }: Place): boolean {
  if (kind !== "address-start" && kind !== "script-address" && kind !== "style") return true;
  if (field === "") return false;
  if (kind === "address-start" && ASKED_FOR.test(field)) return true;
  if (kind === "address-start" && /^(url|link|href)$/i.test(field) && DATABASE.test(sourceOf(taint!)))
    return !isMadeByTheApp(run, field);
  return isWrittenByVisitors(run, field);
}

function sourceOf({ origin }: Taint): string {
  return origin?.file.textOf(origin.node) ?? "";
}

/** As in `JSON.stringify(page.postId)`, and `total | dump`. */
function isNamedAsNoText(taint: Taint): boolean {
  const name = /^(?:JSON\.stringify\()?[\w.]*?(\w+)\s*[|,)]/.exec(sourceOf(taint))?.[1];
  return name !== undefined && guessFromName(name) === "never text";
}
