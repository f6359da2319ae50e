// What passing one of a library's checks proves, under the options that it is given.

import { ownField } from "../../interpreter/members.js";
import { kindsRuledOut, readRegex } from "../../values/characters.js";
import { NOTHING, type Value } from "../../values/heap.js";
import { joinAll } from "../../values/value.js";
import type { Api } from "./api.js";

export function kindsProvedBy({ proves = 0, ignores }: Api, args: readonly Value[]): number {
  if (ignores === undefined) return proves;
  const { constants, objects } = joinAll(args.map((value) => ownField(value, ignores) ?? NOTHING));
  const isIgnored = (character: string): boolean =>
    constants.some((text) => typeof text === "string" && text.includes(character)) ||
    objects.some(({ regex }) => regex && readRegex(regex.pattern, regex.flags).alphabet(character));
  return proves & kindsRuledOut(isIgnored);
}
