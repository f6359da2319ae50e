// Writes the typed module. A translator's text appears only inside string literals, never in a comment or a name.

import { type CodeBlockWriter, IndentationText, NewLineKind, Project, type WriterFunction } from "ts-morph";
import { type Catalog, unicodeEscape } from "../runtime/i18n/catalog.js";
import type { Translations } from "./compile.js";
import { HEADER } from "./output.js";
import type { ArgumentKinds, Kind } from "./signature.js";

const TYPES: Readonly<Record<Kind, string>> = {
  string: "string",
  boolean: "boolean",
  number: "number | bigint | Money",
  date: "Date | number",
};

/**
 * What an editor would hide or reorder, and `<`, which could end a script that the module is inlined in.
 * Listed, since Unicode's categories grow from one runtime to the next.
 */
const HIDDEN = /[<\u007f-\u00a0\u00ad\u061c\u1680\u180e\u2000-\u200f\u2028-\u202f\u205f-\u206f\u3000\ufeff]/g;

/** A reformatted module would count as stale. */
const KEEP_FORMAT = "// prettier-ignore";

export function moduleSource({ catalog, signatures }: Translations): string {
  const kinds = [...signatures.values()].flatMap((signature) => [...signature.values()]);
  const types = [
    "I18n",
    ...(kinds.includes(undefined) ? ["MessageArgument"] : []),
    ...(kinds.some((allowed) => allowed?.includes("number")) ? ["Money"] : []),
  ];
  const locales = Object.keys(catalog.messages).map(literal).join(" | ");
  const statements: WriterFunction = (writer) => {
    const statement = (doc: string): CodeBlockWriter =>
      writer.blankLine().writeLine(KEEP_FORMAT).writeLine(`/** ${doc} */`).write("export ");

    writer.writeLine(HEADER).blankLine().writeLine(KEEP_FORMAT);
    writer.write(`import { createI18n, type ${types.join(", type ")} } from "lintel/i18n";`);
    statement("The locales that have translations.").write(`type Locale = ${locales};`);
    statement("The id of each message and attribute, with its arguments.");
    writeMessagesType(writer, signatures);
    statement("Chooses the locale of a request, and tells it.");
    writer.write("const i18n: I18n<Messages, Locale> = createI18n<Messages, Locale>(");
    writeCatalog(writer, catalog);
    writer.write(");");
    statement("A message in the current locale.")
      .write('const t: I18n<Messages, Locale>["t"] = i18n.t;')
      .newLine();
  };
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  return project.createSourceFile("messages.ts", statements).getFullText();
}

function writeMessagesType(writer: CodeBlockWriter, signatures: Translations["signatures"]): void {
  if (signatures.size === 0) return void writer.write("type Messages = Record<never, never>;");
  writer.write("interface Messages ").inlineBlock(() => {
    for (const [key, signature] of signatures)
      writer.writeLine(`${literal(key)}: ${argumentsType(signature)};`);
  });
}

function argumentsType(signature: ArgumentKinds): string {
  const members = Array.from(signature, ([name, kinds]) => {
    const type = kinds?.map((kind) => TYPES[kind]).join(" | ") ?? "MessageArgument";
    return `${name.includes("-") ? literal(name) : name}: ${type}`;
  });
  return members.length === 0 ? "Record<never, never>" : `{ ${members.join("; ")} }`;
}

function writeCatalog(writer: CodeBlockWriter, { version, defaultLocale, isolate, messages }: Catalog): void {
  const property = (name: string, writeMembers: () => void): void =>
    void writer.write(`${name}: `).inlineBlock(writeMembers).write(",").newLine();
  writer.inlineBlock(() => {
    writer.writeLine(`version: ${version},`);
    writer.writeLine(`defaultLocale: ${literal(defaultLocale)},`);
    writer.writeLine(`isolate: ${isolate},`);
    property("messages", () => {
      for (const [locale, own] of Object.entries(messages)) {
        property(literal(locale), () => {
          for (const [key, source] of Object.entries(own))
            writer.writeLine(`${literal(key)}: ${literal(source)},`);
        });
      }
    });
  });
}

function literal(text: string): string {
  return JSON.stringify(text).replace(HIDDEN, unicodeEscape);
}
