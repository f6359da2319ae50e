// Works out which variable of a render call each hole shows, through loops, partials and macros.

import { dirname, extname, join, sep } from "node:path";
import {
  type Bindings,
  type Hole,
  type Outline,
  type Part,
  type Path,
  type Syntax,
  unbound,
} from "./outline.js";

export interface View {
  readonly file: string;
  readonly text: string;
  readonly syntax: Syntax;
  readonly outline: Outline;
}

export const SETTINGS = ["page", "partial", "loop", "macro"] as const;

export interface Reached {
  readonly view: View;
  readonly hole: Hole;
  readonly variable: string;
  /** The last of `SETTINGS` that it is in. A view that is extended counts as a partial. */
  readonly setting: (typeof SETTINGS)[number];
}

interface Walk {
  readonly view: View;
  readonly names: Bindings;
  readonly setting: Reached["setting"];
  readonly isParent: boolean;
  readonly depth: number;
}

/** These mean something to a framework, so they cannot be given any value. */
const RESERVED = /^(layout|body|settings|cache|filename|loop)$/;
const MOST_DEPTH = 8;

/** The view beside `from` that has the name, or else the only one in a folder of views. A page may be anywhere. */
export function viewNamed(views: readonly View[], name: string, from?: View): View | undefined {
  const ending = (path: string): View[] =>
    views.filter(({ file }) => file.endsWith(path) || file.endsWith(path + extname(file)));
  const beside = from && extname(from.file) !== ".hbs" ? ending(join(dirname(from.file), name)) : [];
  const folders = from ? ["partials", "views"] : ["views", ""];
  return [beside, ...folders.map((folder) => ending(join(sep, folder, name)))].find(
    (all) => all.length === 1,
  )?.[0];
}

/** The holes that show a variable of `page`, and the variables to give so that every branch can be taken. */
export function reachFrom(views: readonly View[], page: View): { holes: Reached[]; variables: string[] } {
  const holes: Reached[] = [];
  const variables = new Set<string>();
  const macros = new Map<string, { view: View; parameters: readonly string[]; body: Part[] }>();

  const follow = ({ names }: Walk, path: Path | undefined): Path | undefined => {
    if (!path || !Object.hasOwn(names, path[0]!)) return path;
    const start = names[path[0]!];
    return start && [...start, ...path.slice(1)];
  };
  const within = (at: Walk, binds: Bindings, setting: Walk["setting"]): Walk => ({
    ...at,
    names: {
      ...at.names,
      ...Object.fromEntries(Object.entries(binds).map(([name, path]) => [name, follow(at, path)])),
    },
    setting: SETTINGS[Math.max(SETTINGS.indexOf(setting), SETTINGS.indexOf(at.setting))]!,
    depth: at.depth + 1,
  });
  const define = (view: View): void => {
    for (const part of view.outline.parts)
      if (part.kind === "macro") macros.set(part.name, { view, ...part });
  };
  const enter = (at: Walk): void => {
    const { parts, own, tested } = at.view.outline;
    define(at.view);
    for (const name of tested) variables.add(name);
    walk({ ...at, names: { ...at.names, ...unbound(own) } }, parts);
  };

  function walk(at: Walk, parts: readonly Part[]): void {
    if (at.depth > MOST_DEPTH) return;
    for (const part of parts) {
      if (part.kind === "hole") {
        const variable = follow(at, part.path)?.[0];
        if (variable === undefined || RESERVED.test(variable)) continue;
        holes.push({ view: at.view, hole: part, variable, setting: at.setting });
        variables.add(variable);
      } else if (part.kind === "loop") walk(within(at, part.binds, "loop"), part.body);
      else if (part.kind === "plain" || (part.kind === "block" && !at.isParent)) walk(at, part.body);
      else if (part.kind === "call") {
        const { view, parameters = [], body = [] } = macros.get(part.name) ?? {};
        const binds = Object.fromEntries(parameters.map((name, index) => [name, part.values[index]]));
        if (!view) continue;
        const inner = within(at, { ...binds, ...unbound(view.outline.own) }, "macro");
        // What else a macro sees differs between engines, so only its parameters are followed.
        const others = unbound(namesIn(body).filter((name) => !parameters.includes(name)));
        walk({ ...inner, view, names: { ...inner.names, ...others } }, body);
      } else if (part.kind === "include" || part.kind === "extends" || part.kind === "import") {
        const view = viewNamed(views, part.name, at.view);
        if (view && part.kind === "import") define(view);
        else if (view)
          enter({ ...within(at, part.binds ?? {}, "partial"), view, isParent: part.kind === "extends" });
      }
    }
  }

  const names = Object.fromEntries([
    ...page.syntax.records.map((name) => [name, []]),
    ["..", undefined],
  ]) as Bindings;
  enter({ view: page, names, setting: "page", isParent: false, depth: 0 });
  return { holes, variables: [...variables].filter((name) => !RESERVED.test(name)) };
}

function namesIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => [
    ...(part.kind === "hole" ? part.path.slice(0, 1) : []),
    ...(part.kind === "loop" ? Object.values(part.binds).flatMap((path) => path?.slice(0, 1) ?? []) : []),
    ...("body" in part ? namesIn(part.body) : []),
  ]);
}
