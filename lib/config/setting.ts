/** Each setting is described once, and that description validates it, gives its default and makes its JSON Schema. */
import { isRecord, type Json, type JsonPath } from "../base/json.ts";
import { suggestion } from "../base/suggest.ts";

export interface Complaint {
  readonly path: JsonPath;
  readonly message: string;
  readonly help?: string;
}

export interface ConfigReading {
  readonly path: JsonPath;
  readonly complaints: Complaint[];
}

export interface Setting<Value> {
  readonly schema: { readonly [key: string]: Json };
  /** `undefined` stands for a setting that was left out. After a complaint, the result is only a placeholder. */
  read(raw: unknown, reading: ConfigReading): Value;
}

function nameOf(path: JsonPath): string {
  return path.length === 0
    ? "The config"
    : `"${path.map((key) => typeof key === "number" ? `[${key}]` : `.${key}`).join("").slice(1)}"`;
}

function complain(raw: unknown, { path, complaints }: ConfigReading, expected: string, help?: string): void {
  const message = raw === undefined ? `${nameOf(path)} is missing` : `${nameOf(path)} must be ${expected}`;
  complaints.push({ path, message, help });
}

/** For a value that would be right with its quotes taken off, or put on. */
function quotingHelp(raw: unknown, accepts: (raw: unknown) => boolean): string | undefined {
  if (typeof raw === "number") return accepts(String(raw)) ? `put it in quotes: "${raw}"` : undefined;
  const bare = typeof raw === "string" ? raw.trim().toLowerCase() : "";
  const isLiteral = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(bare);
  return isLiteral && accepts(JSON.parse(bare)) ? `drop the quotes: write ${bare}` : undefined;
}

function inside(reading: ConfigReading, key: string | number): ConfigReading {
  return { ...reading, path: [...reading.path, key] };
}

function plain<Value>(
  schema: Setting<Value>["schema"],
  expected: string,
  accepts: (raw: unknown) => boolean,
): Setting<Value> {
  return {
    schema,
    read(raw, reading) {
      if (!accepts(raw)) complain(raw, reading, expected, quotingHelp(raw, accepts));
      return raw as Value;
    },
  };
}

export const TEXT: Setting<string> = plain({ type: "string" }, "a string", (raw) => typeof raw === "string");
export const FLAG: Setting<boolean> = plain({ type: "boolean" }, "true or false", (raw) => typeof raw === "boolean");

/** A string that matches a pattern, which `expected` puts in words. */
export function textLike(pattern: RegExp, expected: string): Setting<string> {
  return plain(
    { type: "string", pattern: pattern.source },
    expected,
    (raw) => typeof raw === "string" && pattern.test(raw),
  );
}

export const LINE: Setting<string> = textLike(/^[^\r\n]*\S[^\r\n]*$/, "one line of text");

export function oneOf<const Choices extends readonly (string | number)[]>(
  ...choices: Choices
): Setting<Choices[number]> {
  return {
    schema: { enum: choices },
    read(raw, reading) {
      if (!choices.includes(raw as string)) {
        const expected = `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`;
        const near = suggestion(String(raw), choices.filter((choice) => typeof choice === "string"));
        const quoting = quotingHelp(raw, (other) => choices.includes(other as string));
        complain(
          raw,
          reading,
          expected,
          quoting ?? (typeof raw === "string" && near.startsWith("did you") ? near : undefined),
        );
      }
      return raw as Choices[number];
    },
  };
}

export function listOf<Item>(item: Setting<Item>): Setting<readonly Item[]> {
  return {
    schema: { type: "array", items: item.schema },
    read(raw, reading) {
      if (Array.isArray(raw)) return raw.map((one, index) => item.read(one, inside(reading, index)));
      complain(raw, reading, "a list");
      return [];
    },
  };
}

/** An object with keys of the user's choosing. */
export function mapOf<Item>(item: Setting<Item>): Setting<ReadonlyMap<string, Item>> {
  return {
    schema: { type: "object", additionalProperties: item.schema },
    read(raw, reading) {
      if (!isRecord(raw)) complain(raw, reading, "an object");
      const entries = Object.entries(isRecord(raw) ? raw : {});
      return new Map(entries.map(([key, one]) => [key, item.read(one, inside(reading, key))]));
    },
  };
}

/** The first of several forms that fits the value's JSON type. */
export function anyFormOf<Forms extends readonly unknown[]>(
  ...forms: { [Index in keyof Forms]: Setting<Forms[Index]> }
): Setting<Forms[number]> {
  return {
    schema: { anyOf: forms.map(({ schema }) => schema) },
    read(raw, reading) {
      const type = Array.isArray(raw) ? "array" : raw === null ? "null" : typeof raw;
      return (forms.find(({ schema }) => schema.type === type) ?? forms[0]).read(raw, reading);
    },
  };
}

/** An object with fixed keys. If it is left out, so is each of them. */
export function section<Shape>(fields: { readonly [Key in keyof Shape]-?: Setting<Shape[Key]> }): Setting<Shape> {
  const entries = Object.entries<Setting<unknown>>(fields);
  const keys = entries.map(([key]) => key);
  const required = entries.filter(([, field]) => !canBeLeftOut(field)).map(([key]) => key);
  return {
    schema: {
      type: "object",
      properties: Object.fromEntries(entries.map(([key, field]) => [key, field.schema])),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    },
    read(raw = {}, reading) {
      if (!isRecord(raw)) complain(raw, reading, "an object");
      const given = isRecord(raw) ? raw : {};
      for (const key of Object.keys(given).filter((key) => !keys.includes(key))) {
        const { path } = inside(reading, key);
        reading.complaints.push({ path, message: `Unknown setting ${nameOf(path)}`, help: suggestion(key, keys) });
      }
      return Object.fromEntries(
        entries.map(([key, field]) => [key, field.read(given[key], inside(reading, key))]),
      ) as Shape;
    },
  };
}

function canBeLeftOut(setting: Setting<unknown>): boolean {
  const complaints: Complaint[] = [];
  setting.read(undefined, { path: [], complaints });
  return complaints.length === 0;
}

/** A setting with a description for editors, and the JSON that stands in when it is left out. */
export function described<Value>(description: string, setting: Setting<Value>, fallback?: Json): Setting<Value> {
  return {
    schema: { description, ...setting.schema, ...(fallback !== undefined && { default: fallback }) },
    read: (raw, reading) => setting.read(raw === undefined ? fallback : raw, reading),
  };
}

/** A described setting that is `undefined` when it is left out. */
export function optional<Value>(description: string, setting: Setting<Value>): Setting<Value | undefined> {
  return {
    schema: { description, ...setting.schema },
    read: (raw, reading) => raw === undefined ? undefined : setting.read(raw, reading),
  };
}
