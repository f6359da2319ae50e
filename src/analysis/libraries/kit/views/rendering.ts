// Runs a view as a function. An include, a parent and a block are calls too, each with a scope of its own.

import { ts } from "../../../../project/typescript.js";
import { identifierFor, nameBehind, RUNTIME } from "../../../../views/code.js";
import { isWrittenRaw, type Output } from "../../../../views/outlets.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { DEEPEST_CALL } from "../../../interpreter/functions.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { readMember } from "../../../interpreter/members.js";
import { apart, Module } from "../../../interpreter/modules.js";
import { readVariable } from "../../../interpreter/patterns.js";
import type { Run } from "../../../interpreter/run.js";
import { Frame, Scope } from "../../../interpreter/scope.js";
import { executeBlock } from "../../../interpreter/statements.js";
import type { ViewFile } from "../../../source/view-file.js";
import { NONE, NOTHING, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { withKinds } from "../../../values/taint.js";
import { stringified } from "../../../values/text.js";
import {
  CLEAN,
  freshUnknown,
  isSingle,
  loosened,
  mapTaints,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { coverageOf, gapAt } from "../coverage.js";
import { markupFrom } from "../elements.js";
import { clearedBy, escapedFor, isMarkedRaw } from "../outlets.js";
import { type Components, componentsAt } from "./components.js";
import type { Engine, Inclusion, Options, Render, ViewCall } from "./engine.js";
import { includedViews, searchFrom, type Surroundings } from "./included.js";
import { Page } from "./page.js";
import { layered, lazyRecord, namesIn, variableOf } from "./variables.js";

const DEEPEST_INCLUDE = 32;
const LONGEST_QUOTE = 60;

interface Version {
  readonly file: ViewFile;
  readonly index: number;
  /** It is from a view that extends the one which is running. */
  readonly isOfChild?: boolean;
}

/** A view that is running, and the versions of each block that it may fill: the latest first. */
export interface Activation extends ViewCall {
  readonly blocks: Map<string, Version[]>;
  /** In a block, the versions that it replaces. */
  readonly older: readonly Version[];
}

export class Rendering implements Render {
  readonly engine: Engine;
  readonly option: Options;
  readonly registered: Render["registered"];
  readonly folders: readonly string[];
  readonly page: Page;
  layout: Argument | undefined;
  /** Every view that it read. */
  readonly files = new Set<ViewFile>();
  /** Some view was named by a value, so the result holds only for that very value. */
  usedNames = false;
  private readonly run: Run;
  private readonly running: ViewFile[] = [];
  /** The component libraries whose views it has extended or included. */
  private readonly components = new Set<Components>();
  private readonly loaded = new Map<ViewFile, Value>();
  /** The values that stand for variables which nothing gave, with their names. */
  private readonly missing = new Map<Value, string>();
  private encodes: number | undefined;

  /** `runtimeOf` gives a view's `$view`. */
  constructor(
    run: Run,
    private readonly surroundings: Surroundings,
    private readonly runtimeOf: (render: Rendering, view: Activation) => Value,
  ) {
    const { engine, search, option, registered } = surroundings;
    this.run = run;
    this.engine = engine;
    this.folders = search.folders;
    this.option = option;
    this.registered = registered;
    this.page = new Page(run);
  }

  start(site: Argument, file: ViewFile, variables: Value, isMarkup: boolean): Value {
    return this.page.captured(isMarkup, () =>
      this.enter(site, file, { variables, blocks: new Map(), older: NONE }),
    );
  }

  include(call: Call, from: Activation, inclusion: Inclusion): Value {
    if (this.showsComponent(call, from, inclusion)) return markupFrom(NONE);
    const rendered = this.each(call, from, inclusion, (file) =>
      this.page.rendered(() => this.enterFrom(call, from, file, inclusion)),
    );
    return orUnknown(rendered);
  }

  load(call: Call, from: Activation, inclusion: Inclusion): Value {
    const library = this.componentsFor(from, inclusion);
    if (library) return library.exportsIn(this.run);
    const exportsOf = (file: ViewFile): Value => {
      const record = this.run.newObject();
      this.page.captured(
        false,
        () => (record.fields = this.enterFrom(call, from, file, inclusion)?.variables),
      );
      record.lookup = young((name) => record.fields?.get(identifierFor(name))?.value ?? UNKNOWN);
      return objectValue(record);
    };
    const once = (file: ViewFile): Value =>
      this.loaded.get(file) ??
      this.loaded
        .set(
          file,
          apart(this.run, () => exportsOf(file)),
        )
        .get(file)!;
    return orUnknown(this.each(call, from, inclusion, inclusion.sees === "nothing" ? once : exportsOf));
  }

  /** Renders the parent, whose blocks the view's own then fill. */
  extend(call: Call, from: Activation): void {
    const inclusion: Inclusion = { name: argument(call, 0), sees: "scope" };
    const enterParent = (file: ViewFile): Value => {
      const blocks = new Map<string, Version[]>();
      for (const [name, versions] of from.blocks)
        blocks.set(
          name,
          versions.map((one) => ({ ...one, isOfChild: true })),
        );
      this.enter(call, file, { ...from, blocks }, call.scope);
      return CLEAN;
    };
    const parent = this.showsComponent(call, from, inclusion)
      ? NOTHING
      : this.each(call, from, inclusion, enterParent);
    // With the parent out of sight, each block is still shown somewhere.
    if (parent !== CLEAN)
      for (const name of from.blocks.keys()) this.fill(call, from, from.blocks.get(name)!);
  }

  /** Renders the first of a block's versions. */
  fill(call: Call, from: Activation, [version, ...older]: readonly Version[]): Value {
    if (!version) return CLEAN;
    // A block inside one of the same name is not filled by it.
    const blocks = new Map(from.blocks).set(version.file.program.blocks[version.index]!, older);
    return this.page.rendered(() =>
      this.enter(call, version.file, { ...from, blocks, older }, call.scope, version.index),
    );
  }

  /** `output` is missing where a function writes, as an include does. */
  write(hole: Argument, escapes: boolean, output?: Output): void {
    const { scope, node } = hole;
    const encodes = escapes ? (this.encodes ??= this.clearedByEscaper()) : 0;
    const isRaw = !encodes || (output && isWrittenRaw(output)) || isMarkedRaw(hole.value);
    const form = isRaw ? "raw hole" : "escaped hole";
    this.page.sight(
      hole,
      { form, name: "the page", encodes, missing: this.missing.get(hole.value) },
      !output || output.isImplied === true,
    );

    const shown = hole.value.objects.length > 0 ? stringified(hole.value) : hole.value;
    const written = escapes ? this.escape(hole, shown) : shown;
    const value = mapTaints(written, (taint) => withKinds(taint, taint.kinds & ~Kind.VERBATIM));
    this.page.addHole({ scope, node, value }, () => {
      const text = scope.file.textOf(node).replace(/\s+/g, " ").replaceAll("`", "'");
      const name = `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text}\``;
      return { name, cures: this.engine.cures };
    });
  }

  escape({ scope, node }: Pick<Call, "scope" | "node">, value: Value): Value {
    if (value.taints.length === 0 && value.objects.length === 0)
      return isSingle(value) ? loosened(value) : value;
    const escaper = this.engine.escaper(this.option);
    if (escaper === undefined) return value;
    if (typeof escaper === "string") return escapedFor(value, escaper);
    // An escaper that is out of sight is there to escape.
    if (!escaper.objects.some((one) => one.closure ?? one.native ?? one.library?.api))
      return escapedFor(value, "&<>\"'");
    return this.run.flow.maybe(() => invoke(newCall(scope, node, [value], NONE), escaper));
  }

  private componentsFor(from: ViewCall, inclusion: Inclusion): Components | undefined {
    const name = stringOf(inclusion.name);
    return name === undefined
      ? undefined
      : componentsAt(this.run, name, searchFrom(this.surroundings, name, from));
  }

  /** Tells whether the view is a component library's, and judges what it is given if so. */
  private showsComponent(call: Call, from: Activation, inclusion: Inclusion): boolean {
    const library = this.componentsFor(from, inclusion);
    if (!library) return false;
    this.components.add(library);
    library.show(
      call,
      stringOf(inclusion.name)!,
      inclusion.passes,
      inclusion.sees === "nothing" ? undefined : from.variables,
    );
    for (const index of inclusion.blocks?.values() ?? NONE)
      this.fill(call, from, [{ file: from.file, index }]);
    return true;
  }

  private clearedByEscaper(): number {
    const escaper = this.engine.escaper(this.option);
    return typeof escaper === "string" ? clearedBy(escaper) : escaper ? Kind.HTML : 0;
  }

  /** Joins what `use` makes of each view that the name may stand for. */
  private each(call: Call, from: Activation, inclusion: Inclusion, use: (file: ViewFile) => Value): Value {
    const written = call.nodes[0];
    this.usedNames ||= !written || !ts.isStringLiteralLike(written);
    const files = includedViews(this.surroundings, call, from, inclusion);
    if (!Array.isArray(files)) return files;
    return files.length === 0 ? NOTHING : this.run.flow.fork(files.map((file) => () => use(file)));
  }

  private enterFrom(
    call: Call,
    from: Activation,
    file: ViewFile,
    { sees, passes, blocks: given }: Inclusion,
  ): Scope | undefined {
    const { scope } = call;
    const inScope = lazyRecord(
      this.run,
      young((name) => readVariable(scope, identifierFor(name))),
    );
    const seen = sees === "nothing" ? NOTHING : sees === "variables" ? from.variables : inScope;
    if (sees !== "scope") {
      const variables = layered(scope, [passes ?? NOTHING, seen]);
      const blocks = new Map<string, Version[]>();
      for (const [name, index] of given ?? NONE)
        blocks.set(name, [{ file: from.file, index, isOfChild: true }]);
      return this.enter(call, file, { variables, blocks, older: NONE });
    }
    const around = scope.child();
    for (const name of namesIn([passes ?? NOTHING]))
      around.declare(identifierFor(name), readMember(scope, passes!, name));
    // A view with a parent of its own shares no blocks with the one that includes it.
    return this.enter(call, file, file.program.hasParent ? { ...from, blocks: new Map() } : from, around);
  }

  /** Runs a view, or one of its blocks. Inside `outer`, it reads and writes the variables there. */
  private enter(
    site: Pick<Call, "scope" | "node">,
    file: ViewFile,
    { variables, blocks, older }: Pick<Activation, "variables" | "blocks" | "older">,
    outer?: Scope,
    block?: number,
  ): Scope | undefined {
    const { run, running } = this;
    const { flow, stack } = run;
    // Two rounds of a view that includes itself show what it does with its own variables.
    if (block === undefined && running.filter((one) => one === file).length > 1) return undefined;
    if ((stack?.depth ?? 0) >= DEEPEST_CALL || running.length >= DEEPEST_INCLUDE) {
      const message = `Views are nested past the limit of ${DEEPEST_INCLUDE} here, so the deeper ones were not read.`;
      coverageOf(run).gaps.push(gapAt(site.scope.site(site.node), "limit", "nested views", message));
      return undefined;
    }
    this.files.add(file);
    if (block === undefined)
      file.program.blocks.forEach((name, index) =>
        blocks.set(name, [...(blocks.get(name) ?? []), { file, index }]),
      );

    const module = Module.of(run, file);
    const frame = new Frame(outer?.frame.self ?? variables, undefined, flow.mark());
    const scope = new Scope(module, outer ?? module.scope, frame);
    const view: Activation = { scope, file, variables, render: this, blocks, older };
    if (!outer) scope.supplies = young((identifier) => this.lookUp(identifier, view));
    scope.declare(RUNTIME, this.runtimeOf(this, view));

    const { node, scope: caller } = site;
    run.stack = { file: caller.file, node, caller: stack, callee: file.tree, depth: (stack?.depth ?? 0) + 1 };
    if (block === undefined) running.push(file);
    executeBlock(scope, file.statementsOf(block), true);
    flow.meet(frame.returns.mark, frame.returns.outcomes);
    flow.live = true;
    if (block === undefined) this.engine.finish?.(view);
    if (block === undefined) running.pop();
    run.stack = stack;
    return scope;
  }

  private lookUp(identifier: string, view: ViewCall): Value {
    if (identifier === "undefined") return UNDEFINED;
    const name = nameBehind(identifier);
    const value = this.engine.lookUp ? this.engine.lookUp(name, view) : variableOf(view, name);
    if (value !== undefined && value !== UNKNOWN && value !== NOTHING) return value;
    const macro = [...this.components].flatMap((library) => library.suppliedMacro(this.run, name) ?? [])[0];
    // It may also be a variable that middleware out of sight has set.
    if (macro) return loosened(macro);
    const unknown = freshUnknown();
    if (variableOf(view, name) === undefined) this.missing.set(unknown, name);
    return unknown;
  }
}
