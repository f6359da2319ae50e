// Reads the literal parts of an `html` template, once, into a function of its values.

import { closeReference } from "../../escape/references.js";
import { confineScript } from "../../escape/script.js";
import { confineMarkup } from "../../escape/text.js";
import { NONCE_SLOT, surround } from "../content.js";
import { cssData, fillStyle, planStyle, sheetOf } from "../css.js";
import { preformatted, refuseSelectValue, takesNonce, textareaContent } from "../element.js";
import { NOWHERE, type Place } from "../error.js";
import { codeOf, fillScript, planScript } from "../js.js";
import { elementKind, type ElementRule, elementRule } from "../rules.js";
import { Snippet } from "../snippet.js";
import { unfinishedTemplate } from "../template.js";
import { Holes } from "./holes.js";
import { type Fill, interleave, type Piece, type PlainHole, sequence, type Span } from "./sequence.js";
import { mergeAttributes, planAttributes, separateAttributes } from "./start-tag.js";
import { type TagToken, type Token, tokenize } from "./tokenize.js";

type Pieces = Piece[];

export function planDocument(span: Span): Fill {
  const holes = new Holes(span);
  const tokens = tokenize(holes.source, holes.marker);
  return sequence(tokens.flatMap((token, index) => planToken(token, tokens[index - 1], holes)));
}

function planToken(token: Token, previous: Token | undefined, holes: Holes): Pieces {
  switch (token.type) {
    case "unfinished":
      throw unfinishedTemplate("html", token.inside);
    case "comment":
      holes.refuse(
        token.source,
        "inside a comment or declaration, where text cannot be escaped. Move it out.",
      );
      return [token.source];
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
  if (!isSpecial && endTag === "" && !(token.source + (rawText ?? "")).includes(holes.marker)) {
    return [token.source, rawText ?? ""];
  }

  const element = elementRule(name);
  const attributes = planAttributes(element, token.attributes, holes, planDocument);
  const separate = separateAttributes(element, attributes);
  const content = planRawText(element, holes.take(rawText ?? ""));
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
function planRawText(element: ElementRule, span: Span): Pieces {
  const { literals, first } = span;
  if (literals.length === 1) return [...literals];
  if (element.kind === "script") {
    const plan = planScript(literals, element);
    return [(values) => confineScript(fillScript(plan, (hole) => codeOf(values[first + hole], element)))];
  }
  if (element.kind === "style") {
    const plan = planStyle(literals, element);
    return [
      (values) =>
        fillStyle(plan, (hole, index) => {
          const sheet = sheetOf(values[first + index], element);
          return cssData(hole, new Snippet("Css", sheet), element);
        }),
    ];
  }
  // The author's `<` is escaped with the rest. It reads the same, data cannot complete it to an end tag,
  // and it opens no tag inside `<svg>`, where a `title` does hold markup.
  const pieces = planText(span, element).map((piece) =>
    typeof piece === "string" ? confineMarkup(piece) : { ...piece, isTextOnly: true },
  );
  return element.kind === "textarea" ? [planPreformatted(span, sequence(pieces))] : pieces;
}
