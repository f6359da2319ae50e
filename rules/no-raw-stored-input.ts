import { createRule } from "./support/create-rule.js";

export const noRawStoredInput = createRule({
  name: "no-raw-stored-input",
  description:
    "Disallow text from a database, a cache, a session or another service in HTML without escaping",
  hasSuggestions: true,
});
