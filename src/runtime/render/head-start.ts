// Promises load side by side because they start when they are made. An async generator starts only when it is
// asked, so those further down the page are asked for their first item while the render waits for something else.

import { type AsyncItems, type Content, isParts } from "../core/content.js";
import { type AsyncSource, closeSource } from "../core/reader.js";
import { excuse } from "../core/rejections.js";

/** Each may hold a connection or a file while it waits for its turn. */
const MAX_STARTED = 8;

export class HeadStart {
  readonly #upcoming = new Set<AsyncItems>();
  readonly #started = new Map<AsyncItems, AsyncSource>();
  readonly #onFound: () => void;
  #isClosed = false;

  /** `onFound` is called when a promise turns out to hold more generators. */
  constructor(onFound: () => void) {
    this.#onFound = onFound;
  }

  /** Notes the async iterables in `content`, in page order. */
  preview(content: Content): void {
    const rest = [content];
    for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
      if (typeof next === "string") continue;
      if (isParts(next)) for (let at = next.length - 1; at >= 0; at--) rest.push(next[at] as Content);
      else if (next.kind === "async-items") this.#upcoming.add(next);
      else if (next.kind === "promised") next.promise.then(this.#previewLater, () => {});
      else if ("content" in next) rest.push(next.content);
    }
  }

  readonly #previewLater = (content: Content): void => {
    if (typeof content === "string") return;
    this.preview(content);
    if (this.#upcoming.size > 0) this.#onFound();
  };

  start(): void {
    if (this.#isClosed || this.#upcoming.size === 0) return;
    for (const part of this.#upcoming) {
      if (this.#started.size >= MAX_STARTED) return;
      this.#upcoming.delete(part);
      if (!this.#started.has(part)) this.#started.set(part, startEarly(part));
    }
  }

  /** The source of a part whose turn has come. */
  open(part: AsyncItems): AsyncSource {
    const started = this.#started.get(part);
    this.#started.delete(part);
    this.#upcoming.delete(part);
    return started ?? part.open();
  }

  /** Closes the sources whose turn never came. */
  close(): Promise<unknown>[] {
    this.#isClosed = true;
    const closing = [...this.#started.values()].flatMap(closeSource);
    this.#started.clear();
    return closing;
  }
}

/** A failure, even to open, is kept for the part's turn, where a boundary may be waiting for it. */
function startEarly(part: AsyncItems): AsyncSource {
  let source: AsyncSource | undefined;
  let first: Promise<Content | undefined> | undefined = excuse(
    new Promise<Content | undefined>((resolve) => {
      source = part.open();
      resolve(source.next());
    }),
  );
  return {
    next() {
      const next = first ?? (source as AsyncSource).next();
      first = undefined;
      return next;
    },
    close: () => source?.close(),
  };
}
