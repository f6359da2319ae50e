// A page on which code leaves a mark when it runs.

import type { RequestListener } from "node:http";
import { type Child, doctype, escape, h, js, LintelError, safe } from "lintel";
import { send } from "lintel/node";
import { expect } from "vitest";
import { listen } from "../runtime/http/servers.js";
import { type OpenTab, sendLibrary } from "./browser.js";

/** Opens `body`, then the scripts under node_modules, then `start`. `answer` serves what is under /api. */
export async function openPage(
  openTab: OpenTab,
  body: Child,
  scripts: string[],
  { start, answer, head }: { start?: Child; answer?: RequestListener; head?: Child } = {},
) {
  const markup = (
    <>
      {doctype}
      <meta charset="utf-8" />
      <link rel="icon" href="data:," />
      {head}
      <script>{js`window.marks = []; window.mark = (...values) => void marks.push(...values);`}</script>
      <main>{body}</main>
      {scripts.map((path) => (
        <script type={path.includes("datastar") ? "module" : undefined} src={`/npm/${path}`} />
      ))}
      {start}
    </>
  );
  const url = await listen((req, res) => {
    if (req.url === "/") void send(res, markup);
    else if (req.url.startsWith("/api") && answer) answer(req, res);
    else void sendLibrary(req.url, res);
  });
  const { page, problems } = await openTab();
  await page.goto(url);
  const marks = () => page.evaluate(() => [...new Set(window.marks)].sort());
  /** Waits for these marks, gives others a moment to show, and allows none. */
  const expectMarks = async (expected: unknown[]): Promise<void> => {
    await expect.poll(marks, { timeout: 15_000 }).toEqual(expect.arrayContaining(expected));
    await page.waitForTimeout(150);
    expect(await marks()).toEqual([...new Set(expected)].sort());
  };
  const clickAll = (selector: string) =>
    page.evaluate((all) => document.querySelectorAll(all).forEach((element) => element.click()), selector);
  return { page, problems, url, expectMarks, clickAll };
}

/**
 * An element with `text(id)` in one attribute, twice: as data, and past the renderer, which shows that the text
 * does run there. The second leaves the mark `raw <name>`.
 */
export function asDataAndRaw(
  tag: string,
  name: string,
  text: (id: string) => string,
  others = {},
  children?: Child,
): Child {
  const raw = String(h(tag, others, children)).replace(
    ">",
    () => ` ${name}="${String(escape(text(`raw ${name}`)))}">`,
  );
  try {
    return [safe(raw), h(tag, { ...others, [name]: text(`data ${name}`) }, children)];
  } catch (error) {
    if (!(error instanceof LintelError) || error.code !== "code-expected") throw error;
    return safe(raw);
  }
}
