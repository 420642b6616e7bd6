/** Example strings: a few candidates, of which the first that passes the rules is taken. */
import {
  type Bounds,
  boundsOf,
  clamp,
  digitBounds,
  type ExampleSlot,
  hasRuleLike,
  parametersOf,
  rulesNamed,
} from "./constraints.ts";
import { DATE_RULES, exampleDate } from "./example_date.ts";
import { exampleNumber } from "./example_number.ts";
import { matches, patternOf, sampleOf } from "./example_pattern.ts";

const MAX_LENGTH = 2000;
const PASSWORD = "Example-passw0rd!";

/** By rule, else by what the field is called. `#` stands for a digit that tells variants apart. */
const FORMATS: readonly (readonly [rule: RegExp, name: RegExp, texts: readonly string[]])[] = [
  [/^email$/, /e_?mail(?:_?address)?(?:es|s)?$/i, ["user#@example.com", "u#@a.test"]],
  [/^(?:url|active_url)$/, /(?:url|uri|link|website)s?$/i, ["https://example.com/#", "http://a.test"]],
  [/^uuid$/, /uuids?$/i, ["3f2b8c1e-5d4a-4b6f-9a7c-00000000000#"]],
  [/^ulid$/, /ulids?$/i, ["01JHMB7Z00000000000000000#"]],
  [/^(?:ip|ipv4)$/, /^ip(?:_?address)?$/i, ["192.0.2.#"]],
  [/^ipv6$/, /^ipv6$/i, ["2001:db8::#"]],
  [/^mac_address$/, /^mac_?address$/i, ["00:00:5e:00:53:0#"]],
  [/^hex_color$/, /colou?r$/i, ["#33669#"]],
  [/^timezone$/, /time_?zone$/i, ["UTC", "Europe/Paris", "Asia/Tokyo"]],
  [/^json$/, /json$/i, ['{"key":#}', "[]"]],
];

const CHARACTER_RULES: ReadonlyMap<string, RegExp> = new Map([
  ["alpha", /^[a-z]+$/i],
  ["alpha_num", /^[a-z\d]+$/i],
  ["alpha_dash", /^[\w-]+$/],
  ["lowercase", /^[^A-Z]*$/],
  ["uppercase", /^[^a-z]*$/],
  ["password.letters", /[a-z]/i],
  ["password.mixed", /^(?=.*[a-z]).*[A-Z]/],
  ["password.numbers", /\d/],
  ["password.symbols", /[^a-z\d]/i],
]);

export function exampleText(slot: ExampleSlot): string {
  if (hasRuleLike(slot, DATE_RULES)) return exampleDate(slot);
  if (hasRuleLike(slot, /^(?:numeric|integer|decimal)$/)) return String(exampleNumber(slot));
  if (hasRuleLike(slot, /^(?:accepted|boolean)$/)) return "1";
  const [size, digits] = [boundsOf(slot), digitBounds(slot)];
  const bounds = {
    least: Math.min(Math.max(size.least, digits.least, 1), MAX_LENGTH),
    most: Math.min(size.most, digits.most),
  };
  if (hasRuleLike(slot, /digits/)) return shaped(slot, String(slot.variant + 1), bounds, "0");

  const patterns = rulesNamed(slot, /^regex$/).flatMap(({ parameters }) => patternOf(parameters.join(",")) ?? []);
  const samples = patterns.flatMap((pattern) => {
    const shortest = sampleOf(pattern, 0).length;
    const wanted = clamp(shortest + 2, bounds) + slot.variant;
    return [wanted, wanted + 1, bounds.least, 0].map((length) => sampleOf(pattern, length - shortest));
  });
  const ruled = FORMATS.find(([rule]) => hasRuleLike(slot, rule))?.[2];
  const candidates = ruled ? formatted(slot, ruled, bounds) : [
    ...hinted(slot, bounds),
    ...plainTexts(slot).map((text) => shaped(slot, text, bounds, text.at(-1)!)),
    ...samples,
  ];
  const cased = candidates.flatMap((text) => [text, text.toLowerCase(), text.toUpperCase()]);
  return cased.find((text) => passes(slot, text, { bounds, isSample: samples.includes(text) })) ?? candidates[0];
}

function formatted(slot: ExampleSlot, texts: readonly string[], { least }: Bounds): string[] {
  const [scheme] = parametersOf(slot, /^url$/);
  const [version = "4"] = parametersOf(slot, /^uuid$/).filter((one) => /^[1-8]$/.test(one));
  const [start] = parametersOf(slot, /^starts_with$/);
  const [end] = parametersOf(slot, /^ends_with$/);
  const from = texts[0].includes("#") ? 0 : slot.variant % texts.length;
  return texts.slice(from).flatMap((template) => {
    const text = template.replace(/(?!^)#/, String((slot.variant + 1) % 10))
      .replace(/^https?/, (own) => scheme ?? own).replace("-4b6f", `-${version}b6f`);
    const padding = "a".repeat(Math.max(0, least - text.length));
    if (text.includes("@")) {
      const domain = end?.includes("@") ? end : end && (end.startsWith(".") ? `@example${end}` : `@${end}`);
      return [padding + text, (start ?? "") + text.replace(/@.*/, (own) => domain ?? own)];
    }
    if (!text.includes("://")) return text;
    const origin = start === undefined ? text : start.endsWith("//") ? `${start}example.com/` : start;
    return [text + padding, origin + (end ?? "")];
  });
}

function hinted(slot: ExampleSlot, bounds: Bounds): string[] {
  if (/(?:_at|[a-z]At|_on|(?:^|_)date|[a-z]Date)$/.test(slot.name)) return [exampleDate(slot)];
  if (/password/i.test(slot.name) || hasRuleLike(slot, /^password\./)) {
    return [PASSWORD, "Aa1!"].map((text) => shaped(slot, text + (slot.variant || ""), bounds, "x"));
  }
  if (/(?:^id|_id|[a-z]Id)s?$/.test(slot.name)) return [String(slot.variant + 1)];
  return formatted(slot, FORMATS.find(([, name]) => name.test(slot.name))?.[2] ?? [""], bounds).filter(Boolean);
}

function plainTexts({ variant }: ExampleSlot): string[] {
  const mark = variant === 0 ? "" : String.fromCharCode(0x61 + variant % 26);
  return [`${mark}example`, `${mark}sample`, `${variant + 1}`, `${mark}Example1`, `${mark}Aa1!`, `${mark}Aa1@`];
}

/** With the start, the end and the length that the rules ask for. */
function shaped(slot: ExampleSlot, text: string, bounds: Bounds, filler: string): string {
  const [start = ""] = parametersOf(slot, /^starts_with$/);
  const [end = ""] = parametersOf(slot, /^ends_with$/);
  const fixed = start.length + end.length;
  const length = Math.max(0, clamp(text.length + fixed, bounds) - fixed);
  return start + text.padEnd(length, filler).slice(0, length) + end;
}

function passes(slot: ExampleSlot, text: string, { bounds, isSample }: { bounds: Bounds; isSample: boolean }): boolean {
  if (text.length < bounds.least || text.length > bounds.most) return false;
  return slot.rules.every(({ name, parameters }) => {
    const isWanted = !/^(?:not|doesnt)_/.test(name);
    if (name === "not_in") return !parameters.includes(text);
    if (/starts?_with$/.test(name)) return parameters.some((start) => text.startsWith(start)) === isWanted;
    if (/ends?_with$/.test(name)) return parameters.some((end) => text.endsWith(end)) === isWanted;
    if (!name.endsWith("regex")) return CHARACTER_RULES.get(name)?.test(text) ?? true;
    const pattern = patternOf(parameters.join(","));
    return !pattern || (matches(pattern, text) ?? (isWanted && isSample)) === isWanted;
  });
}
