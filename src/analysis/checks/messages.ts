// What each finding says: the value, where it comes from, the harm, and the fix.

import { relative, sep } from "node:path";
import type { RuleName } from "../../project/findings.js";
import { ts } from "../../project/typescript.js";
import type { Hit, HitKind } from "../libraries/kit/sinks.js";
import { isSerialised, isStored, type Site, type Step } from "../values/taint.js";
import { adviceOn } from "./positions.js";

const RULE_OF: Readonly<Record<HitKind, RuleName>> = {
  trusted: "no-unsafe-safe",
  markup: "no-raw-untrusted-input",
  "script-address": "no-raw-untrusted-input",
  "template-name": "no-dynamic-template",
  "template-source": "no-untrusted-template-source",
  context: "no-untrusted-context",
  options: "no-untrusted-context",
  attributes: "no-untrusted-context",
  page: "no-secret-in-template",
  secret: "no-secret-in-template",
  "escaping-off": "no-disabled-autoescape",
  "escaping-never-on": "no-disabled-autoescape",
};

export function ruleOf({ kind, taint }: Hit): RuleName {
  return taint && isStored(taint) && !isSerialised(taint) ? "no-raw-stored-input" : RULE_OF[kind];
}

const LONGEST_QUOTE = 40;

export function quote({ file, node }: Site): string {
  return quoted(file.textOf(node));
}

export function quoted(code: string): string {
  const text = code
    .slice(0, LONGEST_QUOTE * 20)
    .replace(/\s+/g, " ")
    .replaceAll("`", "'");
  const characters = [...text];
  return `\`${characters.length > LONGEST_QUOTE ? `${characters.slice(0, LONGEST_QUOTE).join("")}…` : text}\``;
}

export function place({ file, node }: Site, cwd: string): string {
  return `${relative(cwd, file.path).split(sep).join("/")}:${file.positionOf(file.startOf(node)).line}`;
}

/** `safe` was handed to something that calls it, so there is no argument to point at. */
export function isCallback({ site, sink }: Hit): boolean {
  return sink.call === site.node && !ts.isCallExpression(site.node);
}

/** `at` is where the finding is shown, which is not the sink when that is in another file. */
export function messageOf(hit: Hit, at: Site, cwd: string): string {
  const origin = hit.taint?.origin;
  if (!origin) return withoutSource(hit);
  const sink = at.file === hit.site.file ? hit.sink.name : `${hit.sink.name} (${place(hit.site, cwd)})`;
  const source = `${quote(origin)} (${place(origin, cwd)})`;
  const field = hit.field === undefined ? "" : ` in \`${hit.field}\``;
  let input = isStored(hit.taint) ? `Stored text${field} from ${source}` : `Untrusted input from ${source}`;
  if (isSerialised(hit.taint)) input = `JSON of a value that is not shown to be your own, from ${source},`;

  const advice = hit.place && adviceOn(hit, hit.place);
  if (advice !== undefined) return `${input} reaches ${sink} ${advice}`;

  switch (hit.kind) {
    case "trusted":
      return `${input} reaches ${sink}, which puts it in the page unescaped. Remove ${hit.sink.name} to have it escaped, or sanitise it first.`;
    case "markup":
      return `${input} reaches ${sink} as HTML, so a visitor can add script to the page. Escape it, or render it with a template that does.`;
    case "script-address":
      return `${input} reaches ${sink.includes("address") ? sink : `a script's address in ${sink}`}, so a visitor chooses the code that this page runs. Write the address as a literal, or choose it from a fixed table of literals.`;
    case "template-name":
      return `${input} reaches ${sink}, so a visitor chooses what is loaded or rendered. Check it against a fixed list of names, or look it up in a \`registry()\`.`;
    case "template-source":
      return `${input} is compiled as a template by ${sink}, so a visitor can write template code; escaping does not stop that. Keep the source fixed, and pass the input as a variable.`;
    case "attributes":
      return `All of ${source} is spread into ${sink}, so a visitor chooses which attributes there are. Pass the fields that you need by name.`;
    case "context":
    case "options":
      return `All of ${source} is handed to ${sink}, so a visitor can set any variable or option of the template. Pass the fields that you need by name.`;
    default:
      return `The secret ${source} reaches ${sink}, where whoever gets the page can read it, escaped or not. Keep it on the server, and pass only what the page needs, such as a boolean.`;
  }
}

function withoutSource(hit: Hit): string {
  const { name, option } = hit.sink;
  const bare = name.replace(/[`()]/g, "");
  if (hit.kind === "escaping-never-on") {
    return `${name} escapes nothing unless \`${option}\` is set, so every variable goes into the page as HTML. Set \`${option}: "escape"\`.`;
  }
  if (hit.kind === "escaping-off") {
    const setting =
      option === undefined
        ? `Setting ${name} like this switches escaping off`
        : `\`${option}\` switches escaping off in ${name}`;
    return `${setting}, so every variable goes into the page as HTML. Leave escaping on, and mark the few trusted values as raw.`;
  }
  if (hit.kind !== "trusted") {
    return `${quote(hit.site)} reaches ${name} unescaped, and it is not provably constant. Sanitise it here, or have it escaped.`;
  }
  if (isCallback(hit)) {
    return `\`${bare}\` as a callback puts every value in the page unescaped. Remove it to have them escaped, or say why they are trusted: \`(markup) => ${bare}(markup, "reason")\`.`;
  }
  return `${name} puts ${quote(hit.site)} in the page unescaped, and it is not provably constant. Remove ${name} to have it escaped, or say why it is trusted: \`${bare}(…, "reason")\`.`;
}

export function stepMessage(step: Step, { kind, taint }: Hit): string {
  switch (step.action) {
    case "source":
    case "declared":
      if (kind === "secret") return `${quote(step)} is a secret`;
      return `${quote(step)} ${isStored(taint!) ? "gives stored text, which a visitor may have written" : "is untrusted input"}`;
    case "serialised":
      return `${quote(step)} leaves \`<\` as it is`;
    case "assigned":
      return `it is stored in ${quote(step)}`;
    case "passed":
      return "it is passed to a function";
    case "returned":
      return "it is returned";
    case "joined":
      return "it is put in markup";
    case "marked":
      return "it is marked as safe";
    case "decoded":
      return "decoding undoes its escaping";
  }
}
