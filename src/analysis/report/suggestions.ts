// The repairs that are mechanical. Each changes what a page shows, so none is applied without asking.

import { ts } from "../../lint/typescript.js";
import type { Hit } from "../libraries/sinks.js";
import type { Edit, Suggestion } from "../types.js";
import type { Site } from "../values/taint.js";

const OPPOSITE: ReadonlyMap<ts.SyntaxKind, string> = new Map([
  [ts.SyntaxKind.FalseKeyword, "true"],
  [ts.SyntaxKind.TrueKeyword, "false"],
]);

export function suggestionsFor({ kind, site, sink }: Hit): Suggestion[] {
  const { file, node } = site;
  if (kind === "escaping-off") {
    const text = OPPOSITE.get(node.kind);
    return text === undefined ? [] : [{ message: "Switch escaping on.", edits: [replacing(site, text)] }];
  }
  const { call } = sink;
  const isWrapper = (kind === "trusted" || kind === "markup") && sink.isHatch === true;
  if (
    !isWrapper ||
    !call ||
    !ts.isCallExpression(call) ||
    call.arguments[0] !== node ||
    ts.isSpreadElement(node)
  )
    return [];
  // Only a hatch whose result goes on into a template can simply be taken away.
  if (ts.isExpressionStatement(call.parent)) return [];

  const standsAlone =
    ts.isJsxExpression(call.parent) || ts.isTemplateSpan(call.parent) || ts.isLeftHandSideExpression(node);
  const value = standsAlone ? file.textOf(node) : `(${file.textOf(node)})`;
  return [
    {
      message: `Remove ${sink.name}, so that the value is escaped.`,
      edits: [replacing({ file, node: call }, value)],
    },
  ];
}

function replacing({ file, node }: Site, text: string): Edit {
  return { range: [file.startOf(node), node.end], text };
}
