// Reads content in order. Every way to render goes through here, which is why they give the same text.

import { escapeText } from "../escape/text.js";
import { type AsyncItems, type Content, isParts, type Promised, type Source, type Whole } from "./content.js";
import { LintelError, type Place } from "./error.js";
import { excuse } from "./rejections.js";
import { chooserOf, type Surroundings, surroundingsOf } from "./surroundings.js";

export type AsyncSource = Source<Promise<Content | undefined>>;

/** What an asynchronous render adds to a reader. */
export interface Waiter {
  /** Is shown each new piece of content before it is read. */
  preview(content: Content): void;
  open(part: AsyncItems): AsyncSource;
  /** Is told when the reader has stopped waiting. */
  resume(): void;
}

/** A stack of these, not recursion, so that depth is no limit and reading can pause anywhere. */
type Frame =
  | { readonly kind: "list"; readonly list: readonly Content[]; at: number }
  | { readonly kind: "items"; readonly source: Source<Content | undefined> }
  | { readonly kind: "async-items"; readonly source: AsyncSource }
  | { readonly kind: "whole"; readonly part: Whole; readonly before: string }
  | { readonly kind: "nonce-scope" }
  | { readonly kind: "failure"; readonly error: unknown };

/** Bounds one `advance`, even over a generator that yields nothing but empty strings. */
const MAX_STEPS = 4096;

export class Reader {
  /** Set while a promise has to settle before reading can go on. Without a waiter, it stays set. */
  waiting = false;

  readonly #stack: Frame[] = [];
  readonly #waiter: Waiter | undefined;
  #nonce: string | undefined;
  /** Text that was complete before the outermost open `Whole` began. */
  #ready = "";
  #text = "";
  #openWholes = 0;

  constructor(content: Content, nonce: string | undefined, waiter?: Waiter) {
    this.#nonce = nonce;
    this.#waiter = waiter;
    this.#pushNew(content);
  }

  get done(): boolean {
    return this.#stack.length === 0 && !this.waiting;
  }

  /** The length of what `take` would give. */
  get available(): number {
    return this.#ready.length + (this.#openWholes === 0 ? this.#text.length : 0);
  }

  take(): string {
    let text = this.#ready;
    this.#ready = "";
    if (this.#openWholes === 0) {
      text += this.#text;
      this.#text = "";
    }
    return text;
  }

  /** Reads on until it must wait, or has `enough` characters. It may stop sooner. A failure closes it. */
  advance(enough: number): void {
    for (let steps = 0; steps < MAX_STEPS && !this.waiting && this.available < enough; steps++) {
      const frame = this.#stack[this.#stack.length - 1];
      if (frame === undefined) return;
      try {
        this.#step(frame);
      } catch (error) {
        this.#recover(error);
      }
    }
  }

  /** Closes the generators that are open, innermost first. Gives what they are still doing to clean up. */
  close(): Promise<unknown>[] {
    return this.#stack.splice(0).reverse().flatMap(closeFrame);
  }

  #step(frame: Frame): void {
    switch (frame.kind) {
      case "list":
        while (frame.at < frame.list.length) {
          const content = frame.list[frame.at++] as Content;
          if (typeof content !== "string") return this.#enter(content);
          this.#text += content;
        }
        break;
      case "items": {
        const content = frame.source.next();
        if (content === undefined) break;
        return this.#pushNew(content);
      }
      case "async-items":
        return this.#wait(frame.source.next());
      case "whole": {
        const { rewrite } = frame.part;
        const text = rewrite === undefined ? this.#text : rewrite(this.#text);
        this.#text = frame.before + text;
        this.#openWholes--;
        break;
      }
      case "nonce-scope":
        this.#nonce = undefined;
        break;
      case "failure":
        throw frame.error;
    }
    this.#stack.pop();
  }

  #pushNew(content: Content): void {
    if (typeof content === "string") {
      this.#text += content;
    } else {
      this.#waiter?.preview(content);
      this.#push(content);
    }
  }

  #push(content: Content): void {
    this.#stack.push({ kind: "list", list: isParts(content) ? content : [content], at: 0 });
  }

  #enter(content: Exclude<Content, string>): void {
    if (isParts(content)) return this.#push(chooserOf(content)?.((key) => this.#ask(key)) ?? content);
    switch (content.kind) {
      case "nonce-slot":
        if (this.#nonce) this.#text += ` nonce="${escapeText(this.#nonce)}"`;
        return;
      case "nonce-scope":
        if (this.#nonce === undefined) {
          this.#nonce = content.nonce;
          this.#stack.push({ kind: "nonce-scope" });
        }
        return this.#push(content.content);
      case "whole": {
        const isOutermost = this.#openWholes++ === 0;
        if (isOutermost) this.#ready += this.#text;
        this.#stack.push({ kind: "whole", part: content, before: isOutermost ? "" : this.#text });
        this.#text = "";
        return this.#push(content.content);
      }
      case "items":
        this.#stack.push({ kind: "items", source: content.open() });
        return;
      default:
        return this.#enterAsync(content);
    }
  }

  #ask<Key extends keyof Surroundings>(key: Key): Surroundings[Key] {
    const answerOf = (frame: Frame | undefined): Surroundings[Key] =>
      frame?.kind === "list" ? surroundingsOf(frame.list)?.[key] : undefined;
    return answerOf(this.#stack.findLast(answerOf));
  }

  #enterAsync(part: Promised | AsyncItems): void {
    if (this.#waiter === undefined) this.waiting = true;
    else if (part.kind === "promised") this.#wait(part.promise, true);
    else this.#stack.push({ kind: "async-items", source: this.#waiter.open(part) });
  }

  #wait(promise: Promise<Content | undefined>, isPreviewed = false): void {
    this.waiting = true;
    const resume = (): void => {
      this.waiting = false;
      this.#waiter?.resume();
    };
    promise.then(
      (content) => {
        if (content === undefined) this.#stack.pop();
        else if (isPreviewed) this.#push(content);
        else this.#pushNew(content);
        resume();
      },
      (error: unknown) => {
        this.#stack.push({ kind: "failure", error });
        resume();
      },
    );
  }

  /** Unwinds to the nearest boundary and reads its fallback instead. Throws if there is none. */
  #recover(failure: unknown): void {
    let error = failure;
    for (let frame = this.#stack.pop(); frame !== undefined; frame = this.#stack.pop()) {
      void closeFrame(frame);
      if (frame.kind === "nonce-scope") this.#nonce = undefined;
      if (frame.kind !== "whole") continue;
      this.#openWholes--;
      this.#text = frame.before;
      try {
        if (frame.part.recover !== undefined) return this.#pushNew(frame.part.recover(error));
      } catch (next) {
        error = next;
      }
    }
    throw error;
  }
}

function closeFrame(frame: Frame): Promise<unknown>[] {
  return "source" in frame ? closeSource(frame.source) : [];
}

/** A source is closed early only after a failure or a stop, and that is the news, not a faulty clean-up. */
export function closeSource(source: Source<unknown>): Promise<unknown>[] {
  try {
    const closing = source.close();
    return closing instanceof Promise ? [excuse(closing)] : [];
  } catch {
    return [];
  }
}

/** Makes the finished string of content that has nothing to wait for. */
export function drain(content: Content, place: Place, nonce?: string): string {
  if (typeof content === "string") return content;
  const reader = new Reader(content, nonce);
  while (!reader.done && !reader.waiting) reader.advance(Infinity);
  if (reader.done) return reader.take();
  void reader.close();
  const message =
    place.attribute === undefined
      ? "This has asynchronous parts, so it cannot become a string at once: use renderAsync() or renderStream()."
      : "An attribute cannot wait for a promise. Await the value first, in an async component.";
  throw new LintelError("async-content", message, place);
}
