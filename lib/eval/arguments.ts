import { anyArray, ArrayBuilder, listOf } from "./values/array.ts";
import { either } from "./values/join.ts";
import { alternatives, type Arguments, type ArrayValue, NEVER, string, type Value } from "./values/value.ts";

export type { Arguments };

export function positional(...values: Value[]): Arguments {
  return { positional: values };
}

export function allArguments({ positional, named, rest }: Arguments): Value[] {
  return [...positional, ...named?.values() ?? [], ...(rest ? [rest] : [])];
}

export function withArgument(args: Arguments, name: string | undefined, value: Value): Arguments {
  if (name !== undefined) return { ...args, named: new Map(args.named).set(name, value) };
  return args.rest ? { ...args, rest: either(args.rest, value) } : { ...args, positional: [...args.positional, value] };
}

/** The arguments with `...$array` after them. Its named entries become named arguments. */
export function spreadArguments(args: Arguments, array: ArrayValue): Arguments {
  const [positional, named] = [[...args.positional], new Map(args.named)];
  let { rest, hasNamedRest } = args;
  for (const [key, { value, optional }] of array.entries) {
    if (typeof key === "string" && !optional) named.set(key, value);
    else if (!optional && !rest && array.isOrdered) positional.push(value);
    else rest = either(rest ?? NEVER, value);
    hasNamedRest ||= typeof key === "string" && optional;
  }
  if (array.rest) rest = either(rest ?? NEVER, array.rest.value);
  hasNamedRest ||= array.rest && alternatives(array.rest.key).some(({ kind }) => kind !== "int");
  return { ...args, positional, named: named.size > 0 ? named : undefined, rest, hasNamedRest };
}

/** What a variadic parameter holds that comes after those with these names. */
export function furtherArguments(
  { positional, named, rest, hasNamedRest }: Arguments,
  names: readonly string[],
): Value {
  const builder = new ArrayBuilder();
  for (const value of positional.slice(names.length)) builder.append(value);
  if (rest) builder.spread((hasNamedRest ? anyArray : listOf)(rest));
  for (const [name, value] of named ?? []) if (!names.includes(name)) builder.set(string(name), value);
  return builder.build();
}

/** The arguments to pass on, once the first has been used. They are passed by value. */
export function withoutFirst(args: Arguments): Arguments {
  return { ...args, positional: args.positional.slice(1), placeOf: undefined, written: undefined };
}
