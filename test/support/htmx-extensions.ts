// The extensions that htmx ships, as paths under node_modules.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { CHECKOUT } from "./project.js";

const scriptsIn = (folder: string): string[] =>
  readdirSync(join(CHECKOUT, "node_modules", folder))
    .filter((name) => /(?<!\.min)\.js$/.test(name))
    .map((name) => `${folder}/${name}`);

export const HTMX4_EXTENSIONS = scriptsIn("htmx4/dist/ext");

/** htmx 2 still carries those of htmx 1. */
export const HTMX2_BUNDLED = scriptsIn("htmx.org/dist/ext");

export const HTMX2_PACKAGES = Object.keys(manifest.devDependencies)
  .filter((name) => name.startsWith("htmx-ext-"))
  .map((name) => `${name}/dist/${name.slice("htmx-ext-".length)}.js`);
