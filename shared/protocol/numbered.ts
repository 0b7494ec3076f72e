/** Gives each name its index in a row of numbers. */
export function numbered<const Name extends string>(...names: Name[]): Record<Name | "length", number> {
  const indexes = Object.fromEntries(names.map((name, i) => [name, i]));
  return { ...indexes, length: names.length } as Record<Name | "length", number>;
}
