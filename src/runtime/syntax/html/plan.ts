// Reads the literal parts of an `html` template, once, into a function of its values.

import { closeReference } from "../../escape/references.js";
import { confineScript } from "../../escape/script.js";
import { confineMarkup, confineToComment } from "../../escape/text.js";
import { NONCE_SLOT, rewritten, surround } from "../../core/content.js";
import { cssAt, fillStyle, planStyle, sheetsIn } from "../../core/css.js";
import {
  inNamespace,
  isHyperscriptType,
  preformatted,
  refuseSelectValue,
  scriptContent,
  takesNonce,
  textareaContent,
} from "../../core/element.js";
import { NOWHERE, type Place } from "../../core/error.js";
import { hyperscriptOf, planHyperscript } from "../../core/hyperscript.js";
import { codeOf, fillScript, planScript } from "../../core/js.js";
import { elementKind, type ElementRule, elementRule, namespaceIn } from "../../core/rules.js";
import { unfinishedTemplate } from "../../core/template.js";
import { Holes } from "./holes.js";
import { type Fill, interleave, type Piece, type PlainHole, sequence, type Span } from "./sequence.js";
import { mergeAttributes, planAttributes, separateAttributes } from "./start-tag.js";
import { conditionalParts, type TagToken, type Token, tokenize } from "./tokenize.js";

type Pieces = Piece[];

export function planDocument(span: Span): Fill {
  const holes = new Holes(span);
  const tokens = tokenize(holes.source, holes.marker);
  // The pieces of the template, then those of each open element that changes how its content is parsed.
  const open: { readonly tag: string; readonly pieces: Pieces }[] = [{ tag: "", pieces: [] }];
  const add = (pieces: Pieces): void => pieces.forEach((piece) => open.at(-1)?.pieces.push(piece));
  const close = (): void => {
    const { tag, pieces } = open.pop() as (typeof open)[number];
    const namespace = namespaceIn(tag);
    const fill = sequence(pieces);
    const isConstant = pieces.every((piece) => typeof piece === "string");
    add(isConstant || namespace === undefined ? pieces : [(values) => inNamespace(namespace, fill(values))]);
  };
  tokens.forEach((token, index) => {
    const tag =
      "name" in token && namespaceIn(token.name) && !token.selfClosing ? token.name.toLowerCase() : undefined;
    if (token.type === "end" && tag === open.at(-1)?.tag) close();
    add(planToken(token, tokens[index - 1], holes));
    if (token.type === "start" && tag !== undefined) open.push({ tag, pieces: [] });
  });
  while (open.length > 1) close();
  return sequence(open[0]?.pieces ?? []);
}

function planComment(source: string, holes: Holes): Pieces {
  const parts = source.includes(holes.marker) ? conditionalParts(source) : undefined;
  const [opening, markup = "", closing = ""] = parts ?? [source];
  holes.refuse(opening, "inside a comment or declaration, where text cannot be escaped. Move it out.");
  if (parts === undefined) return [source];
  const tokens = tokenize(markup, holes.marker);
  // What has no hole stays as it would be in a comment without any.
  const isConstant = (token: Token): boolean =>
    token.type !== "unfinished" && !sourceOf(token).includes(holes.marker);
  const fill = sequence(
    tokens.flatMap((token, index) =>
      isConstant(token) ? [sourceOf(token)] : planToken(token, tokens[index - 1], holes),
    ),
  );
  return [opening, (values) => rewritten(fill(values), confineToComment), closing];
}

function sourceOf(token: Token): string {
  return token.source + ("rawText" in token ? (token.rawText ?? "") : "");
}

function planToken(token: Token, previous: Token | undefined, holes: Holes): Pieces {
  switch (token.type) {
    case "unfinished":
      throw unfinishedTemplate("html", token.inside);
    case "comment":
      return planComment(token.source, holes);
    case "text": {
      const parent = previous?.type === "start" && !previous.selfClosing ? previous.name : undefined;
      const kind = elementKind(parent ?? "");
      const span = holes.take(token.source);
      const pieces = planText(span, kind === "void" || kind === "meta" ? NOWHERE : { tag: parent });
      return kind === "pre" ? [planPreformatted(span, sequence(pieces))] : pieces;
    }
    case "end":
      holes.refuse(token.source, "inside an end tag. Use h(name, …) for a tag chosen at run time.");
      // A browser would read `</br>` as a second `<br>`.
      return isVoid(token.name) ? [] : [token.source];
    case "start":
      holes.refuse(
        token.name,
        'in a tag\'s name. Use h(name, …) for that, or write "&lt;" for a less-than sign.',
      );
      return planElement(token, holes);
  }
}

function isVoid(tag: string): boolean {
  const kind = elementKind(tag);
  return kind === "void" || kind === "meta";
}

function planText({ literals, first }: Span, place: Place): (string | PlainHole)[] {
  const closed = literals.map((literal, index) =>
    index < literals.length - 1 ? closeReference(literal) : literal,
  );
  return interleave({ literals: closed, first }, (hole) => ({ hole, place }));
}

/** A newline that the author wrote after the start tag is theirs to lose; one from data must survive. */
function planPreformatted(span: Span, fill: Fill): Fill {
  return span.literals[0] === "" ? (values) => preformatted(fill(values)) : fill;
}

function planElement(token: TagToken, holes: Holes): Pieces {
  const { name, rawText, selfClosing } = token;
  // HTML ignores the slash of `<div/>` and leaves the element open. An end tag is right in SVG too.
  const endTag = selfClosing && !isVoid(name) ? `</${name}>` : "";
  const isSpecial = /^(?:textarea|select|script|style)$/i.test(name);
  if (!isSpecial && endTag === "" && !sourceOf(token).includes(holes.marker)) {
    return [token.source, rawText ?? ""];
  }

  const element = elementRule(name);
  const attributes = planAttributes(element, token.attributes, holes, planDocument);
  const separate = separateAttributes(element, attributes);
  const content = planRawText(element, token, holes.take(rawText ?? ""));
  if (separate !== undefined) {
    const slot = takesNonce(element) ? [() => NONCE_SLOT] : [];
    return [element.opening, ...separate, ...slot, ">", ...content, endTag];
  }

  const fillContent = sequence(content);
  const fill: Fill = (values) => {
    const { text, formValue, hasNonce } = mergeAttributes(element, attributes, values);
    const inner = fillContent(values);
    if (takesNonce(element) && !hasNonce) return [element.opening + text, NONCE_SLOT, ">", inner];
    if (element.kind === "select") refuseSelectValue(element, formValue);
    const hasValue = formValue !== undefined && formValue !== null && formValue !== false;
    return surround(
      `${element.opening}${text}>`,
      hasValue ? textareaContent(element, formValue, inner) : inner,
      "",
    );
  };
  return [fill, endTag];
}

/** The content of an element that holds no markup. */
function planRawText(element: ElementRule, { attributes }: TagToken, span: Span): Pieces {
  const { literals, first } = span;
  if (literals.length === 1) {
    const [text = ""] = literals;
    const content = element.kind === "script" ? scriptContent(text) : text;
    return [typeof content === "string" ? content : () => content];
  }
  if (element.kind === "script") {
    if (attributes.some(({ name, value }) => name === "type" && isHyperscriptType(value))) {
      const fill = planHyperscript(literals, element);
      return [
        (values) =>
          scriptContent(confineScript(String(fill((hole) => hyperscriptOf(values[first + hole], element))))),
      ];
    }
    const plan = planScript(literals, element);
    return [
      (values) =>
        scriptContent(confineScript(fillScript(plan, (hole) => codeOf(values[first + hole], element)))),
    ];
  }
  if (element.kind === "style") {
    const plan = planStyle(literals, element);
    return [
      (values) =>
        fillStyle(plan, (_, hole) => cssAt(plan, hole, sheetsIn(values[first + hole], element), element)),
    ];
  }
  // The author's `<` is escaped with the rest. It reads the same, data cannot complete it to an end tag,
  // and it opens no tag inside `<svg>`, where a `title` does hold markup.
  const pieces = planText(span, element).map((piece) =>
    typeof piece === "string" ? confineMarkup(piece) : { ...piece, isTextOnly: true },
  );
  return element.kind === "textarea" ? [planPreformatted(span, sequence(pieces))] : pieces;
}
