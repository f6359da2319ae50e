import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import type { Log } from "sarif";
import { describe, expect, test } from "vitest";
import { RULE_NAMES } from "../../src/project/findings.js";
import { type Format, FORMATS } from "../../src/cli/check/formats.js";
import type { Report, ReportedFinding } from "../../src/cli/check/report.js";
import { rulePage } from "../../src/cli/installation.js";
import { scratch } from "../support/scratch.js";
import { recorder, type Settings } from "./terminal.js";

/** A project of one file, and a report on the word `input` in it. */
function reportOn(name: string, source: string, message = "Input reaches the page. Escape it.") {
  const root = scratch({ [name]: `// first line\r\n${source}\r\n` });
  const file = join(root, name);
  const column = source.indexOf("input") + 1;
  const trace = [
    { file: join(root, "routes.ts"), line: 9, column: 3, message: "comes from `req.query`" },
    { file, line: 2, column, message },
  ];
  const place = { file, line: 2, column, endLine: 2, endColumn: column + "input".length };
  const finding: ReportedFinding = {
    rule: "no-raw-untrusted-input",
    ...place,
    message,
    trace,
    severity: "error",
    fingerprint: "f1",
  };
  const report: Report = {
    checked: 1,
    findings: [finding],
    problems: [],
    understood: { libraries: [], handlers: [], views: [] },
    gaps: [],
    failsOnGaps: false,
    notices: [],
    ignored: 0,
    accepted: 0,
    rewritten: [],
  };
  const print = (format: Format, changes?: Partial<Report>, settings?: Settings, cwd = root): string =>
    FORMATS[format]({ ...report, ...changes }, recorder(cwd, settings).terminal);
  return { root, finding, print };
}

describe("text", () => {
  test("shows the place, the code, the message, the path and the page", () => {
    expect(reportOn("views/a.ts", "\t\tsend(input);").print("text")).toBe(
      [
        "views/a.ts:2:8 error lintel/no-raw-untrusted-input",
        "  2 | send(input);",
        "    |      ^^^^^",
        "  Input reaches the page. Escape it.",
        "  Path:",
        "    1. routes.ts:9:3 comes from `req.query`",
        "    2. views/a.ts:2:8 Input reaches the page. Escape it.",
        `  See ${rulePage("no-raw-untrusted-input")}`,
        "\n",
      ].join("\n"),
    );
  });

  test.each([
    ["a tab", 'f("a",\tinput)', 'f("a",  '.length],
    ["ideographs and emoji", 'f("世界👩‍🔧", input)', 'f("", '.length + 6],
    ["a combining accent", 'f("e\u0301", input)', 'f("e", '.length],
    ["an escape", 'f("\x1b", input)', 'f("\\u001b", '.length],
  ])("the carets stay under the code after %s", (_, source, offset) => {
    expect(reportOn("a.ts", source).print("text").split("\n")[2]).toBe(`    | ${" ".repeat(offset)}^^^^^`);
  });

  test("a very long line is cut around the finding", () => {
    const [, code = "", carets = ""] = reportOn("a.js", `${"a;".repeat(9000)}input${";b".repeat(9000)}`)
      .print("text")
      .split("\n");
    expect(code.length).toBeLessThan(130);
    expect(code.indexOf("input")).toBe(carets.indexOf("^"));
  });

  test.each<[Settings, boolean]>([
    [{ isTTY: true }, true],
    [{ isTTY: true, env: { NO_COLOR: "1" } }, false],
    [{ isTTY: true, env: { FORCE_COLOR: "0" } }, false],
    [{ env: { FORCE_COLOR: "1" } }, true],
    [{}, false],
  ])("with %j, colour is %s", (settings, isColoured) => {
    expect(reportOn("a.ts", "input").print("text", {}, settings).includes("\x1b[31m")).toBe(isColoured);
  });
});

test("json is an array of findings with relative paths", () => {
  const { print, finding } = reportOn("views/a.ts", "input");
  const { rule, message } = finding;
  const place = { file: "views/a.ts", line: 2, column: 1 };
  const source = { file: "routes.ts", line: 9, column: 3, message: "comes from `req.query`" };
  expect(JSON.parse(print("json"))).toEqual([
    { rule, ...place, message, trace: [source, { ...place, message }], severity: "error", fingerprint: "f1" },
  ]);
  expect(print("json", { findings: [] })).toBe("[]\n");
});

describe("github", () => {
  test("escapes what would end a property or the command", () => {
    expect(reportOn("a,b%.ts", "input", "100%\n::warning::more").print("github")).toBe(
      "::error file=a%2Cb%25.ts,line=2,col=1,endColumn=6,title=lintel/no-raw-untrusted-input::" +
        "100%25%0A::warning::more%0A1. routes.ts:9:3 comes from `req.query`%0A2. a,b%25.ts:2:1 100%25%0A::warning::more\n",
    );
  });

  test("annotates a problem, from the top of the checkout", () => {
    const { root, finding, print } = reportOn("web/a.ts", "input");
    const problems = [{ file: finding.file, line: 2, message: "Broken.", kind: "syntax" as const }];
    expect(
      print("github", { findings: [], problems }, { env: { GITHUB_WORKSPACE: root } }, join(root, "web")),
    ).toBe("::error file=web/a.ts,line=2,title=lintel%3A not checked::Broken.\n");
  });
});

describe("sarif", () => {
  const schema: object = createRequire(import.meta.url)(
    "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
  );
  // One of the schema's patterns has a stray bracket, which only a regular expression without `u` accepts.
  const ajv = new Ajv.default({ strict: false, unicodeRegExp: false, allErrors: true });
  addFormats.default(ajv);
  const validate = ajv.compile(schema);

  function validRun(text: string): Log["runs"][number] {
    const log = JSON.parse(text) as Log;
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0]!;
  }

  test("the schema is one that can fail", () => {
    expect(validate({ version: "2.1.0", runs: [{ tool: {} }] })).toBe(false);
  });

  test("a finding has its rule, its region and a code flow", () => {
    const { tool, results = [] } = validRun(reportOn("my views/[id]#é.ts", "input").print("sarif"));
    expect(tool.driver.rules?.map(({ id }) => id)).toEqual(RULE_NAMES);
    expect(tool.driver.rules?.[results[0]!.ruleIndex!]?.id).toBe(results[0]?.ruleId);
    expect(results[0]?.locations?.[0]?.physicalLocation).toEqual({
      artifactLocation: { uri: "my%20views/%5Bid%5D%23%C3%A9.ts", uriBaseId: "%SRCROOT%" },
      region: { startLine: 2, startColumn: 1, endLine: 2, endColumn: 6 },
    });
    const steps = results[0]?.codeFlows?.[0]?.threadFlows[0]?.locations ?? [];
    expect(steps.map(({ location }) => location?.physicalLocation?.region?.startLine)).toEqual([9, 2]);
  });

  test("a clean run, a finding without a path, and a file outside the folder are valid", () => {
    const { root, finding, print } = reportOn("[a]/a.ts", "input");
    expect(validRun(print("sarif", { findings: [] }))).toMatchObject({
      results: [],
      invocations: [{ executionSuccessful: true }],
    });
    const [result] = validRun(
      print("sarif", { findings: [{ ...finding, trace: [] }] }, {}, join(root, "[b]")),
    ).results!;
    expect(result?.codeFlows).toBeUndefined();
    expect(result?.locations?.[0]?.physicalLocation?.artifactLocation?.uri).toMatch(
      /^file:.*%5Ba%5D\/a\.ts$/,
    );
  });

  test("a problem makes the run unsuccessful", () => {
    const { finding, print } = reportOn("a.ts", "input");
    const problems = [{ file: finding.file, message: "Too large.", kind: "too-large" as const }];
    expect(validRun(print("sarif", { problems })).invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ message: { text: "Too large." } }] },
    ]);
  });

  test("a warning, a gap and a notice are valid, and a gap fails the run only when asked", () => {
    const { finding, print } = reportOn("a.ts", "input");
    const { file } = finding;
    const changes: Partial<Report> = {
      findings: [{ ...finding, severity: "warning" }],
      gaps: [{ kind: "import", subject: "./gone", file, line: 2, column: 3, message: "No such file." }],
      notices: [{ file, message: "No such rule." }],
    };
    const gap = { descriptor: { id: "gap/import" }, properties: { subject: "./gone" } };
    expect(validRun(print("sarif", changes))).toMatchObject({
      results: [{ level: "warning", partialFingerprints: { "lintel/v1": "f1" } }],
      invocations: [
        {
          executionSuccessful: true,
          toolExecutionNotifications: [{ ...gap, level: "warning" }],
          toolConfigurationNotifications: [{ level: "warning", message: { text: "No such rule." } }],
        },
      ],
    });
    expect(validRun(print("sarif", { ...changes, failsOnGaps: true })).invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ ...gap, level: "error" }] },
    ]);
    expect(print("github", changes).match(/^::\w+/gm)).toEqual(["::warning", "::warning"]);
    expect(print("github", { ...changes, failsOnGaps: true })).toContain("::error file=a.ts,line=2,");
  });

  test("quoted code is neither a placeholder nor a link", () => {
    const { results } = validRun(reportOn("a.ts", "input", "`pages[name](0)` in {0}").print("sarif"));
    expect(results?.[0]?.message.text).toBe("`pages\\[name\\](0)` in {{0}}");
  });
});

describe("source text stays text", () => {
  const ODD = "\x1b[2J\x07\x9b\u202e##[error]";

  test.each(Object.keys(FORMATS) as Format[])("in %s", (format) => {
    const output = reportOn(`::notice::${ODD}\n.ts`, `input("${ODD}")`, `${ODD}\r\n::notice::`).print(format);
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|##\[/u);
    expect(output).not.toMatch(/^\s*::notice/m);
  });

  test("and JSON still gives it back", () => {
    expect(JSON.parse(reportOn("a.ts", "input", ODD).print("json"))).toMatchObject([{ message: ODD }]);
  });
});
