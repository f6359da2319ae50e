import { join } from "node:path";
import * as esbuild from "esbuild";
import { configure, js, render } from "lintel";
import forEsbuild from "lintel/esbuild";
import forRollup from "lintel/rollup";
import forVite from "lintel/vite";
import { rollup } from "rollup";
import * as vite from "vite";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/compiler/compile.js";
import { scratch } from "../support/scratch.js";
import { evaluate } from "../support/ways.js";

const PRAGMA = "/** @jsxImportSource lintel */\n";
const external = [/^lintel/];

/** Each builds one file, and gives the warnings that its tool shows. */
const FRONTS = {
  async esbuild(entry) {
    const options = {
      bundle: true,
      write: false,
      packages: "external",
      jsx: "automatic",
      logLevel: "silent",
    };
    const { warnings } = await esbuild.build({ ...options, entryPoints: [entry], plugins: [forEsbuild()] });
    return warnings.map(({ text }) => text);
  },
  async rollup(input) {
    const warnings = [];
    await rollup({
      input,
      external,
      plugins: [forRollup()],
      onwarn: ({ message }) => warnings.push(message),
    });
    return warnings;
  },
  async vite(ssr) {
    const warnings = [];
    const customLogger = { ...vite.createLogger("silent"), warn: (message) => warnings.push(message) };
    const build = { ssr, write: false, rolldownOptions: { external } };
    await vite.build({
      root: join(ssr, ".."),
      configFile: false,
      logLevel: "warn",
      customLogger,
      build,
      plugins: [forVite()],
    });
    return warnings;
  },
};

describe.each(Object.keys(FRONTS))("%s", (front) => {
  test.each([
    ["page.tsx", `${PRAGMA}export const a =\n  <a href="webcal://a" />;`],
    ["page.ts", 'import { h } from "lintel";\nexport const a =\n  h("a", { href: "webcal://a" });'],
    ["shared.ts", 'import { h } from "./ui.js";\nexport const a =\n  h("a", { href: "webcal://a" });'],
  ])("builds %s, and warns of a blocked constant with its place", async (name, text) => {
    const warnings = await FRONTS[front](
      join(scratch({ [name]: text, "ui.js": 'export { h } from "lintel";' }), name),
    );
    expect(warnings).toEqual([expect.stringMatching(/\.tsx?:3:\d+[^]*This address is blocked/)]);
  });
});

test("a refusal that shows only through another file is a warning, because such a program used to build", () => {
  const folder = scratch({ "ui.ts": 'export { h } from "lintel"; export const CODE = "go()";' });
  const warnings = [];
  const text = `${PRAGMA}import { CODE, h } from "./ui";\n<a onclick={CODE}>{h("a b")}</a>;`;
  compile(text, join(folder, "page.tsx"), undefined, ({ message }) =>
    warnings.push(/\(([a-z-]+)\)$/.exec(message)[1]),
  );
  expect(warnings).toEqual(["code-expected", "invalid-tag"]);
});

test("with sight of the settings or without, compiled code gives what its source does", () => {
  const settings = { libraries: ["datastar"], codeAttributes: ["data-run"], schemes: ["webcal"] };
  const folder = scratch({ "app/lintel.setup.js": `lintel.configure(${JSON.stringify(settings)})` });
  const source = `${PRAGMA}export const run = (v) => <>
    <a href="webcal://a" /><a href={v ? "webcal:b" : "/"} /><a href={"webcal:" + v} />
    <input data-bind-x /><input data-ignore={!v} /><p data-text={v} /><p data-run={v} />
  </>;`;
  const [sighted, blind] = ["app/page.tsx", "page.tsx"].map(
    (name) => compile(source, join(folder, name)).code,
  );
  expect(() => evaluate(sighted)).toThrow('compiled for libraries: ["datastar"]');

  // The compiler has run in this process, and that does not make the setting late.
  configure(settings);
  const expected = render(evaluate(source).run(js`${"$5"}`));
  expect(expected).toMatch(
    /^<a href="webcal:\/\/a">.*<input data-bind-x><input><p data-text="&quot;\\u00245/,
  );
  for (const code of [sighted, blind]) {
    expect(render(evaluate(code).run(js`${"$5"}`))).toBe(expected);
    expect(() => evaluate(code).run("go()")).toThrow("runs as code");
  }
});

test("settings that cannot be read fail the build", () => {
  const folder = scratch({ "lintel.setup.ts": "configure(settings)" });
  expect(() => compile(`${PRAGMA}<a />`, join(folder, "page.tsx"))).toThrow(
    expect.objectContaining({
      name: "CompileError",
      message: expect.stringContaining("lintel.setup.ts: The tools"),
    }),
  );
});

describe("deep JSX", () => {
  const nested = (depth: number, open = "<b>", close = "</b>") =>
    compile(
      `${PRAGMA}export const a = (x) => ${open.repeat(depth)}x${close.repeat(depth)};`,
      "/nowhere/deep.tsx",
    );

  test("compiles up to the limit", () => {
    expect(nested(1000).code).toContain("<b>".repeat(1000));
    expect(nested(300, "<b>{x && ", "}</b>").code).toContain("<b>");
  });

  test.each([[1001], [5000], [50_000], [900, "<b>{x && ", "}</b>"]])("is a clear error at %i", (...shape) => {
    expect(() => nested(...shape)).toThrow(
      /deep\.tsx:\d+:\d+[^]{0,600}nested too deep to compile. The limit is 1000/,
    );
  });
});
