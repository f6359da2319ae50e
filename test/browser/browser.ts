// Starts the Chromium that is installed on this machine. Playwright's own download is never used.

import { existsSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { CHECKOUT } from "../support/project.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((directory) => NAMES.map((name) => join(directory, name)))
    .find(existsSync);

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Whatever a page asks for, only the test's own servers can be reached.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface Tab {
  page: Page;
  /** Console errors and warnings, which include CSP violations, and uncaught exceptions. */
  problems: string[];
}

export type OpenTab = (options?: BrowserContextOptions) => Promise<Tab>;

/** A suite that needs a browser. Without one it is skipped, unless `LINTEL_REQUIRE_BROWSER` is set. */
export function describeInBrowser(name: string, suite: (openTab: OpenTab) => void): void {
  let browser: Browser;
  const openTab: OpenTab = async (options) => {
    const context = await browser.newContext(options);
    onTestFinished(() => context.close());
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" || message.type() === "warning") problems.push(message.text());
    });
    return { page, problems };
  };

  if (executablePath === undefined) {
    const reason = `no ${NAMES.join(", ")} on PATH. Install Chromium, or set CHROMIUM_PATH.`;
    if (process.env.LINTEL_REQUIRE_BROWSER)
      throw new Error(`The browser tests are required, but there is ${reason}`);
    // Not through the console, whose output vitest hides for a skipped file.
    process.stderr.write(`Skipping the browser tests of "${name}": ${reason}\n`);
  }
  describe.skipIf(executablePath === undefined)(name, () => {
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser?.close());
    suite(openTab);
  });
}

const LIBRARIES: ReadonlyMap<string | undefined, string> = new Map([
  ["/htmx2.js", "htmx.org/dist/htmx.js"],
  ["/htmx4.js", "htmx4/dist/htmx.js"],
  ["/hx-live.js", "htmx4/dist/ext/hx-live.js"],
  ["/alpine.js", "alpinejs/dist/cdn.js"],
]);

/** Answers with a library from its npm package, by a short name or as `/npm/<path>`, or else with nothing. */
export async function sendLibrary(path: string | undefined, res: ServerResponse): Promise<void> {
  const file = path?.startsWith("/npm/") ? path.slice(5) : LIBRARIES.get(path);
  if (file === undefined) return void res.writeHead(204).end();
  const code = await readFile(join(CHECKOUT, "node_modules", file));
  res.writeHead(200, { "Content-Type": "text/javascript; charset=utf-8" }).end(code);
}
