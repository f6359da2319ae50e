// What the tools say about a project's files, and under which rule.

export const RULE_NAMES = [
  "no-unsafe-safe",
  "no-raw-untrusted-input",
  "no-raw-stored-input",
  "no-dynamic-template",
  "no-untrusted-template-source",
  "no-untrusted-context",
  "no-secret-in-template",
  "no-disabled-autoescape",
  "valid-template",
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

/** Mildest first. Only an error fails a run. */
export const LEVELS = ["off", "warn", "error"] as const;

export type Level = (typeof LEVELS)[number];

/** Lines and columns start at 1, and columns count UTF-16 units, as ESLint's do. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface TraceStep extends Place {
  message: string;
}

/** Replaces a range of the file's text. Offsets count UTF-16 units, after any byte order mark. */
export interface Edit {
  range: [start: number, end: number];
  text: string;
}

/** A repair that may change what the page shows, so a person has to choose it. */
export interface Suggestion {
  message: string;
  edits: Edit[];
}

export interface Comment {
  readonly start: number;
  readonly end: number;
  readonly isBlock: boolean;
  readonly body: string;
}

export interface Finding {
  rule: RuleName;
  /** An absolute path. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  /** The path from the source to the sink. Empty where no value flows. */
  trace: TraceStep[];
  /** Edits that are safe to apply without asking. */
  fix?: Edit[];
  suggestions?: Suggestion[];
  /**
   * Other places where a disable comment covers it, such as the line that registers its handler or the call
   * that renders its view. They may be in other files.
   */
  aliases?: Place[];
  /** For one in a view: the comments there, which only its engine's reader can tell from text. */
  comments?: readonly Comment[];
  /** Set on what only the `strict` configuration reports. */
  strictOnly?: boolean;
}

/** Why a file was not checked, or not checked in full. */
export interface Problem {
  file: string;
  line?: number;
  message: string;
  kind: "syntax" | "too-large" | "budget" | "unreadable";
}

/** Something that a check met and did not read. Unlike a `Problem`, it fails a run only if the user asks for that. */
export interface Gap {
  kind: "import" | "tsconfig" | "view" | "framework" | "engine" | "file" | "limit";
  /** What was not read: a specifier, a view's name, a package, or the name of a limit. */
  subject: string;
  /** Where it was met: an absolute path. */
  file: string;
  line?: number;
  column?: number;
  /** The cause and the fix, in sentences. */
  message: string;
}

/** Something in the user's settings or comments that does not do what it seems meant to. It fails no run. */
export interface Notice {
  file: string;
  line?: number;
  message: string;
}
