// What a program writes to its stores, field by field. Only a run that asks for it is told.

import { ts } from "../../../../project/typescript.js";
import type { Call } from "../../../interpreter/call.js";
import { tupleOf } from "../../../interpreter/calls.js";
import { ownField, readMember } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { HOLE, NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { CLEAN, freshKindsOf, shapeOf, UNKNOWN } from "../../../values/value.js";

export interface Write {
  readonly node: ts.Node;
  /** The model, the table or the collection, as the code names it. */
  readonly target: string;
  /** Missing where a whole record is written, whose fields the visitor chose. */
  readonly field: string | undefined;
  readonly value: Value;
}

declare module "../../../interpreter/run.js" {
  interface Hooks {
    readonly onWrite?: (write: Write) => void;
  }
}

const WRITES =
  /^(create|insert|update|upsert|save|values|set|hm?set|put|build|merge|fill|patch|replace|bulk|findOneAnd|findByIdAnd|findOrCreate|add)/;
const DEEPEST_FIELD = 3;

export function noteWrites(call: Call, method: string): void {
  const { scope, node, args } = call;
  const { onWrite } = scope.run.hooks;
  if (!onWrite) return;
  const sql = args[0] && shapeOf(ownField(args[0], "text") ?? ownField(args[0], "sql") ?? args[0]);
  if (sql !== undefined && noteSql(call, sql, args.slice(1))) return;
  if (!call.isNew && !WRITES.test(method)) return;

  const callee =
    ts.isCallExpression(node) || ts.isNewExpression(node) ? scope.file.textOf(node.expression) : "";
  const words = callee.match(/\w+/g) ?? [];
  const target =
    words.filter(
      (word) => !/^(this|db|prisma|knex|models?|query|where)$/.test(word) && !WRITES.test(word),
    )[0] ?? "";
  const visit = (value: Value, depth: number): void => {
    if (freshKindsOf(value) & Kind.STRUCTURED) onWrite({ node, target, field: undefined, value });
    for (const object of depth < DEEPEST_FIELD ? value.objects : NONE) {
      if (object.library || object.isFunction) continue;
      visit(object.restValue, depth + 1);
      for (const [field, cell] of object.fields ?? NONE) {
        if (/^(where|select|include|filter|attributes|orderBy)$/.test(field)) continue;
        onWrite({ node, target, field, value: cell.value });
        visit(cell.value, depth + 1);
      }
    }
  };
  for (const value of args) visit(value, 0);
}

/** Pairs the columns of an `insert` or an `update` with its parameters. Tells whether it is one. */
export function noteSql({ scope, node }: Call, sql: string, given: readonly Value[]): boolean {
  const [, inserted, columns = "", values = ""] =
    /^\s*(?:insert|replace)\b[^(]*?into\s+(\S+)\s*\(([^)]*)\)\s*values\s*\((.*)\)/is.exec(sql) ?? [];
  const [, updated, assignments = ""] = /^\s*update\s+(\S+)\s+set\s+(.*?)(?:\swhere\s|$)/is.exec(sql) ?? [];
  const target = inserted ?? updated;
  if (target === undefined) return false;
  const pairs = inserted
    ? columns.split(",").map((column, at) => [column, values.split(",")[at] ?? HOLE])
    : assignments.split(",").map((one) => one.split("="));
  const parameters = (given.length === 1 ? tupleOf(given[0]!) : undefined) ?? given;
  let next = 0;
  for (const [column = "", source = ""] of pairs) {
    const [mark, number, name] = /\?|\$(\d+)|[:@$](\w+)|\0/.exec(source) ?? [];
    let value: Value | undefined = CLEAN;
    if (name !== undefined) value = given[0] && readMember(scope, given[0], name);
    else if (mark !== undefined)
      value = mark === HOLE ? undefined : parameters[number === undefined ? next++ : Number(number) - 1];
    scope.run.hooks.onWrite?.({ node, target, field: column.replace(/\W/g, ""), value: value ?? UNKNOWN });
  }
  return true;
}

/** A field of a row, or of a model's instance, is saved sooner or later. */
export function noteAssigned(
  { run }: Scope,
  node: ts.Node,
  holder: Value,
  names: readonly string[],
  value: Value,
): void {
  const { onWrite } = run.hooks;
  if (
    !onWrite ||
    !(
      holder.unknown ||
      holder.objects.some(
        ({ exchange, escaped, prototype, restValue }) =>
          !exchange && (escaped || prototype || restValue.unknown),
      )
    )
  )
    return;
  for (const field of names) onWrite({ node, target: "", field, value });
}
