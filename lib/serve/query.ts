/** What a request's query asks for. */
import { suggestion } from "../base/suggest.ts";
import { GENERATORS } from "../config/config.ts";
import { HostError } from "../host/host_error.ts";
import type { Choice, FormSetting } from "./protocol.ts";
import { SETTINGS } from "./settings.ts";

export interface Wishes {
  readonly only?: readonly string[];
  /** Generators that are turned on or off. */
  readonly generators: ReadonlyMap<string, boolean>;
  readonly settings: ReadonlyMap<string, Choice | readonly Choice[] | undefined>;
}

const NAMES = ["only", "with", ...GENERATORS, ...SETTINGS.map(({ key }) => key)];

/** @throws {HostError} for a name or a value that is not on offer. */
export function readWishes(query: URLSearchParams): Wishes {
  let only: string[] | undefined;
  const generators = new Map<string, boolean>();
  const settings = new Map<string, Choice | readonly Choice[] | undefined>();
  for (const [name, text] of query) {
    if (name === "token") continue;
    if (!NAMES.includes(name)) throw badQuery(`Unknown option "${name}"`, suggestion(name, NAMES));
    const setting = SETTINGS.find(({ key }) => key === name);
    if (setting) settings.set(name, valueOf(setting, text));
    else if (name === "only") only = [...only ?? [], ...several(name, text, GENERATORS)];
    else if (name === "with") several(name, text, GENERATORS).forEach((one) => generators.set(one, true));
    else generators.set(name, isOn(name, text));
  }
  return { only, generators, settings };
}

function valueOf({ key, kind, choices, isOptional }: FormSetting, text: string): Choice | Choice[] | undefined {
  if (isOptional && text === "") return undefined;
  return kind === "switch" ? isOn(key, text) : kind === "one" ? one(key, text, choices) : several(key, text, choices);
}

function isOn(name: string, text: string): boolean {
  return ["1", "true"].includes(one(name, text, ["1", "0", "true", "false"]));
}

function several<Value extends Choice>(name: string, text: string, choices: readonly Value[]): Value[] {
  return [...new Set(text.split(","))].filter(Boolean).map((item) => one(name, item, choices));
}

function one<Value extends Choice>(name: string, text: string, choices: readonly Value[]): Value {
  const choice = choices.find((choice) => String(choice) === text);
  if (choice !== undefined) return choice;
  throw badQuery(`Unknown value "${text}" for ${name}`, suggestion(text, choices.map(String)));
}

function badQuery(message: string, help: string): HostError {
  return new HostError("config", { id: "usage", message, help });
}
