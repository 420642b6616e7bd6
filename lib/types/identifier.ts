/** The one place where names from PHP become TypeScript identifiers. */

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const RESERVED_WORDS = "await break case catch class const continue debugger default delete do else enum export " +
  "extends false finally for function if implements import in instanceof interface let new null package private " +
  "protected public return static super switch this throw true try typeof var void while with yield arguments eval";
const TYPE_WORDS =
  "any as bigint boolean infer keyof never number object readonly string symbol undefined unique unknown";

const RESERVED = new Set(`${RESERVED_WORDS} ${TYPE_WORDS}`.split(" "));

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
  const joined = name.replace(/[^\p{ID_Continue}$]+(\p{ID_Continue}?)/gu, (_, next: string, offset: number) => {
    return offset === 0 ? next : next.toUpperCase();
  });
  return RESERVED.has(joined) ? `${joined}_` : IDENTIFIER.test(joined) ? joined : `_${joined}`;
}

/** The first of `name`, `name2`, `name3`... that is not taken. */
export function uniqueName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}
