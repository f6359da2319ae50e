// One request and its response, with the objects that a framework hands to its handlers.

import { perRun, type Run } from "../../interpreter/run.js";
import { Cell, type HeapObject, NOTHING, type Value } from "../../values/heap.js";
import { newTaint, readAt, type Site, type Taint } from "../../values/taint.js";
import { constant, tainted, UNDEFINED, UNKNOWN } from "../../values/value.js";
import type { Sighting } from "./sightings.js";
import type { Hit } from "./sinks.js";

/** A body that has been given, and that a later content type may still turn into HTML or out of it. */
export interface PendingBody {
  readonly hitsAsHtml: () => readonly Hit[];
  hits: readonly Hit[];
  readonly sighting: Sighting | undefined;
}

export const bodiesOf = perRun((): PendingBody[] => []);

declare module "../../values/heap.js" {
  interface Roles {
    exchange: Exchange;
  }
}

export class Exchange {
  readonly born: number;
  readonly contentType: Cell;
  /** The outline of the parts of the body that have been written. */
  readonly written: Cell;
  /** The type that an earlier body has brought with it. */
  readonly impliedType: Cell;
  /** Whether the browser is told to save the response. */
  readonly isDownload: Cell;
  /** Holds a token for each body that this path has set. */
  readonly bodies: Cell;
  readonly pending = new Map<HeapObject, PendingBody>();
  /** There is one `req` and one `res`, however they are reached. */
  readonly parts = new Map<object, Value>();
  /** What validation middleware has made of the request's data. */
  readonly validated: HeapObject;
  /** The apps and routers that the request is in, as far as they are in sight. The innermost comes first. */
  readonly routers: HeapObject[] = [];
  /** The errors that handlers have passed to `next`, or thrown. */
  errors = UNKNOWN;
  private readonly sources = new Map<string, Taint>();

  constructor(run: Run) {
    this.born = run.now;
    this.contentType = new Cell(UNDEFINED, this.born);
    this.written = new Cell(constant(""), this.born);
    this.impliedType = new Cell(UNDEFINED, this.born);
    this.isDownload = new Cell(UNDEFINED, this.born);
    this.bodies = new Cell(NOTHING, this.born);
    this.validated = run.newObject();
  }

  /** The data that a method such as `c.req.query()` gives, as read at `site`. */
  source(name: string, kinds: number, site: Site): Value {
    let taint = this.sources.get(name);
    if (!taint) this.sources.set(name, (taint = newTaint(kinds)));
    return tainted([readAt(taint, site)]);
  }
}

/** Gives the request that these values belong to, or else a new one, made at the first asking. */
export function requestFor(run: Run, values: readonly Value[]): () => Exchange {
  let exchange: Exchange | undefined;
  return () =>
    (exchange ??=
      values.find((value) => value.objects[0]?.exchange)?.objects[0]?.exchange ?? new Exchange(run));
}
