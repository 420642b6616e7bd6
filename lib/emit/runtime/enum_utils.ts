type EnumKey<E> = E extends { readonly _cases: readonly (infer Name)[] } ? Name & keyof E
  : { [Key in keyof E]: E[Key] extends string | number | boolean ? Key : never }[keyof E & string];

type EnumValue<E> = E[EnumKey<E> & keyof E];

function enumKeys<E extends object>(source: E): EnumKey<E>[] {
  const members = source as Record<string, unknown>;
  const listed = members["_cases"];
  if (Array.isArray(listed)) return [...listed];
  return Object.keys(members).filter((key) => {
    const value = members[key];
    // A numeric TypeScript enum also maps each value back to its name.
    if (typeof value === "string") return typeof members[value] !== "number" || String(members[value]) !== key;
    return typeof value === "number" || typeof value === "boolean";
  }) as EnumKey<E>[];
}

/** Helpers for any generated enum. They see its cases, and not its methods or metadata. */
export const EnumUtils = {
  keys<E extends object>(source: E): EnumKey<E>[] {
    return enumKeys(source);
  },
  values<E extends object>(source: E): EnumValue<E>[] {
    return enumKeys(source).map((key) => EnumUtils.fromKey(source, key));
  },
  cases<E extends object>(source: E): EnumValue<E>[] {
    return EnumUtils.values(source);
  },
  entries<E extends object>(source: E): [EnumKey<E>, EnumValue<E>][] {
    return enumKeys(source).map((key) => [key, EnumUtils.fromKey(source, key)]);
  },
  isValid<E extends object>(source: E, value: unknown): value is EnumValue<E> {
    return EnumUtils.values(source).some((known) => known === value);
  },
  tryFrom<E extends object>(source: E, value: unknown): EnumValue<E> | null {
    return EnumUtils.isValid(source, value) ? value : null;
  },
  from<E extends object>(source: E, value: unknown): EnumValue<E> {
    if (EnumUtils.isValid(source, value)) return value;
    throw new RangeError(String(value) + " is not a value of this enum");
  },
  fromKey<E extends object>(source: E, key: EnumKey<E>): EnumValue<E> {
    return source[key as EnumKey<E> & keyof E];
  },
};
