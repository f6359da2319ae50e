/** `Props`, with those that have a default made optional. */
type WithDefaults<Props, Names> = Omit<Props, Names & keyof Props> & {
  readonly [Name in Names & keyof Props]?: Props[Name] | undefined;
};

/** Asks of each default that it is an argument of the body, and fits it. */
type Fitting<Defaults, Props> = { [Name in keyof Defaults]: Name extends keyof Props ? Props[Name] : never };

/**
 * A reusable piece with named arguments, called as a function or as a tag. An argument that is missing or
 * `undefined` takes its default. To hand arguments to the caller's body, take `children` as a function.
 */
export function macro<Defaults extends object, Result, Props extends object = Defaults>(
  defaults: Defaults & NoInfer<Fitting<Defaults, Props>>,
  body: (props: Props) => Result,
): (
  ...props: object extends WithDefaults<Props, keyof Defaults>
    ? [props?: WithDefaults<Props, keyof Defaults>]
    : [props: WithDefaults<Props, keyof Defaults>]
) => Result;
export function macro(defaults: object, body: (props: object) => unknown): (props?: object) => unknown {
  const entries = Object.entries(defaults);
  return (given) => {
    const props: Record<string, unknown> = { ...given };
    for (const [name, value] of entries) {
      if (!Object.hasOwn(props, name) || props[name] === undefined) props[name] = value;
    }
    return body(props);
  };
}
