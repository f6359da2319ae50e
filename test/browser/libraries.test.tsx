import fc from "fast-check";
import { configure, h, html, hyperscript, js, json, safe, safeCss, safeJs } from "lintel";
import { expect, test } from "vitest";
import { hostile } from "../support/hostile.js";
import { describeInBrowser } from "./browser.js";
import { asDataAndRaw, openPage } from "./page.js";

configure({ libraries: ["datastar", "hyperscript", "vue", "petite-vue", "unpoly"] });

const call = (id: string): string => `mark('${id}')`;
const raw = (names: string[]): string[] => names.map((name) => `raw ${name}`);

/** Text that one library or another would rewrite, cut or run. */
const TEXTS = [
  ...["$5", "$count and $count.x", "@get('/x')", "a;b", "end\\", '\\"; mark("ran"); "', "`${mark('ran')}`"],
  ...["a/b", "🖕JS_DS🚀", "{{ mark('ran') }}", "x in y", "-- a\nmark('ran')", "<b>&'\u2028\u0001", " end "],
  ...fc.sample(hostile, { seed: 7, numRuns: 40 }).filter((text) => !text.includes("\0")),
];

describeInBrowser("libraries that a project opts in to", (openTab) => {
  const DATASTAR = "@starfederation/datastar/dist/datastar.js";

  test("Datastar runs the author's code, and no data", async () => {
    const names = [
      "text",
      "show",
      "class-a",
      "attr-title",
      "signals-a",
      "computed-b",
      "on-load",
      "on-click__once",
    ]
      .concat("custom-validity", "-text")
      .map((name) => `data-${name}`);
    const { page, expectMarks, clickAll } = await openPage(
      openTab,
      [
        names.map((name) => asDataAndRaw("input", name, (id) => `${call(id)} ?? ''`)),
        <p data-text={js`$b`} />,
        <button data-on-click={js`mark(${"own"})`} />,
      ],
      [DATASTAR],
    );
    await page.waitForFunction(() => window.marks.length > 0);
    await clickAll("input, button");
    await expectMarks([...raw(names), "own"]);
  });

  test("Datastar gets data as it was, and binds a bare name", async () => {
    const { page, problems, expectMarks } = await openPage(
      openTab,
      <div data-signals={json({ count: 1, 5: "five", price: "$5 or $count" })}>
        <input data-bind-price />
        <i data-text={js`$price`} />
        {TEXTS.map((text) => [
          <p data-text={js`$count / 1; ${js`${text}`} + ""; ${text}`} />,
          html`<p data-text="[${json(text)}][$count - 1]"></p>`,
        ])}
        <b data-on-load={js`mark("last")`} />
      </div>,
      [DATASTAR],
    );
    await expectMarks(["last"]);
    expect(await page.locator("p").evaluateAll((all) => all.map((p) => p.textContent))).toEqual(
      TEXTS.flatMap((text) => [text, text]),
    );
    expect(await page.inputValue("input")).toBe("$5 or $count");
    await page.fill("input", "typed");
    await expect.poll(() => page.textContent("i")).toBe("typed");
    expect(problems).toEqual([]);
  });

  test("_hyperscript runs the author's code, and gets data as it was", async () => {
    const names = ["_", "script", "data-script"];
    const data = { list: [1e21, -1.5, null, true], "a'b": "c" };
    const { page, problems, expectMarks } = await openPage(
      openTab,
      [
        names.map((name) => asDataAndRaw("b", name, (id) => `init call ${call(id)}`)),
        TEXTS.map((text) => [
          <p _={hyperscript`init put ${text} into (the closest <p/>)'s textContent -- it's done`} />,
          html`<p _="init set x to me then set x's textContent to ${json(text)}"></p>`,
          <p _={hyperscript`init js return ${text} end then set my textContent to it`} />,
        ]),
        <i _={hyperscript`init set window.data to ${data}`} />,
        <script type="text/hyperscript">{hyperscript`init call mark(${"</script>"})`}</script>,
      ],
      ["hyperscript.org/dist/_hyperscript.js"],
    );
    await expectMarks([...raw(names), "</script>"]);
    expect(await page.locator("p").evaluateAll((all) => all.map((p) => p.textContent))).toEqual(
      TEXTS.flatMap((text) => [text, text, text]),
    );
    expect(await page.evaluate(() => window.data)).toEqual(data);
    expect(problems).toEqual([]);
  });

  test.each([
    ["Vue", "vue/dist/vue.global.prod.js", js`Vue.createApp({ methods: { mark } }).mount("main")`],
    ["petite-vue", "petite-vue/dist/petite-vue.iife.js", js`PetiteVue.createApp().mount("main")`],
  ])("%s runs the author's code, and gets data as it was", async (library, script, mount) => {
    const names = ["v-text", "v-html", "v-if", "v-show", "v-bind:title", ":id", "v-on:click", "@click"];
    if (library === "petite-vue") names.push("v-scope", "v-effect");
    const { page, expectMarks, clickAll } = await openPage(
      openTab,
      h("div", { "v-scope": true }, [
        names.map((name) => asDataAndRaw("b", name, (id) => `${call(id)} || {}`)),
        asDataAndRaw("b", "ref", (id) => `"+${call(id)}+"`),
        TEXTS.map((text) => [
          <p v-text={js`${text}`} />,
          <p v-for={js`item in ${[text]}`} v-text={js`item`} />,
        ]),
        <u v-pre>{"{{ mark('in text') }}"}</u>,
        <b v-on:click={js`mark(${"own"})`} />,
      ]),
      [script],
      { start: <script>{mount}</script> },
    );
    await clickAll("b");
    await expectMarks([...raw(names), ...(library === "petite-vue" ? ["raw ref"] : []), "own"]);
    expect(await page.locator("p").evaluateAll((all) => all.map((p) => p.textContent))).toEqual(
      TEXTS.flatMap((text) => [text, text]),
    );
  });

  test("Unpoly runs the author's code and shows their markup, and does neither for data", async () => {
    const image = (id: string): string => `<img src="/none" onerror="${call(id)}">`;
    let count = 0;
    /** Gives each link a target of its own. */
    const withTargets = (make: (target: object) => unknown) =>
      [make({ "up-target": "#TARGET", "up-abort": "false" })].flat().map((link) => {
        const id = `t${count++}`;
        return [safe(String(link).replaceAll("TARGET", id)), <div id={id} />];
      });
    const { page, expectMarks, clickAll } = await openPage(
      openTab,
      [
        withTargets((to) => asDataAndRaw("a", "up-content", image, to)),
        withTargets((to) =>
          asDataAndRaw("a", "up-fragment", (id) => `<div id="TARGET">${image(id)}</div>`, to),
        ),
        withTargets((to) => asDataAndRaw("a", "up-placeholder", image, { ...to, href: "/api" })),
        withTargets((to) => asDataAndRaw("a", "up-on-rendered", call, { ...to, "up-content": <i /> })),
        withTargets((to) =>
          h("a", { ...to, "up-content": <em>own</em>, "up-on-rendered": js`mark(${"own"})` }),
        ),
        asDataAndRaw("a", "up-target", (id) => `img[src="/none"][onerror="${call(id)}"]`, {
          "up-content": "a",
          "up-abort": "false",
        }),
        <form>{asDataAndRaw("input", "up-watch", call, { type: "checkbox", name: "a" })}</form>,
      ],
      ["unpoly/unpoly.js"],
      // No answer, so that the placeholders stay.
      { answer() {} },
    );
    await clickAll("a, input");
    await expectMarks([
      ...raw(["up-content", "up-fragment", "up-placeholder", "up-on-rendered", "up-watch", "up-target"]),
      "own",
    ]);
    expect(await page.textContent("em")).toBe("own");
    expect(await page.textContent("#t1")).toBe(image("data up-content"));
  });
});

describeInBrowser("what authors write", (openTab) => {
  test("a script runs inside <svg> as it does outside", async () => {
    const script = (id: string) => (
      <script>{js`{ const a = 1, b = 2, copy = ${id}; mark(a<b&&copy); }`}</script>
    );
    const Late = async () => script("late");
    const { problems, expectMarks } = await openPage(
      openTab,
      [
        script("outside"),
        <svg>
          {script("inside")}
          <svg>{script("nested")}</svg>
          <Late />
          <foreignObject>{script("foreign")}</foreignObject>
          <script>{js`//<![CDATA[
            if (1<window.Infinity) mark("cdata"); //]]>`}</script>
        </svg>,
        html`<svg><script>if (1<Infinity) mark("literal")</script>${script("hole")}</svg>${script("after")}`,
      ],
      [],
    );
    await expectMarks([
      "outside",
      "inside",
      "nested",
      "late",
      "foreign",
      "cdata",
      "literal",
      "hole",
      "after",
    ]);
    expect(problems).toEqual([]);
  });

  test("a trusted script and sheet work, and cannot close their elements", async () => {
    const { page, expectMarks } = await openPage(
      openTab,
      [
        <script>{safeJs('mark("</script><!--<script>") // end', "a test")}</script>,
        <style>{safeCss('/* </style> */ p::after { content: "</style><b>" }', "a test")}</style>,
        <p />,
      ],
      [],
    );
    await expectMarks(["</script><!--<script>"]);
    expect(await page.$eval("p", (p) => getComputedStyle(p, "::after").content)).toBe('"</style><b>"');
  });

  test("an SVG that is data shows as a picture, and runs nothing", async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7" onload="top.mark('ran')"/>`;
    const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const { expectMarks } = await openPage(
      openTab,
      [
        <img src={src} onload={js`mark(this.naturalWidth)`} />,
        <svg>
          <image href={src} />
        </svg>,
        <video src={src} poster={src} />,
        <iframe src={src} />,
        <object data={src} />,
      ],
      [],
    );
    await expectMarks([7]);
  });
});
