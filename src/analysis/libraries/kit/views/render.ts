// Renders the views that a call asks for, with the settings in force, and ties what is found there to that call.

import { basename, dirname, extname, resolve } from "node:path";
import { isWithin } from "../../../../project/paths.js";
import { ts } from "../../../../project/typescript.js";
import type { Call } from "../../../interpreter/call.js";
import type { Argument } from "../../../interpreter/libraries.js";
import { Module } from "../../../interpreter/modules.js";
import { perRun, type Run } from "../../../interpreter/run.js";
import type { Scope } from "../../../interpreter/scope.js";
import { ViewFile } from "../../../source/view-file.js";
import { type HeapObject, HOLE, NONE, NOTHING, type Value } from "../../../values/heap.js";
import { flatten } from "../../../values/text.js";
import { changed, constant, join, joinAll, loosened, mayBeTruthy, UNKNOWN } from "../../../values/value.js";
import { young } from "../../../values/young.js";
import { coverageOf } from "../coverage.js";
import { markupFrom } from "../elements.js";
import { distinct, sightingsOf } from "../sightings.js";
import { hitsOf } from "../sinks.js";
import type { Engine, Options } from "./engine.js";
import { engineBehind, enginesFor, extensionsFor, foldersIn, type Search } from "./finding.js";
import { type Inputs, type Outcome, remembered } from "./memo.js";
import { openView, type Template, viewsNamed } from "./reading.js";
import { Rendering } from "./rendering.js";
import { markedSafe, runtimeOf } from "./runtime.js";
import { noted, optionsIn, SHARED, VIEWS, viewSetting } from "./settings.js";
import { tiedTo } from "./tying.js";
import { fieldIn, isGuess, layered, lazyRecord, namesIn } from "./variables.js";

export interface RenderCall {
  readonly call: Call;
  /** What a message calls the callee. */
  readonly name: string;
  readonly given: Argument;
  /** What a framework adds for the names that are not given, such as `res.locals`. */
  readonly locals?: Value;
  /** The records that hold the engine's options, the one that counts most first. */
  readonly options?: readonly Value[];
  /** The folders that this call or its engine names. */
  readonly folders?: readonly Value[];
  /** A framework renders it as a page, with its shared variables and its layout. */
  readonly isPage?: boolean;
  /** It is no page, and is wrapped in a layout all the same. */
  readonly hasLayout?: boolean;
  /** The apps, or the registration of a plugin, whose settings hold for the page. The nearest comes first. */
  readonly owners?: readonly HeapObject[];
  /** It is sent as something other than HTML. */
  readonly isText?: boolean;
}

export interface Rendered {
  readonly output: Value;
  /** Every view that it needs was read, so what the page shows is known. */
  readonly isWhole: boolean;
}

const UNREAD: Rendered = { output: UNKNOWN, isWhole: false };
const MOST_LAYOUTS = 8;

/** Without an engine, each file is rendered as a framework would. */
export function renderNamed(job: RenderCall, name: Argument, engine?: Engine): Rendered {
  const { run, file: home } = job.call.scope;
  if (!run.hooks.setups || !run.flow.live) return UNREAD;
  const search = searchFor(job, engine);
  return accounted(job, () => {
    const outputs = viewsNamed(name, () => search).map((path) => {
      const [reader] = engine
        ? [engine]
        : (configuredEngine(run, path) ?? enginesFor(run, home, path, job.owners));
      if (reader) return withLayouts(job, { path }, reader, search);
      const message =
        "No engine that lintel reads is known to render this view. Name one under `views` in lintel.config.json.";
      coverageOf(run).gaps.push({ kind: "view", subject: basename(path), file: path, message });
      return undefined;
    });
    return outputs.length > 0 && outputs.every(Boolean) ? joinAll(outputs as Value[]) : undefined;
  });
}

/** The templates that were read from a file, by their text. */
export const filesRead = perRun(() => new Map<string, string>());

export function renderSource(job: RenderCall, source: Value, engine: Engine): Rendered {
  const { run, file: host } = job.call.scope;
  if (!run.hooks.setups || !run.flow.live) return UNREAD;
  const texts = source.constants.filter((one) => typeof one === "string");
  if (source.shape !== undefined && source.varies) texts.push(source.shape);
  const search = searchFor(job, engine);
  return accounted(job, () => {
    const outputs = texts.map((text) => {
      const path = filesRead(run).get(text);
      // What is computed may be any piece of a template, so its absence may leave the rest unreadable.
      if (path === undefined && text.includes(HOLE))
        return renderPart(job, text.replaceAll(HOLE, ""), engine, search);
      return withLayouts(job, path === undefined ? { text, host } : { path }, engine, search);
    });
    return outputs.length > 0 && outputs.every(Boolean) ? joinAll(outputs as Value[]) : undefined;
  });
}

function renderPart(job: RenderCall, text: string, engine: Engine, search: Search): undefined {
  const { gaps } = coverageOf(job.call.scope.run);
  const before = gaps.length;
  withLayouts(job, { text, host: job.call.scope.file }, engine, search);
  gaps.length = before;
}

export function searchFor(
  { call, folders: own = NONE, isPage, owners }: RenderCall,
  engine: Engine | undefined,
): Search {
  const { run, file } = call.scope;
  const engines = engine ? [engine] : run.libraries.models.catalogue.engines;
  const settings = [
    ...own,
    ...(isPage ? viewSetting(run, "folders", owners) : NONE),
    ...engines.flatMap(({ name }) => noted(run, name, "folders")),
  ];
  const configured = run.libraries.models.views.map(({ folder }) => folder);
  const folders = [...configured, ...foldersIn(run, file, settings)];
  const isKnown = (value: Value): boolean => !flatten(value).unknown && !value.varies;
  const areKnown = settings.every(isKnown) && folders.some((folder) => run.project.disk.isDirectory(folder));
  return {
    folders: isPage || own.length > 0 ? folders : [...folders, run.project.rootOf(file)],
    extensions: extensionsFor(run, file, engine ? [engine] : NONE, owners),
    guessFrom: areKnown ? undefined : file,
  };
}

export function configuredEngine(run: Run, path: string): Engine[] | undefined {
  const { engine } = run.libraries.models.views.find((one) => one.engine && isWithin(one.folder, path)) ?? {};
  const named = engine === undefined ? undefined : engineBehind(run, constant(engine));
  return named && [named];
}

/** Runs `render`, which gives nothing if some view was not read, and notes the call on what it finds. */
function accounted(job: RenderCall, render: () => Value | undefined): Rendered {
  const { scope, node } = job.call;
  const { run } = scope;
  const { gaps } = coverageOf(run);
  const hits = hitsOf(run);
  const [hitsBefore, gapsBefore, sightedBefore] = [hits.length, gaps.length, sightingsOf(run).length];
  const { stack, idleDepth } = run;
  run.stack = { file: scope.file, node, caller: stack, callee: undefined, depth: (stack?.depth ?? 0) + 1 };
  run.idleDepth = 0;
  const output = render();
  Object.assign(run, { stack, idleDepth });
  for (let at = hitsBefore; at < hits.length; at++) hits[at] = tiedTo(job, hits[at]!, stack);
  for (const sighting of distinct(sightingsOf(run).splice(sightedBefore)))
    sightingsOf(run).push(
      sighting.site.file instanceof ViewFile && !sighting.render
        ? { ...sighting, render: scope.site(node), stack }
        : sighting,
    );

  // What escaping leaves in a page still counts if that page is compiled in its turn.
  const page = join(markupFrom([job.given.value]), output ?? UNKNOWN);
  return {
    output: changed(page, { shape: `<${HOLE}` }),
    isWhole: output !== undefined && gaps.length === gapsBefore,
  };
}

function withLayouts(
  job: RenderCall,
  template: Template,
  engine: Engine,
  search: Search,
  depth = 0,
): Value | undefined {
  const { scope, node } = job.call;
  const outcome = renderOne(job, template, engine, search);
  const layout =
    outcome?.layout ??
    (depth === 0 && (job.isPage || job.hasLayout) ? frameworkLayout(job, engine) : undefined);
  if (!outcome || !layout || depth === MOST_LAYOUTS) return outcome?.output;

  const own = "path" in template ? [dirname(template.path)] : [];
  const special = foldersIn(
    scope.run,
    scope.file,
    [VIEWS, engine.name].flatMap((table) => noted(scope.run, table, "layout folders")),
  );
  const extensions = "path" in template ? [extname(template.path), ...search.extensions] : search.extensions;
  const folders = (name: string): string[] => [
    ...(name.startsWith(".") ? own : []),
    ...special,
    ...search.folders.flatMap((one) => [one, resolve(one, "layouts")]),
    ...own,
  ];
  // A remembered layout was named in another run, whose scope is no longer in use.
  const name = {
    scope: Module.of(scope.run, layout.scope.file).scope,
    node: layout.node,
    value: layout.value,
  };
  const paths = viewsNamed(
    name,
    (one) => ({ ...search, extensions, folders: folders(one) }),
    layout.node === node && !outcome.layout && !namesLayout(job, engine),
  );
  const body = scope.run.newRecord({ body: markedSafe(outcome.output) });
  const inner = { ...job, given: { ...job.given, value: layered(scope, [body, job.given.value]) } };
  const outputs = paths.map((path) => withLayouts(inner, { path }, engine, search, depth + 1));
  return outputs.every(Boolean) ? joinAll([outcome.output, ...(outputs as Value[])]) : undefined;
}

/** Some packages take the name of a view's layout from its variables. Elsewhere, `layout` is one like any other. */
export function takesLayout({ run, file }: Scope): boolean {
  const dependencies = run.project.dependenciesOf(file);
  return (
    noted(run, VIEWS, "takes layout").length > 0 ||
    run.libraries.models.catalogue.engines.some(({ layoutPackages = NONE }) =>
      layoutPackages.some((name) => dependencies.includes(name)),
    )
  );
}

/** The layout that the call names: in its options, or among its variables where the framework looks there. */
function namesLayout(job: RenderCall, { layoutVariable }: Engine): Value | undefined {
  const { call, given, locals = NOTHING, options = NONE } = job;
  const { run } = call.scope;
  const variable = (name: string): Value | undefined =>
    optionsIn([given.value, locals])(name) ?? noted(run, SHARED, name)[0];
  return (
    optionsIn(options)("layout") ??
    (takesLayout(call.scope) ? variable("layout") : undefined) ??
    (layoutVariable === undefined ? undefined : variable(layoutVariable))
  );
}

function frameworkLayout(job: RenderCall, engine: Engine): Argument | undefined {
  const { scope, node } = job.call;
  const [usual] = [
    ...viewSetting(scope.run, "layout", job.owners),
    ...noted(scope.run, engine.name, "layout"),
  ];
  const named = namesLayout(job, engine);
  const value =
    named && !named.constants.includes(true)
      ? named
      : (usual ?? engine.usualLayout?.(scope, optionsIn(noted(scope.run, VIEWS, "options"))));
  return value && mayBeTruthy(value) ? { scope, node, value } : undefined;
}

export function optionsOf({ call, options = NONE, isPage, owners }: RenderCall, engine: Engine): Options {
  const { run } = call.scope;
  return optionsIn([
    ...options,
    ...(isPage ? [...viewSetting(run, "options", owners), ...noted(run, engine.name, "options")] : NONE),
    // What is set on the engine's module holds for every template.
    ...noted(run, engine.name, "defaults"),
  ]);
}

export function renderOne(
  job: RenderCall,
  template: Template,
  engine: Engine,
  search: Search,
): Outcome | undefined {
  const { call, given, locals = NOTHING, isPage = false } = job;
  const { scope } = call;
  const { run } = scope;
  const option = optionsOf(job, engine);
  const file = openView({ scope, node: call.node, value: UNKNOWN }, template, engine, option);
  if (!file) return undefined;

  const records = [given.value, locals];
  const inputs: Inputs = (key) => {
    const [, table = "", name = ""] = /^([^:]+):([^]*)$/.exec(key)!;
    if (table === "option") return option(name);
    if (table === "names") return constant(namesIn(records).join("\0"));
    if (table !== "variable" && table !== "shared") return noted(run, `${engine.name} ${table}`, name)[0];
    const shared = [
      ...(isPage ? noted(run, SHARED, name) : NONE),
      ...noted(run, `${engine.name} globals`, name),
    ];
    const seen = table === "shared" ? [locals] : records;
    const own = fieldIn(scope, seen, name);
    const isShadowed = own && shared[0] && isGuess(own, seen, name) && !namesIn([locals]).includes(name);
    return own && !isShadowed ? own : shared[0] && loosened(shared[0]);
  };
  const isMarkup = !job.isText && (file.program.mayBeMarkup ? !file.path.endsWith(".txt") : isPage);
  const key = JSON.stringify([
    engine.name,
    engine.syntax?.(option),
    file.path,
    file.isInline && file.source,
    isMarkup,
    search.folders,
    search.extensions,
    search.guessFrom !== undefined,
  ]);
  return remembered(scope, key, inputs, (read) => {
    const surroundings = {
      engine,
      search,
      option: (path: string) => read(`option:${path}`),
      registered: (table: string, name: string) => read(`${table}:${name}`),
    };
    const rendering = new Rendering(run, surroundings, runtimeOf);
    const variables = lazyRecord(
      run,
      young((name) => read(`variable:${name}`)),
      young(() => (read("names:"), namesIn(records))),
    );
    const output = rendering.start({ scope, node: call.node, value: UNKNOWN }, file, variables, isMarkup);
    const { layout, files, usedNames } = rendering;
    return {
      output,
      layout,
      files,
      usedNames: usedNames || (layout !== undefined && !ts.isStringLiteralLike(layout.node)),
    };
  });
}
