// Classes, their instances, and the services that a container would inject into them.

import { ts } from "../../project/typescript.js";
import { type FunctionNode, hasBody, isStatic, writtenName } from "../source/syntax.js";
import { type HeapObject, NONE, type Value } from "../values/heap.js";
import { objectValue, UNDEFINED, UNKNOWN } from "../values/value.js";
import { young } from "../values/young.js";
import { annotated } from "./annotations.js";
import { amended, type Call, newCall } from "./call.js";
import { callUnknown, invoke } from "./calls.js";
import { evaluate } from "./expressions.js";
import { callClosure, type Closure, closureValue } from "./functions.js";
import { findField, readMember } from "./members.js";
import { apart } from "./modules.js";
import { Frame, type Scope } from "./scope.js";
import { execute } from "./statements.js";
import { writeField } from "./writes.js";

export interface ClassInfo {
  readonly node: ts.ClassLikeDeclaration;
  readonly scope: Scope;
  readonly prototype: HeapObject;
  readonly parent: Value | undefined;
  /** The instance that stands for those made out of sight. */
  sample: Value | undefined;
  /** Its fields are being set up, so that `next = new Node()` in `Node` ends. */
  isInitialising: boolean;
}

/** `announce` gives the class its name, which its static members may use. */
export function classValue(
  scope: Scope,
  node: ts.ClassLikeDeclaration,
  announce: (value: Value) => unknown,
): Value {
  const { run } = scope;
  const object = run.newObject();
  const value = objectValue(object);
  announce(value);

  const base = node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
  const parent = base && evaluate(scope, base.expression);
  const parentClass = parent?.objects.find((candidate) => candidate.classInfo && candidate !== object);
  const info: ClassInfo = {
    node,
    scope,
    prototype: run.newObject(),
    parent,
    sample: undefined,
    isInitialising: false,
  };
  info.prototype.prototype = parentClass?.classInfo?.prototype;
  object.prototype = parentClass;
  object.classInfo = info;
  object.define("prototype", objectValue(info.prototype));

  // Another file's class may have hundreds of methods, of which a check calls one or two.
  info.prototype.lookup = young((key) => methodValue(info, key, false));
  object.lookup = young((key) => methodValue(info, key, true) ?? staticField(info, value, key));
  if (scope.file === run.file) {
    run.functions.set(node, object);
    for (const member of node.members) {
      const name = member.name && writtenName(member.name);
      if (name !== undefined) findField(isStatic(member) ? object : info.prototype, name);
      if (ts.isClassStaticBlockDeclaration(member)) execute(memberScope(info, value), member.body);
    }
  }
  return value;
}

function membersNamed(
  { node, scope }: ClassInfo,
  key: string,
  wantsStatic: boolean,
): readonly ts.ClassElement[] {
  const { own, statics } = scope.file.membersOf(node);
  return (wantsStatic ? statics : own).get(key) ?? NONE;
}

function methodValue(info: ClassInfo, key: string, wantsStatic: boolean): Value | undefined {
  let method: Value | undefined;
  let setter: Value | undefined;
  for (const member of membersNamed(info, key, wantsStatic)) {
    if (!(ts.isMethodDeclaration(member) || ts.isAccessor(member)) || !hasBody(member)) continue;
    const value = closureValue(info.scope, member, info);
    if (!wantsStatic) value.objects[0]!.closure!.owner = young(() => sampleOf(info));
    if (ts.isSetAccessor(member)) setter = value;
    else method = value;
  }
  const found = method ?? setter;
  if (found && setter) found.objects[0]!.setter = setter.objects[0];
  return found;
}

function staticField(info: ClassInfo, self: Value, key: string): Value | undefined {
  const field = membersNamed(info, key, true).find(ts.isPropertyDeclaration);
  return field && lateField(info, self, key, field);
}

function lateField(info: ClassInfo, self: Value, key: string, field: ts.PropertyDeclaration): Value {
  // Set up first, in case its initialiser reads it.
  const cell = self.objects[0]!.define(key, UNKNOWN);
  return (cell.value = apart(info.scope.run, () => fieldValue(memberScope(info, self), field)));
}

function memberScope(info: ClassInfo, self: Value): Scope {
  return info.scope.child(new Frame(self, info, info.scope.run.flow.mark()));
}

/** A field without an initialiser is filled from outside, by a decorator or a container. */
function fieldValue(scope: Scope, field: ts.PropertyDeclaration): Value {
  return annotated(scope, field, field.initializer ? evaluate(scope, field.initializer) : UNKNOWN);
}

export function construct(call: Call, info: ClassInfo): Value {
  const instance = call.scope.run.newObject();
  instance.prototype = info.prototype;
  const self = objectValue(instance);
  initialise(amended(call, { self, isNew: false }), info);
  return self;
}

function initialise(call: Call, info: ClassInfo): void {
  const { node, scope, parent } = info;
  const self = call.self ?? UNKNOWN;
  scope.run.entered.add(node);
  const constructor = node.members.find(
    (member): member is ts.ConstructorDeclaration & FunctionNode =>
      ts.isConstructorDeclaration(member) && hasBody(member),
  );
  const setUpFields = (): void => {
    if (info.isInitialising) return;
    if (scope.run.loading && scope.file !== scope.run.file) return deferFields(info, self);
    const inner = memberScope(info, self);
    info.isInitialising = true;
    try {
      for (const member of node.members) {
        if (!ts.isPropertyDeclaration(member) || isStatic(member)) continue;
        const name = writtenName(member.name);
        if (name === undefined || (!member.initializer && ownsField(self, name))) continue;
        const value = fieldValue(inner, member);
        for (const instance of self.objects) writeField(inner, instance, name, value);
      }
    } finally {
      info.isInitialising = false;
    }
  };

  if (!constructor) {
    if (parent) initialiseParent(call, parent);
    return setUpFields();
  }
  const closure: Closure = { node: constructor, scope, home: info, beforeBody: setUpFields };
  callClosure(call, closure);
  scope.run.flow.live = true;
}

/** An imported singleton may have hundreds of settings, of which a check reads one or two. */
function deferFields(info: ClassInfo, self: Value): void {
  for (const instance of self.objects) {
    const inherited = instance.lookup;
    instance.lookup = young((key) => {
      const field = membersNamed(info, key, false).find(ts.isPropertyDeclaration);
      return field ? lateField(info, self, key, field) : inherited?.(key);
    });
  }
}

function ownsField(self: Value, name: string): boolean {
  return self.objects.some((instance) => instance.fields?.has(name));
}

/** For an instance whose class extends a library's, the object that `super` stands for. */
const libraryBases = new WeakMap<HeapObject, Value>();

function initialiseParent(call: Call, parent: Value): void {
  const info = parent.objects.find((object) => object.classInfo)?.classInfo;
  if (info) return initialise(call, info);
  const made = parent.objects.length > 0 ? invoke(amended(call, { isNew: true }), parent) : callUnknown(call);
  // An instance of a library's class, or of `Error`, has what that one would have had.
  for (const instance of call.self?.objects ?? NONE) {
    const [base] = made.objects;
    if (base && call.scope.run.libraries.isModelled(base)) {
      libraryBases.set(instance, made);
      instance.lookup ??= young((key) =>
        findField(instance.prototype!, key) ? undefined : readMember(call.scope, made, key),
      );
    } else for (const [name, cell] of base?.fields ?? NONE) instance.define(name, cell.value);
  }
}

export function constructSuper(call: Call): Value {
  const { home, self } = call.scope.frame;
  if (home?.parent) initialiseParent(amended(call, { self }), home.parent);
  return UNDEFINED;
}

export function superValue({ frame }: Scope): Value {
  const inherited = frame.home?.prototype.prototype;
  if (inherited) return objectValue(inherited);
  const [instance] = frame.self.objects;
  return (instance && libraryBases.get(instance)) ?? UNKNOWN;
}

/** An instance that was made out of sight. Its constructor runs when one of its fields is first read. */
export function sampleOf(info: ClassInfo): Value {
  if (info.sample) return info.sample;
  const { scope, node } = info;
  const instance = apart(scope.run, () => scope.run.newObject());
  const self = (info.sample = objectValue(instance));
  instance.prototype = info.prototype;
  instance.escaped = true;
  const build = (): void => {
    instance.lookup = undefined;
    apart(scope.run, () => initialise(newCall(scope, node, NONE, NONE, UNKNOWN, self), info));
  };
  if (scope.file === scope.run.file) build();
  else {
    instance.lookup = young((key) => {
      if (findField(info.prototype, key)) return undefined;
      build();
      return instance.fields?.get(key)?.value ?? instance.lookup?.(key);
    });
  }
  return self;
}
