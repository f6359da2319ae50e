import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { run } from "../../src/cli/i18n.js";
import { type Files, writeTranslations } from "../runtime/i18n/support.js";
import { scratch } from "../support/scratch.js";

const COMMAND = ["i18n", "--default-locale", "en_US", "--out", "src/messages.ts"];
const FILES = { "en-US": "a = A\nb = B\n .title = T", es: "a = es\nb = es", "es-MX": "a = mx" };

function project(files: Files = FILES) {
  const cwd = writeTranslations(scratch(), files);
  const out = join(cwd, "src/messages.ts");
  function start(args: string[], signal?: AbortSignal) {
    const printed = { stdout: "", stderr: "" };
    const stream = (name: keyof typeof printed) => ({ write: (text: string) => (printed[name] += text) });
    return { printed, ended: run(args, { cwd, signal, stdout: stream("stdout"), stderr: stream("stderr") }) };
  }
  async function exactly(...args: string[]) {
    const { printed, ended } = start(args);
    return { status: await ended, ...printed };
  }
  const lintel = (...flags: string[]) => exactly(...COMMAND, ...flags);
  return { cwd, out, start, exactly, lintel, module: () => readFileSync(out, "utf8") };
}

test("writes the module and prints the coverage", async () => {
  const { cwd, lintel, module } = project();
  expect(await lintel()).toEqual({
    status: 0,
    stderr: "",
    stdout: `en-US  3/3   100%
es     2/3  66.6%
  missing: b.title
es-MX  2/3  66.6%  (1 from es)
  missing: b.title
Wrote src/messages.ts.
`,
  });
  expect(module()).toContain("isolate: true");
  expect(readdirSync(join(cwd, "src"))).toEqual(["messages.ts"]);
  await lintel("--no-isolation");
  expect(module()).toContain("isolate: false");
});

test("leaves a module that is up to date untouched", async () => {
  const { out, lintel } = project();
  await lintel();
  const { ino } = statSync(out);
  expect((await lintel()).stdout).toContain("src/messages.ts is up to date.");
  expect(statSync(out).ino).toBe(ino);
});

test("a fault leaves the old module whole", async () => {
  const { cwd, lintel, module } = project();
  await lintel();
  const old = module();
  writeTranslations(cwd, { es: "a = es\nb = { $x }" });
  const { status, stderr } = await lintel();
  expect([status, module()]).toEqual([1, old]);
  expect(stderr).toMatch(
    /^i18n.es.main\.ftl:2:7 error: .*\n1 error\. src\/messages\.ts is left as it was\.\n$/,
  );
});

test("--check tells a missing or stale module from a fresh one, and writes nothing", async () => {
  const { cwd, out, lintel, module } = project();
  expect(await lintel("--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("is missing") });
  expect(existsSync(join(cwd, "src"))).toBe(false);

  await lintel();
  writeFileSync(out, `\ufeff${module().replaceAll("\n", "\r\n")}`);
  expect((await lintel("--check")).status).toBe(0);

  const old = module();
  writeTranslations(cwd, { es: "a = nuevo" });
  expect(await lintel("--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("is stale") });
  expect(module()).toBe(old);
});

test("--min-coverage names the locales below it", async () => {
  const { out, lintel } = project({ ...FILES, "es-MX": "b =\n .title = mx", "en-GB": "a = gb" });
  expect(await lintel("--min-coverage", "67")).toMatchObject({
    status: 1,
    stderr: "es is at 66.6%, below 67%. Translate its missing ids.\n",
  });
  expect(existsSync(out)).toBe(true);
  expect((await lintel("--min-coverage=66.6%", "--check")).status).toBe(0);
});

test("follows links, but not round in circles", async () => {
  const { cwd, lintel } = project({ "en-US": "a = A", "../shared/de/main.ftl": "a = de" });
  symlinkSync(join(cwd, "shared/de"), join(cwd, "i18n/de"), "junction");
  symlinkSync(join(cwd, "shared/de"), join(cwd, "shared/de/again"), "junction");
  expect(await lintel()).toMatchObject({ status: 0, stdout: expect.stringContaining("de     1/1") });
});

test("prints no control character from a file", async () => {
  const { stderr } = await project({ "en-US": 'a = { "\\\u001b[2J" }' }).lintel();
  expect(stderr).toContain("\\u001b");
  expect(stderr).not.toContain("\u001b");
});

test("--help needs nothing else", async () => {
  expect(await project().exactly("-h")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage/) });
});

describe("ends with 2 when it cannot do its job", () => {
  test.each([
    ["", "Name one folder"],
    ["i18n --out m.ts", "--default-locale is missing"],
    ["i18n --default-locale en-US", "--out is missing"],
    ["i18n --default-locale en-US --out", "argument missing"],
    ["i18n --default-locale english --out m.ts", '"english" is not a locale'],
    ["i18n --default-locale en --out m.ts", "set --default-locale to one of: en-US, es, es-MX"],
    ["i18n --default-locale en-US --out m.js", "not a TypeScript module"],
    ["i18n --default-locale en-US --out m.d.ts", "not a TypeScript module"],
    ["i18n --default-locale en-US --out i18n/es/main.ftl/m.ts", "could not be read"],
    ["nowhere --default-locale en-US --out m.ts", "The folder nowhere does not exist"],
    ["nowhere --default-locale en-US --out m.ts --watch", "The folder nowhere does not exist"],
    ["i18n/es/main.ftl --default-locale en-US --out m.ts", "is a file"],
    ["i18n --default-locale en-US --out m.ts --chek", 'Did you mean "--check"?'],
    ["i18n --default-locale en-US --out m.ts --check --watch", "Choose one"],
    ["i18n --default-locale en-US --out m.ts --min-coverage 0.9", "from 1 to 100"],
    ["i18n --default-locale en-US --out m.ts --min-coverage 101", "from 1 to 100"],
  ])("%s", async (line, message) => {
    const outcome = await project().exactly(...line.split(" ").filter(Boolean));
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test("and never replaces a file that it did not write", async () => {
    const { cwd, out, lintel, module } = project();
    mkdirSync(join(cwd, "src"));
    writeFileSync(out, "export const mine = 1;");
    expect(await lintel()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not written by this"),
    });
    expect(module()).toBe("export const mine = 1;");
  });
});

test("--watch follows edits, new locales and a folder made anew, and outlives faults", async () => {
  const { cwd, start, module } = project();
  const controller = new AbortController();
  const { printed, ended } = start([...COMMAND, "--watch"], controller.signal);
  const until = (read: () => string, text: string) =>
    vi.waitFor(() => expect(read()).toContain(text), { timeout: 30_000 });
  try {
    await until(module, '"mx"');
    writeTranslations(cwd, { es: "a = {" });
    await until(() => printed.stderr, "Syntax error");
    writeTranslations(cwd, { es: "a = arreglado", fr: "a = nouveau" });
    await until(module, "nouveau");
    expect(module()).toContain("arreglado");

    rmSync(join(cwd, "i18n"), { recursive: true });
    await until(() => printed.stderr, "does not exist");
    writeTranslations(cwd, { "en-US": "a = again" });
    await until(module, "again");
  } finally {
    controller.abort();
  }
  expect(await ended).toBe(0);
});
