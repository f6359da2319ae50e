// The passes of a check, in order.

import { checkTemplates, holdsLintelJsx } from "../../compiler/check/valid-template.js";
import { settingsInForce } from "../../project/setup.js";
import type { Finding } from "../../project/findings.js";
import type { Libraries } from "../interpreter/libraries.js";
import type { Project } from "../source/project.js";
import type { SourceFile } from "../source/source-file.js";
import { analyse } from "./callers.js";
import { accountOf } from "./coverage.js";
import { findingsOf } from "./findings.js";
import { problemsOf } from "./limits.js";
import { outletsOf } from "./outlets/seen.js";
import type { CheckResult } from "./result.js";
import { excuseFor } from "./stored/judge.js";

export function checkFile(file: SourceFile, project: Project, libraries: Libraries): CheckResult {
  // 1. Parse. What the parser makes of broken code is a guess, and findings in it would be too.
  const { syntaxError } = file;
  if (syntaxError) return { findings: [], problems: [{ file: file.path, ...syntaxError, kind: "syntax" }] };

  // 2. Run the file, its handlers and their views on abstract values, and note what reaches each sink.
  const analysis = analyse(file, project, libraries);
  const { run, flows } = analysis;

  // 3. Drop the stored fields that hold no visitor's text, and word each flow that is left.
  const findings = findingsOf(
    run,
    flows.filter(({ hit }) => !excuseFor(run, hit)),
  );

  // 4. Ask the renderer what it would refuse in lintel's own templates. Settings that cannot be read are the
  // project's error, and no fault of the attempt.
  settingsInForce(file.path, project.disk);
  run.attempt({ file, node: file.tree }, () =>
    findings.push(...checkTemplates(file.tree, holdsLintelJsx(file.tree, project.disk), project.disk)),
  );

  // 5. Give a verdict on every outlet, whether or not it is at fault.
  const outlets = outletsOf(analysis);

  // 6. Say what was understood, and what was not read.
  return { findings: findings.sort(byPlace), outlets, problems: problemsOf(run), ...accountOf(run) };
}

function byPlace(a: Finding, b: Finding): number {
  return (
    a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column || a.rule.localeCompare(b.rule)
  );
}
