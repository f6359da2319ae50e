// Works out what a project writes to a stored field, by running the files that name it.

import { readSource } from "../../../project/decode.js";
import type { Libraries } from "../../interpreter/libraries.js";
import { Run } from "../../interpreter/run.js";
import type { Write } from "../../libraries/kit/unseen/writes.js";
import type { Project } from "../../source/project.js";
import * as Kind from "../../values/kinds.js";
import { isSameField } from "../../values/stored-names.js";
import { isStored } from "../../values/taint.js";
import { flatten } from "../../values/text.js";
import { runFile } from "../entries.js";
import { scriptsUnder } from "../scripts.js";

const MOST_FILES = 60;
const BUDGET_PER_WRITER = 300_000;
const ANYTHING = Kind.STORED_DATA;

/** A project that sanitises a field says so in one of the files that name it. Without that, none need be run. */
const CURE = /saniti[sz]|purif|escape|xss|clean|encode|markdown|strip|safe/i;

/** The kinds that the field may have: all of them, unless it is cured wherever it is written. */
export function kindsWrittenTo({ project, libraries, file }: Run, field: string): number {
  const { disk } = project;
  const root = project.rootOf(file);
  const texts = disk.remember(`scripts ${root}`, () =>
    scriptsUnder(disk, root).map((path) => [path, readSource(path).text ?? ""] as const),
  );
  const naming = (word: string): (readonly [string, string])[] => {
    const pattern = new RegExp(
      `\\b${word.replace(/\W/g, ".").replace(/_|(?<=[a-z])(?=[A-Z])/g, "_?")}\\b`,
      "i",
    );
    return texts.filter(([, text]) => pattern.test(text));
  };
  const writesIn = (files: readonly (readonly [string, string])[]): Summary[] =>
    files.flatMap(([path]) =>
      disk.keep("writes", `${libraries.models.key}\0${path}`, () =>
        runWriter(path, project.fresh(), libraries),
      ),
    );

  return disk.remember(`written ${libraries.models.key} ${root} ${field}`, () => {
    const files = naming(field);
    if (files.length > MOST_FILES || !files.some(([, text]) => CURE.test(text))) return ANYTHING;
    const all = writesIn(files).filter(
      (write) => write.field !== undefined && isSameField(write.field, field),
    );
    // A function that is run with no caller is given unknown values. Its callers say what it really gets.
    const writes = all.filter(
      (write) => !write.isBlind || !all.some((other) => other.place === write.place && !other.isBlind),
    );
    const kinds = writes.reduce((sum, write) => sum | write.kinds, 0);
    if (!writes.some((write) => !write.isConstant) || kinds & Kind.MARKUP) return ANYTHING;

    const targets = new Set(writes.map(({ target }) => target).filter(Boolean));
    const others = [...targets].flatMap(naming).slice(0, MOST_FILES);
    const isOpen = writesIn(others).some((write) => write.field === undefined && targets.has(write.target));
    return isOpen ? ANYTHING : kinds;
  });
}

interface Summary extends Pick<Write, "target" | "field"> {
  readonly place: string;
  readonly kinds: number;
  readonly isConstant: boolean;
  /** Its value is unknown, and came through a parameter of a function that was run with no caller. */
  readonly isBlind: boolean;
}

function runWriter(path: string, project: Project, libraries: Libraries): Summary[] {
  const file = project.open(path);
  if (!file || file.syntaxError) return [];
  const found: Summary[] = [];
  const onWrite = ({ node, target, field, value }: Write): void => {
    const { taints, unknown, varies } = run.flow.settle(flatten(value));
    // Copying the field to itself adds nothing to it.
    const added = taints.filter(
      (taint) => !(isStored(taint) && taint.identity.name === field && taint.kinds & Kind.MARKUP),
    );
    if (taints.length > 0 && added.length === 0) return;
    const isUnknown = unknown && !taints.some(isStored);
    const kinds = added.reduce((sum, taint) => sum | taint.kinds, isUnknown ? ANYTHING : 0);
    const place = `${node.getSourceFile().fileName}:${node.pos}`;
    found.push({
      place,
      target,
      field,
      kinds,
      isConstant: !varies,
      isBlind: isUnknown && taints.length === 0,
    });
  };
  const run: Run = new Run(file, project, libraries, {
    budget: BUDGET_PER_WRITER,
    mayAssume: () => true,
    onWrite,
  });
  runFile(run);
  return found;
}
