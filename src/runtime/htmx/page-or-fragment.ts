import { contentOf } from "../core/children.js";
import { LintelError, NOWHERE, quote } from "../core/error.js";
import { describe, isRecord } from "../core/inspect.js";
import { isThenable } from "../core/iterables.js";
import { Markup } from "../core/markup.js";
import { excuse, excuseAll, excuseProps } from "../core/rejections.js";
import type { Child, Safe } from "../core/values.js";
import { varyNote } from "../http/vary.js";
import { oob, type OobOptions } from "./oob.js";
import { type AnyRequest, targetOf, VARY_FRAGMENT, wantsFragment } from "./request.js";

/** A block's name, or a function that makes the content, such as one row of a loop. */
type Piece<Name> = Name | (() => Child);

type OneOrMore<Item> = Item | readonly Item[];

/** What a route offers to htmx. A request can choose nothing else. */
export interface FragmentOptions<BlockName = string> {
  /** What to send when htmx asks for a part of the page. Without it or a match in `targets`, the page is sent. */
  readonly fragment?: OneOrMore<Piece<BlockName>> | undefined;
  /** What to send instead, by the id of the element that htmx will swap. */
  readonly targets?: Readonly<Record<string, OneOrMore<Piece<BlockName>>>> | undefined;
  /** What to add to any fragment, out of band. See `oob`. */
  readonly oob?: OneOrMore<Piece<BlockName> | (OobOptions & { readonly block: BlockName })> | undefined;
}

type Template = (props: never) => Child;

type BlockNameOf<Page> = Page extends { only(names: infer Names, props: never): unknown }
  ? Extract<Names, string>
  : never;

type PropsOf<Page extends Template> = Parameters<Page> extends [] ? object : NonNullable<Parameters<Page>[0]>;

/**
 * The whole page or a part of it, as the request asks. `toResponse` and `send` add the right `Vary` for it.
 * Only what is sent runs: if `props` is a function, a fragment without blocks does not even call that.
 *
 * @example
 * toResponse(pageOrFragment(request, Shelf, { books }, { fragment: "rows", oob: "count" }));
 */
export function pageOrFragment<Page extends Template>(
  request: AnyRequest,
  page: Page,
  props: NoInfer<PropsOf<Page> | (() => PropsOf<Page> | PromiseLike<PropsOf<Page>>)>,
  options: NoInfer<FragmentOptions<BlockNameOf<Page>>>,
): Safe;
export function pageOrFragment(request: AnyRequest, page: Template, props: unknown, options: unknown): Safe {
  if (typeof page !== "function" || !isRecord(options)) {
    const message = 'Write pageOrFragment(request, Page, props, { fragment: "block" }), with Page uncalled.';
    throw new LintelError("invalid-argument", message);
  }
  if (props instanceof Promise) void excuse(props);
  else if (isRecord(props)) excuseProps(props);
  const { targets, oob: extras = [] } = options as FragmentOptions;
  const pieces = piecesFor(request, options);
  const withProps = propsLender(props);
  const make = (piece: unknown): Child => {
    if (typeof piece !== "function") return withProps(blockOf(page, piece));
    const made = (piece as () => Child)();
    excuseAll(made);
    return made;
  };
  const makeOob = (extra: unknown): Safe =>
    isRecord(extra) ? oob(make(extra["block"]), extra) : oob(make(extra));

  const answer =
    pieces === undefined ? withProps(page) : [[pieces].flat().map(make), [extras].flat().map(makeOob)];
  excuseAll(answer);
  const vary = targets === undefined ? VARY_FRAGMENT : `${VARY_FRAGMENT}, HX-Target`;
  return new Markup([varyNote(vary), contentOf(answer, NOWHERE)]);
}

function piecesFor(request: AnyRequest, { fragment, targets }: FragmentOptions): FragmentOptions["fragment"] {
  if (!wantsFragment(request)) return undefined;
  if (targets === undefined) return fragment;
  const id = targetOf(request);
  return id !== undefined && Object.hasOwn(targets, id) ? targets[id] : fragment;
}

/** Gives a function that runs a template with the props, which are loaded once, when first needed. */
function propsLender(given: unknown): (template: Template) => Child {
  let loaded: { readonly props: unknown } | undefined;
  return (template) => {
    if (loaded === undefined) {
      const props: unknown = typeof given === "function" ? (given as () => unknown)() : given;
      // A query builder runs its query at each `then`.
      loaded = { props: isThenable(props) ? Promise.resolve(props) : props };
    }
    const { props } = loaded;
    if (!(props instanceof Promise)) return template(props as never);
    return excuse(props.then((settled) => template(settled as never))) as Child;
  };
}

function blockOf(page: Template, name: unknown): Template {
  const { only } = page as { only?: (name: unknown, props: never) => Child };
  if (only !== undefined) return (props) => only(name, props);
  const given = typeof name === "string" ? quote(name) : describe(name);
  const fix = "Make the page with layout(), or pass a function that gives the fragment.";
  throw new LintelError("unknown-block", `This page is no layout, so it has no block ${given}. ${fix}`);
}
