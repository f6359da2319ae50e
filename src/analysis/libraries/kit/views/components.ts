// Component libraries: views in a package, which may not be installed. A model says which of their options are
// printed raw, and so stands for them, whatever the engine.

import { join, sep } from "node:path";
import picomatch from "picomatch";
import type { UserComponents } from "../../../../project/config/models.js";
import { identifierFor } from "../../../../views/code.js";
import { START, stateAfter } from "../../../../views/places/index.js";
import { amended, type Call } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { elementsOf, ownField, readField, readMember } from "../../../interpreter/members.js";
import { readVariable } from "../../../interpreter/patterns.js";
import type { Run } from "../../../interpreter/run.js";
import { propertiesNamed } from "../../../source/syntax.js";
import { type HeapObject, NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import type { Taint } from "../../../values/taint.js";
import { flatten } from "../../../values/text.js";
import { changed, kindsOf, objectValue, tainted, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { markupFrom } from "../elements.js";
import { checkHole, escapedFor } from "../outlets.js";
import { findViews, type Search } from "./finding.js";

type Test = (path: readonly string[]) => boolean;

const DEEPEST_OPTION = 12;

const CURES = {
  text: "Give it in an option that the component escapes, such as `text`, or escape it where it is joined to markup",
};

/** Each pattern matches the end of a path. */
function endsLike(patterns: readonly string[] = NONE, separator = "."): Test {
  const matches = picomatch(
    patterns.map((one) => `**/${one.replaceAll(separator, "/")}`),
    { dot: true },
  );
  return (path) => matches(path.filter((part) => !/^\.*$/.test(part)).join("/"));
}

export class Components {
  private readonly isView: Test;
  private readonly isMacro: Test;
  private readonly isRaw: Test;
  private readonly isAddress: Test;
  private readonly isAttributes: Test;
  private readonly variables: readonly string[];

  constructor({ views, macros, raw, addresses, attributes, variables = [] }: UserComponents) {
    this.isView = endsLike(views, "/");
    this.isMacro = endsLike(macros);
    this.isRaw = endsLike(raw);
    this.isAddress = endsLike(addresses);
    this.isAttributes = endsLike(attributes);
    this.variables = variables;
  }

  /** A view folder may lie inside the package, and so supply the start of the name. */
  has(name: string, folders: readonly string[]): boolean {
    const paths = folders.filter(isInPackage).map((folder) => join(folder, name).split(sep));
    return [name.split("/"), ...paths].some(this.isView);
  }

  /** What importing one of its views gives: a macro under any name. */
  exportsIn(run: Run): Value {
    const record = run.newObject();
    record.lookup = young((name) => this.macro(run, name));
    return objectValue(record);
  }

  /** The macro that a view may call without importing it, once it has extended or included one of these. */
  suppliedMacro(run: Run, name: string): Value | undefined {
    return this.isMacro([name]) ? this.macro(run, name) : undefined;
  }

  /** Judges what one of its views is given, when that is included or extended. `seen` holds the variables, if it sees them. */
  show(call: Call, name: string, passes: Value | undefined, seen: Value | undefined): void {
    const { scope } = call;
    if (passes) this.judge(call, name, [], passes);
    for (const variable of seen ? this.variables : NONE) {
      if (passes && ownField(passes, variable)) continue;
      const value = readVariable(scope, identifierFor(variable));
      if (flatten(value).taints.length === 0) continue;
      const names = seen!.objects.flatMap((record) => [...(record.lookupNames?.() ?? NONE)]);
      // A row that is spread into the variables may have any field, but hardly one of a library's names.
      const isGuess = !names.includes(variable) && isSameInput(value, readMember(scope, seen!, variable));
      if (!isGuess) this.judge(call, name, [variable], value);
    }
  }

  private macro(run: Run, name: string): Value {
    return run.newFunction((call) => {
      for (const options of call.args) {
        this.judge(call, name, [], options);
        // The body of a call block is printed as it is.
        const caller = ownField(options, "caller");
        if (caller)
          this.print(
            call,
            name,
            ["caller"],
            invoke(amended(call, { args: NONE, others: UNKNOWN }), caller),
            "",
          );
        // A visitor who chooses the options may choose a raw one.
        if (kindsOf(options) & Kind.STRUCTURED)
          this.judge(call, name, ["html"], readMember(call.scope, options, "html"));
      }
      return markupFrom(NONE);
    });
  }

  /** `within` holds the objects on the way to this option, and `attribute` the name of the one that it is part of. */
  private judge(
    call: Call,
    component: string,
    path: readonly string[],
    value: Value,
    within: readonly HeapObject[] = NONE,
    attribute?: string,
  ): void {
    if (flatten(value).taints.length === 0) return;
    const { scope } = call;
    const whole = [component, ...path];
    const isAttributes = attribute === undefined && this.isAttributes(whole);
    const text = changed(value, { objects: NONE });
    const escaped = (before: string): void =>
      this.print(call, component, path, escapedFor(text, "&<>\"'"), before);
    if (attribute !== undefined) escaped(`<a ${attribute}="`);
    else if (isAttributes) this.print(call, component, path, text, "<a ");
    else if (this.isRaw(whole)) this.print(call, component, path, text, "");
    else escaped(this.isAddress(whole) ? '<a href="' : "");

    for (const object of within.length < DEEPEST_OPTION ? value.objects : NONE) {
      if (object.isFunction || object.library || within.includes(object)) continue;
      const inner = [...within, object];
      // A list adds nothing to the path: `items.html` is that option of each item.
      if (object.kind === "list")
        this.judge(call, component, path, elementsOf(scope, objectValue(object)), inner, attribute);
      else
        for (const key of [...object.allFields().keys()])
          this.judge(
            call,
            component,
            [...path, key],
            readField(scope, object, key),
            inner,
            isAttributes ? key : attribute,
          );
    }
  }

  /** It is reported on the option, if that can be told. No comment can stand there, so one on the call covers it. */
  private print(
    { scope, node }: Call,
    component: string,
    path: readonly string[],
    value: Value,
    before: string,
  ): void {
    if (value.taints.length === 0) return;
    const name = path.length === 0 ? `\`${component}\`` : `\`${path.join(".")}\` of \`${component}\``;
    const options = propertiesNamed(node, path.at(-1));
    for (const taint of value.taints) {
      const field = new RegExp(`\\b${taint.identity.name?.replace(/\W/g, ".")}\\b`);
      const [option, other] =
        options.length > 1 ? options.filter((one) => field.test(one.getText(scope.file.tree))) : options;
      const hole = { scope, node: option && !other ? option : node, value: tainted([taint]) };
      checkHole(hole, [stateAfter(START, before)], { name, cures: CURES, call: node });
    }
  }
}

/** The library that a view's name leads to, unless the project has a view of its own by that name. */
export function componentsAt(run: Run, name: string, search: Search): Components | undefined {
  const { folders } = search;
  const library = run.libraries.models.components.find((one) => one.has(name, folders));
  // A guess at a name as short as `template.njk` may find any view.
  const own = folders.some(isInPackage) ? { ...search, guessFrom: undefined } : search;
  return library && findViews(run, name, own).every(isInPackage) ? library : undefined;
}

function isSameInput(value: Value, other: Value): boolean {
  const isShared = ({ origin }: Taint): boolean => other.taints.some((taint) => taint.origin === origin);
  return value.objects.length === 0 && value.taints.every(isShared);
}

function isInPackage(path: string): boolean {
  return path.split(sep).includes("node_modules");
}
