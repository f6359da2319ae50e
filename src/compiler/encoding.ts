// Refuses a file in a legacy code page. Its letters have become U+FFFD by now, and would reach the page so.

import { isUtf8 } from "node:buffer";
import { ts } from "../project/typescript.js";
import { decodeSource } from "../project/decode.js";
import { kindOf, readFile } from "../project/file-system.js";
import type { Finding } from "../project/findings.js";
import { faultAt } from "./check/valid-template.js";

const REPLACEMENT = "\ufffd";

/**
 * The first character that was lost in decoding the file, if one was. One in a comment does no harm.
 * `isBroken` tells that the file has a syntax error.
 */
export function encodingFaults(file: ts.SourceFile, isBroken: boolean): Finding[] {
  const { text, fileName } = file;
  if (!/[\0\ufffd]/.test(text) || kindOf(fileName) !== "file") return [];
  const { bytes } = readFile(fileName);
  if (bytes === undefined) return [];

  if (bytes.includes(0) && decodeSource(bytes).text !== bytes.toString().replace(/^\ufeff/, "")) {
    // lintel's own fronts decode UTF-16. A bundler hands it over as if it were UTF-8.
    const message = "This file is encoded as UTF-16 or UTF-32, which bundlers do not read. Save it as UTF-8.";
    return text.includes("\0") ? [faultAt(file, 0, 0, message)] : [];
  }
  if (isUtf8(bytes)) return [];
  // Outside a string the character is a syntax error, and the parser gives up on the whole file.
  const at = firstLoss(file, file) ?? (isBroken ? text.indexOf(REPLACEMENT) : undefined);
  if (at === undefined || at < 0) return [];
  const message =
    "This file is not UTF-8: it seems to be in Windows-1252, or in another legacy encoding such as Shift JIS, " +
    "so this character would be garbled. Save it as UTF-8.";
  return [faultAt(file, at, at + 1, message)];
}

function firstLoss(node: ts.Node, file: ts.SourceFile): number | undefined {
  if (!file.text.slice(node.pos, node.end).includes(REPLACEMENT)) return undefined;
  if (!ts.isToken(node)) return ts.forEachChild(node, (child) => firstLoss(child, file));
  const at = file.text.indexOf(REPLACEMENT, node.getStart(file));
  return at >= 0 && at < node.end ? at : undefined;
}
