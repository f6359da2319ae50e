// Writes the `lintel/tags` entry: one builder for each element.

import { VariableDeclarationKind, type SourceFile } from "ts-morph";
import { ELEMENTS, type Element } from "./elements.js";

const RESERVED_WORDS: ReadonlySet<string> = new Set(["switch", "var"]);

function exportName(tag: string): string {
  if (RESERVED_WORDS.has(tag)) return `${tag}_`;
  return tag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function builderType({ tag, isVoid, content }: Element): string {
  if (isVoid) return `VoidBuilder<"${tag}">`;
  return content ? `Builder<"${tag}", ${content}>` : `Builder<"${tag}">`;
}

export function writeTags(file: SourceFile): void {
  file.addImportDeclarations([
    {
      moduleSpecifier: "./syntax/builder.js",
      namedImports: [
        "builder",
        { name: "Builder", isTypeOnly: true },
        { name: "VoidBuilder", isTypeOnly: true },
      ],
    },
    {
      moduleSpecifier: "./types/attribute-values.js",
      namedImports: ["ScriptContent", "StyleContent"],
      isTypeOnly: true,
    },
  ]);
  file.addExportDeclaration({ namedExports: ["Builder", "VoidBuilder"], isTypeOnly: true });
  file.addVariableStatements(
    ELEMENTS.map((element) => ({
      isExported: true,
      declarationKind: VariableDeclarationKind.Const,
      docs: element.deprecated ? ["@deprecated"] : [],
      declarations: [
        {
          name: exportName(element.tag),
          type: builderType(element),
          // Lets a bundler drop the builders that are not imported.
          initializer: `/* @__PURE__ */ builder("${element.tag}")`,
        },
      ],
    })),
  );
}
