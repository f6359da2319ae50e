// The places where a value reaches HTML without the escaping that its position needs, and what is known of each.

import type { Finding, Place, TraceStep } from "./findings.js";

/** Gravest first. */
export const VERDICTS = ["request", "stored", "unknown", "accepted", "safe"] as const;

export type Verdict = (typeof VERDICTS)[number];

export type Form =
  | "raw hole"
  /** One in a place where HTML escaping may not be enough. */
  | "escaped hole"
  /** lintel's own hatches. */
  | "safe()"
  /** Another library's. */
  | "hatch"
  /** HTML that is sent, or handed to code out of sight, as a string. */
  | "string";

export interface Outlet extends Place {
  endLine: number;
  endColumn: number;
  form: Form;
  verdict: Verdict;
  /** One line. */
  why: string;
  /** The path from the source. Empty where none is known. */
  trace: TraceStep[];
}

/** What one check saw of an outlet. Others may have seen it with other values. */
export interface SeenOutlet extends Outlet {
  /** Tells apart the holes of a template in a string, which all have the place of the call that renders it. */
  hole?: string;
  /** It is in the checked file, or in a view that the file's own code renders. */
  isOwn: boolean;
  /** For an unknown one: what a strict run says. */
  finding?: Finding;
}
