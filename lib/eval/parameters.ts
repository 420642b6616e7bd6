/** The parameters that a handler declares, and the one place where a call's arguments are matched to them. */
import type { Arguments } from "./arguments.ts";

export interface DeclaredParameters {
  readonly names: readonly string[];
  /** The parameter that takes all further arguments. It is empty after a bare `...`, which leaves the rest unnamed. */
  readonly variadic?: string;
}

/** Reads what stands between the brackets of `push(array, ...values)`. */
export function parseParameters(text: string): DeclaredParameters {
  const names = text.match(/[^\s,]+/g) ?? [];
  return names.at(-1)?.startsWith("...") ? { names: names.slice(0, -1), variadic: names.at(-1)!.slice(3) } : { names };
}

/**
 * Moves named arguments to their positions. Those after a skipped parameter keep their names, so the result has no
 * holes and can be passed on. `undefined` if a name fits no parameter, or one that is given already.
 */
export function bindArguments(args: Arguments, { names, variadic }: DeclaredParameters): Arguments | undefined {
  if (!args.named?.size) return args;
  const [positional, named] = [[...args.positional], new Map(args.named)];
  for (const name of named.keys()) {
    const position = names.indexOf(name);
    if (position < 0 ? variadic === undefined : position < positional.length) return undefined;
  }
  for (const name of names.slice(positional.length)) {
    if (!named.has(name)) break;
    positional.push(named.get(name)!);
    named.delete(name);
  }
  const { placeOf, written } = args;
  const moved = names.slice(args.positional.length, positional.length);
  return {
    ...args,
    positional,
    named: named.size > 0 ? named : undefined,
    // A spread that comes before a named argument cannot reach a later parameter: PHP would refuse the overlap.
    rest: moved.length > 0 && !args.hasNamedRest ? undefined : args.rest,
    placeOf: placeOf && ((at) => placeOf(at) ?? (typeof at === "number" && names[at] ? placeOf(names[at]) : undefined)),
    written: written && [
      ...written.filter(({ name }) => name === undefined),
      ...moved.flatMap((name) =>
        written.filter((one) => one.name === name).map((one) => ({ ...one, name: undefined }))
      ),
      ...written.filter(({ name }) => name !== undefined && !moved.includes(name)),
    ],
  };
}

/** Tells whether a handler that declares no parameters took a named argument for one that was left out. */
export class NameWatch {
  /** The arguments, for a handler that unpacks them itself or passes them on. */
  readonly arguments: Arguments;
  #hasSeenNames = false;
  #hasLookedPastPositions = false;

  constructor(args: Arguments) {
    this.arguments = Object.defineProperties({ ...args }, {
      positional: { get: () => (this.noteLeftOut(), args.positional) },
      named: { get: () => (this.#hasSeenNames = true, args.named) },
    });
  }

  get isMisread(): boolean {
    return this.#hasLookedPastPositions && !this.#hasSeenNames;
  }

  noteLeftOut(): void {
    this.#hasLookedPastPositions = true;
  }
}
