/** The functions and class aliases that exist only once the app has started. */
import { knownPairs } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { LateNames } from "../../eval/library.ts";
import { instanceOf, knownString, TRUE, type Value } from "../../eval/values/value.ts";
import { entriesAt } from "../../project/manifest.ts";
import { configValue } from "../support/config.ts";
import { discoveredManifests } from "./provider_list.ts";

const ALIAS_LOADER = "Illuminate\\Foundation\\AliasLoader";

export const ADDS_NAMES: RegExp =
  /\b(?:require|include)(?:_once)?[\s(]+(?:[$'"]|__DIR__|\w+\()|AliasLoader|class_alias/;

/**
 * Call it inside the question that starts the app. The names grow as that goes on. `readFirst` adds those that are
 * there before any provider runs.
 */
export function collectNames(settings: Evaluator): { names: LateNames; readFirst(): void } {
  const { library, project, execution } = settings;
  /** By lower-case name. */
  const aliases = new Map<string, string>();
  const addAlias = (alias: unknown, className: unknown): void => {
    if (typeof alias !== "string" || typeof className !== "string") return;
    aliases.set(alias.replace(/^\\/, "").toLowerCase(), className.replace(/^\\/, ""));
  };
  const aliasing = (call: Call): Value => {
    call.evaluator.noteEffect();
    addAlias(call.text("alias"), call.text("class"));
    return TRUE;
  };
  library.addFunctions({ "class_alias(class, alias, autoload)": aliasing });
  library.addBehaviour(ALIAS_LOADER, {
    methods: {
      getInstance: () => instanceOf(ALIAS_LOADER),
      "alias(alias, class)": aliasing,
    },
  });

  return {
    names: {
      functionNamed: (name) => execution.functions.get(name.toLowerCase()),
      classBehind: (alias) => aliases.get(alias.toLowerCase()),
    },
    readFirst() {
      for (const path of project.composer.own.files) {
        if (!ADDS_NAMES.test(project.files.read(path)?.text ?? "") || !project.files.tryParse(path)) continue;
        settings.store.maybe(() => settings.file(path));
      }
      for (const manifest of discoveredManifests(project.composer)) {
        for (const [alias, className] of entriesAt(manifest, "extra", "laravel", "aliases")) addAlias(alias, className);
      }
      for (const [alias, value] of knownPairs(configValue(settings, "app.aliases")) ?? []) {
        addAlias(alias, knownString(value));
      }
    },
  };
}
