// What `lintel i18n` prints.

import type { Coverage } from "./compile.js";
import { formatPosition, type Problem } from "./problem.js";

const LINE_WIDTH = 100;

export function problemLine(problem: Problem): string {
  return `${formatPosition(problem)} ${problem.severity}: ${problem.message}`;
}

export function isBelow({ total, missing }: Coverage, percent: number): boolean {
  return total > 0 && ((total - missing.length) * 100) / total < percent;
}

/** Rounded down, so that 100% means all. */
export function percentText({ total, missing }: Coverage): string {
  return `${total === 0 ? 100 : Math.floor(((total - missing.length) * 1000) / total) / 10}%`;
}

export function coverageLines(coverage: readonly Coverage[]): string[] {
  const width = Math.max(...coverage.map(({ locale }) => locale.length));
  return coverage.flatMap((row) => {
    const { locale, total, missing, inherited } = row;
    const count = `${total - missing.length}/${total}`.padStart(2 * String(total).length + 1);
    const sources = Array.from(inherited, ([parent, number]) => `${number} from ${parent}`).join(", ");
    const summary = `${locale.padEnd(width)}  ${count}  ${percentText(row).padStart(5)}`;
    return [sources === "" ? summary : `${summary}  (${sources})`, ...missingLines(missing)];
  });
}

function missingLines(ids: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [index, id] of ids.entries()) {
    const item = index < ids.length - 1 ? `${id},` : id;
    const last = lines.at(-1);
    if (last === undefined) lines.push(`  missing: ${item}`);
    else if (last.length + item.length < LINE_WIDTH) lines[lines.length - 1] = `${last} ${item}`;
    else lines.push(`    ${item}`);
  }
  return lines;
}
