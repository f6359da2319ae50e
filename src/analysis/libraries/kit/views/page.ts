// The page that a render writes: where in the HTML it has got to, and what reaches each hole.

import { type HtmlState, stateAfter, stateAfterHole } from "../../../../views/places/index.js";
import type { Argument } from "../../../interpreter/libraries.js";
import type { Run } from "../../../interpreter/run.js";
import { Cell, NONE, type Value } from "../../../values/heap.js";
import { concatenate } from "../../../values/text.js";
import { constant, isSingle, joinAll } from "../../../values/value.js";
import { markupFrom } from "../elements.js";
import { checkHole } from "../outlets.js";
import { isShownHarmless, needsMore, type Passage, sight } from "../sightings.js";
import { pageStart, type SinkDescription } from "../sinks.js";

export class Page {
  private readonly run: Run;
  private readonly states: HtmlState[] = [];
  private readonly indexes = new Map<HtmlState, Value>();
  /** The states that it may be in, as indexes. In a cell, they follow branches and loops as any value does. */
  private readonly position: Cell;
  /** While it writes plain text, what it has written. That is judged where it goes, and not hole by hole. */
  private text: Cell | undefined;

  constructor(run: Run) {
    this.run = run;
    this.position = new Cell(this.indexOf(pageStart(this.run)), run.now);
  }

  addText(text: string): void {
    if (this.text) this.append(this.text, constant(text));
    else this.advance((state) => stateAfter(state, text));
  }

  /** `hole` holds what is written, after any escaping. */
  addHole(hole: Argument, sink: () => SinkDescription): void {
    const { value } = hole;
    if (this.text) return this.append(this.text, value);
    if (value.taints.length > 0 || value.objects.length > 0) checkHole(hole, this.current, sink());
    // A constant may open or close an attribute, as in `<%- isOpen ? 'class="open"' : "" %>`.
    const text = isSingle(value) ? String(value.constants[0] ?? "") : undefined;
    this.advance((state) => (text === undefined ? stateAfterHole(state) : stateAfter(state, text)));
  }

  /** Notes the hole that comes next, if it is an outlet. `hole` holds the value before any escaping. */
  sight(hole: Argument, passage: Passage, isImplied: boolean): void {
    const states = this.current;
    if (passage.form !== "raw hole" && !needsMore(states, passage.encodes ?? 0)) return;
    const sighting = sight(hole, states, passage);
    if (sighting && this.text) sighting.standing = "text";
    // What a block or a helper writes is worth a reviewer's time only where it is in doubt.
    if (sighting && isImplied && isShownHarmless(sighting)) sighting.isListed = false;
  }

  /** Gives what `write` writes, for an expression to use. In a page, each hole is judged on the way. */
  rendered(write: () => void): Value {
    if (this.text) return this.collected(write);
    write();
    return markupFrom(NONE);
  }

  /** The same for what is not written where the page has got to. */
  captured(isMarkup: boolean, write: () => void): Value {
    if (!isMarkup || this.text) return this.collected(write);
    const { value } = this.position;
    this.run.flow.write(this.position, this.indexOf(pageStart(this.run)));
    write();
    this.run.flow.write(this.position, value);
    return markupFrom(NONE);
  }

  private collected(write: () => void): Value {
    const outer = this.text;
    const text = (this.text = new Cell(constant(""), this.run.now));
    write();
    this.text = outer;
    return text.value;
  }

  private append(text: Cell, value: Value): void {
    this.run.flow.write(text, concatenate(text.value, value));
  }

  private get current(): HtmlState[] {
    const { constants } = this.position.value;
    return constants.length === 0
      ? [pageStart(this.run)]
      : constants.map((index) => this.states[index as number]!);
  }

  private advance(next: (state: HtmlState) => HtmlState): void {
    this.run.flow.write(this.position, joinAll(this.current.map((state) => this.indexOf(next(state)))));
  }

  private indexOf(state: HtmlState): Value {
    if (!this.indexes.has(state)) this.indexes.set(state, constant(this.states.push(state) - 1));
    return this.indexes.get(state)!;
  }
}
