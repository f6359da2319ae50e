// Finds in a script's text the outlets that its run never passed: in a dead branch, or in code that was skipped.

import { ts } from "../../../project/typescript.js";
import { placeOf, START } from "../../../views/places/index.js";
import { readMember } from "../../interpreter/members.js";
import { Module } from "../../interpreter/modules.js";
import { readVariable } from "../../interpreter/patterns.js";
import type { Run } from "../../interpreter/run.js";
import type { Sink } from "../../libraries/kit/api.js";
import { reasonIn } from "../../libraries/kit/call.js";
import { type Passage, type Sighting, sightingsOf } from "../../libraries/kit/sightings.js";
import type { SourceFile } from "../../source/source-file.js";
import { propertyNode, unwrap } from "../../source/syntax.js";
import { holdsTag } from "../../values/outline.js";

/** Looking only where the text has one of these costs far less than a walk over the tree. */
const CLUE =
  /dangerouslySetInnerHTML|(?<![\w$])(?:(?:[\w$]*(?:[sS]afe|[rR]aw)[\w$]*|send|end|write|html|Response)\s*\(|(?:body\s*=|html\s*:)\s*["'`])/g;

const SENDS = /^(?:send|end|write|html|Response)$/;

type Found = readonly [value: ts.Node, passage: Passage];

/** A hatch may be imported under any name. */
function clueFor({ index }: SourceFile): RegExp {
  const aliases = [...index.imports].filter(([local, { name }]) => local !== name && /safe|raw/i.test(name));
  const names = aliases.map(([local]) => `|(?<![\\w$])${local.replaceAll("$", "\\$")}\\s*\\(`);
  return names.length === 0 ? CLUE : new RegExp(CLUE.source + names.join(""), "g");
}

export function unreachedIn(run: Run): Sighting[] {
  const { file } = run;
  const passed = sightingsOf(run).flatMap(({ site }) => (site.file === file ? site.node : []));
  const found: Found[] = [];
  run.attempt({ file, node: file.tree }, () => {
    for (const { index } of file.text.matchAll(clueFor(file))) {
      const name = identifierAt(file.tree, index);
      const outlet = name && outletNamedBy(run, name);
      if (outlet && !passed.some(({ pos, end }) => pos === outlet[0].pos && end === outlet[0].end))
        found.push(outlet);
    }
  });
  return found.map(([node, passage]) => ({
    site: { file, node },
    passage,
    standing: ts.isStringLiteralLike(node) ? "constant" : "unreached",
    place: placeOf(START),
    stack: undefined,
    isListed: true,
  }));
}

function identifierAt(tree: ts.SourceFile, offset: number): ts.Identifier | undefined {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= offset && offset < node.end ? node : undefined;
  let node: ts.Node = tree;
  for (let inner: ts.Node | undefined = node; inner; inner = ts.forEachChild(node, holds)) node = inner;
  return ts.isIdentifier(node) && node.getStart(tree) === offset ? node : undefined;
}

function outletNamedBy(run: Run, name: ts.Identifier): Found | undefined {
  const whole = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const { parent } = whole;
  const label = `\`${name.text}\``;
  if (name.text === "dangerouslySetInnerHTML") {
    const given =
      ts.isJsxAttribute(parent) || ts.isPropertyAssignment(parent) ? parent.initializer : undefined;
    const record = given && ts.isJsxExpression(given) ? given.expression : given;
    return record && [propertyNode(record, "__html"), { form: "hatch", name: label }];
  }

  let value: ts.Expression | undefined;
  if ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === whole) {
    const [first, second] = parent.arguments ?? [];
    const kind =
      first && sinksOf(run, whole).find(({ kind }) => kind === "trusted" || kind === "markup")?.kind;
    const called = `\`${name.text}()\``;
    if (kind === "trusted") return [first!, { form: "safe()", name: called, reason: reasonIn(second) }];
    if (kind) return [first, { form: "hatch", name: called }];
    if (SENDS.test(name.text)) value = first;
  } else if (ts.isBinaryExpression(parent) && parent.left === whole && whole !== name) value = parent.right;
  else if (ts.isPropertyAssignment(parent) && isMail(parent.parent)) value = parent.initializer;
  return value && isBuiltHtml(value) ? [value, { form: "string", name: label }] : undefined;
}

/** What the callee is known to do with its arguments, if the top of the file says what it is. */
function sinksOf(run: Run, callee: ts.Expression): readonly Sink[] {
  const path: string[] = [];
  let root = callee;
  for (; ts.isPropertyAccessExpression(root); root = root.expression) path.unshift(root.name.text);
  const { imports, declarations } = run.file.index;
  if (!ts.isIdentifier(root) || !(imports.has(root.text) || declarations.has(root.text))) return [];
  const { scope } = Module.of(run, run.file);
  const { objects } = path.reduce(
    (holder, key) => readMember(scope, holder, key),
    readVariable(scope, root.text),
  );
  return objects.flatMap(({ library }) => library?.api?.sinks ?? []);
}

function isMail({ properties }: ts.ObjectLiteralExpression): boolean {
  return properties.some(({ name }) => name && ts.isIdentifier(name) && /^(?:to|subject)$/.test(name.text));
}

/** It joins a tag that the author wrote with something else. */
function isBuiltHtml(node: ts.Expression): boolean {
  const texts: string[] = [];
  let hasHole = false;
  // Not recursive: a long chain of `+` is as deep as it is long.
  for (const pending = [node]; pending.length > 0;) {
    const part = unwrap(pending.pop()!);
    if (ts.isBinaryExpression(part) && part.operatorToken.kind === ts.SyntaxKind.PlusToken)
      pending.push(part.left, part.right);
    else if (ts.isTemplateExpression(part))
      texts.push(part.head.text, ...part.templateSpans.map(({ literal }) => literal.text));
    else if (ts.isStringLiteralLike(part)) texts.push(part.text);
    hasHole ||= !ts.isStringLiteralLike(part) && !ts.isBinaryExpression(part);
  }
  return hasHole && texts.some(holdsTag);
}
