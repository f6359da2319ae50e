// Imports point one way. CONTRIBUTING.md shows the picture. Imports of types count too.

/** In each list, a folder may import only from those before it. */
const LAYERS = [
  [
    "src/runtime",
    "src/project",
    "src/views",
    "src/compiler",
    "src/messages",
    "src/analysis",
    "src/cli",
    "rules",
  ],
  ["src/runtime/escape", "src/runtime/core", "src/runtime/(?!escape/|core/)[^/]+"],
  ["source", "values", "interpreter", "libraries", "checks"].map((name) => `src/analysis/${name}`),
  ["src/analysis/libraries/kit", "src/analysis/libraries/(?!kit/)[^/]+"],
];

const under = (folder) => `^${folder}(/|$)`;
const INTERPRETER = "^src/analysis/interpreter/";

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...LAYERS.flatMap((folders) =>
      folders
        .slice(0, -1)
        .map((folder, at) =>
          forbid("one-way", { path: under(folder) }, { path: folders.slice(at + 1).map(under) }),
        ),
    ),
    forbid("fronts-apart", { path: "^rules/" }, { path: "^src/cli/" }),
    forbid("analysis-entry", { path: "^src/analysis/[^/]+/" }, { path: "^src/analysis/[^/]+$" }),
    // The interpreter's files call each other, as expressions and statements do. Nothing else is a cycle.
    forbid("no-cycle", { pathNot: INTERPRETER }, { circular: true }),
    forbid("unresolved", {}, { couldNotResolve: true, path: "^\\." }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
