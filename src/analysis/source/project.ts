// The files around the one being checked.

import { dirname, sep } from "node:path";
import { readSource } from "../../project/decode.js";
import { asRecord, type Disk } from "../../project/disk.js";
import { importersOf } from "../../project/importers.js";
import { resolveImport } from "../../project/resolve.js";
import type { Files } from "./files.js";
import { SourceFile } from "./source-file.js";

/** Lasts for one check, so an edit to an imported file is seen by the next one. */
export class Project {
  readonly disk: Disk;
  readonly cwd: string;
  private readonly files: Files;
  private readonly opened = new Map<string, SourceFile | undefined>();
  private answers: Map<string, unknown> | undefined;

  constructor(files: Files, disk: Disk, cwd: string) {
    this.cwd = cwd;
    this.disk = disk;
    this.files = files;
  }

  /** The same project as it is on disk, without an unsaved buffer. */
  fresh(): Project {
    return new Project(this.files, this.disk, this.cwd);
  }

  /** Makes an import cycle lead back to this text, which may be an unsaved buffer. */
  pin(file: SourceFile, isBuffer: boolean): void {
    if (isBuffer) this.answers ??= new Map();
    this.opened.set(file.path, file);
  }

  /** Works something out from the project's files. Later checks have it too, unless one of those is a buffer. */
  remember<Answer>(key: string, find: () => Answer): Answer {
    if (!this.answers) return this.disk.remember(key, find);
    return (this.answers.get(key) ?? this.answers.set(key, find()).get(key)) as Answer;
  }

  /** An import that cannot be read is unknown here, and is named when its own turn comes. */
  importedBy(importer: SourceFile, specifier: string): SourceFile | undefined {
    const path = this.pathOf(importer, specifier);
    return path === undefined ? undefined : this.open(path);
  }

  /** The folder of the file's package. */
  rootOf({ directory }: SourceFile): string {
    const manifest = this.disk.nearest(directory, "package.json");
    return manifest === undefined ? this.cwd : dirname(manifest);
  }

  /** The files of the same package that import this one. */
  importersOf(file: SourceFile): SourceFile[] {
    const root = this.rootOf(file);
    const paths = file.path.startsWith(root + sep) ? importersOf(this.disk, root, file.path) : [];
    return paths.flatMap((path) => this.open(path) ?? []);
  }

  open(path: string): SourceFile | undefined {
    if (!this.opened.has(path)) {
      const file = this.files.fromDisk(path, this.disk.stamp(path));
      this.opened.set(path, file instanceof SourceFile ? file : undefined);
    }
    return this.opened.get(path);
  }

  /** For a look at a file that is too brief to be worth parsing it. */
  textImportedBy(importer: SourceFile, specifier: string): string | undefined {
    const path = this.pathOf(importer, specifier);
    return path === undefined ? undefined : (this.opened.get(path)?.text ?? readSource(path).text);
  }

  private pathOf(importer: SourceFile, specifier: string): string | undefined {
    return resolveImport(this.disk, importer.path, specifier);
  }

  /** The packages that the file's own package needs, at run time unless it says otherwise. */
  dependenciesOf(
    file: SourceFile,
    list: "dependencies" | "devDependencies" | "peerDependencies" = "dependencies",
  ): string[] {
    const manifest = this.disk.json(this.disk.nearest(file.directory, "package.json"));
    return Object.keys(asRecord(manifest[list]));
  }

  /** The range of versions by which the file's package depends on another. */
  versionOf(file: SourceFile, name: string): string | undefined {
    const manifest = this.disk.json(this.disk.nearest(file.directory, "package.json"));
    const range = asRecord(manifest.dependencies)[name] ?? asRecord(manifest.devDependencies)[name];
    return typeof range === "string" ? range : undefined;
  }
}
