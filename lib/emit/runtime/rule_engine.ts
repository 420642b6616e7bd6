/** Runs checks as Laravel's validator runs rules. */
import { isContainer, isTrimmed, isWhiteSpace, received, textOf } from "./rule_values.ts";

type Path = (string | number)[];

/** The rest of the payload, seen from one field. */
export interface Surroundings {
  /** Another field's value. Each `*` in its path stands for what it does in this field's. */
  other(path: string): unknown;
  /** The values at every path that fits. */
  every(path: string): unknown[];
  /** The values of the other fields that this field's own key fits. */
  siblings(): unknown[];
}

export interface Check {
  readonly passes: (value: unknown, around: Surroundings) => boolean;
  readonly message: string;
  /** Whether it also judges a value that is absent or blank. */
  readonly isImplicit?: boolean;
  /** Whether this value is spared another check of the same field. */
  readonly spares?: (value: unknown, check: Check) => boolean;
}

/** Checks by the dotted key of `rules()`. */
export type FormChecks = Readonly<Record<string, readonly Check[]>>;

export function nullable(): Check {
  return { passes: () => true, message: "", spares: (value, { isImplicit }) => value === null && !isImplicit };
}

export function sometimes(): Check {
  return { passes: () => true, message: "", spares: (value) => value === undefined };
}

function firstMessage(value: unknown, checks: readonly Check[], around: Surroundings): string | undefined {
  const isBlank = value === undefined || isWhiteSpace(value);
  const applies = (check: Check) => (check.isImplicit || !isBlank) && !checks.some((one) => one.spares?.(value, check));
  const failed = checks.find((check) => applies(check) && !check.passes(value, around));
  return failed?.message.replace(/:input/g, () => textOf(value));
}

/** Why one field is not valid, by checks that need no other field. */
export function fieldFailure(
  value: unknown,
  checks: readonly Check[],
  { trims, isNullable }: { trims: boolean; isNullable: boolean },
): string | undefined {
  const alone = { other: () => undefined, every: () => [], siblings: () => [] };
  return firstMessage(received(value, trims), isNullable ? [nullable(), ...checks] : checks, alone);
}

function segmentsOf(key: string): string[] {
  return (key.match(/(?:\\\.|[^.])+/g) ?? []).map((segment) => segment.replace(/\\\./g, "."));
}

function childOf(value: unknown, key: string | number): unknown {
  return isContainer(value) && Object.prototype.propertyIsEnumerable.call(value, key) ? value[key] : undefined;
}

/** The places that a key stands for, each with what its wildcards took. */
function placesOf(data: unknown, key: string): { path: Path; taken: Path; value: unknown }[] {
  return segmentsOf(key).reduce((places, segment) =>
    places.flatMap(({ path, taken, value }) => {
      if (segment !== "*") return [{ path: [...path, segment], taken, value: childOf(value, segment) }];
      const keys: Path = Array.isArray(value) ? value.map((_, i) => i) : isContainer(value) ? Object.keys(value) : [];
      return keys.map((one) => ({ path: [...path, one], taken: [...taken, one], value: childOf(value, one) }));
    }), [{ path: [] as Path, taken: [] as Path, value: data }]);
}

/** The first failure of each field, by checks that see the whole payload. */
export function formFailures(payload: unknown, checks: FormChecks): { path: Path; message: string }[] {
  const data = received(payload, true, isTrimmed);
  return Object.entries(checks).flatMap(([key, list]) => {
    const places = placesOf(data, key);
    return places.flatMap((place) => {
      const message = firstMessage(place.value, list, {
        other(path) {
          const taken = [...place.taken];
          return segmentsOf(path).reduce(
            (value, one) => childOf(value, one === "*" ? taken.shift() ?? one : one),
            data,
          );
        },
        every: (path) => placesOf(data, path).map(({ value }) => value),
        siblings: () => places.filter((one) => one !== place).map(({ value }) => value),
      });
      if (message === undefined) return [];
      const index = place.path.find((one) => typeof one === "number");
      const numbered = typeof index === "number"
        ? message.replace(/:index/g, String(index)).replace(/:position/g, String(index + 1))
        : message;
      return [{ path: place.path, message: numbered }];
    });
  });
}
