// What a specifier and a manifest say about packages.

import { isAbsolute } from "node:path";
import { asRecord, type Json } from "../disk.js";

const LISTS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

export function isRelative(specifier: string): boolean {
  return /^\.\.?([/\\]|$)/.test(specifier) || isAbsolute(specifier);
}

/** `@acme/ui` for `@acme/ui/page`. Missing if no package could have that name. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(?:@[\w-][\w.-]*\/[\w.-]+|[a-z\d][\w.-]*)(?=\/|$)/i.exec(specifier)?.[0];
}

export function declaredVersion(manifest: Json, name: string): string | undefined {
  return LISTS.map((list) => asRecord(manifest[list])[name]).find((version) => typeof version === "string");
}

/** The key of a table such as `paths` or `imports` that applies: the specifier itself, or the longest pattern. */
export function patternFor(table: unknown, specifier: string): string | undefined {
  const keys = Object.keys(asRecord(table));
  if (keys.includes(specifier)) return specifier;
  const matching = keys.filter((key) => {
    const star = key.indexOf("*");
    return star >= 0 && specifier.startsWith(key.slice(0, star)) && specifier.endsWith(key.slice(star + 1));
  });
  return matching.sort((a, b) => b.indexOf("*") - a.indexOf("*"))[0];
}

/** Every string in a value of `exports` or `imports`, whatever its condition. A browser's come last. */
export function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  const { browser, ...others } = asRecord(value);
  return [...Object.values(others), ...(browser === undefined ? [] : [browser])].flatMap(targetsIn);
}
