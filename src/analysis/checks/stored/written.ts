// Works out what a project writes to a stored field, by running the files that name it.

import { bundleReason } from "../../../project/bundle.js";
import { readSource } from "../../../project/decode.js";
import type { Libraries } from "../../interpreter/libraries.js";
import { Run } from "../../interpreter/run.js";
import type { Write } from "../../libraries/kit/unseen/writes.js";
import type { Project } from "../../source/project.js";
import { scriptsUnder } from "../../source/scripts.js";
import * as Kind from "../../values/kinds.js";
import { snakeCase } from "../../values/stored-names.js";
import { isStored } from "../../values/taint.js";
import { flatten } from "../../values/text.js";
import { runFile } from "../entries.js";

const MOST_FILES = 60;
const BUDGET_PER_WRITER = 300_000;
const ANYTHING = Kind.STORED_DATA;

/** A project that sanitises a field says so in one of the files that name it. Without that, none need be run. */
const CURE =
  /saniti[sz]|purif|escape|xss|clean|encode|markdown|strip|specialchars|entities|safe|valid|\.test\(/i;

type Script = readonly [path: string, text: string];

/** The kinds that the field may have: all of them, unless the input that is seen to be written to it is cured. */
export function kindsWrittenTo(run: Run, field: string): number {
  const { project, libraries, file } = run;
  return project.disk.remember(`kinds of ${libraries.models.key} ${project.rootOf(file)} ${field}`, () =>
    kindsAfterCures(run, field),
  );
}

function kindsAfterCures(run: Run, field: string): number {
  const files = naming(run, field);
  if (!files.some(([, text]) => CURE.test(text))) return ANYTHING;
  const all = writesTo(run, field);
  // A function that is run with no caller is given unknown values. Its callers say what it really gets.
  const writes = all.filter(
    (write) => !write.isBlind || !all.some((other) => other.place === write.place && !other.isBlind),
  );
  // Once input is seen to be cured on its way in, a write of unknown origin is taken for a copy of that.
  const isCured = writes.some(({ seenKinds }) => seenKinds !== 0 && !(seenKinds & Kind.MARKUP));
  const kinds = writes.reduce((sum, write) => sum | (isCured ? write.seenKinds : write.kinds), 0);
  if (!writes.some((write) => !write.isConstant) || kinds & Kind.MARKUP) return ANYTHING;

  const targets = new Set(writes.map(({ target }) => target).filter(Boolean));
  const others = [...targets].flatMap((target) => naming(run, target)).slice(0, MOST_FILES);
  const isOpen = writesIn(run, others).some(
    (write) => write.field === undefined && targets.has(write.target),
  );
  return isOpen ? ANYTHING : kinds;
}

/** The same for what only the project's own code can write, such as a session's field. */
export function kindsSeenWrittenTo(run: Run, field: string): number {
  const writes = writesTo(run, field);
  return writes.length === 0 ? ANYTHING : writes.reduce((sum, { seenKinds }) => sum | seenKinds, 0);
}

/** Tells whether a request's text is seen to be written to the field. */
export function isWrittenByVisitors(run: Run, field: string): boolean {
  return writesTo(run, field).some(({ isFromRequest }) => isFromRequest);
}

/** A smaller project may be a part of one, whose other parts do the writing. */
const FEWEST_SCRIPTS = 20;
const HANDS_ON_A_BODY =
  /(?:[(,]|\.\.\.|\bdata:)\s*(?:\w+\.)*(?:body|payload)\s*[,)}]|@Body\(\)|\brequest\.all\(\)/;

/** Tells whether only a migration or a person with the database's password could fill this column. */
export function isNeverWritten(run: Run, field: string): boolean {
  const name = spellingsOf(field);
  const writes = new RegExp(
    `${name}["'\`\\]]*\\s*(?:\\+?=(?!=)|:(?!\\s*(?:string|\\{?\\s*type\\b|DataTypes|Sequelize)))|[{,]\\s*${name}\\s*[,})]|["']${name}["']`,
    "i",
  );
  if (naming(run, field).some(([, text]) => writes.test(text))) return false;
  return run.project.disk.remember(`names each write ${run.project.rootOf(run.file)}`, () => {
    const scripts = scriptsOf(run);
    return scripts.length >= FEWEST_SCRIPTS && !scripts.some(([, text]) => HANDS_ON_A_BODY.test(text));
  });
}

/** Tells whether the project is seen to fill the field by itself, or names it too often to tell. */
export function isMadeByTheApp(run: Run, field: string): boolean {
  const isCommon = naming(run, field).length > MOST_FILES;
  return (
    isCommon || (writesTo(run, field).some(({ isBlind }) => !isBlind) && !isWrittenByVisitors(run, field))
  );
}

/** Tells whether a request's text is written to the field only after a check, and at least once. */
export function isCheckedOnEntry(run: Run, field: string): boolean {
  const isChecked = ({ kinds, isConstant }: Summary): boolean => !isConstant && !(kinds & Kind.MARKUP);
  return writesTo(run, field).some(isChecked) && !isWrittenByVisitors(run, field);
}

/** None are known of a field that too many files name. */
function writesTo(run: Run, field: string): Summary[] {
  const { project, libraries, file } = run;
  const column = snakeCase(field);
  return project.disk.remember(`writes to ${libraries.models.key} ${project.rootOf(file)} ${column}`, () => {
    const files = naming(run, field);
    return files.length > MOST_FILES ? [] : writesIn(run, files).filter((write) => write.field === column);
  });
}

function scriptsOf({ project, file }: Run): Script[] {
  const { disk } = project;
  const root = project.rootOf(file);
  return disk.remember(`scripts ${root}`, () =>
    scriptsUnder(disk, root)
      .map((path): Script => [path, readSource(path).text ?? ""])
      .filter(([, text]) => bundleReason(text) === undefined),
  );
}

function spellingsOf(word: string): string {
  return `\\b${word.replace(/\W/g, ".").replace(/_|(?<=[a-z])(?=[A-Z])/g, "_?")}\\b`;
}

function naming(run: Run, word: string): Script[] {
  const { project, file } = run;
  const pattern = new RegExp(spellingsOf(word), "i");
  return project.disk.remember(`naming ${project.rootOf(file)} ${word}`, () =>
    scriptsOf(run).filter(([, text]) => pattern.test(text)),
  );
}

function writesIn({ project, libraries }: Run, files: readonly Script[]): Summary[] {
  return files.flatMap(([path]) =>
    project.disk.keep("writes", `${libraries.models.key}\0${path}`, () =>
      runWriter(path, project.fresh(), libraries),
    ),
  );
}

interface Summary extends Pick<Write, "target" | "field"> {
  readonly place: string;
  readonly kinds: number;
  readonly isConstant: boolean;
  readonly isFromRequest: boolean;
  /** The kinds of the input that is seen in it, as against those that an unknown value may have. */
  readonly seenKinds: number;
  /** Its value is unknown, and came through a parameter of a function that was run with no caller. */
  readonly isBlind: boolean;
}

function runWriter(path: string, project: Project, libraries: Libraries): Summary[] {
  const file = project.open(path);
  if (!file || file.syntaxError || file.isForBrowser) return [];
  const found: Summary[] = [];
  const onWrite = ({ node, target, field, value }: Write): void => {
    const { taints, unknown, varies } = run.flow.settle(flatten(value));
    // Copying the field to itself adds nothing to it.
    const added = taints.filter(
      (taint) => !(isStored(taint) && taint.identity.name === field && taint.kinds & Kind.MARKUP),
    );
    if (taints.length > 0 && added.length === 0) return;
    const isUnknown = unknown && !taints.some(isStored);
    const seenKinds = added.reduce((sum, taint) => sum | taint.kinds, 0);
    const place = `${node.getSourceFile().fileName}:${node.pos}`;
    found.push({
      place,
      target,
      field: field && snakeCase(field),
      kinds: isUnknown ? seenKinds | ANYTHING : seenKinds,
      seenKinds,
      isConstant: !varies,
      isFromRequest: added.some((taint) => !isStored(taint) && taint.kinds & Kind.MARKUP),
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
