import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NO_SETTINGS, positionOf } from "../../../src/runtime/escape/attribute.js";
import { HTMX, OPTIONAL_LIBRARIES, positionIn } from "../../../src/runtime/escape/libraries.js";
import { HTMX2_BUNDLED, HTMX2_PACKAGES, HTMX4_EXTENSIONS } from "../../support/htmx-extensions.js";
import { CHECKOUT } from "../../support/project.js";

const source = (path: string): string =>
  readFileSync(join(CHECKOUT, "node_modules", path), "utf8").replace(/^\s*(?:\/\/|\/?\*).*/gm, "");

const found = (text: string, ...patterns: RegExp[]): string[] => [
  ...new Set(
    patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, name]) => name.toLowerCase())),
  ),
];

describe("the table classes every attribute that htmx reads", () => {
  /** The name given to any function that reads an attribute, a name in a selector, and any string like htmx's own. */
  const READS = [
    /(?:(?:get|has)\w*Attribute\w*|attributeValue|\battr)\((?:[\w.]+, *)?["'`]([a-z][\w:-]*)["'`]/g,
    /["'`](?:[^"'`\n ]*[,\]] ?)?\[([a-z][\w:-]*)[\]=]/g,
    /["'`]((?:hx|sse|ws|data)-[\w:-]+)["'`]/g,
  ];
  const NOT_HTMXS = new Set(
    [
      // HTML's, Alpine's, and those of htmx 4's <template hx type="upsert">.
      "action aria- autofocus disabled download enctype form formaction formmethod href id method name nonce type",
      "x-data key sort prepend",
      // Parts of names, names of extensions, tags, headers and classes.
      "hx- data- data-hx- hx-partial hx-oob hx-csp hx-multipart hx-last-part-id hx-download hx-history-cache",
      // What htmx writes for itself, and a slip for data-hx-get.
      "data-htmx-powered data-hx-revealed data-disabled-by-htmx hx-data-get",
      "data-htmx-history-value data-htmx-history-checked data-htmx-history-scroll",
    ].flatMap((line) => line.split(" ")),
  );
  const scripts = [
    "htmx.org/dist/htmx.js",
    "htmx4/dist/htmx.js",
    ...HTMX4_EXTENSIONS,
    ...HTMX2_BUNDLED,
    ...HTMX2_PACKAGES,
  ];

  test("in each script that it ships", () => {
    const read = scripts.flatMap((path) => found(source(path), ...READS).map((name) => ({ path, name })));
    expect(read.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "hx-multipart:close",
        "sse-connect",
        "include-vals",
        "preload-images",
        "path-deps",
      ]),
    );
    // htmx 2 reads each of its extensions' names after `data-` too.
    const isClassed = (name: string) =>
      [name, name.replace(/^data-/, "")].some((one) => positionIn(HTMX, one));
    expect(read.filter(({ name }) => !NOT_HTMXS.has(name) && !isClassed(name))).toEqual([]);
  });
});

test("the table classes every plugin of Datastar", () => {
  const root = "@starfederation/datastar/dist";
  const plugins = [
    ...source(`${root}/bundles/datastar.js`).matchAll(/from '\.\.(\S+\/attributes\/\w+)'/g),
  ].map(([, path]) => source(`${root}${path}.js`));
  expect(plugins.length).toBeGreaterThan(15);
  for (const plugin of plugins) {
    const name = "data-" + /name: '(\w+)'/.exec(plugin)[1].replace(/[A-Z]/g, "-$&").toLowerCase();
    const position = positionIn(OPTIONAL_LIBRARIES.datastar, name);
    expect(position, name).toBeDefined();
    if (/genRX|jsStrToObject/.test(plugin)) expect(position, name).toBe("datastar");
  }
});

test("the table has every callback of Unpoly as code", () => {
  const [, list] = /nonceableAttributes: \[([^\]]*)\]/.exec(source("unpoly/unpoly.js"));
  const names = found(list, /'([\w-]+)'/g);
  expect(names.length).toBeGreaterThan(10);
  expect(names.filter((name) => positionIn(OPTIONAL_LIBRARIES.unpoly, name) !== "code")).toEqual([]);
});

test.each([
  [
    "datastar",
    "data-text data-on:click__debounce.5ms data-on-click data-signals:a.b data-star-show data-init",
    "datastar",
  ],
  [
    "datastar",
    "data-json-signals__terse data-on-signal-patch-filter data-style:color data-attr:href",
    "datastar",
  ],
  ["datastar", "data-bind data-ref:a data-textual data-online data-styles data-start data-id", "text"],
  ["hyperscript", "_ script data-script", "hyperscript"],
  ["vue", "v-if v-on:click.prevent v-slot:a v-mine", "code"],
  ["petite-vue", "ref", "quoted"],
  ["unpoly", "up-on-loaded up-on-fail-rendered up-watch up-observe", "code"],
  ["unpoly", "up-content up-fail-content up-document up-watch-placeholder up-validate-placeholder", "srcdoc"],
  ["unpoly", "up-href up-source up-validate-url", "link"],
  ["unpoly", "up-watch-delay up-validate up-data", "text"],
  ["unpoly", "up-target up-fail-target up-fallback", "blueprint"],
])("with %s, %s are %s, and otherwise text", (library, names, position) => {
  for (const name of names.split(" ")) {
    expect(positionOf("p", name, { ...NO_SETTINGS, libraries: [library] }), name).toBe(position);
    expect(positionOf("p", name), name).toBe("text");
  }
});
