/** The functions and class aliases that exist only once the app has started. */
import { once } from "../../base/memo.ts";
import { fromPairs, knownPairs } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { instanceOf, knownString, NULL, TRUE, type Value } from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import { entriesAt } from "../../project/manifest.ts";
import { collectionOf } from "../support/collection.ts";
import { configValue } from "../support/config.ts";
import { BOOTSTRAP_FILE } from "../support/folders.ts";
import { facade } from "../support/names.ts";
import type { Providers } from "./providers.ts";
import { discoveredManifests } from "./provider_list.ts";

const ALIAS_LOADER = "Illuminate\\Foundation\\AliasLoader";

const ADDS_NAMES = /\b(?:require|include)(?:_once)?[\s(]+(?:[$'"]|__DIR__|\w+\()|AliasLoader|class_alias/;

interface Names {
  /** Both by lower-case name. */
  readonly functions: Map<string, FunctionDecl>;
  readonly aliases: Map<string, string>;
}

/** `settings` is the evaluator that `providers` run in. They are started when a name is first missed. */
export function addLateNames(settings: Evaluator, providers: Providers): void {
  const { library, project } = settings;
  const names: Names = { functions: new Map(), aliases: new Map() };
  const addAlias = (alias: unknown, className: unknown): void => {
    if (typeof alias !== "string" || typeof className !== "string") return;
    names.aliases.set(alias.replace(/^\\/, "").toLowerCase(), className.replace(/^\\/, ""));
  };

  const started = once(() => {
    settings.run(() => {
      for (const manifest of discoveredManifests(project.composer)) {
        for (const [alias, className] of entriesAt(manifest, "extra", "laravel", "aliases")) addAlias(alias, className);
      }
      for (const [alias, value] of knownPairs(configValue(settings, "app.aliases")) ?? []) {
        addAlias(alias, knownString(value));
      }
      for (const path of [...project.composer.own.files, BOOTSTRAP_FILE]) {
        if (!ADDS_NAMES.test(project.files.read(path)?.text ?? "") || !project.files.tryParse(path)) continue;
        settings.store.maybe(() => settings.file(path));
      }
      providers.boot(ADDS_NAMES);
      for (const [name, declaration] of settings.execution.functions) names.functions.set(name, declaration);
      return NULL;
    });
    return names;
  }, () => names);

  const aliasing = (alias: [number, string], className: [number, string]) => (call: Call): Value => {
    call.evaluator.noteEffect();
    addAlias(call.text(...alias), call.text(...className));
    return TRUE;
  };
  library.addLateNames({
    functionNamed: (name) => started().functions.get(name.toLowerCase()),
    classBehind: (alias) => started().aliases.get(alias.toLowerCase()),
  });
  library.addFunctions({ class_alias: aliasing([1, "alias"], [0, "class"]) });
  library.addBehaviour(ALIAS_LOADER, {
    methods: { getInstance: () => instanceOf(ALIAS_LOADER), alias: aliasing([0, "alias"], [1, "class"]) },
  });
  // The framework's own aliases are built in.
  library.addBehaviour(facade("Facade"), {
    methods: { defaultAliases: ({ evaluator }) => collectionOf(evaluator, fromPairs([])) },
  });
}
