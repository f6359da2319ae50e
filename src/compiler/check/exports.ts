// Follows an import through the project's own modules, to one of lintel's exports or to a constant.

import type { Disk } from "../../project/disk.js";
import { readSource } from "../../project/decode.js";
import { resolveImport } from "../../project/resolve.js";
import { ts } from "../../project/typescript.js";
import * as lintel from "../../runtime/index.js";
import * as builders from "../../runtime/tags.generated.js";
import { type Follow, type Imported, Names } from "./names.js";
import { constantOf } from "./samples.js";

const OWN_MODULES: ReadonlyMap<string, object> = new Map<string, object>([
  ["lintel", lintel],
  ["lintel/tags", builders],
]);

/** An export is passed on from another module, or else is declared here and may be constant. */
type Export = Imported | { readonly module?: undefined; readonly constant: unknown };

/** What a module exports, as far as that is plain without reading another. */
interface Exports {
  readonly named: ReadonlyMap<string, Export>;
  /** The specifiers of its `export *`. */
  readonly stars: readonly string[];
}

export function isLintelsExport(name: string): boolean {
  return [...OWN_MODULES.values()].some((module) => Object.hasOwn(module, name));
}

export function isLintelsModule(specifier: string): boolean {
  return OWN_MODULES.has(specifier);
}

/** Gives the way to follow the imports of the file at `importer`. */
export function followFrom(importer: string, disk: Disk): Follow {
  const answers = new Map<string, Imported>();
  return (imported) => {
    const key = `${imported.module}\0${imported.name ?? "*"}`;
    if (!answers.has(key)) answers.set(key, follow(imported, importer, disk, new Set()) ?? imported);
    return answers.get(key) as Imported;
  };
}

/** Gives `undefined` if the module has no such export, or cannot be read. */
function follow(
  { module, name }: Imported,
  importer: string,
  disk: Disk,
  seen: Set<string>,
): Imported | undefined {
  const own = OWN_MODULES.get(module);
  if (own !== undefined) return name === undefined || Object.hasOwn(own, name) ? { module, name } : undefined;
  const path = resolveImport(disk, importer, module);
  if (path === undefined || seen.has(`${path}\0${name}`)) return undefined;
  if (name === undefined) return { module: path };
  seen.add(`${path}\0${name}`);

  const { named, stars } = disk.keep("template exports", path, () => exportsOf(path));
  const declared = named.get(name);
  if (declared !== undefined) {
    const passedOn = declared.module === undefined ? undefined : follow(declared, path, disk, seen);
    return passedOn ?? { module: path, name, constant: declared.constant };
  }
  for (const star of stars) {
    const found = follow({ module: star, name }, path, disk, seen);
    if (found !== undefined) return found;
  }
  return undefined;
}

function exportsOf(path: string): Exports {
  const file = ts.createSourceFile(path, readSource(path).text ?? "", ts.ScriptTarget.Latest, true);
  const names = new Names(file, false);
  const named = new Map<string, Export>();
  const stars: string[] = [];
  const add = (name: string, value: ts.Expression): void =>
    void named.set(name, names.importOf(value) ?? { constant: constantOf(value, names) });

  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement)) {
      add("default", statement.expression);
    } else if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
      const { exportClause, moduleSpecifier } = statement;
      const module =
        moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
      if (exportClause === undefined) stars.push(module ?? "");
      else if (ts.isNamespaceExport(exportClause))
        named.set(exportClause.name.text, { module: module ?? "" });
      else {
        for (const { name, propertyName = name } of exportClause.elements) {
          if (module === undefined) add(name.text, propertyName);
          else named.set(name.text, { module, name: propertyName.text });
        }
      }
    } else {
      for (const name of exportedBy(statement)) add(name.text, name);
    }
  }
  // Copied, because a part of a string keeps the whole file in memory.
  return structuredClone({ named, stars });
}

/** The names that a statement both declares and exports. */
function exportedBy(statement: ts.Statement): ts.Identifier[] {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  if (modifiers?.[0]?.kind !== ts.SyntaxKind.ExportKeyword) return [];
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) {
    return statement.name && modifiers[1]?.kind !== ts.SyntaxKind.DefaultKeyword ? [statement.name] : [];
  }
  const namesIn = (name: ts.BindingName): ts.Identifier[] =>
    ts.isIdentifier(name)
      ? [name]
      : name.elements.flatMap((part) => (ts.isBindingElement(part) ? namesIn(part.name) : []));
  return ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(({ name }) => namesIn(name))
    : [];
}
