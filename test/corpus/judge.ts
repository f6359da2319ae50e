import { join, relative, sep } from "node:path";
import { createAnalyzer } from "../../src/analysis/index.js";
import { writeFiles } from "../support/project.js";
import type { Case } from "./cases.js";

export interface Verdict {
  /** A risky case got none of its right findings. */
  missed: boolean;
  falseAlarms: string[];
  problems: string[];
}

/** Writes the case into `directory`, and checks each of its files as `lintel check` does by default. */
export function judge({ files, isRisky, rightFindings }: Case, directory: string): Verdict {
  writeFiles(directory, files);
  const analyzer = createAnalyzer({ cwd: directory });
  const results = Object.keys(files)
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
    .map((file) => analyzer.check(join(directory, file)));
  const found = results
    .flatMap(({ findings }) => findings)
    .filter(({ strictOnly }) => !strictOnly)
    .map((finding) => {
      // A finding in a view sits on the hole. Its label may be on the call that renders it, as in ESLint.
      const places = [finding, ...((finding.comments && finding.aliases) || [])].map(
        ({ file, line }) => `${relative(directory, file).replaceAll(sep, "/")}:${line} ${finding.rule}`,
      );
      return places.find((place) => rightFindings.includes(place)) ?? places[0]!;
    });
  return {
    missed: isRisky && !found.some((finding) => rightFindings.includes(finding)),
    falseAlarms: found.filter((finding) => !rightFindings.includes(finding)),
    problems: results.flatMap(({ problems }) => problems.map(({ message }) => message)),
  };
}
