// The models in force for one check: lintel's own, and the user's on top of them.

import { dirname, resolve } from "node:path";
import type { ExportReference, TaintKind, UserModels } from "../../../project/config/models.js";
import type { Disk } from "../../../project/disk.js";
import { findModule, isRelative } from "../../../project/resolve.js";
import type { SourceFile } from "../../source/source-file.js";
import * as Kind from "../../values/kinds.js";
import { type Api, memberOf } from "./api.js";
import type { Catalogue } from "./catalogue.js";
import type { SinkKind } from "./sinks.js";

const CLEARED: Readonly<Record<TaintKind, number>> = {
  markup: Kind.PAGE,
  "template-source": Kind.SOURCE,
  "template-name": Kind.NAME | Kind.ADDRESS,
  object: Kind.OBJECT,
  secret: Kind.SECRET,
};
import { Components } from "./views/components.js";

const SINKS: Readonly<Record<TaintKind, SinkKind>> = {
  markup: "markup",
  "template-source": "template-source",
  "template-name": "template-name",
  object: "options",
  secret: "page",
};

declare module "../../interpreter/libraries.js" {
  interface Libraries {
    readonly models: Models;
  }
}

export class Models {
  /** By package name, or by a project file's absolute path. */
  private readonly added = new Map<string, Api>();

  readonly catalogue: Catalogue;
  /** The stored fields that the configuration vouches for. */
  readonly trusted: readonly string[];
  /** The same for models that are the same. */
  readonly key: string;
  /** The folders of views that the configuration names. */
  readonly views: readonly { readonly folder: string; readonly engine?: string }[];
  /** The user's come first. */
  readonly components: readonly Components[];

  constructor(catalogue: Catalogue, user: UserModels, configFile: string, disk: Disk) {
    this.catalogue = catalogue;
    this.trusted = (user.trusted ?? []).map(({ field }) => field);
    this.views = (user.views ?? []).map((one) => ({
      ...one,
      folder: resolve(dirname(configFile), one.folder),
    }));
    this.components = [user, ...catalogue.libraries].flatMap(({ components = [] }) =>
      components.map((one) => new Components(one)),
    );
    this.key = configFile + JSON.stringify(user);
    const add = (
      { module, export: name }: ExportReference,
      entry: string,
      model: (known: Api) => Api,
    ): void => {
      const describe = (known: Api): Api => ({
        ...model(known),
        entries: [...(known.entries ?? []), `${configFile}#${entry}`],
      });
      const isFile = isRelative(module);
      const key = isFile ? findModule(disk, resolve(dirname(configFile), module)) : withoutPrefix(module);
      // A package's default export is the package itself, as it is to `require`.
      const path = name
        .split(".")
        .filter((part, index) => part !== "prototype" && (isFile || index > 0 || part !== "default"));
      if (key !== undefined)
        this.added.set(
          key,
          withMember(this.added.get(key) ?? this.catalogue.packages.get(key) ?? {}, path, describe),
        );
    };
    for (const [at, source] of (user.sources ?? []).entries()) {
      const kinds = source.kind === "secret" ? Kind.SECRET : Kind.UNTRUSTED;
      add(source, `sources[${at}]`, () => ({ holds: kinds, returns: { source: kinds } }));
    }
    for (const [at, sanitizer] of (user.sanitizers ?? []).entries()) {
      const clears = (sanitizer.clears ?? ["markup"]).reduce((all, kind) => all | CLEARED[kind], 0);
      add(sanitizer, `sanitizers[${at}]`, (known) => ({
        members: known.members,
        returns: { from: [0], clears },
      }));
    }
    for (const [at, sink] of (user.sinks ?? []).entries()) {
      const added = { kind: SINKS[sink.kind ?? "markup"], argument: sink.argument ?? 0 };
      add(sink, `sinks[${at}]`, (known) => ({ ...known, sinks: [...(known.sinks ?? []), added] }));
    }
  }

  describes(specifier: string): boolean {
    return (
      /^(node:|lintel\/)/.test(specifier) ||
      this.catalogue.packages.has(specifier) ||
      this.added.has(specifier)
    );
  }

  ofPackage(specifier: string): Api | undefined {
    const name = withoutPrefix(specifier);
    return (
      this.added.get(name) ??
      this.catalogue.packages.get(name) ??
      this.catalogue.packages.get(name.replace(/(\/index)?\.[cm]?js$/, ""))
    );
  }

  /** What the coverage calls the package, if it is a framework or an engine. */
  nameOf(specifier: string): string | undefined {
    return this.catalogue.names.get(withoutPrefix(specifier));
  }

  ofFile(file: SourceFile): Api | undefined {
    return this.added.size === 0 ? undefined : this.added.get(file.path);
  }

  exportsName(specifier: string, name: string): boolean {
    const api = this.ofPackage(specifier);
    return api !== undefined && memberOf({ members: api.members }, name) !== undefined;
  }
}

/** Deno and Node spell one package in several ways. */
function withoutPrefix(specifier: string): string {
  return specifier.replace(/^(node:|npm:|jsr:(@hono\/(?=hono\b))?)/, "").replace(/(?<=.)@[^/]+/, "");
}

function withMember(api: Api, [name, ...rest]: readonly string[], describe: (known: Api) => Api): Api {
  if (name === undefined) return describe(api);
  const member = withMember(memberOf(api, name) ?? {}, rest, describe);
  const extended: Api = { ...api, members: { ...api.members, [name]: member } };
  if (api.returns && !describedByUser.has(api)) return extended;
  // `Mailer.send` also means the method of what `new Mailer()` or `Mailer()` gives.
  const constructible: Api = { ...extended, instance: extended, returns: { object: extended } };
  describedByUser.add(constructible);
  return constructible;
}

const describedByUser = new WeakSet<Api>();
