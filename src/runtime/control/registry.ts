/** The templates that a name from outside may choose among. */
export interface Registry<Templates> {
  /** The template of that name, or `undefined`. Never an inherited property such as `constructor`. */
  get<Name extends keyof Templates>(name: Name): Templates[Name];
  get(name: unknown): Templates[keyof Templates] | undefined;
}

/** An allow-list for choosing a template by name. */
export function registry<Templates extends Readonly<Record<string, (props: never) => unknown>>>(
  templates: Templates,
): Registry<Templates> {
  const byName = new Map<unknown, unknown>(Object.entries(templates));
  return { get: (name: unknown) => byName.get(typeof name === "number" ? String(name) : name) as never };
}
