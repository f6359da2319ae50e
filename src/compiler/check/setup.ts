// Checks that a project's `configure()` call reaches all who must follow it: the tools, the types and the program.

import { basename, dirname } from "node:path";
import type { Disk } from "../../project/disk.js";
import { importersOf } from "../../project/importers.js";
import { SETUP_NAMES } from "../../project/setup.js";
import { ts } from "../../project/typescript.js";
import type { Names } from "./names.js";
import type { Refusal } from "./refusal.js";

export function checkConfigure(node: ts.CallExpression, names: Names, disk: Disk): Refusal[] {
  if (names.exportOf("lintel", node.expression) !== "configure") return [];
  const { fileName, text } = names.file;
  const report = (message: string, isSilent: boolean): Refusal => ({
    node: node.expression,
    error: { code: "invalid-settings", message },
    isSilent,
  });
  if (!SETUP_NAMES.includes(basename(fileName))) {
    const fix =
      "Move the call to a lintel.setup.ts in a folder above the templates, and import that file first.";
    return [report(`The compiler and the linter cannot find these settings. ${fix}`, false)];
  }

  const found: Refusal[] = [];
  const declaresProject = names.nodes.some(
    (other) => ts.isInterfaceDeclaration(other) && other.name.text === "Project",
  );
  if (fileName.endsWith("ts") && !declaresProject && /\b(?:libraries|codeAttributes)\b/.test(text)) {
    const fix =
      'Name the result `settings`, and add: declare module "lintel" { interface Project { settings: typeof settings } }';
    found.push(report(`The types do not follow these settings. ${fix}`, true));
  }
  if (!isLoaded(fileName, disk)) {
    const fix = "Import it on the first line of the program.";
    found.push(
      report(`Nothing imports this file, so the renderer does not follow its settings. ${fix}`, true),
    );
  }
  return found;
}

/** A script in package.json may load it with `node --import`. */
function isLoaded(path: string, disk: Disk): boolean {
  const manifest = disk.nearest(dirname(path), "package.json");
  if (JSON.stringify(disk.json(manifest)["scripts"] ?? "").includes("lintel.setup")) return true;
  return importersOf(disk, dirname(manifest ?? path), path).length > 0;
}
