// Settings that are made on an engine's module, and so hold for every template that it compiles.

import { ViewSyntaxError } from "../../../../views/tree.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NOTHING, type Value } from "../../../values/heap.js";
import { constant, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../api.js";
import type { Engine, Options } from "./engine.js";
import { flagOf, note } from "./settings.js";

export function noteDefaults(scope: Scope, engine: Engine, options: Value): Value {
  note(scope, engine.name, "defaults", options);
  return UNDEFINED;
}

/** A member whose name is an option's, as in `ejs.delimiter = "?"`. `within` is the option that holds it. */
export function defaultOption(engine: Engine, within?: string): Api {
  return {
    assigned: {
      behaviour({ scope, args: [value = UNKNOWN] }, { path }) {
        const record = scope.run.newRecord({ [path.slice(path.lastIndexOf(".") + 1)]: value });
        return noteDefaults(scope, engine, within ? scope.run.newRecord({ [within]: record }) : record);
      },
    },
  };
}

/** `templateSettings`, where these options are the patterns of tags. A record put in its place has only its own. */
export function templateSettings(engine: Engine, tags: readonly string[]): Api {
  return {
    otherMembers: defaultOption(engine),
    assigned: {
      behaviour({ scope, args: [record = UNKNOWN] }) {
        const isWhole =
          !record.unknown && record.objects.every((one) => !one.library && one.restValue === NOTHING);
        const none = Object.fromEntries(tags.map((tag) => [tag, constant(null)]));
        if (isWhole) noteDefaults(scope, engine, scope.run.newRecord(none));
        return noteDefaults(scope, engine, record);
      },
    },
  };
}

/** The source of each of these options that is a pattern, or `null` for one that is off. */
export function patternsIn(option: Options, tags: readonly string[]): Record<string, string | null> {
  const patterns: Record<string, string | null> = {};
  for (const tag of tags) {
    const value = option(tag);
    const [object] = value?.objects ?? [];
    // One that is read from the engine's own settings is the usual one.
    if (!value || object?.library?.api) continue;
    patterns[tag] = flagOf(value) === false ? null : (object?.regex?.pattern ?? UNSEEN);
  }
  return patterns;
}

/** Stands for a pattern that is computed. No real one is empty. */
const UNSEEN = "";

/** `read`, for a syntax that `patternsIn` gave. */
export function withPatterns(read: Engine["read"]): Engine["read"] {
  return (text, syntax) => {
    const [tag] = Object.entries(syntax).find(([, source]) => source === UNSEEN) ?? [];
    if (tag === undefined) return read(text, syntax);
    throw new ViewSyntaxError(
      `Its \`${tag}\` setting is computed, and not a regular expression in sight.`,
      0,
    );
  };
}
