import { cases, dependsOn, inHandler } from "../../support.js";

const handled = (title: string, sources: string[]): void =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });

handled("The HTML of a mail", [
  'import nodemailer from "nodemailer";\nnodemailer.createTransport().sendMail({ to: x, subject: x, text: `<b>${x}</b>`, html: »x });',
  'import { SendEmailCommand } from "@aws-sdk/client-ses";\nnew SendEmailCommand({ Destination: {}, Message: { Subject: { Data: x }, Body: { Text: { Data: x }, Html: { Data: »x } } } });',
  'import mail from "@sendgrid/mail";\nmail.send({ to: "a", content: »[{ type: "text/plain", value: x }, { type: "text/html", value: x }] });',
  'import { ServerClient } from "postmark";\nnew ServerClient("").sendEmail({ To: "a", TextBody: x, HtmlBody: »x });',
  'import { Resend } from "resend";\nnew Resend("").emails.send({ to: "a", html: »`Hello ${x}` });',
  'import Mailgun from "mailgun.js";\nnew Mailgun().client({}).messages.create("a", { to: "a", html: »x });',
  'import escape from "escape-html";\nmailer.send({ to: "a", html: `<p>${escape(x)}</p>` });',
]);

handled("Markup that leaves sight", [
  'res.render("not-there", { plain: x, notice: »`<b>${x}</b>` });',
  'import notify from "some-chat";\nnotify(»x.map((one) => `<li>${one}`));',
  'import * as cheerio from "cheerio";\ncheerio.load("")("body").append(»`<p>${x}</p>`);',
  'import puppeteer from "puppeteer";\nconst page = await (await puppeteer.launch()).newPage(); await page.setContent(»`<h1>${x}</h1>`);',
  'await fetch("https://a.example", { body: »JSON.stringify({ note: `<p>${x}</p>` }) });',
  'import toPdf from "some-pdf";\ntoPdf(»"<h1>" + x + "</h1>");',
  "console.log(`<p>${x}</p>`); logger.warn(`<p>${x}</p>`); next(new Error(`<p>${x}</p>`));",
  'import notify from "some-chat";\nnotify(`Said: ${x}`); notify(`Ada <${x}>`);',
]);

handled("Input survives a package without a model", [
  'import { format } from "node:util";\nconst say = (text, ...values) => format(text, ...values.slice(0, values.length)); res.send(»say("<p>%s", x));',
  'import shout from "some-shout";\nres.send(»`<p>${shout(x)}</p>`);',
  'import { slugify, hash } from "some-words";\nres.send(`<p>${slugify(x)} ${hash(x)}</p>`);',
  'import parseurl from "parseurl";\nres.send(»`<p>${parseurl(req).pathname}</p>`);',
  'import { parseAgent } from "some-agent";\nres.send(»`<p>${parseAgent(req).family}</p>`);',
  'import url from "node:url";\nres.send(`<p>${url.parse(x).hostname}</p>`); res.send(»`<p>${url.parse(x).query.a}</p>`);',
  'res.send(»`<p>${req.__("Hello %s", x)}</p>`); res.send(`<p>${req.__(x)}</p>`);',
  'res.send(`<p>${req.t("hello", { name: x })}</p>`);' + dependsOn("express", "i18next"),
  'init({ interpolation: { escapeValue: false } }); res.send(»`<p>${req.t("hello", { name: x })}</p>`);' +
    dependsOn("express", "i18next"),
]);

handled("Errors that quote their input", [
  "try { JSON.parse(x); } catch (error) { res.send(»error.message); }",
  'import fs from "node:fs/promises";\ntry { await fs.stat(x); } catch (error) { res.send(»`<p>${error}</p>`); }',
  'import fs from "node:fs";\nfs.unlink(x, (error) => res.send(»error.message)); fs.unlink("a", (error) => res.send(error.message));',
  'import { AuthorizationCode } from "simple-oauth2";\nnew AuthorizationCode({}).getToken({ code: x }).catch((error) => res.send(»error.message));',
  "try { await User.findById(x); } catch (error) { res.send(»error.message); }",
  'try { await fetch("https://a.example", { body: x }); } catch (error) { res.send(error.message); }',
]);

cases("JSON in a script, with no source in sight", "no-raw-untrusted-input", [
  "export const page = (options) => `<script>start(${»JSON.stringify(options)})</script>`;",
  'export const page = (options) => `<script>start(${JSON.stringify(options).replaceAll("<", "\\\\u003c")})</script>`;',
  'export const page = (size) => `<script>start(${JSON.stringify({ size: Number(size), mode: "dark" })})</script>`;',
  "export const page = (post) => `<script>start(${JSON.stringify(post.authorId)})</script>`;",
  "export const line = (options) => `Started with ${JSON.stringify(options)}`;",
]);
