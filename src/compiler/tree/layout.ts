// Where each file of a compiled tree goes, and which kind of module Node takes it for there.

import { dirname, join, relative, sep } from "node:path";
import type { Disk } from "../../project/disk.js";
import { isWithin, SOURCE_EXTENSION } from "../../project/paths.js";
import { compilerOptionsFor, emitsCommonJs } from "../../project/tsconfig.js";

/** Stands for `..` in the path of an imported file that lies outside the compiled folder. */
const PARENT = "_parent";

const COMMONJS_ONLY =
  /\b(?:require\(|require\.(?:main|resolve)\b|__dirname\b|__filename\b|module\.exports\b)|^export =/m;

export class Layout {
  /** The files that the command named, by their real paths. */
  readonly #named: ReadonlyMap<string, string>;
  readonly #prefersCommonJs: boolean;
  /** Whether `outDir` lies under a package.json of the same `type` as the sources' own. */
  readonly #keepsType: boolean;

  constructor(
    readonly disk: Disk,
    files: readonly string[],
    readonly root: string,
    readonly outDir: string,
  ) {
    this.#named = new Map(files.map((file) => [disk.realPath(file), file]));
    this.#keepsType = files.every((file) => this.#typeIn(dirname(file)) === this.#typeIn(outDir));
    // One choice for all, because a default export does not survive a mix of the two kinds.
    const texts = files.filter((file) => /\.tsx?$/.test(file)).map((file) => disk.read(file).text ?? "");
    this.#prefersCommonJs =
      texts.some((text) => COMMONJS_ONLY.test(text)) && !texts.some((text) => text.includes("import.meta"));
  }

  /** The name under which the command listed the file, if it did. */
  named(file: string): string | undefined {
    return this.#named.get(this.disk.realPath(file));
  }

  targetOf(file: string): string {
    const steps = relative(this.root, file).split(sep);
    const path = join(this.outDir, ...steps.map((step) => (step === ".." ? PARENT : step)));
    return SOURCE_EXTENSION.test(file) ? path.replace(/\.([cm]?)[jt]sx?$/i, ".$1js") : path;
  }

  /** Tells whether Node could not run the file as an ES module, so that its imports have to become `require`. */
  isCommonJs(file: string): boolean {
    if (/\.[cm][jt]s$/.test(file)) return file.endsWith(".cts");
    const type = this.#typeIn(dirname(this.#isScopeGiven(file) ? this.targetOf(file) : file));
    if (type !== undefined || !this.#prefersCommonJs) return type === "commonjs";
    return emitsCommonJs(compilerOptionsFor(file, this.disk)) ?? true;
  }

  /** The package.json that the file's output needs in order to be the same kind of module, if it needs one. */
  scopeFor(file: string): { path: string; text: string } | undefined {
    const type = this.#typeIn(dirname(file));
    if ((this.#keepsType && type === this.#typeIn(this.outDir)) || this.#isScopeGiven(file)) return undefined;
    return { path: this.#scopePath(file), text: `${JSON.stringify({ type })}\n` };
  }

  /** Tells whether the output still lies under the file's own package.json, and so under its `imports`. */
  staysInPackage(file: string): boolean {
    const manifestOf = (path: string): string | undefined => this.disk.nearest(dirname(path), "package.json");
    return this.scopeFor(file) === undefined && manifestOf(file) === manifestOf(this.targetOf(file));
  }

  #scopePath(file: string): string {
    const manifest = this.disk.nearest(dirname(file), "package.json");
    const isAbove = manifest === undefined || (isWithin(this.root, file) && !isWithin(this.root, manifest));
    return isAbove ? join(this.outDir, "package.json") : this.targetOf(manifest);
  }

  /** One that holds more than a `type` is the user's, and is never replaced. */
  #isScopeGiven(file: string): boolean {
    return Object.keys(this.disk.json(this.#scopePath(file))).some((key) => key !== "type");
  }

  #typeIn(folder: string): unknown {
    return this.disk.json(this.disk.nearest(folder, "package.json")).type;
  }
}
