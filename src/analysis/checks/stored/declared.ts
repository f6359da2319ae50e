// What a project's schemas and types say of a field. A row's table is not known, so a name is harmless only if it is
// so wherever it is declared.

import { extname } from "node:path";
import { bundleReason } from "../../../project/bundle.js";
import { readSource } from "../../../project/decode.js";
import { SOURCE_EXTENSION } from "../../../project/paths.js";
import { ts } from "../../../project/typescript.js";
import type { Project } from "../../source/project.js";
import type { SourceFile } from "../../source/source-file.js";
import { decoratorsOf, propertyNode, unwrap, writtenName } from "../../source/syntax.js";
import { ViewFile } from "../../source/view-file.js";
import { snakeCase } from "../../values/stored-names.js";

type Declared = "text" | "harmless";
type Declarations = (readonly [field: string, as: Declared])[];

const SCHEMA =
  /\bSchema(<[^(]*>)?\(|\b(DataTypes?|Sequelize)\.[A-Z]{4}|@(Column|column|Prop|Property)\b|\b(pg|mysql|sqlite)Table\(|\b(create|alter)Table\w*\(|\b(create|alter) table\b|\bGenerated</i;

const HARMLESS_TYPE =
  /^(number|boolean|bool|bit|date\w*|time\w*|interval|year|objectid|uuid|enum?|\w+Enum|(tiny|small|medium|big)?(int\d?|integer|serial|increments)|float\d?|double\w*|real|decimal\d*|numeric|money|inet)$/i;
const TEXT_TYPE = /^(string|(tiny|medium|long|ci)?text|n?(var)?char(acter)?|jsonb?|mixed)$/i;

function classOfType(name: string): Declared | undefined {
  return HARMLESS_TYPE.test(name) ? "harmless" : TEXT_TYPE.test(name) ? "text" : undefined;
}

/** Schemas count first. Without one, the types in `files` and in what they import do. */
export function declaredAs(
  project: Project,
  home: SourceFile,
  files: readonly SourceFile[],
  field: string,
): Declared | undefined {
  const { disk } = project;
  const column = snakeCase(field);
  const verdict = (all: Declarations): Declared | undefined => {
    const classes = all.filter(([name]) => name === column).map(([, as]) => as);
    return classes.includes("text") ? "text" : classes[0];
  };
  const root = project.rootOf(home);
  const inSchemas = disk.keep("schemas", root, () =>
    [...disk.filesUnder(root)].flatMap((path) => disk.keep("schema", path, () => schemaIn(project, path))),
  );
  const imported = (file: SourceFile): SourceFile[] =>
    [...file.index.imports.values()].flatMap(({ specifier }) => project.importedBy(file, specifier) ?? []);
  const scripts = [...new Set(files)].filter((file) => !(file instanceof ViewFile));
  return (
    disk.remember(`declared ${root} ${column}`, () => verdict(inSchemas)) ??
    verdict(
      [...new Set([...scripts, ...scripts.flatMap(imported)])].flatMap((file) =>
        file.text.includes(field) ? typesIn(file) : [],
      ),
    )
  );
}

const typesOfFile = new WeakMap<SourceFile, Declarations>();

function typesIn(file: SourceFile): Declarations {
  return typesOfFile.get(file) ?? typesOfFile.set(file, inCode(file, false)).get(file)!;
}

function schemaIn(project: Project, path: string): Declarations {
  const extension = extname(path);
  if (extension !== ".prisma" && extension !== ".sql" && !SOURCE_EXTENSION.test(path)) return [];
  const text = readSource(path).text ?? "";
  if (extension === ".prisma") return inPrisma(text);
  if (extension === ".sql") return inSql(text);
  const file = SCHEMA.test(text) && bundleReason(text) === undefined ? project.fresh().open(path) : undefined;
  return file ? [...inCode(file, true), ...inSql(text)] : [];
}

function inPrisma(text: string): Declarations {
  const enums = Array.from(text.matchAll(/^enum\s+(\w+)/gm), ([, name]) => name);
  return [...text.matchAll(/^[ \t]+(\w+)[ \t]+([A-Z]\w*)(.*)/gm)].flatMap(([, field, type, rest]) => {
    const as =
      enums.includes(type) || /@default\((uuid|cuid|ulid|nanoid)\(|@db\.Uuid/.test(rest!)
        ? "harmless"
        : classOfType(type!);
    return as ? [[snakeCase(field!), as] as const] : [];
  });
}

function inSql(text: string): Declarations {
  const enums = Array.from(text.matchAll(/create type\s+\S*?(\w+)"?\s+as\s+enum/gi), ([, name]) => name);
  const statements = text.match(/\b(create|alter) table\b[^;]*/gi) ?? [];
  const column = /(?:[(,]|\badd(?: column)?(?: if not exists)?\s)\s*["`[]?(\w+)["`\]]?\s+"?(\w+)([^,\n]*)/gi;
  return statements.flatMap((statement) =>
    [...statement.matchAll(column)].flatMap(([, field, type, rest]) => {
      const as =
        enums.includes(type) || /\bcheck\s*\(\W*\w+\W*\sin\s*\(/i.test(rest!)
          ? "harmless"
          : classOfType(type!);
      return as ? [[snakeCase(field!), as] as const] : [];
    }),
  );
}

function inCode(file: SourceFile, isSchema: boolean): Declarations {
  const found: Declarations = [];
  const add = (field: string | undefined, as: Declared | undefined): unknown =>
    field !== undefined && as && found.push([snakeCase(field), as]);
  const waiting: ts.Node[] = [file.tree];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if ((ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) && node.type) {
      const isChoice = decoratorsOf(node).some((one) => /\benum\b/i.test(file.textOf(one)));
      add(writtenName(node.name), isChoice ? "harmless" : ofAnnotation(file, node.type));
    } else if (isSchema && ts.isPropertyAssignment(node) && writtenName(node.name) !== "type") {
      add(writtenName(node.name), ofColumn(node.initializer));
    } else if (isSchema && ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      // knex's `table.integer("age")`, and `addColumn("age", "integer")`.
      const [name, type] = node.arguments.map((one) => (ts.isStringLiteralLike(one) ? one.text : undefined));
      const method = node.expression.name.text;
      add(name, classOfType(method === "addColumn" ? (/^\w+/.exec(type ?? "")?.[0] ?? "") : method));
    }
    ts.forEachChild(node, (child) => void waiting.push(child));
  }
  return found;
}

/** `Number`, `[String]`, `{ type: String, enum: […] }`, `DataTypes.INTEGER` and `integer("age").notNull()`. */
function ofColumn(given: ts.Expression): Declared | undefined {
  const node = unwrap(given);
  if (ts.isArrayLiteralExpression(node)) return node.elements[0] && ofColumn(node.elements[0]);
  if (ts.isObjectLiteralExpression(node)) {
    if (propertyNode(node, "enum") !== node) return "harmless";
    const type = propertyNode(node, "type");
    return type === node ? undefined : ofColumn(type as ts.Expression);
  }
  if (ts.isCallExpression(node)) {
    const isChoice = node.arguments.some((one) => propertyNode(one, "enum") !== one);
    return isChoice ? "harmless" : ofColumn(node.expression);
  }
  if (ts.isPropertyAccessExpression(node)) return classOfType(node.name.text) ?? ofColumn(node.expression);
  return ts.isIdentifier(node) ? classOfType(node.text) : undefined;
}

function ofAnnotation(file: SourceFile, type: ts.TypeNode, depth = 0): Declared | undefined {
  const inner = (part: ts.TypeNode): Declared | undefined =>
    depth < 4 ? ofAnnotation(file, part, depth + 1) : undefined;
  if (ts.isLiteralTypeNode(type) || type.kind === ts.SyntaxKind.UndefinedKeyword) return "harmless";
  if (ts.isArrayTypeNode(type)) return inner(type.elementType);
  if (ts.isUnionTypeNode(type)) {
    const classes = type.types.map(inner);
    return classes.includes("text") ? "text" : classes.includes(undefined) ? undefined : "harmless";
  }
  if (!ts.isTypeReferenceNode(type)) return classOfType(file.textOf(type));
  const name = file.textOf(type.typeName).replace(/.*\./, "");
  const { types, declarations } = file.index;
  const alias = types.get(name);
  if (declarations.get(name)?.kind === ts.SyntaxKind.EnumDeclaration) return "harmless";
  if (alias && ts.isTypeAliasDeclaration(alias)) return inner(alias.type);
  return type.typeArguments?.[0] && /^(Generated|ColumnType|Array)$/.test(name)
    ? inner(type.typeArguments[0])
    : classOfType(name);
}
