import { basename, dirname, isAbsolute, relative, sep } from "node:path";

export const SOURCE_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
export const DECLARATION_EXTENSION = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/;

/** The path from `directory`, with forward slashes on every system. */
export function pathFrom(directory: string, path: string): string {
  return relative(directory, path).replaceAll(sep, "/");
}

/** Tells whether `path` is `directory` or lies under it. */
export function isWithin(directory: string, path: string): boolean {
  const way = pathFrom(directory, path);
  return !/^\.\.(?:\/|$)/.test(way) && !isAbsolute(way);
}

export function isInstalled(path: string): boolean {
  return /[/\\]node_modules[/\\]/.test(path);
}

/** `/app/src/views` and `/app/dist/views` give `/app/src` and `/app/dist`. */
export function withoutCommonEnd(one: string, other: string): [string, string] {
  const endsAlike = basename(one) !== "" && basename(one) === basename(other);
  return endsAlike ? withoutCommonEnd(dirname(one), dirname(other)) : [one, other];
}

/** `directory`, and each folder above it. */
export function foldersUp(directory: string): string[] {
  const above = dirname(directory);
  return above === directory ? [directory] : [directory, ...foldersUp(above)];
}
