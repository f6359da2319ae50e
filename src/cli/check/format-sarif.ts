// SARIF 2.1.0, which code scanning services read. Section numbers are those of the OASIS standard.

import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Location, Log, Message, Notification, Region, ReportingDescriptor, Result } from "sarif";
import { type Gap, type Notice, RULE_NAMES, type RuleName } from "../../project/findings.js";
import { lintelVersion } from "../installation.js";
import { printableJson } from "../../project/printable.js";
import { isWithin, pathFrom } from "../../project/paths.js";
import { subjectOf } from "./coverage.js";
import { checkoutRoot } from "./paths.js";
import { isIncomplete, type Report, type ReportedFinding } from "./report.js";
import type { Terminal } from "./terminal.js";

interface RuleFacts {
  readonly summary: string;
  readonly fix: string;
  /** The CWE entry, and the score from 0 to 10 by which GitHub ranks alerts. */
  readonly weakness?: readonly [cwe: string, severity: string];
}

const RULES: Readonly<Record<RuleName, RuleFacts>> = {
  "no-unsafe-safe": {
    summary: "safe() on untrusted input, or on a value of unknown origin",
    fix: "Drop safe() so that the value is escaped, or sanitise it first.",
    weakness: ["079", "7.5"],
  },
  "no-raw-untrusted-input": {
    summary: "Untrusted input reaches HTML without being escaped",
    fix: "Render the value through a template that escapes, or send it as JSON or plain text.",
    weakness: ["079", "7.5"],
  },
  "no-raw-stored-input": {
    summary: "Text from a database, a cache, a session or another service reaches HTML without being escaped",
    fix: "Escape it where it is shown, or sanitise it wherever it is written.",
    weakness: ["079", "7.5"],
  },
  "no-dynamic-template": {
    summary: "Untrusted input chooses a view, a component, a tag, a file or a module",
    fix: "Choose from a fixed list of names.",
    weakness: ["073", "7.5"],
  },
  "no-untrusted-template-source": {
    summary: "Untrusted input is compiled as a template",
    fix: "Keep the template fixed, and pass the input to it as data.",
    weakness: ["1336", "9.3"],
  },
  "no-untrusted-context": {
    summary: "A whole untrusted object becomes a template's context, options or attributes",
    fix: "Pass only the fields that the template needs.",
    weakness: ["915", "8.1"],
  },
  "no-secret-in-template": {
    summary: "A secret is written into a page",
    fix: "Keep the secret on the server.",
    weakness: ["200", "7.5"],
  },
  "no-disabled-autoescape": {
    summary: "A template engine's escaping is switched off",
    fix: "Leave escaping on, and mark the few trusted values one by one.",
    weakness: ["116", "6.1"],
  },
  "valid-template": {
    summary: "A template that lintel would refuse, block or disarm",
    fix: "Change the template as the message says.",
  },
};

const SOURCE_ROOT = "%SRCROOT%";

export function formatSarif(report: Report, terminal: Terminal): string {
  const { findings, problems, gaps, failsOnGaps, notices, understood } = report;
  const root = checkoutRoot(terminal);
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "lintel", version: lintelVersion(), rules: RULE_NAMES.map(describeRule) } },
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: fileUri(root.endsWith(sep) ? root : root + sep) } },
        columnKind: "utf16CodeUnits",
        invocations: [
          {
            executionSuccessful: !isIncomplete(report),
            toolExecutionNotifications: [
              ...problems.map((problem) => notificationOf(problem, "error", root)),
              ...gaps.map((gap) => gapNotification(gap, failsOnGaps ? "error" : "warning", root)),
            ],
            toolConfigurationNotifications: notices.map((notice) => notificationOf(notice, "warning", root)),
          },
        ],
        results: findings.map((finding) => resultOf(finding, root)),
        properties: {
          understood: {
            libraries: understood.libraries,
            handlers: understood.handlers.length,
            views: understood.views.length,
          },
        },
      },
    ],
  };
  return printableJson(log);
}

function describeRule(id: RuleName): ReportingDescriptor {
  const { summary, fix, weakness } = RULES[id];
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${fix}` },
    help: { text: `${fix} See docs/rules/${id}.md in the lintel package.` },
    defaultConfiguration: { level: "error" },
    properties: weakness
      ? { tags: ["security", `external/cwe/cwe-${weakness[0]}`], "security-severity": weakness[1] }
      : { tags: ["correctness"] },
  };
}

function resultOf(finding: ReportedFinding, root: string): Result {
  const { rule, file, line, column, endLine, endColumn, message, trace } = finding;
  const steps = trace.map((step) => ({
    location: {
      ...locationOf(root, step.file, { startLine: step.line, startColumn: step.column }),
      message: messageOf(step.message),
    },
  }));
  return {
    ruleId: rule,
    ruleIndex: RULE_NAMES.indexOf(rule),
    level: finding.severity,
    message: messageOf(message),
    partialFingerprints: { "lintel/v1": finding.fingerprint },
    locations: [locationOf(root, file, { startLine: line, startColumn: column, endLine, endColumn })],
    codeFlows: steps.length === 0 ? undefined : [{ threadFlows: [{ locations: steps }] }],
  };
}

function notificationOf(
  { file, line, column, message }: Notice & { column?: number },
  level: Notification.level,
  root: string,
): Notification {
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return { level, message: messageOf(message), locations: [locationOf(root, file, region)] };
}

function gapNotification(gap: Gap, level: Notification.level, root: string): Notification {
  const properties = { subject: subjectOf(gap, root) };
  return { ...notificationOf(gap, level, root), descriptor: { id: `gap/${gap.kind}` }, properties };
}

function locationOf(root: string, file: string, region: Region | undefined): Location {
  const artifactLocation = isWithin(root, file)
    ? { uri: pathFrom(root, file).split("/").map(encodeURIComponent).join("/"), uriBaseId: SOURCE_ROOT }
    : { uri: fileUri(file) };
  return { physicalLocation: { artifactLocation, region } };
}

/** The URL standard leaves a few characters as they are that RFC 3986, which SARIF follows, forbids. */
function fileUri(path: string): string {
  return pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
}

/** Quoted code must not read as a `{0}` placeholder (3.11.5) or as a `[link](target)` (3.11.6). */
function messageOf(text: string): Message {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}
