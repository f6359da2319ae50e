// typescript-eslint refuses TypeScript 7, so there the installed command is the only way to lint.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { attempt, run, writeFiles } from "../support/project.js";

const { scratch, tarball } = inject("packed");
const directory = join(scratch, "typescript-7");

const PROFILE = `import { safe } from "lintel";
export const Profile = ({ bio }: { bio: string }) => <p>{safe(bio, "written by staff")}</p>;
`;

const ROUTES = `import { Hono } from "hono";
import { render } from "lintel";
import { Profile } from "#views/profile.js";
new Hono().get("/", (c) => c.html(render(<Profile bio={c.req.query("bio") ?? ""} />)));
`;

beforeAll(async () => {
  const paths = { "#views/*": ["./src/views/*"] };
  writeFiles(directory, {
    "package.json": { private: true, type: "module" },
    "tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "lintel", paths } },
    "src/views/profile.tsx": PROFILE,
    "src/routes.tsx": ROUTES,
  });
  await run(directory, "npm", "install", tarball, "typescript@7");
});

test("the project has TypeScript 7, and no ESLint", () => {
  const { packages } = JSON.parse(readFileSync(join(directory, "package-lock.json"), "utf8")) as {
    packages: Record<string, { version: string }>;
  };
  expect(packages["node_modules/typescript"]?.version).toMatch(/^7\./);
  expect(packages).not.toHaveProperty(["node_modules/eslint"]);
});

test("npx lintel check follows a flow across files, with no configuration", async () => {
  const { status, stdout, stderr } = await attempt(directory, "npx", "lintel", "check");
  expect(status, stderr).toBe(1);
  expect(stdout).toMatch(/^src\/routes\.tsx:4:\d+ error lintel\/no-unsafe-safe\n/);
  expect(stdout).toMatch(/\d\. src\/views\/profile\.tsx:2:/);

  const page = /See (\S+)/.exec(stdout)?.[1] ?? "";
  expect(readFileSync(join(directory, page), "utf8")).toContain("no-unsafe-safe");
});

test("a folder without findings exits with 0", async () => {
  expect(await attempt(directory, "npx", "lintel", "check", "src/views")).toEqual({
    status: 0,
    stdout: expect.stringMatching(/\nChecked 1 file: no findings\.\n$/),
    stderr: "",
  });
});
