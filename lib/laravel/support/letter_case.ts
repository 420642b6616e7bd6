/** The ways in which Laravel respells a name. Like PHP, some of them see only ASCII letters as letters. */

/** `Str::snake`: "UserProfile" gives "user_profile". */
export function snake(text: string, delimiter = "_"): string {
  if (/^[a-z_]*$/.test(text)) return text;
  const joined = upperWords(text).replace(/\s+/gu, "");
  return lower(joined.replace(/(?<=.)(?=[A-Z])/gu, () => delimiter));
}

/** `Str::kebab`: "UserProfile" gives "user-profile". */
export function kebab(text: string): string {
  return snake(text, "-");
}

/** `Str::studly`: "user_profile" gives "UserProfile". */
export function studly(text: string): string {
  return text.split(/[-_\s]+/u).map(upperFirst).join("");
}

/** `Str::camel`: "user_profile" gives "userProfile". */
export function camel(text: string): string {
  return studly(text).replace(/^[A-Z]/, lower);
}

/** Letter by letter, so that a sigma does not depend on its place in the word. */
export function lower(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}

export function upperFirst(text: string): string {
  const first = text.slice(0, text.codePointAt(0)! > 0xffff ? 2 : 1);
  return first.toUpperCase() + text.slice(first.length);
}

/** PHP's `ucwords`. */
export function upperWords(text: string): string {
  return text.replace(/(?<=^|[ \t\r\n\f\v])[a-z]/g, (first) => first.toUpperCase());
}

/** `Str::title`: "it's a_b" gives "It's A_B". */
export function title(text: string): string {
  return text.replace(/\p{Cased}[\p{Cased}\p{Case_Ignorable}]*/gu, (word) => upperFirst(lower(word)));
}

/** `Str::ucsplit`: "UserProfile" gives "User" and "Profile". */
export function splitAtCapitals(text: string): string[] {
  return text.split(/(?=\p{Lu})/u).filter((word) => word !== "");
}

/** `Str::headline`: "user_profile" and "userProfile" give "User Profile". */
export function headline(text: string): string {
  const words = /\s/u.test(text) ? text.split(/\s+/u) : splitAtCapitals(text);
  return words.flatMap((word) => title(word).split(/[-_]/)).filter((word) => word !== "" && word !== "0").join(" ");
}
