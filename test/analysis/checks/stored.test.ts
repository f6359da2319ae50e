import { expect, test } from "vitest";
import { cases, checkProject, dependsOn, inHandler, view } from "../support.js";

const stored = (title: string, sources: string[]): void =>
  cases(title, "no-raw-untrusted-input", sources, { wrap: inHandler });
const ROW = "const row = await db.load(1);";

stored("What each store gives", [
  'import pg from "pg";\nconst { rows } = await new pg.Pool().query("select 1"); res.send(`<p>${§rows[0].bio}`);',
  'import mysql from "mysql2/promise";\nconst [rows] = await mysql.createPool({}).execute("select 1"); res.send(`<p>${§rows[0].bio}`);',
  'import mysql from "mysql2";\nmysql.createPool({}).query("select 1", (err, rows) => res.send(`<p>${§rows[0].bio}`));',
  'import Database from "better-sqlite3";\nres.send(`<p>${§new Database("a").prepare("select * from a").get().bio}`);',
  'import { DatabaseSync } from "node:sqlite";\nfor (const one of new DatabaseSync("a").prepare("select * from a").all()) res.send(`<p>${§one.bio}`);',
  'const { results } = await env.DB.prepare("select * from a where id = ?").bind(1).all(); res.send(`<p>${§results[0].bio}`);',
  'import knex from "knex";\nconst one = await knex({})("users").where({ id: 1 }).first(); res.send(`<p>${§one.bio}`);',
  'import { Kysely } from "kysely";\nconst one = await new Kysely({}).selectFrom("users").selectAll().executeTakeFirst(); res.send(`<p>${§one.bio}`);',
  'import { PrismaClient } from "@prisma/client";\nconst all = await new PrismaClient().user.findMany(); res.send(all.map((one) => `<li>${§one.bio}`).join(""));',
  'import { drizzle } from "drizzle-orm/d1";\nconst [one] = await drizzle(a).select().from(users).limit(1); res.send(`<p>${§one.bio}`);',
  'import { Model } from "sequelize";\nclass User extends Model {}\n---\nconst one = await User.findByPk(1); res.send(`<p>${§one.get("bio")} ${one.get("id")}`);',
  'import { DataSource } from "typeorm";\nconst one = await new DataSource({}).getRepository(User).findOneBy({ id: 1 }); res.send(`<p>${§one.bio}`);',
  'import { BaseModel } from "@adonisjs/lucid/orm";\nclass User extends BaseModel {}\n---\nconst one = await User.findOrFail(1); res.send(`<p>${§one.bio}`);',
  'import mongoose from "mongoose";\nmongoose.model("User").find({}).sort("a").exec((error, all) => res.send(`<p>${§all[0].toObject().bio}`));',
  'import { MongoClient } from "mongodb";\nconst all = await new MongoClient("").db().collection("a").find().toArray(); res.send(`<p>${§all[0].bio}`);',
  "const load = () => db.find().sort({ a: 1 }).limit(5).toArray(); res.send(`<p>${§(await load())[0].bio}`);",
  "db.find().toArray((error, all) => res.send(`<p>${§all[0].bio}`));",
  'import Redis from "ioredis";\nres.send(`<p>${§JSON.parse(await new Redis().get("a")).bio}`);',
  'const one = await (await fetch("https://a.example")).json(); res.send(`<p>${§one.bio}`);',
  'import axios from "axios";\naxios.get("https://a.example").then(({ data }) => res.send(`<p>${§data.bio}`));',
  "const [a, b] = await Promise.all([db.one(), db.other()]); res.send(`<p>${§a.bio} ${§b.title}`);",
  'res.send(`<p>${§req.session.note} ${§req.user.name} ${§req.flash("info")[0]}`);',
  'import fs from "node:fs";\nres.send(`<p>${§fs.readFileSync(`uploads/${Number(x)}.txt`, "utf8")} ${fs.readFileSync("about.txt", "utf8")}`);',
]);

stored("What holds no visitor's text", [
  `${ROW} res.send(\`<p>\${row.id} \${row.userId} \${row.created_at} \${row.isAdmin} \${row.commentCount} \${row.tags.length}\`);`,
  `${ROW} res.send(\`<p>\${row.status} \${row.locale} \${row.price.toFixed(2)} \${row.born.toISOString()}\`);`,
  `${ROW} res.send(row); res.json({ bio: row.bio }); res.type("text").send(row.bio);`,
  `import escape from "escape-html";\n${ROW} res.send(\`<p>\${escape(row.bio)}\`);`,
  "res.send(`<p>${await db.users.count()} ${await icons.renderSvg('star')} ${req.t('welcome')}`);",
  "interface Row { mood: 'glad' | 'sad'; stars: number; bio: string }\n---\nconst row: Row = await db.load(1); res.send(`<p>${row.mood} ${row.stars} ${§row.bio}`);",
  `${ROW} res.send(\`<p>\${row.mood} \${row.stars} \${§row.bio}\`);\n// file: schema.prisma\nmodel A {\n  mood Mood\n  stars Int\n  bio String\n}\nenum Mood {\n  GLAD\n}`,
  `${ROW} res.send(\`<p>\${row.mood} \${row.starsGiven} \${§row.bio}\`);\n// file: schema.sql\ncreate table a (mood text check (mood in ('glad')), stars_given integer, bio text);`,
  `${ROW} res.send(\`<p>\${row.mood} \${row.stars} \${§row.bio}\`);\n// file: model.js\nnew Schema({ mood: { type: String, enum: ["glad"] }, stars: Number, bio: String });`,
  `${ROW} res.send(\`<p>\${row.mood} \${row.stars} \${§row.bio}\`);\n// file: model.js\npgTable("a", { mood: text("mood", { enum: ["glad"] }), stars: integer("stars").notNull(), bio: text("bio") });`,
  `${ROW} res.send(\`<p>\${row.banner} \${§row.bio}\`);\n// file: lintel.config.json\n{ "trusted": [{ "field": "banner" }] }`,
]);

const writer = (code: string): string =>
  `\n// file: write.js\nimport express from "express"; import clean from "sanitize-html";\nexpress().post("/", async (req, res) => { ${code} });`;
const LARGE =
  "\n// file: schema.sql\ncreate table a (badge text);" +
  Array.from({ length: 20 }, (_, at) => `\n// file: ${at}.js\n`).join("");
const shows = (hole: string): string => `${ROW} res.send(\`<p>\${${hole}}\`);`;

stored("A field is judged by what is written to it", [
  shows("row.bio") + writer("await User.create({ bio: clean(req.body.bio) });"),
  shows("row.bio") +
    writer('await db.query("update users set bio = $2 where id = $1", [req.body.id, clean(req.body.bio)]);'),
  shows("row.bio") + writer("const user = await User.findOne(); user.bio = clean(req.body.bio);"),
  shows("§row.bio") +
    writer("await User.create({ bio: clean(req.body.bio) }); await User.update({ bio: req.body.bio });"),
  shows("§row.bio") + writer("await User.create({ bio: clean(req.body.bio) }); await User.update(req.body);"),
  `${ROW} res.send(\`<p title="\${§row.bio}">\`);` +
    writer("await User.create({ bio: clean(req.body.bio) });"),
  shows("§row.status") + writer("await User.create({ status: req.body.status });"),
  shows("row.status") +
    writer('await User.create({ status: "new" });') +
    "\n// file: model.js\nnew Schema({ status: String });",
  shows("row.username") +
    writer(
      "if (/^\\w+$/.test(req.body.name)) await User.create({ username: req.body.name }); await User.create({ username: profile.login });",
    ),
  shows("§row.username"),
  shows("row.bio") +
    writer("await User.create({ bio: htmlspecialchars(req.body.bio) }); await User.create({ bio: draft });"),
  shows("row.badge") + LARGE,
  shows("§row.badge") + LARGE + writer("await User.create(req.body);"),
  shows("§row.badge") + LARGE + writer("save({ badge: req.body.a });"),
  shows('§row.bio.replace(/&lt;/g, "<")') + writer("await User.create({ bio: clean(req.body.bio) });"),
  'res.send(`<p>${req.flash("info")} ${req.session.note}`);' +
    writer('req.flash("info", "Saved"); req.session.note = "Saved";'),
  'res.send(`<p>${§req.flash("info")} ${§req.session.note}`);' +
    writer('req.flash("info", req.body.a); req.session.note = (await db.load()).name;'),
  `${ROW} req.flash("info", \`<b>\${§row.name}</b> is saved\`);`,
]);

stored("Where it lands", [
  `${ROW} res.render("a", { row });${view("a.ejs", "§<%- row.bio %> <%= row.bio %> <%- row.id %>")}${dependsOn("ejs")}`,
  `${ROW} res.render("a", { row });${view("a.ejs", '<a href="§<%= row.website %>"><a href="<%= row.downloadUrl %>">')}${dependsOn("ejs")}`,
  `app.locals.site = "Shop"; ${ROW} res.locals.year = 1; res.render("a", row);${view("a.ejs", "<p><%- site %> <%- year %> §<%- bio %>")}${dependsOn("ejs")}`,
  `Object.assign(app.locals, { site: "Shop" }); ${ROW} app.locals._layoutFile = "b"; res.render("a", row);${view("a.ejs", "<p>§<%- bio %>")}${view("b.ejs", "<p><%- site %><%- body %>")}${dependsOn("ejs", "ejs-mate")}`,
  "let shown = false; db.ready(function () { shown = true; }.bind(this)); if (shown) res.send(`<p>${§req.user.name}`);",
  'import escape from "escape-html";\nconst repo = await (await fetch("https://a.example")).json(); res.send(`<a href="${escape(repo.url)}">`);',
  `import disposition from "content-disposition";\n${ROW} res.set("Content-Disposition", disposition("a.html")); res.send(\`<p>\${row.bio}\`);`,
  `import escape from "escape-html";\n${ROW} res.send(\`<a href="\${§escape(row.url)}">\`);`,
  `import escape from "escape-html";\n${ROW} res.send(\`<a href="\${escape(row.url)}">\`);` +
    writer("await Post.create({ url: `/posts/${Date.now()}` });"),
  `import ejs from "ejs";\n${ROW} res.send(ejs.render(§row.body, {}));`,
  `import { card } from "./card.js";\n${ROW} res.send(card(row));\n// file: card.js\nexport const card = (one) => "<h1>" + §one.name + "</h1><p>" + §one.bio + "</p>";`,
]);

cases("Queues, and scripts for the browser", "no-raw-untrusted-input", [
  'import { Worker } from "bullmq";\nnew Worker("mail", async (job) => mailer.send({ to: "a", html: `<p>${§job.data.name}</p>` }));',
  'import type { Job } from "bull";\nexport const run = (job: Job) => mailer.send({ to: "a", html: `<p>${§job.data.name}</p>` });',
  'const item = $("ul").find("li"); $("nav").append("<b>" + item.title + "</b>");',
]);

test("a finding names the field, and its path leads from the store to the page", () => {
  const { findings } = checkProject({
    "app.ts": inHandler(`${ROW}\nconst page = "<p>" + row.bio;\nres.send(page);`),
  });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("Stored text in `bio` from `db.load(1)` (app.ts:6) reaches `res.send()` as HTML"),
  ]);
  expect(findings[0]!.trace.map(({ line }) => line)).toEqual([6, 6, 7, 7, 8]);
});
