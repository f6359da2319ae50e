// Reports quote source text and file names, which anyone who can open a pull request controls. Printed as they
// are, they could clear the screen, reorder a line or issue a command to the CI runner.

/** Controls, line separators, and the marks that change the direction of text. */
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** CI runners act on `##[command]` and `##vso[command]` anywhere in a line of the log. */
const RUNNER_COMMAND = /#(?=#(?:vso|teamcity)?\[)/g;

const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** `text` on one line, with whatever a terminal or a runner would act on spelt out as `\u001b`. */
export function printable(text: string): string {
  return text.replace(ACTIVE, asEscape).replace(RUNNER_COMMAND, asEscape);
}

/** Indented JSON that is as harmless to print, and still parses to `value`. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).split("\n").map(printable).join("\n") + "\n";
}
