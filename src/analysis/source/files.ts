// Reads and parses files, and keeps the recent ones for as long as their content stays the same.

import { MAX_SOURCE_BYTES, readSource } from "../../project/decode.js";
import type { Problem } from "../../project/findings.js";
import { SourceFile } from "./source-file.js";

/**
 * In characters. A tree takes some 30 times the memory of its text, and one that is kept past a few
 * collections costs almost half as much again as parsing it did. So the room starts small, which is enough
 * where files import only their neighbours, and grows each time that a file turns out to be needed again.
 */
const FIRST_ROOM = 12_000;
const GROWTH_PER_MISS = 12;
const MOST_REMEMBERED_PATHS = 50_000;

interface Entry {
  /** Emptied on removal. V8 chains a Map's outgrown tables, which would keep every tree until a full collection. */
  file: SourceFile | undefined;
  /** Missing for an editor's buffer. */
  readonly stamp: string | undefined;
}

export class Files {
  /** The one that was used longest ago comes first. */
  private readonly entries = new Map<string, Entry>();
  private readonly dropped = new Set<string>();
  private readonly mostRoom: number;
  private room = FIRST_ROOM;
  private characters = 0;

  constructor(mostRoom: number) {
    this.mostRoom = mostRoom;
  }

  fromDisk(path: string, stamp: string | undefined): SourceFile | Problem {
    const known = this.entries.get(path);
    if (stamp !== undefined && known?.file && known.stamp === stamp) return this.keep(known.file, stamp);
    const { text, problem } = readSource(path);
    if (text !== undefined) return this.fromText(path, text, stamp);
    const isTooLarge = Number.parseInt(stamp ?? "0") > MAX_SOURCE_BYTES;
    return { file: path, message: problem, kind: isTooLarge ? "too-large" : "unreadable" };
  }

  fromText(path: string, text: string, stamp?: string): SourceFile | Problem {
    const known = this.entries.get(path);
    if (known?.file?.text === text) return this.keep(known.file, stamp ?? known.stamp);
    if (this.dropped.delete(path))
      this.room = Math.min(this.room + text.length * GROWTH_PER_MISS, this.mostRoom);
    try {
      return this.keep(new SourceFile(path, text), stamp);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return {
        file: path,
        message:
          "It is nested too deeply to parse: the limit is that of Node's stack, about 1,000 levels. Flatten it, or ignore it.",
        kind: "budget",
      };
    }
  }

  /** Called between checks, since a check holds on to all of its own files anyway. */
  trim(): void {
    if (this.dropped.size >= MOST_REMEMBERED_PATHS) this.dropped.clear();
    for (const path of this.entries.keys()) {
      if (this.characters <= this.room) return;
      this.remove(path);
      this.dropped.add(path);
    }
  }

  private keep(file: SourceFile, stamp: string | undefined): SourceFile {
    this.remove(file.path);
    this.entries.set(file.path, { file, stamp });
    this.characters += file.text.length;
    return file;
  }

  private remove(path: string): void {
    const entry = this.entries.get(path);
    if (!entry?.file) return;
    this.characters -= entry.file.text.length;
    entry.file = undefined;
    this.entries.delete(path);
  }
}
