// Methods of the language's own objects, and of values whose type the analysis does not know.

import { ts } from "../../../project/typescript.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import { stringified } from "../../values/text.js";
import { changed, CLEAN, freshKindsOf, join, loosened, UNDEFINED, UNKNOWN } from "../../values/value.js";
import { amended, argument, type Call } from "../call.js";
import { callBack, callUnknown, callUnseen, invoke, isCallable, tupleOf } from "../calls.js";
import { elementsOf, entriesOf, keysOf, missingField, readKey, valuesOf } from "../members.js";
import { addUnderUnknownKey, writeKey } from "../writes.js";
import { membershipProofs } from "./comparisons.js";
import { LIST_METHODS } from "./lists.js";
import { methodTable, orUnknown } from "./method-table.js";
import { callRegexMethod, callTextMethod, isTextMethod } from "./strings.js";

/** A promise stands for its value, so these are methods of everything. */
const COMMON_METHODS = methodTable({
  then(call, self) {
    const { flow } = call.scope.run;
    const result = flow.maybe(() => callBack(call, 0, [self]));
    return call.args.length > 1
      ? join(
          result,
          flow.maybe(() => callBack(call, 1, [call.rejection ?? UNKNOWN])),
        )
      : orUnknown(result);
  },
  catch: (call, self) =>
    join(
      self,
      call.scope.run.flow.maybe(() => callBack(call, 0, [call.rejection ?? UNKNOWN])),
    ),
  finally: (call, self) => (callUnknown(call), self),
  valueOf: (_: Call, self: Value) => self,
  hasOwnProperty: (call: Call, self: Value) => membershipProofs(self, argument(call, 0), "keys"),
});

const FUNCTION_METHODS = methodTable({
  call: (call, self) =>
    invoke(
      amended(call, { self: argument(call, 0), args: call.args.slice(1), nodes: call.nodes.slice(1) }),
      self,
    ),
  apply(call, self) {
    const args = tupleOf(argument(call, 1));
    const others = args ? undefined : elementsOf(call.scope, argument(call, 1));
    return invoke(amended(call, { self: argument(call, 0), args: args ?? NONE, nodes: NONE, others }), self);
  },
  bind({ scope, args: [receiver, ...bound] }, self) {
    const nodes = bound.map(() => undefined);
    const callBound = (call: Call): Value =>
      invoke(
        amended(call, { self: receiver, args: [...bound, ...call.args], nodes: [...nodes, ...call.nodes] }),
        self,
      );
    return scope.run.newFunction(callBound, bound.length === 0 ? self : undefined);
  },
});

const MAP_METHODS = methodTable({
  get(call, self) {
    const { scope, node } = call;
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression))
      scope.run.libraries.fillTable(scope, self, node.expression.expression, node);
    return loosened(readKey(scope, self, argument(call, 0), node));
  },
  getAll: (call, self) => call.scope.run.newList(readKey(call.scope, self, argument(call, 0), call.node)),
  "set append"(call, self) {
    const [key, value] = [argument(call, 0), argument(call, 1)];
    if (key.objects.length === 0) writeKey(call.scope, self, key, value);
    else addUnderUnknownKey(call.scope, self.objects[0]!, CLEAN, value);
    return self;
  },
  has: (call, self) => membershipProofs(self, argument(call, 0), "keys"),
  "delete clear sort": () => CLEAN,
  keys: ({ scope }, self) => scope.run.newList(keysOf(self)),
  values: ({ scope }, self) => scope.run.newList(valuesOf(scope, self)),
  entries: ({ scope }, self) => scope.run.newList(entriesOf(scope, self)),
  forEach: (call, self) =>
    call.scope.run.flow.maybe(() => callBack(call, 0, [orUnknown(valuesOf(call.scope, self)), keysOf(self)])),
});

/** Tells whether a built-in method of this name may do something with an object that it is given. */
export function readsArguments(name: string): boolean {
  return COMMON_METHODS.has(name) || FUNCTION_METHODS.has(name) || LIST_METHODS.has(name);
}

/** `object` is the receiver, unless that is a primitive, input or unknown. */
export function callBuiltInMethod(call: Call, name: string, object: HeapObject | undefined): Value {
  const self = call.self ?? UNKNOWN;
  const common = COMMON_METHODS.get(name);
  if (common) return common(call, self);
  if (!object) return callOpaqueMethod(call, name, self);

  if (object.regex) return callRegexMethod(call, name, object.regex);
  const table =
    object.isFunction || object.library
      ? FUNCTION_METHODS
      : object.kind === "list"
        ? LIST_METHODS
        : object.kind === "map"
          ? MAP_METHODS
          : undefined;
  const method = table?.get(name);
  if (method) return method(call, self);
  if (name === "toString" || name === "toJSON") return stringified(self);

  // A copy of input has input's methods, and a table may hold functions under keys that are not known.
  const rest = object.kind === "record" ? object.restValue : NOTHING;
  if (rest.objects.some((candidate) => candidate.isFunction))
    return invoke(call, missingField(call.scope, object, name));
  if (rest.taints.length > 0 || rest.unknown)
    return callOpaqueMethod(call, name, changed(rest, { objects: NONE }));
  // Whatever inherits from code out of sight may be changed by it.
  object.escaped = true;
  return callUnseen(call, name);
}

function callOpaqueMethod(call: Call, name: string, self: Value): Value {
  const isAbsent =
    !self.varies && self.constants.length > 0 && self.constants.every((primitive) => primitive == null);
  if (isAbsent) return join(UNDEFINED, callUnknown(call));
  if (self.taints.length === 0 && call.scope.run.libraries.claims(call, name)) return self;
  if (isQuery(call, name, self)) return callUnseen(call, name);
  const listMethod = isTextMethod(name) ? undefined : LIST_METHODS.get(name);
  return listMethod ? listMethod(call, self) : callTextMethod(call, name, self);
}

/** Query builders and clients borrow the names of lists' and strings' methods. A list's are never awaited. */
function isQuery(call: Call, name: string, self: Value): boolean {
  if (!self.unknown || freshKindsOf(self) !== 0 || !BORROWED.has(name)) return false;
  const isSortedByFields =
    name === "sort" && call.args.length > 0 && !isCallable(argument(call, 0)) && self.taints.length > 0;
  if (name === "toArray" || isSortedByFields) return true;
  return name === "add" || name === "values" ? call.args.length > 0 : ts.isAwaitExpression(call.node.parent);
}

const BORROWED: ReadonlySet<string> = new Set(
  "add values sort toArray take search keys pop shift next".split(" "),
);
