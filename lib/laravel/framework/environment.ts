/** `env()` and the path helpers. `.env` is never read: it differs between machines and holds secrets. */
import { joinPath } from "../../base/paths.ts";
import type { Config } from "../../config/config.ts";
import type { Call } from "../../eval/call.ts";
import { toText } from "../../eval/convert.ts";
import { absolutePath } from "../../eval/includes.ts";
import { either, mapAlternatives, widen } from "../../eval/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { bool, NULL, STRING, string, type Value } from "../../eval/value.ts";

export const FOLDERS: Readonly<Record<string, string>> = {
  base: "",
  app: "app",
  config: "config",
  database: "database",
  lang: "lang",
  public: "public",
  resource: "resources",
  storage: "storage",
};

/** The words that Laravel reads as something other than text. */
const SPECIAL_WORDS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["true", bool(true)],
  ["false", bool(false)],
  ["null", NULL],
  ["empty", string("")],
]);

export function addEnvironment(library: Library, variables: Config["env"]): void {
  function env(call: Call): Value {
    const name = call.text(0, "key");
    const configured = variables.get(name ?? "") ?? (name === "APP_ENV" ? "production" : undefined);
    const value = configured === undefined
      ? mapAlternatives(call.argument(1, "default") ?? NULL, (one) => one.kind === "closure" ? call.invoke(one) : one)
      : SPECIAL_WORDS.get(String(configured).toLowerCase().replace(/^\((.*)\)$/, "$1")) ?? string(String(configured));
    if (call.evaluator.purpose === "settings") {
      return name === undefined ? call.unknown("the variable's name is not known") : value;
    }
    // A deployment may set it, and then it is text, unless it is a switch.
    return value.kind === "bool" ? widen(value) : either(widen(value), STRING);
  }

  library.addFunctions({ env });
  library.addBehaviour("Illuminate\\Support\\Env", { methods: { get: env } });
  for (const [name, folder] of Object.entries(FOLDERS)) {
    library.addFunctions({ [`${name}_path`]: pathHelper(folder) });
  }
}

export function pathHelper(folder: string): Handler {
  return (call) => {
    if (call.evaluator.purpose === "payloads") return STRING;
    return mapAlternatives(call.argument(0, "path") ?? string(""), (one) => {
      const path = toText(one)?.replace(/^\/+/, "");
      return string(
        path === undefined ? path : path === "" ? absolutePath(folder) : `${absolutePath(joinPath(folder))}/${path}`,
      );
    });
  };
}
