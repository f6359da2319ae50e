// Edge's components, and the tags that stand for them.

import { dirname, join, relative, sep } from "node:path";
import { isWithin } from "../../../../project/paths.js";
import { ASSETS } from "../../../../views/edge/nesting.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { invoke } from "../../../interpreter/calls.js";
import { ownField } from "../../../interpreter/members.js";
import { NONE, type Value } from "../../../values/heap.js";
import { stringified } from "../../../values/text.js";
import { CLEAN, constant, joinAll, stringOf, UNKNOWN } from "../../../values/value.js";
import { coverageOf, gapAt } from "../../kit/coverage.js";
import type { ViewCall } from "../../kit/views/engine.js";
import { foldersIn } from "../../kit/views/finding.js";
import { layered } from "../../kit/views/variables.js";
import { propsOf } from "./globals.js";

/** The folders of a mounted disk. */
export function diskNamed(name: string, { scope, file, render }: ViewCall): string[] {
  const folder = render.registered("disks", name);
  return folder ? foldersIn(scope.run, file, [folder]) : [];
}

/** The default disk. Where its folder is not known, it is one of those that the view is in. */
export function rootsOf({ scope, file, render }: ViewCall): string[] {
  const root = scope.run.project.rootOf(file);
  const above = [file.directory];
  while (above.at(-1) !== root && isWithin(root, above.at(-1)!)) above.push(dirname(above.at(-1)!));
  return [...render.folders, ...above.reverse()];
}

/** `form/text_input/index.edge` is `@form.textInput`. */
const keyOf = (steps: readonly string[]): string =>
  steps
    .filter((step, at) => at === 0 || step !== "index")
    .join(".")
    .replace(/[-_ ]/g, "")
    .toLowerCase();

function fileOfTag(name: string, view: ViewCall): string | undefined {
  const { disk } = view.scope.run.project;
  const find = (roots: readonly string[], steps: readonly string[]): string | undefined => {
    for (const folder of roots.map((root) => join(root, "components"))) {
      const files = disk.keep("Edge components", folder, () => {
        const paths = disk.isDirectory(folder) ? [...disk.filesUnder(folder)] : [];
        const views = paths.filter((path) => path.endsWith(".edge"));
        return new Map(views.map((path) => [keyOf(relative(folder, path).slice(0, -5).split(sep)), path]));
      });
      if (files.has(keyOf(steps))) return files.get(keyOf(steps));
    }
    return undefined;
  };
  const steps = name.split(".");
  return find(rootsOf(view), steps) ?? find(diskNamed(steps[0]!, view), steps.slice(1));
}

/** `$view.component(name, props, $slots, $context)`. It sees its props and what is shared, but not the page's state. */
export function component(call: Call, view: ViewCall, name = argument(call, 0)): Value {
  const { scope } = call;
  const props = argument(call, 1);
  const own = scope.run.newRecord({
    $props: propsOf(scope, props),
    $slots: argument(call, 2),
    $context: argument(call, 3),
    $caller: CLEAN,
  });
  const markup = view.render.include(call, view, {
    name,
    sees: "nothing",
    passes: layered(scope, [own, props]),
  });
  return markup === UNKNOWN ? showSlots(call) : markup;
}

/** What is out of sight most likely shows its slots. */
function showSlots(call: Call): Value {
  const slots = argument(call, 2);
  const names = [...(slots.objects[0]?.fields?.keys() ?? NONE)].filter((name) => name !== "$context");
  return joinAll(
    names.map((name) => invoke(newCall(call.scope, call.node, [UNKNOWN], NONE), ownField(slots, name)!)),
  );
}

/** `$view.tag(name, first, $slots, $context, ...others)`: a component by its file's name, or a project's own tag. */
export function tag(call: Call, view: ViewCall): Value {
  const name = stringOf(call.args[0])!;
  const path = view.render.registered("templates", name) ? name : fileOfTag(name, view);
  if (path !== undefined) return component(call, view, constant(path));
  if (ASSETS.has(name)) return CLEAN;
  const message = `\`@${name}\` is no component of this project, so it is taken to write its arguments and its body as they are.`;
  coverageOf(call.scope.run).gaps.push(gapAt(call.scope.site(call.node), "view", `@${name}`, message));
  return joinAll([showSlots(call), ...[argument(call, 1), ...call.args.slice(4)].map(stringified)]);
}
