/** `env()`. `.env` is never read: it differs between machines and holds secrets. */
import type { Config } from "../../config/config.ts";
import type { Call } from "../../eval/call.ts";
import { either, mapAlternatives, widen } from "../../eval/values/join.ts";
import type { Library } from "../../eval/library.ts";
import { bool, NULL, STRING, string, type Value } from "../../eval/values/value.ts";

/** The words that Laravel reads as something other than text. */
const SPECIAL_WORDS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["true", bool(true)],
  ["false", bool(false)],
  ["null", NULL],
  ["empty", string("")],
]);

export function addEnvironment(library: Library, variables: Config["env"]): void {
  function env(call: Call): Value {
    const name = call.text("key");
    const configured = variables.get(name ?? "") ?? (name === "APP_ENV" ? "production" : undefined);
    const value = configured === undefined
      ? mapAlternatives(call.argument("default") ?? NULL, (one) => one.kind === "closure" ? call.invoke(one) : one)
      : SPECIAL_WORDS.get(String(configured).toLowerCase().replace(/^\((.*)\)$/, "$1")) ?? string(String(configured));
    if (call.evaluator.purpose === "settings") {
      return name === undefined ? call.unknown("the variable's name is not known") : value;
    }
    // A deployment may set it, and then it is text, unless it is a switch.
    return value.kind === "bool" ? widen(value) : either(widen(value), STRING);
  }

  library.addFunctions({ "env(key, default)": env });
  library.addBehaviour("Illuminate\\Support\\Env", { methods: { "get(key, default)": env } });
}
