// Cuts an asynchronous render into pieces that are worth sending, and makes each only when it is asked for.

import type { Content } from "../core/content.js";
import { Reader } from "../core/reader.js";
import { currentScope, inScope } from "../core/scope.js";
import { HeadStart } from "./head-start.js";
import { type AsyncRenderOptions, nonceOf, rootContent } from "./root.js";

/** In characters. A smaller batch goes out only when the render has to wait for something slow. */
const FULL_BATCH = 16 * 1024;
const LARGEST_BATCH = 64 * 1024;

/** How long a render may keep other requests, and its own abort signal, from being heard. */
const LONGEST_TURN_MS = 10;

/** Calls back once the promises that need no outside event have all settled. */
function afterThisTurn(callback: () => void): void {
  if (typeof setImmediate === "function") setImmediate(callback);
  else setTimeout(callback, 0);
}

interface Request {
  resolve(batch: string | undefined): void;
  reject(error: unknown): void;
}

export class Batches {
  /** Whoever asks for the next batch may be running on behalf of another request. */
  readonly #scope = currentScope();
  readonly #headStart = new HeadStart(() => inScope(this.#scope, () => this.#startOthers()));
  readonly #signal: AbortSignal | undefined;
  readonly #reader: Reader;
  #request: Request | undefined;
  #stopped: { readonly reason: unknown; readonly closed: Promise<void> } | undefined;
  #unsent = "";
  #hasSent = false;
  #hasTimer = false;
  #isResting = false;
  #turnStart = Date.now();
  #pumps = 0;

  /** Never throws: every failure comes out of `next`. */
  constructor(node: unknown, options: AsyncRenderOptions | undefined) {
    let content: Content = "";
    let nonce: string | undefined;
    try {
      content = rootContent(node);
      nonce = nonceOf(options);
      options?.signal?.throwIfAborted();
    } catch (reason) {
      this.#stopped = { reason, closed: Promise.resolve() };
    }
    this.#reader = new Reader(content, nonce, {
      preview: (next) => this.#headStart.preview(next),
      open: (part) => this.#headStart.open(part),
      resume: this.#pump,
    });
    this.#signal = this.#stopped === undefined ? options?.signal : undefined;
    this.#signal?.addEventListener("abort", this.#abort);
  }

  /** The next batch, never empty, or `undefined` after the last. Call it only when the one before has come. */
  next(): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const stopped = this.#stopped;
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as it was thrown
      if (stopped !== undefined) return void stopped.closed.then(() => reject(stopped.reason));
      this.#request = { resolve, reject };
      this.#pump();
    });
  }

  /** Ends the render early and closes its generators. `next` then fails with `reason`. */
  stop(reason: unknown): Promise<void> {
    if (this.#stopped !== undefined) return this.#stopped.closed;
    const closing = inScope(this.#scope, () => [...this.#reader.close(), ...this.#release()]);
    // A generator that is stuck in an `await` closes only after it, so this waits no longer than a turn.
    const closed = new Promise<void>((resolve) => {
      void Promise.allSettled(closing).then(() => resolve());
      if (closing.length > 0) afterThisTurn(resolve);
    });
    this.#stopped = { reason, closed };
    const request = this.#request;
    this.#request = undefined;
    void closed.then(() => request?.reject(reason));
    return closed;
  }

  readonly #abort = (): void => void this.stop(this.#signal?.reason);

  #release(): Promise<unknown>[] {
    this.#signal?.removeEventListener("abort", this.#abort);
    return this.#headStart.close();
  }

  #startOthers(): void {
    if (this.#request !== undefined && this.#reader.waiting) this.#headStart.start();
  }

  readonly #pump = (): void => {
    try {
      inScope(this.#scope, this.#read);
    } catch (error) {
      void this.stop(error);
    }
  };

  readonly #read = (): void => {
    const reader = this.#reader;
    while (this.#request !== undefined && !this.#isResting) {
      if (this.#unsent.length >= FULL_BATCH) return this.#send();
      if (++this.#pumps % 16 === 0 && Date.now() - this.#turnStart > LONGEST_TURN_MS) {
        this.#isResting = true;
        return this.#setTimer();
      }
      reader.advance(FULL_BATCH);
      this.#startOthers();
      if (reader.done || reader.available >= FULL_BATCH) {
        this.#send();
      } else if (reader.waiting) {
        // The start of the page goes out at once. Later, parts that settle in the same turn travel together.
        if (!this.#hasSent) this.#send();
        else if (reader.available + this.#unsent.length > 0) this.#setTimer();
        return;
      }
    }
  };

  #setTimer(): void {
    if (this.#hasTimer) return;
    this.#hasTimer = true;
    afterThisTurn(() => {
      this.#hasTimer = this.#isResting = false;
      this.#turnStart = Date.now();
      if (this.#reader.waiting) this.#send();
      else this.#pump();
    });
  }

  #send(): void {
    const request = this.#request;
    if (request === undefined) return;
    const { done } = this.#reader;
    // Adding to a long remainder would copy it each time.
    const isAll = this.#unsent.length < FULL_BATCH;
    const text = isAll ? this.#unsent + this.#reader.take() : this.#unsent;
    let end = Math.min(text.length, LARGEST_BATCH);
    const isLast = done && end === text.length && this.#reader.available === 0;
    // Half a surrogate pair would be encoded as U+FFFD, so it waits for its other half.
    if (!isLast && (text.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
    this.#unsent = text.slice(end);
    if (end === 0 && !isLast) return;
    if (isLast) void this.#release();
    this.#request = undefined;
    this.#hasSent = true;
    request.resolve(end === 0 ? undefined : text.slice(0, end));
  }
}
