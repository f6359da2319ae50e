// The libraries that lintel knows, indexed for the questions that every file asks.

import type { Api, ExportedHandler, Framework } from "./api.js";
import type { Library, Telltale } from "./library.js";
import type { Engine } from "./views/engine.js";

export interface Convention {
  readonly handler: ExportedHandler;
  readonly member: string | undefined;
}

export class Catalogue {
  readonly libraries: readonly Library[];
  readonly packages: ReadonlyMap<string, Api>;
  /** The framework or the engine that each package belongs to. */
  readonly names = new Map<string, string>();
  /** What an app or a handler that nothing marks is taken for, by the package that the project uses. */
  readonly frameworks: readonly Framework[];
  readonly engines: readonly Engine[];
  /** By the name of the export. */
  readonly conventions = new Map<string, Convention[]>();
  /** By the name of the method. */
  readonly telltales = new Map<string, Telltale[]>();
  readonly recognisers: readonly NonNullable<Library["recognises"]>[];
  readonly adopters: readonly NonNullable<Library["adopts"]>[];

  constructor(libraries: readonly Library[]) {
    this.libraries = libraries;
    this.packages = new Map(libraries.flatMap(({ packages }) => Object.entries(packages)));
    this.frameworks = libraries.flatMap(({ framework }) => framework ?? []);
    this.engines = libraries.flatMap(({ engine }) => engine ?? []);
    this.recognisers = libraries.flatMap(({ recognises }) => recognises ?? []);
    this.adopters = libraries.flatMap(({ adopts }) => adopts ?? []);
    for (const { name, packages } of libraries)
      if (name !== undefined) for (const one of Object.keys(packages)) this.names.set(one, name);
    for (const [name, telltale] of libraries.flatMap(({ telltaleMethods = {} }) =>
      Object.entries(telltaleMethods),
    ))
      this.telltales.set(name, [...(this.telltales.get(name) ?? []), telltale]);
    for (const handler of libraries.flatMap(({ exportedHandlers = [] }) => exportedHandlers)) {
      for (const path of handler.paths) {
        const [name, member] = path.split(".") as [string, string?];
        this.conventions.set(name, [...(this.conventions.get(name) ?? []), { handler, member }]);
      }
    }
  }
}
