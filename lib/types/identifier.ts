/** The one place where names from PHP become TypeScript identifiers. */

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = "await break case catch class const continue debugger default delete do else enum export " +
  "extends false finally for function if implements import in instanceof interface let new null package private " +
  "protected public return static super switch this throw true try typeof var void while with yield arguments eval";
const TYPE_WORDS =
  "any as bigint boolean infer keyof never number object readonly string symbol undefined unique unknown";

const RESERVED = new Set(`${RESERVED_WORDS} ${TYPE_WORDS}`.split(" "));

const RESERVED_FOR_VALUES = new Set(RESERVED_WORDS.split(" "));

/** Whether a name can be a property key without quotes. */
export function isPlainKey(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** Whether a name can be declared, as a type and as a value. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name) && !RESERVED.has(name);
}

/** The name itself if it can be declared, else the nearest that can: `my-page` is `myPage`, `2fa` is `_2fa`. */
export function toIdentifier(name: string): string {
  if (isIdentifier(name)) return name;
  const joined = name.replace(/[^\p{ID_Continue}$]+(\p{ID_Continue}?)/gu, (_, next: string, offset: number) => {
    return offset === 0 ? next : next.toUpperCase();
  });
  return RESERVED.has(joined) ? `${joined}_` : IDENTIFIER.test(joined) ? joined : `_${joined}`;
}

/** Wayfinder's name for a route function: `my-page` is `myPage`, `delete` is `deleteMethod`, `2fa` is `method2fa`. */
export function toFunctionName(name: string): string {
  const joined = camelIfDashed(name.replace(/[^\p{L}\p{Nd}_$-]|[^\p{ID_Continue}$-]/gu, "_"));
  if (RESERVED_FOR_VALUES.has(joined)) return `${joined}Method`;
  return /^[A-Za-z_$]/.test(joined) ? joined : `method${joined}`;
}

/** `Str::camel()` for a name that has a dash. Any other name stays as it is. */
export function camelIfDashed(name: string): string {
  if (!name.includes("-")) return name;
  const words = name.split(/[-_ ]+/).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  return words.join("").replace(/^./u, (first) => first.toLowerCase());
}

/** The first of `name`, `name2`, `name3`... that is not taken. */
export function uniqueName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}
