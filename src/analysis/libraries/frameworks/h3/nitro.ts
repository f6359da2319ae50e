// Nitro, and so Nuxt's server, imports h3's functions and the exports of its `utils` folder into every file.

import { parse, resolve } from "node:path";
import { SOURCE_EXTENSION } from "../../../../project/paths.js";
import { readMember } from "../../../interpreter/members.js";
import { Module } from "../../../interpreter/modules.js";
import { perRun } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { ViewFile } from "../../../source/view-file.js";
import type { Value } from "../../../values/heap.js";
import { dependsOn } from "../../kit/assumed-handlers.js";
import { packageValue } from "../../kit/packages.js";

const PACKAGES = ["nuxt", "nitropack", "nitro"];
const UTILITY_FOLDERS = ["server/utils", "shared/utils", "utils"];

const usesNitro = perRun((run) => dependsOn(Module.of(run, run.file).scope, PACKAGES));

export function nitroImport(scope: Scope, name: string, isOfH3: boolean): Value | undefined {
  const { run, file } = scope;
  if (file instanceof ViewFile || !usesNitro(run)) return undefined;
  if (isOfH3) return readMember(scope, packageValue(run, "h3"), name);
  const { project } = run;
  for (const folder of UTILITY_FOLDERS.map((one) => resolve(project.rootOf(file), one))) {
    for (const path of project.disk.filesUnder(folder)) {
      const isDefault = parse(path).name === name;
      if (!SOURCE_EXTENSION.test(path) || !(isDefault || project.disk.read(path).text?.includes(name)))
        continue;
      const source = project.open(path);
      const module = source && Module.of(run, source);
      const value = module?.exported(name) ?? (isDefault ? module?.exported("default") : undefined);
      if (value) return value;
    }
  }
  return undefined;
}
