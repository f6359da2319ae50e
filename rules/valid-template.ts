import { createRule } from "./support/create-rule.js";

export const validTemplate = createRule({
  name: "valid-template",
  description: "Disallow what lintel's renderer would refuse, block or disarm",
  fixable: true,
  hasSuggestions: true,
});
