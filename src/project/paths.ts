import { isAbsolute, relative, sep } from "node:path";

/** The path from `directory`, with forward slashes on every system. */
export function pathFrom(directory: string, path: string): string {
  return relative(directory, path).replaceAll(sep, "/");
}

/** Tells whether `path` is `directory` or lies under it. */
export function isWithin(directory: string, path: string): boolean {
  const way = pathFrom(directory, path);
  return !/^\.\.(?:\/|$)/.test(way) && !isAbsolute(way);
}
