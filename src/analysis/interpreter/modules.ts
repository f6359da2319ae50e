// Imports and exports. An imported module's statements run only once something needs what they make.

import { isRelative } from "../../project/resolve.js";
import { ts } from "../../project/typescript.js";
import { COMMONJS } from "../source/changed-names.js";
import type { ImportedName, Unit } from "../source/module-index.js";
import type { SourceFile } from "../source/source-file.js";
import { isReassignable } from "../source/syntax.js";
import { Flow } from "../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../values/heap.js";
import { loosened, objectValue, stringOf, UNDEFINED, UNKNOWN } from "../values/value.js";
import { young } from "../values/young.js";
import { argument, type Call } from "./call.js";
import { ownField, readMember } from "./members.js";
import { setVariable } from "./patterns.js";
import type { Run } from "./run.js";
import { Frame, Scope } from "./scope.js";
import { declareVariable, execute } from "./statements.js";

export class Module {
  readonly run: Run;
  readonly file: SourceFile;
  readonly scope: Scope;
  /** CommonJS's `module`. */
  readonly commonJs: HeapObject;
  private readonly started = new Set<Unit>();
  private readonly resolving = new Set<string>();
  private namespaceValue: Value | undefined;

  constructor(run: Run, file: SourceFile) {
    this.run = run;
    this.file = file;
    this.scope = new Scope(this, undefined, new Frame(UNKNOWN, undefined, run.flow.mark()));
    this.commonJs = run.newObject();
    this.commonJs.define("exports", objectValue(run.newObject()));
  }

  static of(run: Run, file: SourceFile): Module {
    let module = run.modules.get(file);
    if (!module) run.modules.set(file, (module = apart(run, () => new Module(run, file))));
    return module;
  }

  /** Runs one top-level statement, unless it has run. */
  runUnit(unit: Unit): void {
    if (this.started.has(unit)) return;
    this.started.add(unit);
    const helper = this.run.libraries.replacement(this.scope, unit);
    if (helper) setVariable(this.scope, helper.name, helper.value);
    else if (ts.isVariableDeclaration(unit)) declareVariable(this.scope, unit);
    else execute(this.scope, unit);
    this.run.flow.live = true;
    this.run.libraries.afterUnit(this);
  }

  /** Sets up a top-level name at its first use, and tells whether there is one. */
  load(name: string): boolean {
    const { imports, declarations, mutations } = this.file.index;
    const imported = imports.get(name);
    if (imported) {
      // Declared first, so that a cycle of imports ends here.
      this.scope.declare(name, UNKNOWN).value = this.importName(imported);
      return true;
    }
    const declaration = declarations.get(name);
    if (!declaration && !this.file.hoistedIn(this.file.tree).includes(name)) return false;
    const cell = this.scope.declare(name, NOTHING);
    cell.reassignable =
      !declaration || (ts.isVariableDeclaration(declaration) && isReassignable(declaration));
    if (declaration) this.runEarly([declaration]);
    // The checked file's own statements run in their turn.
    const later = this.file === this.run.file ? undefined : mutations.get(name);
    if (later)
      this.runEarly(
        this.run.libraries.postpone(this.run, cell.value, later, (units) => this.runEarly(units)),
      );
    return true;
  }

  private runEarly(units: readonly Unit[]): void {
    for (const unit of units) if (!this.started.has(unit)) apart(this.run, () => this.runUnit(unit));
  }

  importName({ specifier, name }: ImportedName): Value {
    const module = this.importedModule(specifier);
    if (!module) {
      const whole = isRelative(specifier) ? UNKNOWN : this.run.libraries.packageValue(this.run, specifier);
      return name === "*" || name === "=" ? whole : readMember(this.scope, whole, name);
    }
    if (name === "*") return module.namespace();
    return name === "=" ? module.required() : (module.exported(name) ?? UNKNOWN);
  }

  importedModule(specifier: string): Module | undefined {
    if (this.run.libraries.describes(specifier)) return undefined;
    const file = this.run.project.importedBy(this.file, specifier);
    return file && Module.of(this.run, file);
  }

  exported(name: string): Value | undefined {
    if (this.resolving.has(name)) return undefined;
    this.resolving.add(name);
    try {
      const value = this.isCommonJs ? this.commonJsExport(name) : this.moduleExport(name);
      return value && this.run.libraries.exported(this, name, value);
    } finally {
      this.resolving.delete(name);
    }
  }

  get isCommonJs(): boolean {
    return this.file.index.mutations.has(COMMONJS);
  }

  private moduleExport(name: string): Value | undefined {
    const { exports, starExports } = this.file.index;
    const target = exports.get(name);
    if (typeof target === "object") return this.importName(target);
    if (target !== undefined) {
      const cell = this.scope.ownerOf(target)?.variables?.get(target);
      if (!cell || cell.value === NOTHING) return UNKNOWN;
      return cell.reassignable ? loosened(cell.value) : cell.value;
    }
    if (name === "default") return undefined;
    const packages: string[] = [];
    for (const specifier of starExports) {
      const module = this.importedModule(specifier);
      const value = module?.exported(name);
      if (value) return value;
      if (!module && this.run.libraries.exportsName(specifier, name)) packages.push(specifier);
    }
    return packages[0] === undefined ? undefined : this.importName({ specifier: packages[0], name });
  }

  private commonJsExport(name: string): Value | undefined {
    const whole = this.commonJsValue();
    if (name === "default") return ownField(whole, "default") ?? whole;
    const value = readMember(this.scope, whole, name, this.file.tree);
    return value === UNDEFINED ? undefined : value;
  }

  private commonJsValue(): Value {
    for (const unit of this.file === this.run.file ? NONE : this.file.index.mutations.get(COMMONJS)!) {
      if (this.started.has(unit)) continue;
      // Through its name, so that `const api = module.exports` has its value before `api` is filled.
      if (ts.isVariableDeclaration(unit) && ts.isIdentifier(unit.name)) this.scope.ownerOf(unit.name.text);
      this.runEarly([unit]);
    }
    return this.commonJs.fields!.get("exports")!.value;
  }

  /** What `require()` gives. */
  required(): Value {
    return this.isCommonJs ? this.commonJsValue() : this.namespace();
  }

  namespace(): Value {
    if (!this.namespaceValue) {
      const namespace = apart(this.run, () => this.run.newObject());
      namespace.lookup = young((name) => this.exported(name) ?? (name === "then" ? undefined : UNKNOWN));
      namespace.lookupNames = young(() => this.exportedNames(new Set()));
      this.namespaceValue = objectValue(namespace);
    }
    return this.namespaceValue;
  }

  /** The exports that it does not just pass on. */
  ownExportNames(): string[] {
    if (this.isCommonJs) return ["default", ...(this.commonJsValue().objects[0]?.fields?.keys() ?? [])];
    const { exports } = this.file.index;
    return [...exports.keys()].filter((name) => typeof exports.get(name) === "string");
  }

  private exportedNames(seen: Set<Module>): string[] {
    if (seen.has(this)) return [];
    seen.add(this);
    const { exports, starExports } = this.file.index;
    const passedOn = starExports.flatMap((from) => this.importedModule(from)?.exportedNames(seen) ?? []);
    return [...exports.keys(), ...passedOn.filter((name) => name !== "default")];
  }

  /** Everything that other files can import. */
  exportedValues(): Value[] {
    if (this.isCommonJs) return [this.commonJsValue()];
    const locals = [...this.file.index.exports.values()].filter((target) => typeof target === "string");
    return locals.map((name) => this.scope.variables?.get(name)?.value ?? NOTHING);
  }
}

/** Runs a module's own set-up apart from the path that happened to need it, so that no branch undoes it. */
export function apart<Result>(run: Run, action: () => Result): Result {
  const { flow, stack, catcher, idleDepth, loading, entryTime } = run;
  run.flow = new Flow();
  run.stack = undefined;
  run.catcher = undefined;
  run.idleDepth = 0;
  run.entryTime = 0;
  run.loading = true;
  try {
    return action();
  } finally {
    run.flow = flow;
    run.stack = stack;
    run.catcher = catcher;
    run.idleDepth = idleDepth;
    run.entryTime = entryTime;
    run.loading = loading;
  }
}

/** `require(specifier)`, whose `name` is `=`, and `import(specifier)`, whose name is `*`. */
export function requireModule(call: Call, name: "=" | "*"): Value {
  const specifier = stringOf(argument(call, 0));
  if (specifier !== undefined) return call.scope.module.importName({ specifier, name });
  return call.scope.run.libraries.loadChosen(call, name);
}
