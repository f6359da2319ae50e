// A table of a file's top level, so that using one export runs only the statements that shape it.

import { ts } from "../../project/typescript.js";
import { aliasedName, COMMONJS, findChangedNames } from "./changed-names.js";
import { boundNames, hasModifier } from "./syntax.js";

/** `name` is `*` for a namespace, and `=` for what `require` gives. */
export interface ImportedName {
  readonly specifier: string;
  readonly name: string;
}

export type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

/** A top-level statement, or one declarator of a variable statement. */
export type Unit = ts.Statement | ts.VariableDeclaration;

export interface ModuleIndex {
  readonly units: readonly Unit[];
  readonly imports: ReadonlyMap<string, ImportedName>;
  /** The unit that declares each top-level name. */
  readonly declarations: ReadonlyMap<string, Unit>;
  /** The other units that assign to a name or call a method on it, also under a second name. */
  readonly mutations: ReadonlyMap<string, readonly Unit[]>;
  /** An exported name's local name, or where it is re-exported from. */
  readonly exports: ReadonlyMap<string, string | ImportedName>;
  readonly starExports: readonly string[];
  readonly types: ReadonlyMap<string, TypeDeclaration>;
}

/** The local name of `export default <expression>`. No identifier can be spelt like it. */
export const DEFAULT_EXPORT = "*default*";

export function indexModule(tree: ts.SourceFile): ModuleIndex {
  const units: Unit[] = [];
  const imports = new Map<string, ImportedName>();
  const declarations = new Map<string, Unit>();
  const mutations = new Map<string, Unit[]>();
  const exports = new Map<string, string | ImportedName>();
  const starExports: string[] = [];
  const types = new Map<string, TypeDeclaration>();
  const aliases = new Map<string, string>();

  function mutate(name: string, unit: Unit): void {
    const known = mutations.get(name);
    if (known?.at(-1) === unit) return;
    if (known) known.push(unit);
    else mutations.set(name, [unit]);
    const original = aliases.get(name);
    if (original !== undefined) mutate(original, unit);
  }

  function noteVariable({ name, initializer }: ts.VariableDeclaration): void {
    if (!initializer || !ts.isIdentifier(name)) return;
    const original = aliasedName(initializer);
    if (original !== undefined && (original !== COMMONJS || !ts.isExternalModule(tree)))
      aliases.set(name.text, original);
  }

  function declare(name: string, unit: Unit, statement: ts.Statement): void {
    if (declarations.has(name)) mutate(name, unit);
    else declarations.set(name, unit);
    exportIfMarked(name, statement);
  }

  function exportIfMarked(name: string, statement: ts.Statement): void {
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
    exports.set(hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? "default" : name, name);
  }

  function addUnit(unit: Unit): void {
    units.push(unit);
    if (ts.isFunctionDeclaration(unit) || ts.isClassDeclaration(unit)) return;
    const mayExport = !ts.isExternalModule(tree) && /\bexports\b/.test(tree.text.slice(unit.pos, unit.end));
    if (mayExport) mutate(COMMONJS, unit);
  }

  function addExports({ exportClause, moduleSpecifier }: ts.ExportDeclaration): void {
    const specifier =
      moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
    if (exportClause && ts.isNamedExports(exportClause)) {
      for (const { name, propertyName = name } of exportClause.elements) {
        exports.set(
          name.text,
          specifier === undefined ? propertyName.text : { specifier, name: propertyName.text },
        );
      }
    } else if (specifier !== undefined) {
      if (exportClause) exports.set(exportClause.name.text, { specifier, name: "*" });
      else starExports.push(specifier);
    }
  }

  for (const statement of tree.statements) {
    if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) {
      for (const [local, imported] of importedNames(statement)) imports.set(local, imported);
    } else if (ts.isExportDeclaration(statement)) {
      addExports(statement);
    } else if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
      types.set(statement.name.text, statement);
      exportIfMarked(statement.name.text, statement);
    } else if (ts.isVariableStatement(statement)) {
      for (const declaration of statement.declarationList.declarations) {
        addUnit(declaration);
        noteVariable(declaration);
        for (const name of boundNames(declaration.name)) declare(name, declaration, statement);
      }
    } else if (ts.isExportAssignment(statement)) {
      addUnit(statement);
      if (statement.isExportEquals) mutate(COMMONJS, statement);
      else exports.set("default", DEFAULT_EXPORT);
      declarations.set(DEFAULT_EXPORT, statement);
    } else if (isNamedDeclaration(statement)) {
      // An overload's signature declares nothing that its implementation does not.
      if (ts.isFunctionDeclaration(statement) && !statement.body) continue;
      addUnit(statement);
      declare(statement.name?.text ?? DEFAULT_EXPORT, statement, statement);
    } else {
      addUnit(statement);
      findChangedNames(statement, (name) => mutate(name, statement));
    }
  }
  return { units, imports, declarations, mutations, exports, starExports, types };
}

function isNamedDeclaration(
  node: ts.Node,
): node is ts.FunctionDeclaration | ts.ClassDeclaration | ts.EnumDeclaration | ts.ModuleDeclaration {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node)
  );
}

function importedNames(
  statement: ts.ImportDeclaration | ts.ImportEqualsDeclaration,
): [string, ImportedName][] {
  if (ts.isImportEqualsDeclaration(statement)) {
    const reference = statement.moduleReference;
    if (!ts.isExternalModuleReference(reference) || !ts.isStringLiteral(reference.expression)) return [];
    return [[statement.name.text, { specifier: reference.expression.text, name: "=" }]];
  }
  const { importClause, moduleSpecifier } = statement;
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return [];
  const specifier = moduleSpecifier.text;
  const { name: defaultName, namedBindings } = importClause;
  const names: [string, ImportedName][] = defaultName
    ? [[defaultName.text, { specifier, name: "default" }]]
    : [];
  if (namedBindings && ts.isNamespaceImport(namedBindings)) {
    names.push([namedBindings.name.text, { specifier, name: "*" }]);
  } else {
    for (const { name, propertyName = name } of namedBindings?.elements ?? []) {
      names.push([name.text, { specifier, name: propertyName.text }]);
    }
  }
  return names;
}
