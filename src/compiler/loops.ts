// Inlines `each`, `when` and `.map` where their result goes straight into an element, so that nobody can
// tell that no array of elements was made.

import { ts } from "../project/typescript.js";
import { isJsx, type Jsx, unwrap } from "../project/syntax.js";
import { contentCall } from "./calls.js";
import { type Code, literal, separated } from "./code.js";
import { canFold, fold } from "./fold.js";
import { type Generator, type Module, operand, type Replace } from "./module.js";
import { contentOf, type Hole, merged } from "./plan.js";

/** Replaces the calls whose result would be the value of `child`. */
export function inlinedIn(child: ts.Expression, generator: Generator): Replace {
  const results = new Set(resultsOf(child));
  return (node) => {
    if (!results.has(node) || !ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
    if (node.arguments.some(ts.isSpreadElement)) return undefined;
    const callee = generator.module.importedAs(node.expression);
    if (callee === "when") return inlineWhen(node, generator);
    return callee === "each" ? inlineEach(node, generator) : inlineMap(node, generator);
  };
}

const CHOOSING = new Set(["&&", "||", "??"]);

/** The expressions that may give `expression` its value, and are not looked at on the way. */
function resultsOf(expression: ts.Expression): ts.Node[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(resultsOf);
  return ts.isBinaryExpression(node) && CHOOSING.has(node.operatorToken.getText())
    ? resultsOf(node.right)
    : [node];
}

function plainArrow(node: ts.Expression | undefined): ts.ArrowFunction | undefined {
  return node !== undefined && ts.isArrowFunction(node) && node.modifiers === undefined ? node : undefined;
}

function inlineWhen(call: ts.CallExpression, generator: Generator): Code | undefined {
  const [value, first, second] = call.arguments;
  const [then, otherwise] = [plainArrow(first), plainArrow(second)];
  if (!value || !then || call.arguments.length !== (otherwise ? 3 : 2)) return undefined;

  const branch = (arrow: ts.ArrowFunction, argument: string): Code => {
    const { body } = arrow;
    const replace = ts.isBlock(body) ? undefined : inlinedIn(body, generator);
    if (ts.isBlock(body) || arrow.parameters.length > 0)
      return ["(", generator.rewrite(arrow, replace), `)(${argument})`];
    generator.module.dissolved.add(arrow);
    return generator.rewrite(body, replace);
  };
  const variable = then.parameters.length > 0 ? generator.module.variable(call) : "";
  const test = ["(", variable && `${variable} = `, operand(generator, value), ")"];
  return ["(", test, " ? ", branch(then, variable), " : ", otherwise ? branch(otherwise, "") : "void 0", ")"];
}

/** A callback that gives only what stands between the constants at the two ends of its element. */
interface Body {
  readonly code: Code;
  readonly opening: string;
  readonly closing: string;
  /** Its arguments, less those that it is sure not to take. */
  call(values: readonly string[]): string;
}

/** The element that `arrow` always returns. */
function returnedBy({ body }: ts.ArrowFunction): Jsx | undefined {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  const returnsEarly = (node: ts.Node): boolean =>
    node !== last &&
    !ts.isFunctionLike(node) &&
    (ts.isReturnStatement(node) || !!ts.forEachChild(node, returnsEarly));
  const result = !ts.isBlock(body)
    ? body
    : last && ts.isReturnStatement(last) && !returnsEarly(body)
      ? last.expression
      : undefined;
  const node = result && unwrap(result);
  return node && isJsx(node) ? node : undefined;
}

function bodyOf(callback: ts.Expression | undefined, generator: Generator): Body | undefined {
  const arrow = plainArrow(callback);
  const element = arrow && returnedBy(arrow);
  if (!arrow || !element) return undefined;
  let [opening, closing] = ["", ""];
  const replace: Replace = (node) => {
    if (node !== element) return undefined;
    if (!canFold(element)) return contentCall(element, generator);
    const plan = fold(element, generator);
    const pieces = merged(plan.pieces);
    // A constant beside an attribute costs nothing, because its escaper writes it.
    const isLoose = (at: number, beside: number): boolean =>
      typeof pieces.at(at) === "string" && (pieces.at(beside) as Hole | undefined)?.neighbours === undefined;
    if (isLoose(0, 1)) opening = pieces.shift() as string;
    if (isLoose(-1, -2)) closing = pieces.pop() as string;
    return contentOf({ ...plan, pieces });
  };
  const code = generator.rewrite(arrow, replace);
  const takesAll = arrow.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
  return {
    code,
    opening,
    closing,
    call: (values) => values.slice(0, takesAll ? undefined : arrow.parameters.length).join(", "),
  };
}

function inlineMap(call: ts.CallExpression, generator: Generator): Code | undefined {
  const { expression: callee } = call;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "map" || call.arguments.length !== 1)
    return undefined;
  const body =
    callee.expression.kind === ts.SyntaxKind.SuperKeyword ? undefined : bodyOf(call.arguments[0], generator);
  if (body === undefined) return undefined;
  const { module } = generator;
  const name = addLoop(call, module, body, {
    parameters: "items, body",
    unless: `!${module.helper("hasPlainMap")}(items)`,
    fallback: `${module.helper("map")}(items, ${literal(body.opening)}, body, ${literal(body.closing)})`,
    skip: "    if (!(index in items)) continue;\n",
    values: body.call(["items[index]", "index", "items"]),
  });
  return [
    { origin: callee.name.getStart() },
    `${name}(`,
    operand(generator, callee.expression),
    ", ",
    body.code,
    ")",
  ];
}

function inlineEach(call: ts.CallExpression, generator: Generator): Code | undefined {
  const [items, callback, otherwise, extra] = call.arguments;
  const isPlain = extra === undefined && (otherwise === undefined || ts.isArrowFunction(otherwise));
  const body = isPlain ? bodyOf(callback, generator) : undefined;
  if (items === undefined || body === undefined) return undefined;
  const { module } = generator;
  const name = addLoop(call, module, body, {
    parameters: "items, body, otherwise",
    unless: `!${module.helper("isArray")}(items) || items.length === 0`,
    fallback: `${module.helper("each")}(items, ${literal(body.opening)}, body, ${literal(body.closing)}, otherwise)`,
    skip: "",
    values: body.call(["items[index]", `${module.helper("loopAt")}(index, index === count - 1)`]),
  });
  const values = [operand(generator, items), body.code, ...(otherwise ? [generator.rewrite(otherwise)] : [])];
  return [{ origin: call.getStart() }, `${name}(`, separated(values, ", "), ")"];
}

interface Loop {
  readonly parameters: string;
  /** When this holds, `fallback` makes the call as it was written. */
  readonly unless: string;
  readonly fallback: string;
  readonly skip: string;
  readonly values: string;
}

/** Each loop gets a function of its own, so that the engine sees one body there and inlines it. */
function addLoop(call: ts.Node, module: Module, { opening, closing }: Body, loop: Loop): string {
  const join = module.helper("join");
  return module.addFunction((name) =>
    [
      `function ${name}(${loop.parameters}) {\n`,
      `  if (${loop.unless}) return ${loop.fallback};\n`,
      `  let out = "", before = ${literal(opening)}, after = "";\n`,
      "  for (let index = 0, count = items.length; index < count; index++) {\n",
      loop.skip,
      `    out = ${join}(out, before, body(${loop.values}));\n`,
      `    before = ${literal(closing + opening)}, after = ${literal(closing)};\n`,
      "  }\n",
      `  return ${module.helper("markup")}(${join}(out, after, ""));\n`,
      "}\n",
    ].map((line) => [{ origin: call.getStart() }, line]),
  );
}
