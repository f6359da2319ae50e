import { describe, expect, test } from "vitest";
import { cases, checkProject, inHandler } from "../support.js";

const RULE = "no-raw-untrusted-input";
const escaping = {
  wrap: (source: string) => inHandler(source).replace("\n", ' import e from "escape-html";\n'),
};

cases(
  "HTML built from strings: escaping is no cure",
  RULE,
  [
    "res.send(»`<script>var a = ${e(x)};</script>`);",
    "res.send(»`<script>var a = \\`${e(x)}\\`;</script>`);",
    "res.send(»`<script>// ${e(x)}\\n</script>`);",
    "res.send(»`<p onclick=\"go('${e(x)}')\">`);",
    "res.send(»`<p x-data=\"{ a: '${e(x)}' }\">`);",
    "res.send(»`<p title=${e(x)}>`);",
    "res.send(»`<p ${e(x)}>`);",
    "res.send(»`<${e(x)}>`);",
    'res.send(»`<a href="${e(x)}">`);',
    'res.send(»`<a href=" ${e(x)}/edit">`);',
    'res.send(»`<form action="${encodeURI(x)}">`);',
    "res.send(»`<a href=\"javascript:go('${encodeURIComponent(x)}')\">`);",
    'res.send(»`<iframe srcdoc="<p>${e(x)}">`);',
    'res.send(»`<p style="color: ${e(x)}">`);',
    "res.send(»`<style>p { color: ${e(x)} }</style>`);",
    'res.send(»`<base href="${e(x)}">`);',
    "res.send(»`<script>var a = '${encodeURIComponent(x)}';</script>`);",
    "res.send(»`<script>var a = ${JSON.stringify(x)};</script>`);",
    'res.send(»`<script type="application/json">${JSON.stringify(x)}</script>`);',
    "res.send(»`<script>var a = JSON.parse('${JSON.stringify(x).replace(/</g, '\\\\u003c')}');</script>`);",
    'res.send(»`<p title="${x.replace(/[\\\\"<]/g, \'\\\\$&\')}">`);',
    "res.send(»`<script>var a = '${x.replace(/</g, '').replace(/'/g, \"\\\\'\")}';</script>`);",
    "res.send(»`<script>var a = ${e(JSON.parse(JSON.stringify(x)))};</script>`);",
    "res.send(»`<a href=\"${e(x.replace(/javascript:/gi, ''))}\">`);",
    'if (/https?:/.test(x)) res.send(»`<a href="${e(x)}">`);',
    "if (x.includes('https://') || x.indexOf('/') >= 0) res.send(»`<a href=\"${e(x)}\">`);",
    "if (new URL(x).hostname === 'a.example') res.send(»`<a href=\"${e(x)}\">`);",
    "if (!x.startsWith('javascript:')) res.send(»`<a href=\"${e(x)}\">`);",
    "res.send(»`<a href=\"${e(new URL(req.url, 'http://a').searchParams.get('to'))}\">`);",
    'import { z } from "zod";\nres.send(»`<a href="${e(z.url().parse(x))}">`);',
  ],
  escaping,
);

cases(
  "HTML built from strings: it is enough",
  RULE,
  [
    "res.send(`<script>var a = '${e(x)}', b = \"${e(x)}\";</script><p title='${e(x)}'>${e(x)}<!-- ${e(x)} -->`);",
    'res.send(`<script>var a = 1;</script>${e(x)}<script type="text/template"><p>${e(x)}</p></script><textarea>${e(x)}`);',
    "res.send(`<script>var a = ${Number(x)}, b = ${JSON.stringify(x).replace(/</g, '\\\\u003c')};</script>`);",
    "res.send(`<script>var a = ${JSON.stringify({ x }).replace(/<\\//g, '<\\\\/')};</script>`);",
    "res.send(`<script>var a = ${JSON.stringify(x).replace(/[<>&]/g, (c) => '\\\\u00' + c.charCodeAt(0).toString(16))};</script>`);",
    "res.send(`<script>var a = \"${JSON.stringify(x).slice(1, -1).replaceAll('<', '\\\\u003c')}\";</script>`);",
    "res.send(`<script>var a = '${x.replace(/\\\\/g, '\\\\\\\\').replace(/'/g, \"\\\\'\").replace(/</g, '\\\\x3c')}';</script>`);",
    "res.send(`<p onclick=\"go('${e(x.replace(/[\\\\']/g, (c) => '\\\\' + c))}')\">`);",
    'res.send(`<p onclick="go(${e(JSON.stringify(x))})">`);',
    'res.send(`<a href="/search?q=${e(x)}"><a href="#${e(x)}"><a href="mailto:${e(x)}"><img src="${e(x)}">`);',
    "res.send(`<a href=\"${e('/search?q=' + x)}\"><a href=\"${base}${e(x)}\"><a href='${encodeURIComponent(x)}'>`);",
    'res.send(`<a href="${e(req.path)}"><a href="${e(req.originalUrl)}"><form action="${e(req.url)}"><a href="${e(req.get("Referer"))}">`);',
    'res.send(`<iframe srcdoc="${e(e(x))}"></iframe><iframe srcdoc="${e(`<p>${e(x)}</p>`)}"></iframe><a href=/a/${encodeURIComponent(x)}>`);',
    'res.send(`<input value="${x.replace(/"/g, \'&quot;\')}">`);',
    'res.send(`<script src="/app.js?v=${e(x)}"></script>`);',
    "if (/^#[\\da-f]{6}$/.test(x)) res.send(`<p style=\"color: ${x}\" title=${x}><script>a = '${x}'</script>`);",
    'import path from "node:path";\nimport { format } from "node:util";\nres.send(`<a href="${e(path.join("/files", x))}"><a href="${e(format("/a/%s", x))}">`);',
    ...[
      "x.startsWith('/')",
      "x.startsWith('http://') || x.startsWith('https://')",
      "['/', 'https:'].some((start) => x.startsWith(start))",
      "x.startsWith(config.origin)",
      "x.toLowerCase().startsWith('http')",
      "x.indexOf('/') === 0",
      "x[0] === '/'",
      "x.charAt(0) === '/'",
      "x.slice(0, 4) === 'http'",
      "/^https?:/i.test(x)",
      "/^(?:https?:)?\\/\\//.test(x)",
      "x.match(/^(https?|mailto):|^\\//)",
      "!x.includes(':')",
      "new URL(x).protocol === 'https:'",
      "new URL(x).protocol !== 'javascript:'",
      "['http:', 'https:'].includes(new URL(x).protocol)",
      "!['javascript:', 'data:'].includes(new URL(x).protocol)",
      "/^https?:$/.test(new URL(x, 'http://a').protocol)",
      "new URL(x).origin === 'https://a.example'",
    ].map((guard) => `if (${guard}) res.send(\`<a href="\${e(x)}">\`);`),
    "const link = (to) => { try { const u = new URL(to); return u.protocol === 'https:' || u.protocol === 'http:' ? u.href : '#'; } catch { return '#'; } };\nres.send(`<a href=\"${e(link(x))}\">`);",
    "const to = typeof x === 'string' && x.startsWith('/') ? x : '/';\nres.send(`<a href=\"${e(to)}\">`);",
    'import { z } from "zod";\nfor (const s of [z.httpUrl(), z.string().startsWith("/"), z.string().regex(/^https:/)]) res.send(`<a href="${e(s.parse(x))}">`);',
  ],
  escaping,
);

cases(
  "the position survives",
  RULE,
  [
    `res.send(»\`<script>${"var filler = 1; ".repeat(400)} var a = \${e(x)};</script>\`);`,
    `res.send(»\`${'<p title="${e(x)}">${e(x)}</p>'.repeat(150)}<a href="\${e(x)}">${"<p>${e(x)}</p>".repeat(20)}\`);`,
    "let h = '<script>'; if (a) h += 'one();'; else h += 'two();'; h += 'go(' + e(x) + ')'; res.send(»h);",
    "let h = '<ul>'; for (const one of x) h += '<li><a href=\"' + e(one) + '\">a</a>'; res.send(»h);",
    "let h = '<script>var a = ['; for (const one of x) h += e(one) + ','; res.send(»h + ']</script>');",
    "let h = '<script>var a = ['; for (const one of x) h += \"'\" + e(one) + \"',\"; res.send(h + ']</script>');",
    "res.send(»`<ul>${x.map((one) => `<a href=\"${e(one)}\">`).join('')}</ul>`);",
    "res.send(`<script>var a = [${x.map((one) => `'${e(one)}'`).join(',')}]</script>`);",
    "res.send(»['<script>', 'var a =', e(x), '</script>'].join('\\n'));",
    "const lines = ['<p>']; lines.push('<script>'); lines.push('var a = ' + e(x)); lines.push('</script>'); res.send(»lines.join('\\n'));",
    "const lines = ['<script>']; lines.push('a()</script>'); lines.push(e(x)); res.send(lines.join(''));",
    "const attribute = (name, value) => ` ${name}=\"${e(value)}\"`; res.send(`<a${attribute('title', x)}>`); res.send(»`<a${attribute('href', x)}>`);",
    "const inScript = (code) => `<script>${code}</script>`; res.send(inScript(`a = '${e(x)}'`)); res.send(»inScript(`a = ${e(x)}`));",
    "res.write('<script>'); res.write(`a = '${e(x)}', b = `); res.write(»e(x)); res.write('</script>'); res.end(e(x));",
    'import { render } from "lintel";\nres.send(render(<p>{x}</p>) + e(x));',
    "res.send(»'<p>{{a}}</p><a href=\"{{b}}\">'.replace('{{a}}', 'Hello').replace(/{{b}}/g, () => e(x)));",
    "res.send(`<b>${x}</b>`.replace(/</g, (c) => ({ '<': '&lt;' })[c] || c));",
    'res.send(`<base href="${e(req.baseUrl)}/"><script src="//${e(req.get("host"))}/a.js"></script>`);',
    "const lines = []; for (const one of x) { if (a) lines.push('<li>', e(one)); else lines.push('<a href=\"', e(one), '\">'); } res.send(»lines.join(''));",
    "const lines = ['<p>']; lines.push('a'); lines.unshift(x); res.send(»lines.join(''));",
    "const lines = []; lines.push('a'); lines[3] = x; res.send(»lines.join(''));",
    'res.send(»String.raw`<a href="${e(x)}">`);',
    'res.send(e(x).replace(/\\bhttps?:\\S+/g, (to) => `<a href="${to}">${to}</a>`));',
    'import url from "node:url";\nres.send(`<a href="${e(url.format({ pathname: "/a", query: { x } }))}"><a href="${e(url.parse(req.url).pathname)}">`);',
    'import url from "node:url";\nif (url.parse(x).protocol === "https:") res.send(`<a href="${e(x)}">`); else res.send(»`<a href="${e(url.parse(req.url, true).query.to)}">`);',
    "res.send((a ? '<script>' : '<p>') + e(x));",
    "const page = '<p>{{text}}</p><a href=\"{{link}}\">'; res.send(page.replace('{{text}}', e(x))); res.send(»page.replace('{{text}}', e(x)).replace(/\\{\\{link\\}\\}/g, e(x)));",
    "import './lintel.setup.js';\nres.send(»`<p data-text=\"${e(x)}\">`);\n// file: lintel.setup.js\nimport { configure } from 'lintel'; configure({ libraries: ['datastar'] });",
    'res.send(`<p data-text="${e(x)}">`);',
  ],
  escaping,
);

const withJsx = (source: string) => ({
  wrap: (body: string) => `/** @jsxImportSource ${source} */ ${inHandler(body)}`,
});

cases(
  "Kita",
  RULE,
  [
    "res.send(<p>{»x}</p>);",
    "res.send(<p safe title={x}>{x}</p>);",
    "res.send(<p safe={false}>{»x}</p>);",
    "res.send(<div><p safe>{x}</p>{x.map((one) => <b safe>{one}</b>)}{x.length}</div>);",
    "res.send(<div safe>a</div> + <p>{»x.map((one) => one)}</p>);",
    'import { Html, e } from "@kitajs/html";\nres.send(<p>{Html.escapeHtml(x)}{e`a ${x}`}</p>);',
    "const Card = ({ children }) => <div>{»children}</div>; res.send(<Card>{x}</Card>);",
    "const Name = ({ name }) => <>{name}</>; res.send(<p>{»<Name name={x} />}</p>); res.send(<p safe><Name name={x} /></p>);",
    "res.send(»<>{x}</>);",
    'import { Fragment } from "@kitajs/html";\nres.send(<p>{»<Fragment>{x}</Fragment>}</p>);',
    "res.send(<a href={»x} onclick={»`go('${x}')`} attrs={»x} hx-get={`/a/${x}`} />);",
    "res.send(<script safe>var a = {»x}, b = '{x}';</script>);",
    "res.send(<script>{`var a = ${JSON.stringify(x).replaceAll('<', '\\\\u003c')}`}</script>);",
  ],
  withJsx("@kitajs/html"),
);

cases(
  "Hono",
  RULE,
  [
    "res.send(<p title={x} style={{ color: x }}>{x}<a href={`/a/${x}`} /><img src={x} /></p>);",
    "res.send(<a href={»x} onClick={»`go('${x}')`} style={»`color: ${x}`}><iframe srcdoc={»x} /><script>{»`go(${x})`}</script></a>);",
    "res.send(<script dangerouslySetInnerHTML={{ __html: »`go(${encodeURIComponent(x)})` }} />);",
    'import { html } from "hono/html";\nres.send(html`<a href="${»x}" title=${»x} id="${x}">${x}<script>a = ${»x}; b = "${x}"</script>`);',
    'import { html, raw } from "hono/html";\nres.send(html`<script>a = ${raw(JSON.stringify(x).replaceAll("<", "\\\\u003c"))}; b = ${raw(»JSON.stringify(x))}</script>`);',
    'import { html, raw } from "hono/html";\nimport clean from "sanitize-html";\nres.send(html`${raw(clean(x))}<p title="${»raw(clean(x))}">`);',
    'import { html } from "hono/html";\nres.send(html`<a ${html`title="${x}"`} ${»html`href="${x}"`}>${html`<a href="${»x}">`}`);',
  ],
  withJsx("hono/jsx"),
);

cases(
  "Preact",
  RULE,
  [
    "<a href={»x} onClick={x} title={x}>{x}</a>;",
    "<script>{»`a = '${x}'`}</script>;",
    "<p style={»{ color: x }} />;",
  ],
  withJsx("preact"),
);

cases(
  "React",
  RULE,
  [
    "<form action={x}><a href={x} onClick={x} title={x}>{x}</a></form>;",
    '<a href={»x} />;\n// file: package.json\n{ "dependencies": { "react": "^18.2.0" } }',
    "<script>{`a = ${JSON.stringify(x)}`}</script>; <script>{»`a = '${x}'`}</script>;",
    "<iframe srcDoc={»x} />;",
  ],
  withJsx("react"),
);

cases(
  "whose JSX it is",
  RULE,
  [
    'res.send(<p>{»x}</p>);\n// file: tsconfig.json\n{ "compilerOptions": { "jsx": "react", "jsxFactory": "Html.createElement" } }\n// file: package.json\n{ "dependencies": { "@kitajs/html": "4" } }',
    'res.send(<p>{x}</p>);\n// file: tsconfig.json\n{ "compilerOptions": { "jsx": "react-jsx" } }\n// file: package.json\n{ "dependencies": { "@kitajs/html": "4" } }',
    'res.send(<a href={x}>{x}</a>);\n// file: package.json\n{ "dependencies": { "@kitajs/html": "4", "lintel": "1" } }',
    'import { Html } from "@elysiajs/html";\nres.send(<p>{»x}</p>);',
  ],
  { wrap: inHandler },
);

cases(
  "other tags",
  RULE,
  [
    'import { html } from "ghtml";\nres.send(html`<a href="${»x}">${x} !${»x} !${html`<b>${x}</b>`}`);',
    'import { safeHtml } from "common-tags";\nres.send(safeHtml`<p onclick="go(\'${»x}\')">${x}`);',
    'import { htmlEscape } from "escape-goat";\nres.send(htmlEscape`<p>${x}`); res.send(»htmlEscape`<p id=${x}>`);',
    'import { html } from "lit";\nimport { unsafeHTML } from "lit/directives/unsafe-html.js";\nhtml`<a title=${x} href=${»x} @click=${x} .href=${»x}><a href=/a/${x}>${x}${unsafeHTML(»x)}`;',
    'import { html } from "htm/preact";\nhtml`<a title=${x} href=${»x} onClick=${x}>${x}<${Link} href=${x} /><p dangerouslySetInnerHTML=${{ __html: »x }} /></a>`;',
    'import htm from "htm";\nimport h from "vhtml";\nconst html = htm.bind(h); res.send(html`<a title=${x} href=${»x}>${x}</a>`);',
    'import { html, url } from "lintel";\nhtml`<base href="${»x}"><a href="${x}" onclick="go(${x})">`; <base href={»x} target={x} />;',
  ],
  { wrap: inHandler },
);

cases(
  "lintel's hatches",
  "no-unsafe-safe",
  [
    'import { safeUrl } from "lintel";\nsafeUrl(»x, "why"); safeUrl(`steam://run/${x}`, "why"); safeUrl(stored, "why"); safeUrl(»stored); safeUrl("a:b");',
    'import { safeJs } from "lintel";\nsafeJs(»`go("${x}")`, "why"); safeJs(`go(${JSON.stringify(x)})`, "why"); safeJs(»bundle.text, "");',
    'import { safeCss } from "lintel";\nsafeCss(»`p { color: ${x} }`, "why"); safeCss(sheet, "why");',
    'import { escape, safe } from "lintel";\nsafe(»`<a href="${escape(x)}">`); safe(`<a title="${escape(x)}">`);',
  ],
  { wrap: inHandler },
);

describe("the message names the position and its cure", () => {
  test.each([
    'res.send(`<a href="${e(x)}">`);',
    "res.send(`<a title=${e(x)}>`);",
    "res.send(`<a title='${x.replace(/[<\"]/g, '')}'>`);",
    "res.send(`<a onclick=\"go('${e(x)}')\">`);",
    "res.send(`<script>a = ${JSON.stringify(x)}</script>`);",
    'res.send(`<base href="${e(x)}">`);',
    'import { Html } from "@kitajs/html";\nres.send(<p>{x}</p>);',
    'import { html } from "hono/html";\nres.send(html`<script>a = ${x}</script>`);',
    'import { safeJs } from "lintel";\nsafeJs(x, "why");',
  ])("%s", (source) => {
    const { findings } = checkProject({ "app.tsx": escaping.wrap(source) });
    expect(findings.map(({ message }) => message)).toMatchSnapshot();
  });
});
