import { describe, expect, test } from "vitest";
import { RULE_NAMES } from "../../src/project/findings.js";
import { scratch } from "../support/scratch.js";
import { loadCases } from "./cases.js";
import { judge, type Verdict } from "./judge.js";
import { KNOWN_GAPS } from "./known-gaps.js";

const cases = loadCases();
const RIGHT: Verdict = { missed: false, falseAlarms: [], problems: [] };

describe.each([
  ["is found, on its line and by its rule", true],
  ["is left alone", false],
])("%s", (_, isRisky) => {
  for (const item of cases.filter((each) => each.isRisky === isRisky && !KNOWN_GAPS.has(each.name))) {
    test(item.name, () => expect(judge(item, scratch())).toEqual(RIGHT));
  }
});

test("the known gaps are cases that the engine still gets wrong", () => {
  const stillWrong = cases
    .filter(({ name }) => KNOWN_GAPS.has(name))
    .filter((item) => {
      const { missed, falseAlarms } = judge(item, scratch());
      return missed || falseAlarms.length > 0;
    });
  expect(stillWrong.map(({ name }) => name).sort()).toEqual([...KNOWN_GAPS.keys()].sort());
});

test("the corpus has distinct names, and covers every rule", () => {
  expect(new Set(cases.map(({ name }) => name)).size).toBe(cases.length);
  const covered = new Set(
    cases.flatMap(({ rightFindings }) => rightFindings.map((finding) => finding.split(" ")[1])),
  );
  expect(RULE_NAMES.filter((rule) => !covered.has(rule))).toEqual([]);
});
