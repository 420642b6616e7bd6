/** spatie's typescript-transformer. Version 2 has a config file; version 3 is configured in a service provider. */
import type { Json } from "../../base/json.ts";
import { joinPath } from "../../base/paths.ts";
import { allArguments, positional } from "../../eval/arguments.ts";
import { fromPairs, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { classOf, instanceOf, NULL, string, TRUE, type Value } from "../../eval/values/value.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { shortName } from "../../php/names.ts";
import type { Move, Tool } from "../move.ts";
import { OldConfig } from "../old_config.ts";

const PACKAGE = "Spatie\\TypeScriptTransformer";
const FACTORY = `${PACKAGE}\\TypeScriptTransformerConfigFactory`;
const PROVIDER = "Spatie\\LaravelTypeScriptTransformer\\TypeScriptTransformerApplicationServiceProvider";

/** Version 3's writers, with the default of their argument. */
const WRITERS: Readonly<Record<string, string>> = {
  GlobalNamespaceWriter: "types.d.ts",
  FlatModuleWriter: "types.ts",
  ModuleWriter: "types",
};

export const TRANSFORMER: Tool = {
  packages: ["spatie/laravel-typescript-transformer", "spatie/typescript-transformer"],
  configFile: "config/typescript-transformer.php",
  commands: ["typescript:transform"],
  readSettings: readProvider,
  carry(move) {
    move.run(["enums", "data"]);
    const writer = shortName(move.text("writer") ?? "");
    if (writer && writer !== "TypeDefinitionWriter" && !Object.hasOwn(WRITERS, writer)) {
      move.refuse("writer", `${writer} has no equivalent`);
    }
    if (move.old.path && move.old.path !== TRANSFORMER.configFile) carryProvider(move, writer);
    else carryConfigFile(move, writer);
  },
};

function carryConfigFile(move: Move, writer: string): void {
  const layout = writer === "ModuleWriter" ? "single" : "namespace";
  move.writeFile(move.path("output_file", "resources/types/generated.d.ts"), { layout, from: "output_file" });
  for (const key of ["auto_discover_types", "searching_path"]) move.limit(key, ["enums", "data"], "app");
  move.choose("transform_to_native_enums", "enums.style", { true: "native", false: "union" }, false);
  move.mappings("default_type_replacements", typeScriptFor);
  if (move.flag("transform_null_to_optional", false)) {
    move.refuse("transform_null_to_optional", "Laravel sends null, so the types say null");
  }
}

function carryProvider(move: Move, writer: string): void {
  const folder = move.path("outputDirectory", "resources/js/generated");
  const path = joinPath(
    folder,
    move.text("writerPath") ?? (Object.hasOwn(WRITERS, writer) ? WRITERS[writer] : "types.d.ts"),
  );
  if (writer === "ModuleWriter") {
    move.outputs.push(path);
    move.writeInto(path, "outputDirectory");
    move.set("layout", "modular", "writer");
    move.advice.push("Folder names are now in lower case, so correct the imports of your types.");
  } else {
    move.writeFile(path, { layout: writer === "FlatModuleWriter" ? "single" : "namespace", from: "writer" });
  }
  move.limit("transformDirectories", ["enums", "data"], "app");
  move.choose("useUnionEnums", "enums.style", { true: "union", false: "native" }, true);
  move.mappings("replaceType", typeScriptFor);
}

/** A replacement is a PHPDoc type. Only the plain ones are sure to mean the same in TypeScript. */
export function typeScriptFor(type: Json): string | undefined {
  const names = new Map([["int", "number"], ["float", "number"], ["bool", "boolean"]]);
  const parts = String(type).replace(/^\?(.*)/, "$1|null").split("|").map((part) =>
    names.get(part.trim()) ?? part.trim()
  );
  const isPlain = parts.every((part) => /^(?:string|number|boolean|null|unknown|any|Date)$/.test(part));
  return isPlain ? [...new Set(parts)].join(" | ") : undefined;
}

/** Runs the provider's `configure()` on a factory that notes each call, as a setting with the method's name. */
function readProvider({ project, library, deployment }: Runtime): OldConfig | undefined {
  const provider = [...project.ownClasses().values()].find((outline) => project.outlineIsA(outline, [PROVIDER]));
  if (!provider) return undefined;
  const found = new Map<string, Value>();
  const directories: Value[] = [];
  const replacements: [string, Value][] = [];
  const note = (call: Call, key: string, value: Value | undefined): Value => {
    call.evaluator.noteEffect();
    if (value) found.set(key, value);
    return call.self;
  };
  library.addNamespaces(PACKAGE, "Spatie\\LaravelTypeScriptTransformer");
  library.addBehaviour(Object.keys(WRITERS).map((name) => `${PACKAGE}\\Writers\\${name}`), {
    methods: { "__construct(path, ...)": (call) => note(call, "writerPath", call.argument("path")) },
  });
  library.addBehaviour(`${PACKAGE}\\Transformers\\EnumTransformer`, {
    methods: {
      "__construct(useUnionEnums, ...)": (call) => note(call, "useUnionEnums", call.argument("useUnionEnums")),
    },
  });
  library.addBehaviour(FACTORY, {
    methods: {
      "outputDirectory(directory)": (call) => note(call, "outputDirectory", call.argument("directory")),
      "writer(writer)": (call) => note(call, "writer", string(classOf(call.argument("writer")))),
      transformDirectories(call) {
        directories.push(...allArguments(call.arguments));
        return note(call, "transformDirectories", list([...directories]));
      },
      "replaceType(search, replacement)"(call) {
        replacements.push([call.text("search") ?? "?", call.argument("replacement") ?? NULL]);
        return note(call, "replaceType", fromPairs(replacements));
      },
    },
    otherMethods: (call) => note(call, call.name, TRUE),
  });
  deployment.run(() => deployment.method(instanceOf(provider.name), "configure", positional(instanceOf(FACTORY))));
  return new OldConfig({ path: provider.path, value: fromPairs([...found]) });
}
