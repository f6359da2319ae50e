// What the generator has to say about the translations.

/** A file, or a place in one. Lines and columns count from 1. */
export interface Position {
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Problem extends Position {
  /** An error stops the module from being written. */
  readonly severity: "error" | "warning";
  /** The cause, then the fix. */
  readonly message: string;
}

/** The command could not do its job, whatever the translations hold. */
export class SetupError extends Error {}

export class Problems {
  /** Keyed, because a fault in a term is met once for each message that uses the term. */
  readonly #found = new Map<string, Problem>();

  error(at: Position, message: string): void {
    this.#add({ ...at, severity: "error", message });
  }

  warn(at: Position, message: string): void {
    this.#add({ ...at, severity: "warning", message });
  }

  get hasErrors(): boolean {
    return [...this.#found.values()].some(({ severity }) => severity === "error");
  }

  sorted(): Problem[] {
    return [...this.#found.values()].sort(
      (one, other) =>
        byCodeUnit(one.path, other.path) ||
        (one.line ?? 0) - (other.line ?? 0) ||
        (one.column ?? 0) - (other.column ?? 0),
    );
  }

  #add(problem: Problem): void {
    this.#found.set(`${formatPosition(problem)} ${problem.message}`, problem);
  }
}

export function formatPosition({ path, line, column }: Position): string {
  return [path, line, column].filter((part) => part !== undefined).join(":");
}

/** An order that is the same on every machine, as `localeCompare`'s is not. */
export function byCodeUnit(one: string, other: string): number {
  return one < other ? -1 : one > other ? 1 : 0;
}
