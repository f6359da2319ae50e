// Assembles an attribute that mixes literal text and holes into the one value that JSX would have been
// given. The checks then run on the whole, in the code that JSX uses, so holes cannot conspire.

import { isUrlPosition, type UrlPosition } from "../../escape/attribute.js";
import { closeReference, decodeReferences, findUnknownReference } from "../../escape/references.js";
import { hasEvalPrefix, jsonForDatastar, mayHaveFilter } from "../../escape/script.js";
import {
  BLOCKED_URL,
  checkAddresses,
  encodeComponent,
  hasCodeScheme,
  keepsSite,
  schemeOf,
  withoutIsolates,
} from "../../escape/url.js";
import { plainText, valueMarkup } from "../../core/attribute.js";
import { cssData, declarationsAt, fillStyle, planStyle } from "../../core/css.js";
import { LintelError } from "../../core/error.js";
import { hyperscriptOf, planHyperscript } from "../../core/hyperscript.js";
import { isSearchParams } from "../../core/inspect.js";
import { codeOf, type Encode, fillScript, planScript } from "../../core/js.js";
import { encodeJson } from "../../core/json.js";
import { Markup } from "../../core/markup.js";
import type { AttributeRule } from "../../core/rules.js";
import { languageOf, Snippet } from "../../core/snippet.js";
import { type Fill, interleave, sequence, type Span, type Values } from "./sequence.js";

export type Assemble = (values: Values) => unknown;

/** `planDocument` reads the page inside a `srcdoc`. */
export function planValue(rule: AttributeRule, span: Span, planDocument: (span: Span) => Fill): Assemble {
  const { first } = span;
  if (span.literals.length === 2 && span.literals.join("") === "") return (values) => values[first];
  const { position } = rule;
  if (position === "text" || position === "class") return planText(rule, span);

  const decoded = { first, literals: span.literals.map((literal) => decodeLiteral(literal, rule)) };
  const [start = ""] = decoded.literals;
  if (isUrlPosition(position)) return planUrl(rule, position, decoded);
  switch (position) {
    case "srcdoc": {
      const fill = planDocument(decoded);
      return (values) => new Markup(fill(values));
    }
    case "style": {
      const plan = planStyle(decoded.literals, rule);
      return (values) =>
        new Snippet(
          "Css",
          fillStyle(plan, (kind, hole) =>
            plan.statements.has(hole)
              ? declarationsAt(values[first + hole], rule)
              : cssData(kind, values[first + hole], rule),
          ),
        );
    }
    case "code":
      return planCode(rule, decoded);
    case "datastar":
      return planCode(rule, decoded, jsonForDatastar);
    case "hyperscript": {
      const fill = planHyperscript(decoded.literals, rule);
      return (values) => fill((hole) => hyperscriptOf(values[first + hole], rule));
    }
    case "quoted":
    case "blueprint":
      return planPlain(rule, decoded);
    case "trigger":
      return mayHaveFilter(decoded.literals.join("0")) ? planFilter(rule, decoded) : planPlain(rule, decoded);
    default:
      if (hasEvalPrefix(start)) return planCode(rule, decoded);
      return position !== "htmx-text" && /^\s*\{/.test(start)
        ? planJson(rule, decoded)
        : planPlain(rule, decoded);
  }
}

function decodeLiteral(literal: string, rule: AttributeRule): string {
  const unknown = findUnknownReference(literal);
  if (unknown === undefined) return decodeReferences(literal);
  const message = `This value is checked as a whole, and lintel cannot read ${unknown} in it. Write the character itself.`;
  throw new LintelError("invalid-attribute-value", message, rule);
}

/** Joins the literals with `textAt(hole, value, soFar)` for each hole. */
function join(
  span: Span,
  values: Values,
  textAt: (value: unknown, soFar: string, hole: number) => string,
): string {
  return span.literals.reduce(
    (soFar, literal, index) => soFar + textAt(values[span.first + index - 1], soFar, index - 1) + literal,
  );
}

function planText(rule: AttributeRule, { literals, first }: Span): Assemble {
  const closed = literals.map((literal, index) =>
    index < literals.length - 1 ? closeReference(literal) : literal,
  );
  const fill = sequence(
    interleave({ literals: closed, first }, (hole) => (values) => {
      const value = values[hole];
      return rule.spellsBooleans && typeof value === "boolean" ? String(value) : valueMarkup(rule, value);
    }),
  );
  return (values) => new Markup(fill(values));
}

function planPlain(rule: AttributeRule, span: Span): Assemble {
  return (values) => join(span, values, (value) => plainText(value, rule));
}

/** The schemes that the author wrote, less those under which data would run. */
function schemesIn({ literals }: Span, holdsOneAddress: boolean): string[] {
  // What follows a hole goes on with its address, so there only a separator starts a new one.
  const addresses = holdsOneAddress
    ? literals.slice(0, 1)
    : literals.flatMap((literal, index) => literal.split(/[\s,;='"]/).slice(index === 0 ? 0 : 1));
  return addresses.filter((address) => !hasCodeScheme(address)).flatMap((address) => schemeOf(address) ?? []);
}

function planUrl(rule: AttributeRule, position: UrlPosition, span: Span): Assemble {
  const holdsOneAddress = position === "link" || position === "socket" || position === "image";
  const written = schemesIn(span, holdsOneAddress);
  const schemes = [...rule.schemes, ...written];
  // In a list, only a `?` in the address that the hole belongs to counts.
  const inQuery = (soFar: string): boolean =>
    soFar.lastIndexOf("?") > (holdsOneAddress ? -1 : soFar.lastIndexOf(" "));
  return (values) => {
    const address = join(span, values, (value, soFar) => {
      if (!inQuery(soFar)) return withoutIsolates(plainText(value, rule));
      if (isSearchParams(value)) return value.toString();
      return encodeComponent(typeof value === "boolean" ? String(value) : plainText(value, rule));
    });
    if (holdsOneAddress && !keepsSite(span.literals[0] ?? "", address))
      return new Snippet("Url", BLOCKED_URL);
    if (written.length > 0) return new Snippet("Url", checkAddresses(position, address, schemes));
    const lead = holdsOneAddress && span.literals[0] === "" ? values[span.first] : undefined;
    const isVouchedFor =
      languageOf(lead) === "Url" && schemeOf(String(lead)) !== undefined && !hasCodeScheme(address);
    return isVouchedFor ? new Snippet("Url", address) : address;
  };
}

function planCode(rule: AttributeRule, { literals, first }: Span, encode?: Encode): Assemble {
  const plan = planScript(literals, rule);
  return (values) =>
    new Snippet(
      "Js",
      fillScript(plan, (hole) => codeOf(values[first + hole], rule, encode)),
    );
}

/** A trigger with a `[filter]`: code inside the brackets, and plain words such as a delay outside them. */
function planFilter(rule: AttributeRule, { literals, first }: Span): Assemble {
  const plan = planScript(literals, rule);
  const isOutside = plan.holes.map((_, hole) => {
    const before = literals.slice(0, hole + 1).join("");
    const bare = before.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, "");
    return bare.split("[").length === bare.split("]").length;
  });
  const codeAt = (value: unknown, hole: number): string => {
    const isWords = /^(?:string|number)$/.test(typeof value) && /^[\w #.:,-]*$/.test(String(value));
    return isOutside[hole] && isWords ? String(value) : codeOf(value, rule);
  };
  return (values) =>
    new Snippet(
      "Js",
      join({ literals, first }, values, (value, _, hole) => codeAt(value, hole)),
    );
}

/** `hx-vals='{"id": ${id}, "note": "by ${name}"}'`: data stays inside its own JSON value. */
function planJson(rule: AttributeRule, span: Span): Assemble {
  let quotes = 0;
  const inString = span.literals.map((literal) => {
    quotes += literal.replace(/\\.|[^"]/gs, "").length;
    return quotes % 2 === 1;
  });
  return (values) =>
    join(span, values, (value, _, hole) =>
      inString[hole] ? encodeJson(plainText(value, rule), rule).slice(1, -1) : encodeJson(value, rule),
    );
}
