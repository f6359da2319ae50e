// The kinds of bug that real projects have fixed, each written afresh. `⟦before‖after⟧` is the fix: the marked finding must
// be there before it, and none after.

import { cases, dependsOn, inHandler, view } from "../support.js";

const FIX = /⟦([^]*?)‖([^]*?)⟧/g;
const ESCAPE = 'import escape from "escape-html";\n';

function fixed(title: string, source: string): void {
  const versions = [source.replace(FIX, "$1"), source.replace(FIX, "$2").replace(/[»§]/g, "")];
  cases(title, "no-raw-untrusted-input", versions, { wrap: inHandler });
}

fixed(
  "A query value in a raw hole in an attribute",
  `res.render("a", { skip: x });${view("a.ejs", '<input value="»<%⟦-‖=⟧ skip %>">')}${dependsOn("ejs")}`,
);
fixed(
  "An OAuth callback's error, in a page built by a helper",
  `${ESCAPE}const failed = (why) => \`<p>\${⟦why‖escape(why)⟧}</p>\`;\n---\nres.send(»failed(req.query.error_description));`,
);
fixed(
  "The user's name in a header that is joined from a list",
  `${ESCAPE}const user = req.getUser(); res.send(["<nav>", "<b>" + §⟦user.name‖escape(user.name)⟧ + "</b>"].join(""));`,
);
fixed(
  "A document's field in markup that a filter builds",
  `${ESCAPE}import swig from "swig";\nswig.setFilter("show", (one) => "<br>Preview: " + §⟦one.preview‖escape(one.preview)⟧);\n` +
    `db.find().toArray((error, all) => res.render("a.swig", { all }));` +
    view("a.swig", "{% for one in all %}<td>{{ one | show | safe }}{% endfor %}") +
    dependsOn("swig"),
);
fixed(
  "A message that one request leaves in the session and middleware hands to the layout",
  'app.use((req, res, next) => { res.locals.note = req.session.note; next(); });\napp.post("/find", (req, res) => { req.session.note = "None for " + req.body.q; res.end(); });\n---\nres.render("a.pug");' +
    view("a.pug", "p »⟦!‖#⟧{note}") +
    dependsOn("pug"),
);
fixed(
  "A translation helper that marks its message as safe",
  'import H from "handlebars";\nimport { format } from "node:util";\nH.registerHelper("say", (...all) => new H.SafeString(format(all[0], ...all.slice(1, -1))));\nH.registerHelper("tidy", (text) => H.escapeExpression(text));\n---\nres.render("a.hbs", { to: x });' +
    view("a.hbs", '<p>»{{say "Sent to <em>%s</em>" ⟦to‖(tidy to)⟧}}') +
    dependsOn("hbs", "handlebars"),
);
fixed(
  "Another service's text in a component's nested option",
  'res.render("a.njk", { deal: await client.getDeal(1) });' +
    view(
      "a.njk",
      '{% from "govuk/components/summary-list/macro.njk" import govukSummaryList %}\n{{ govukSummaryList({ rows: [{ value: { html: "<b>1</b>" } }, { value: { §⟦html‖text⟧: deal.description } }] }) }}',
    ) +
    dependsOn("nunjucks"),
);
fixed(
  "The Referer at the start of a link",
  `const back = req.get("referer"); res.render("a.njk", { back: ⟦back‖"/back?to=" + encodeURIComponent(back)⟧ });${view("a.njk", '<a href="»{{ back | safe }}">')}${dependsOn("nunjucks")}`,
);
fixed(
  "Stored lines in a mixin",
  `res.render("a.pug", { all: await db.find().sort({ _id: -1 }).toArray() });${view("a.pug", "mixin rule(one)\n  each line in one.lines\n    pre §⟦!‖#⟧{line}\neach one in all\n  +rule(one)")}${dependsOn("pug")}`,
);
fixed(
  "A stored name in a translated flash message",
  `${ESCAPE}const { name } = await teams.find(1); const body = await i18nService.translate("saved", { args: { name: ⟦name‖escape(name)⟧ } });\nreq.flash("info", \`<p>\${§body}</p>\`);`,
);
