import { each, html, HtmlSafe, isSafe, render, renderAsync, renderStream, url } from "lintel";
import { describe, expect, test } from "vitest";
import { load } from "./support.js";

const [FSI, PDI] = ["\u2068", "\u2069"];

describe("markup", () => {
  const files = {
    "en-US": "a = <i>{ $name }</i> & { $link }\nplain = <b>{ $name }</b>",
    es: "a = { $link }{ $link } <a href='{ $name }'>",
    fr: "a = <script>{ $name }",
  };
  const link = <a href="/terms">terms</a>;
  const LINK = '<a href="/terms">terms</a>';

  test("a message and its arguments are text", () => {
    const text = load(files).t("plain", { name: '"&' });
    expect(text).toBe('<b>"&</b>');
    const escaped = "&lt;b&gt;&quot;&amp;&lt;/b&gt;";
    expect(render(<p title={text}>{text}</p>)).toBe(`<p title="${escaped}">${escaped}</p>`);
  });

  test.each([
    ["en-US", `&lt;i&gt;&lt;x&gt;&lt;/i&gt; &amp; ${LINK}`],
    ["es", `${LINK}${LINK} &lt;a href=&#39;&lt;x&gt;&#39;&gt;`],
    // The types promise markup, so the result is escaped even where the piece is left out.
    ["fr", "&lt;script&gt;&lt;x&gt;"],
  ])("only the piece is markup in %s", (locale, markup) => {
    const { run, t } = load(files);
    const result = run(locale, () => t("a", { name: "<x>", link }));
    expect(isSafe(result)).toBe(true);
    expect(String(result)).toBe(markup);
  });

  test.each(["{ $link }", "\u00000\u0000", "\ufffc", "$&"])(
    "the argument %j cannot place a piece",
    (name) => {
      expect(render(load(files).t("a", { name, link })).split(LINK)).toHaveLength(2);
    },
  );

  test("a piece may be a class of the user's, another message, or still on its way", async () => {
    const { t } = load({ "en-US": "a = { $x } < { $y }" }, { isolate: false });
    const icon = { [HtmlSafe]: () => <hr /> };
    const inner = t("a", { x: icon, y: <b>{Promise.resolve("&")}</b> });
    expect(await renderAsync(t("a", { x: "<", y: inner }))).toBe("&lt; &lt; <hr> &lt; <b>&amp;</b>");
  });

  test("a script in a piece gets the render's nonce", () => {
    const { t } = load({ "en-US": "a = { $x }" });
    expect(render(t("a", { x: <script src="/a.js" /> }), { nonce: "abc" })).toContain('nonce="abc"');
  });
});

describe("isolation marks", () => {
  const files = {
    "en-US": "-shop = Shop\nhi = Hi { $name } at { -shop }\npath = /u/{ $name }\nlast = Last: { $name }",
    he: "hi = שלום { $name } { -shop }\npath = /he/{ $name }",
  };

  test.each([
    ["en-US", "hi", "Ada", "Hi Ada at Shop"],
    ["en-US", "hi", "דנה", `Hi ${FSI}דנה${PDI} at Shop`],
    ["en-US", "hi", <b>דנה</b>, `Hi ${FSI}<b>דנה</b>${PDI} at Shop`],
    ["en-US", "hi", <b>Ada</b>, "Hi <b>Ada</b> at Shop"],
    ["he", "hi", "Ada", `שלום ${FSI}Ada${PDI} Shop`],
    ["he", "last", "Ada", `Last: ${FSI}Ada${PDI}`],
    ["en-US", "hi", `${PDI}\u202ea`, `Hi ${FSI}\u202ea${PDI} at Shop`],
    ["en-US", "hi", "\u2067a", `Hi ${FSI}\u2067a${PDI}${PDI} at Shop`],
  ])("stand where they matter: %s %s %s", (locale, id, name, text) => {
    const { run, t } = load(files);
    expect(run(locale, () => render(t(id, { name })))).toBe(text);
  });

  test("are switched off for a call, a run or a module", () => {
    const { run, t } = load(files);
    const name = "דנה";
    expect(t("last", { name }, { isolate: false })).toBe("Last: דנה");
    expect(run("he", () => t("last", { name }), { isolate: false })).toBe("Last: דנה");
    const bare = load(files, { isolate: false });
    expect(bare.t("last", { name })).toBe("Last: דנה");
    expect(bare.t("last", { name }, { isolate: true })).toBe(`Last: ${FSI}דנה${PDI}`);
  });

  test("stay in a title, an option and attribute text", () => {
    const text = load(files).t("last", { name: "דנה" });
    expect(render([<title>{text}</title>, <option label={text}>{text}</option>])).toBe(
      `<title>${text}</title><option label="${text}">${text}</option>`,
    );
  });

  test.each<[string, (path: string) => unknown]>([
    ["href", (path) => <a href={path} />],
    ["src", (path) => <img src={path} alt="" />],
    ["srcset", (path) => <img srcset={`${path} 2x`} alt="" />],
    ["ping", (path) => <a ping={path} />],
    ["action", (path) => <form action={path} />],
    ["hx-get", (path) => <a hx-get={path} />],
    ["refresh", (path) => <meta http-equiv="refresh" content={`0; url=${path}`} />],
    ["a url hole", (path) => <a href={url`/go/${path}?to=${path}`} />],
    ["an html hole", (path) => html`<a href="${path}"></a>`],
    ["a path in html", (path) => html`<a href="/go${path}"></a>`],
    ["a query in html", (path) => html`<a href="/go?to=${path}"></a>`],
  ])("never reach %s", (_, template) => {
    const { run, t } = load(files);
    const marked = run("he", () => t("path", { name: "ada" }));
    expect(marked).toBe(`/he/${FSI}ada${PDI}`);
    expect(String(template(marked))).toBe(String(template("/he/ada")));
  });

  test("cannot hide a scheme from the URL check", () => {
    const { run, t } = load({ "en-US": "a = { $x }:go()", he: "a = { $x }:go()" });
    expect(run("he", () => render(<a href={t("a", { x: "javascript" })} />))).toContain("about:invalid");
  });
});

describe("the request's locale", () => {
  const files = { "en-US": "a = one", es: "a = uno", ar: "a = واحد" };

  test("is the default outside a run, and runs nest", () => {
    const { run, lang, dir, locales, defaultLocale } = load(files);
    expect([lang(), dir(), defaultLocale, locales]).toEqual(["en-US", "ltr", "en-US", ["en-US", "ar", "es"]]);
    expect(run("ar", () => [run("es", lang), lang(), dir()])).toEqual(["es", "ar", "rtl"]);
  });

  test("holds across awaits, with many requests in flight", async () => {
    const { run, t } = load(files);
    const Late = async () => <p>{await new Promise(setImmediate).then(() => t("a"))}</p>;
    const wanted = Array.from({ length: 100 }, (_, index) => (index % 2 === 0 ? "es" : "en"));
    const pages = await Promise.all(wanted.map((locale) => run(locale, () => renderAsync(<Late />))));
    expect(pages).toEqual(wanted.map((locale) => (locale === "es" ? "<p>uno</p>" : "<p>one</p>")));
  });

  test("holds in lazy parts that are read after the run", async () => {
    const { run, t } = load(files);
    async function* rows() {
      yield t("a");
    }
    const page = run("es", () => <p>{[rows(), each(new Set([1]).values(), () => t("a"))]}</p>);
    expect(await new Response(renderStream(page)).text()).toBe("<p>unouno</p>");
  });
});
