// Reads the corpus: small projects that are either risky or a safe look-alike. The labels are model-labelled,
// and the cases were written from the specification, without sight of the engine.
//
//   === risky app.ts: the case's name      starts a case, and its first file
//   --- lib/other.ts                       starts another file of the same case
//   #express                               stands for one of the preludes below
//   // expect: rule-name                   the finding that this line must get
//   // or: rule-name                       a finding that is just as right as the expected one
//
// The markers are cut out before the engine sees a file. Any other finding is a false alarm.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { RULE_NAMES } from "../../src/project/findings.js";

export interface Case {
  name: string;
  isRisky: boolean;
  files: Record<string, string>;
  /** Each as `file:line rule`. A risky case needs one of them; a safe case has none. */
  rightFindings: string[];
}

const EXPRESS = 'import express from "express";\nconst app = express();';

const PRELUDES: Record<string, string> = {
  express: EXPRESS,
  "express-cjs": 'const express = require("express");\nconst app = express();',
  fastify: 'import Fastify from "fastify";\nconst app = Fastify();',
  hono: 'import { Hono } from "hono";\nconst app = new Hono();',
  koa: 'import Koa from "koa";\nimport Router from "@koa/router";\nconst app = new Koa();\nconst router = new Router();',
  lintel: `/** @jsxImportSource lintel */\nimport { render, safe } from "lintel";\n${EXPRESS}`,
};

const MARKER = / \/\/ (?:expect|or): (\S+)/g;

function expandPreludes(text: string): string {
  return text.replace(/^#([a-z-]+)$/gm, (_, name: string) => {
    const prelude = PRELUDES[name];
    if (prelude === undefined) throw new Error(`There is no prelude called #${name}.`);
    return prelude;
  });
}

function parseCase(block: string): Case {
  const [, label, firstFile, name, body] = /^(risky|safe) (\S+): (.+)\n([^]*)/.exec(block) ?? [];
  if (name === undefined) throw new Error(`A case has a malformed heading: ${block.slice(0, 60)}`);

  const parsed: Case = { name, isRisky: label === "risky", files: {}, rightFindings: [] };
  for (const part of expandPreludes(`${firstFile}\n${body}`).split(/^--- /m)) {
    const [file = "", ...lines] = part.split("\n");
    lines.forEach((line, index) => {
      for (const [, rule] of line.matchAll(MARKER)) {
        if (!RULE_NAMES.some((known) => known === rule))
          throw new Error(`${name}: no rule is called ${rule}.`);
        parsed.rightFindings.push(`${file}:${index + 1} ${rule}`);
      }
    });
    parsed.files[file] = lines.join("\n").replace(MARKER, "");
  }
  if (block.split("// expect: ").length - 1 !== Number(parsed.isRisky)) {
    throw new Error(`${name}: a risky case expects one finding, and a safe case none.`);
  }
  return parsed;
}

export function loadCases(directory = fileURLToPath(new URL("cases", import.meta.url))): Case[] {
  return readdirSync(directory)
    .sort()
    .flatMap((theme) =>
      readFileSync(join(directory, theme), "utf8").replaceAll("\r\n", "\n").split(/^=== /m).slice(1),
    )
    .map(parseCase);
}
