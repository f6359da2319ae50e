// Finds handlers as a reader would, by the names of their parameters and decorators, and owes nothing to the
// analysis that it is there to test.

import { ts } from "ts-morph";

type Insertion = readonly [position: number, text: string];
type Handler = ts.FunctionLikeDeclaration & { body: ts.Block };

const AS_HTML = '{ headers: { "content-type": "text/html" } }';
const ROUTE_METHOD = /^(get|post|put|patch|delete|all)$/i;

/** `nameProbe` gives the query parameter for the handler on a line. Each flow stays on that line. */
export function insertFlows(file: string, text: string, nameProbe: (line: number) => string): string {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const insertions: Insertion[] = [];
  const visit = (node: ts.Node): void => {
    const probe = (): string => nameProbe(source.getLineAndCharacterOfPosition(node.getStart()).line + 1);
    if (hasBlock(node)) insertions.push(...flowFor(node, probe));
    node.forEachChild(visit);
  };
  visit(source);
  if (insertions.some(([, code]) => code.startsWith("@ProbeQuery")))
    insertions.push([
      text.length,
      '\nimport { Header as ProbeHeader, Query as ProbeQuery } from "@nestjs/common";\n',
    ]);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((all, [position, code]) => all.slice(0, position) + code + all.slice(position), text);
}

function hasBlock(node: ts.Node): node is Handler {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined && ts.isBlock(node.body);
}

function flowFor(handler: Handler, nameProbe: () => string): Insertion[] {
  const top = handler.body.getStart() + 1;
  const statement = statementFor(handler);
  if (statement !== undefined) return [[top, statement.replaceAll("PROBE", nameProbe())]];
  if (!returnsNestPage(handler)) return [];
  const probe = nameProbe();
  return [
    [handler.getStart(), '@ProbeHeader("Content-Type", "text/html") '],
    [handler.parameters.pos, `@ProbeQuery("${probe}") ${probe}: string, `],
    [top, `if (${probe}) return "<p>" + ${probe};`],
  ];
}

/** For Express, Koa, Hono and Fetch, in that order. The test keeps the rest of the handler reachable. */
function statementFor(handler: Handler): string | undefined {
  const [first, second] = handler.parameters.map(({ name }) => name.getText());
  const isRouted = second === "next" || isGivenToRoute(handler);
  if (first === "req" && second === "res")
    return 'if (req.query.PROBE) return res.type("html").send("<p>" + req.query.PROBE);';
  if (first === "ctx" && isRouted)
    return 'if (ctx.query.PROBE) { ctx.type = "html"; ctx.body = "<p>" + ctx.query.PROBE; return; }';
  if (first === "c" && isRouted)
    return 'if (c.req.query("PROBE")) return c.html("<p>" + c.req.query("PROBE"));';
  if (first === "request" && /^(GET|POST|PUT|PATCH|DELETE)$/.test(handler.name?.getText() ?? ""))
    return `const PROBE = new URL(request.url).searchParams.get("PROBE"); if (PROBE) return new Response(PROBE, ${AS_HTML});`;
  return undefined;
}

function isGivenToRoute({ parent }: Handler): boolean {
  return (
    ts.isCallExpression(parent) &&
    ts.isPropertyAccessExpression(parent.expression) &&
    ROUTE_METHOD.test(parent.expression.name.text)
  );
}

/** What a route returns is not a page if it redirects, sets its own type, or takes over the response. */
function returnsNestPage(handler: Handler): boolean {
  if (!ts.isMethodDeclaration(handler)) return false;
  const names = [handler, ...handler.parameters]
    .flatMap((node) => ts.getDecorators(node) ?? [])
    .map(({ expression }) => (ts.isCallExpression(expression) ? expression.expression.getText() : ""));
  return (
    names.some((name) => ROUTE_METHOD.test(name)) &&
    !names.some((name) => /^(Redirect|Res|Header)$/.test(name))
  );
}
