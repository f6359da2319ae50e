import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { audit } from "../cli/terminal.js";
import { app, route } from "../support/fronts.js";
import { scratch } from "../support/scratch.js";
import { describeInBrowser } from "./browser.js";

const MARKUP = `"><img src=x onerror=document.title='ran'>`;
const CODE = `<%- a + "</pre></details><script>document.title='ran'</script>" %>`;
const FILES = {
  "app.js": app(route("/", `res.render("page.ejs", { a: req.query[${JSON.stringify(MARKUP)}], c: 1 });`)),
  "views/page.ejs": `<p>${CODE}\n<%- c %>`,
  [`views/${MARKUP}.ejs`]: "<p><%- b %>",
};

async function pageOf(files: Record<string, string>): Promise<string> {
  const cwd = scratch(files);
  await audit(cwd, ["--format=html", "--output=audit.html"]);
  return pathToFileURL(join(cwd, "audit.html")).href;
}

describeInBrowser("the page of lintel audit", (openTab) => {
  const SHOWN = "main details:not([hidden]):visible .verdict";

  test("shows markup in file names and code as text, and loads nothing", async () => {
    const { page, problems } = await openTab();
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    const address = await pageOf(FILES);
    await page.goto(address);
    expect(await page.locator("h2").allTextContents()).toEqual([`views/${MARKUP}.ejs`, "views/page.ejs"]);
    expect(await page.locator("option").first().getAttribute("value")).toBe(`views/${MARKUP}.ejs`);
    expect(await page.locator("[data-verdict=request] mark").textContent()).toBe(CODE);
    expect(await page.locator("[data-verdict=request] li").first().textContent()).toContain("<img src=x");
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 1]);
    expect(await page.title()).toMatch(/^Outlets of/);
    expect([problems, requests]).toEqual([[], [address]]);
  });

  test("has a policy that stops any other script", async () => {
    const { page } = await openTab();
    await page.goto(await pageOf(FILES));
    await page.evaluate(
      `document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }))`,
    );
    expect(await page.title()).toMatch(/^Outlets of/);
  });

  test("filters by verdict and file, and opens, from the keyboard", async () => {
    const { page } = await openTab();
    await page.goto(await pageOf(FILES));
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "Tab", "Tab", "Space");
    expect(await page.locator(SHOWN).allTextContents()).toEqual(["unknown", "request"]);
    await press("Tab");
    await page.keyboard.type("PAGE.");
    expect(await page.locator(SHOWN).allTextContents()).toEqual(["request"]);
    expect(await page.locator("output").textContent()).toBe("1 of 3 shown");
    const path = page.locator("[data-verdict=request] ol");
    expect(await path.isVisible()).toBe(false);
    await press("Tab", "Enter");
    expect(await path.innerText()).toMatch(/app\.js:3[^]*views\/page\.ejs:1:4/);
  });

  test("reads without script", async () => {
    const { page } = await openTab({ javaScriptEnabled: false });
    await page.goto(await pageOf(FILES));
    expect(await page.locator("search").isVisible()).toBe(false);
    await page.locator("[data-verdict=request] summary").click();
    expect(await page.locator("[data-verdict=request] mark").isVisible()).toBe(true);
  });

  test("holds thousands of outlets", async () => {
    const views = Array.from({ length: 60 }, (_, at) => [`views/v${at}.ejs`, "<p><%- a %>\n".repeat(50)]);
    const { page } = await openTab();
    await page.goto(await pageOf({ ...FILES, ...Object.fromEntries(views) }));
    await page.getByLabel("File").fill("v59");
    expect(await page.locator("output").textContent()).toBe("50 of 3003 shown");
  });
});
