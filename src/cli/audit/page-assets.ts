// The style sheet and the script of the audit's page. Neither holds anything from the project.

import { css, js } from "../../runtime/index.js";

export const STYLE = css`
  :root {
    color-scheme: light dark;
    font: 15px/1.45 system-ui, sans-serif;
    --line: light-dark(#d5d9de, #3a4047);
    --faint: light-dark(#57606a, #a2abb5);
    --shade: light-dark(#f5f6f8, #1d2126);
  }
  body { max-width: 76rem; margin: 0 auto; padding: 0 1rem 3rem; }
  h1 { margin: 1.5rem 0 0.25rem; font-size: 1.5rem; }
  h2 { margin: 1.5rem 0 0.25rem; font-size: 1rem; }
  h1, h2, p, li, summary { overflow-wrap: anywhere; }
  header p { margin: 0.25rem 0; color: var(--faint); }
  code, pre { font: 0.87rem/1.5 ui-monospace, monospace; }
  [hidden] { display: none !important; }
  search {
    position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem 1.5rem; align-items: center;
    padding: 0.75rem 0; border-bottom: 1px solid var(--line); background: Canvas;
  }
  html { scroll-padding-top: 7rem; }
  fieldset { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; margin: 0; padding: 0; border: 0; }
  legend { float: left; padding: 0; }
  input { font: inherit; }
  output, .place, .form, .number { color: var(--faint); }
  main section { content-visibility: auto; contain-intrinsic-size: auto 12rem; }
  main details { border-top: 1px solid var(--line); }
  summary { padding: 0.4rem 0.25rem; cursor: pointer; outline-offset: -2px; }
  summary:hover { background: var(--shade); }
  .why { display: block; margin-left: 1.1rem; color: var(--faint); }
  .verdict { display: inline-block; min-width: 4.6rem; font-weight: 600; }
  label .verdict { min-width: 0; }
  .request { color: light-dark(#b3131b, #ff8a8a); }
  .stored { color: light-dark(#a34a00, #ffb066); }
  .unknown { color: light-dark(#6b3fb5, #c9a9ff); }
  .accepted { color: light-dark(#0b5cad, #86bdff); }
  .safe { color: light-dark(#146c2e, #7fd896); }
  pre { margin: 0.25rem 0 0.75rem; padding: 0.5rem; background: var(--shade); white-space: pre-wrap; overflow-wrap: anywhere; }
  .number { user-select: none; }
  mark { color: inherit; background: light-dark(#ffe58f, #5c4a00); }
`;

export const SCRIPT = js`
  const filters = document.querySelector("search");
  const files = Array.from(document.querySelectorAll("main section"), (section) => ({
    section,
    name: section.querySelector("h2").textContent.toLowerCase(),
    outlets: Array.from(section.querySelectorAll("details")),
  }));
  const total = files.reduce((sum, file) => sum + file.outlets.length, 0);

  function filter() {
    const verdicts = Array.from(filters.querySelectorAll(":checked"), (box) => box.value);
    const part = filters.querySelector("[type=search]").value.trim().toLowerCase();
    let shown = 0;
    for (const { section, name, outlets } of files) {
      const before = shown;
      for (const outlet of name.includes(part) ? outlets : []) {
        outlet.hidden = !verdicts.includes(outlet.dataset.verdict);
        if (!outlet.hidden) shown++;
      }
      section.hidden = shown === before;
    }
    filters.querySelector("output").value = shown + " of " + total + " shown";
  }

  filters.hidden = false;
  filters.addEventListener("input", filter);
  // A browser puts back what was chosen before a reload only after this script has run.
  addEventListener("pageshow", filter);
  filter();
`;
