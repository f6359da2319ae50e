/**
 * A module with the exports that TypeScript and bundlers give a JSON file. Node gives only the default one, and
 * only to an import that says `with { type: "json" }`.
 */
export function jsonModule(specifier: string, text: string): string {
  const data = parsed(text);
  const isObject = typeof data === "object" && data !== null && !Array.isArray(data);
  const names = Object.keys(isObject ? data : {})
    .filter((name) => name !== "default" && name.isWellFormed())
    .map((name) => JSON.stringify(name));
  return [
    `import data from ${JSON.stringify(specifier)} with { type: "json" };`,
    "export default data;",
    ...names.map((name, index) => `const _${index} = data[${name}]; export { _${index} as ${name} };`),
    "",
  ].join("\n");
}

/** Node names the file and the mistake when it loads JSON that is broken. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
