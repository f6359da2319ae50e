import { beforeEach, expect, test, vi } from "vitest";

/** A new copy of lintel, as a process that starts has. */
async function load() {
  vi.resetModules();
  return { ...(await import("lintel")), compiled: await import("lintel/compiled") };
}

beforeEach(() => void delete globalThis[Symbol.for("lintel.settings")]);

test("without a setting, the libraries' names are text", async () => {
  const { h } = await load();
  expect(
    String(
      h("p", { "data-text": "$5", _: "a", "v-if": "a", ref: '"', "up-content": "<", "data-bind-x": true }),
    ),
  ).toBe('<p data-text="$5" _="a" v-if="a" ref="&quot;" up-content="&lt;" data-bind-x="true"></p>');
});

test.each([
  ["a template", ({ h }) => h("p", { id: "a" })],
  ["compiled code", ({ compiled }) => compiled.textValue('<p data-run="', "a", '">', "p", "data-run")],
])("a setting that comes after %s is an error", async (_, make) => {
  const lintel = await load();
  make(lintel);
  expect(() => lintel.configure({ codeAttributes: ["data-run"] })).toThrow("configure() comes too late");
});

test("the same setting may come again, and another may not", async () => {
  const { configure, h } = await load();
  configure({ libraries: ["vue", "unpoly"] });
  h("p", { id: "a" });
  configure({ libraries: ["unpoly", "vue"], schemes: [] });
  expect(() => configure({ libraries: ["vue"] })).toThrow("called before, with other settings");
});

test("a second copy of lintel follows the setting", async () => {
  (await load()).configure({ libraries: ["vue"] });
  const { h } = await load();
  expect(() => h("p", { "v-if": "a" })).toThrow("runs as code");
});

test("a file that was compiled for a setting does not run without it", async () => {
  const { compiled, configure } = await load();
  const wanted = { libraries: ["vue"], codeAttributes: [], schemes: [] };
  expect(() => compiled.expectSettings(wanted)).toThrow('compiled for libraries: ["vue"]');
  configure({ libraries: ["vue", "unpoly"] });
  compiled.expectSettings(wanted);
});

test.each([
  [undefined, "takes an object"],
  [{ library: [] }, 'no setting "library"'],
  [{ libraries: "vue" }, "is a list of strings"],
  [{ libraries: ["constructor"] }, "Choose from datastar, hyperscript"],
  [{ codeAttributes: ["*"] }, 'with a final "*"'],
  [{ codeAttributes: ["a*b"] }, 'with a final "*"'],
  [{ schemes: ["webcal:"] }, "without a colon"],
  ...["JavaScript", "vbscript", "data", "js", "blob"].map((scheme) => [
    { schemes: [scheme] },
    "can run script",
  ]),
])("%j is refused", async (settings, message) => {
  const { configure } = await load();
  expect(() => configure(settings)).toThrow(message);
});
