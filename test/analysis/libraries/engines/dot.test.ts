import { readFileSync } from "node:fs";
import { join } from "node:path";
import doT from "dot";
import { cases, inHandler, view } from "../../support.js";
import { agreesWithEngine, scriptWrappers, statements, within } from "./differential.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

agreesWithEngine("doT", {
  entry: "page.dot",
  generate(draft) {
    const snippets: string[] = [];
    const body = statements(
      within("it", draft),
      [(value) => `{{= ${value} }}`, (value) => `{{! ${value} }}`],
      [
        ...scriptWrappers((code) => `{{ ${code} }}`, "it."),
        (value, inner) => `{{? !it.flag }}no{{?? it.flag }}${inner(value)}{{??}}no{{?}}`,
        (value, inner, { fresh }, item = fresh()) =>
          `{{~ [${value}] :${item}:${fresh()} }}${inner(item)}{{~}}`,
        (value, inner, { fresh }, name = fresh()) => (
          snippets.push(`{{##def.${name}: ${inner(name)} #}}`),
          `{{ var ${name} = ${value}; }}{{#def.${name}}}`
        ),
        (value, inner, { fresh }, name = fresh(), own = fresh()) => (
          snippets.push(`{{##def.${name}:${own}: ${inner(own)} #}}`),
          `{{#def.${name}:${value}}}`
        ),
      ],
    );
    draft.files["page.dot"] = [body, ...snippets].join("\n");
  },
  load: (folder) => doT.template(readFileSync(join(folder, "page.dot"), "utf8")),
});

/** Only `a` must be shown raw. */
const shows = (text: string, rest = "", method = "template") =>
  `import doT from "dot";\nres.send(doT.${method}(${JSON.stringify(text)}, ${rest})({ a: »x, b: x }));`;

check("Settings and snippets", [
  shows("<p>{{= it.a }} {{! it.b }} {{= b }} /* {{= it.b }} */ {{= encodeHTML(it.b) }}"),
  shows("<p>/* {{= it.a }} */", "{ ...doT.templateSettings, strip: false }"),
  shows(
    "<p>[[data.a]] {{! data.b }}",
    String.raw`{ ...doT.templateSettings, varname: "data", interpolate: /\[\[(.+?)\]\]/g }`,
  ),
  shows("<p>{{= data.a }}{{= it.b }}") +
    '\n// file: setup.js\nrequire("dot").templateSettings.varname = "data";',
  shows("<p>{{#def.one}}", '{ one: "{{= it.a }}", two: "{{= it.b }}" }', "compile"),
  shows("<p>{{#def['one']}}", 'null, { one: "{{= it.a }}" }'),
  'import doT from "dot";\nconst pages = doT.process({ path: "views" });\n---\nres.send(pages.list({ all: [x] }));' +
    view("list.dot", "<ul>{{~ it.all :item }}{{#def.row}}{{#def.loadfile('/end.html')}}{{~}}") +
    view("row.def", "<li>»{{= item }}") +
    view("end.html", "»{{= item }}</li>"),
]);
