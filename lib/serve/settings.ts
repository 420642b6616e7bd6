/**
 * The settings that a request may change: those of the config's description that have a fixed set of values. Free text
 * is left out, so no request can name a path.
 */
import { isRecord, type Json } from "../base/json.ts";
import { CONFIG } from "../config/config.ts";
import type { Choice, FormSetting } from "./protocol.ts";

interface JsonSchema {
  readonly description?: string;
  readonly type?: string;
  readonly enum?: readonly Choice[];
  readonly items?: JsonSchema;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly default?: Json;
}

/** The generators have their own switches. */
export const SETTINGS: readonly FormSetting[] = settingsIn(CONFIG.schema as JsonSchema, [])
  .filter(({ key }) => key !== "only" && key !== "with");

function settingsIn(schema: JsonSchema, path: readonly string[]): FormSetting[] {
  if (schema.properties) {
    return Object.entries(schema.properties).flatMap(([key, inner]) => settingsIn(inner, [...path, key]));
  }
  const kind = schema.type === "boolean" ? "switch" : schema.items ? "several" : "one";
  const choices = kind === "switch" ? [true, false] : (schema.items ?? schema).enum;
  if (!choices) return [];
  const isOptional = schema.default === undefined;
  return [{ key: path.join("."), description: schema.description ?? "", kind, choices, isOptional }];
}

/** A value as a query spells it; nothing for a setting that is left out. */
export function spelling(value: unknown): string {
  return String(value ?? "");
}

export function settingAt(config: unknown, key: string): unknown {
  return key.split(".").reduce((value, name) => isRecord(value) ? value[name] : undefined, config);
}

/** A copy with one setting replaced, or with `undefined` left out. */
export function withValue(config: unknown, key: string, value: unknown): Record<string, unknown> {
  const [name, ...rest] = key.split(".");
  const section = isRecord(config) ? config : {};
  return { ...section, [name]: rest.length > 0 ? withValue(section[name], rest.join("."), value) : value };
}
