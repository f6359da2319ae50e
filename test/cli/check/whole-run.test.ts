// The fronts on the real analysis, where gather.test.ts states its results.

import { expect, test } from "vitest";
import { app, byCommand, byEslint, route, SEND } from "../../support/fronts.js";
import { writeFiles } from "../../support/project.js";
import { scratch } from "../../support/scratch.js";
import { check } from "../terminal.js";

const OFF = " // eslint-disable-line lintel/no-raw-untrusted-input";
const HANDLER = 'export const page = (q, s) => s.send("<p>" + q.query.a);';
const ROUTES = app('import { page } from "./page.js";\napp.get("/a", page);');

test.each([
  ["no comment", HANDLER, ROUTES, ["page.js:1 error"], ["routes.js:3 error"]],
  ["a comment in the handler", HANDLER + OFF, ROUTES, [], []],
  ["a comment where it is registered", HANDLER, ROUTES + OFF, [], []],
])("a handler in another file, with %s", async (_, page, routes, command, eslint) => {
  const root = scratch({ "page.js": page, "routes.js": routes });
  expect([await byCommand(root), await byEslint(root)]).toEqual([command, eslint]);
});

test("its entry in the baseline outlasts a broken import, and is stale once it is mended", async () => {
  const root = scratch({ "page.js": HANDLER, "routes.js": ROUTES });
  await check(root, ["--update-baseline"]);
  expect([await byCommand(root), await byEslint(root)]).toEqual([[], []]);
  expect((await check(root, ["page.js"])).stderr).toBe("");
  writeFiles(root, { "routes.js": ROUTES.replace("./page", "./pgae") });
  expect((await check(root)).stderr).toBe("");
  writeFiles(root, {
    "page.js": HANDLER.replace("send", "json"),
    "routes.js": `${ROUTES}import "./gone.js";`,
  });
  expect((await check(root)).stderr).toContain("Stale entry");
});

test("an unknown framework, a broken import and a minified file are gaps", async () => {
  const root = scratch({
    "package.json": { dependencies: { sails: "1", express: "5" } },
    "a.js": app('import "./gone.js";\n', route("/", "res.json(1);")),
    "vendor.min.js": "",
  });
  expect(await check(root)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Understood: Express; 1 handler.*\nGaps: .*sails.*\.\/gone\.js.*vendor\.min\.js.*\nChecked 1 file: /,
    ),
  });
  expect((await check(root, ["--fail-on-gaps"])).status).toBe(2);
});

test("only the entry that matched no call is named", async () => {
  const sinks = ["send", "sned"].map((name) => ({ module: "mailer", export: name }));
  const root = scratch({
    "a.js": app('import { send } from "mailer";\n', route("/", `send("hello"); ${SEND}`)),
    "lintel.config.json": { sinks },
  });
  expect((await check(root)).stderr).toMatch(
    /^lintel\.config\.json:7 warning: `sinks\[1\]` matched no call.*\n$/,
  );
});
