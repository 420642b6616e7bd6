/** The emitters that a script brings. */
import type { Diagnostics } from "../base/diagnostic.ts";
import { ofScript } from "../base/faults.ts";
import { isRecord } from "../base/json.ts";
import { isAbsolutePath, joinPath } from "../base/paths.ts";
import { GENERATORS } from "../config/config.ts";
import type { Contract } from "../types/contract.ts";
import type { Type } from "../types/type.ts";
import { homesOf } from "./mod.ts";
import { canBeStamped, type GeneratedFile, STAMPED_EXTENSIONS } from "./ownership.ts";
import { printContext } from "./print_declaration.ts";
import { printType } from "./print_type.ts";
import { ModuleScope } from "./scope.ts";
import { type EmitSettings, styleOf } from "./settings.ts";

/** An output format of your own. */
export interface Emitter {
  /** Lower-case letters, digits and dashes. It goes into the stamp of each file, and must not be a generator's. */
  readonly name: string;
  /** Gives the files, which are then stamped, written and removed like typeferry's own. */
  emit(context: EmitContext): readonly EmittedFile[];
}

/** A file for the out folder. */
export interface EmittedFile {
  /** Relative to the out folder. Its extension decides how the stamp is written. */
  readonly path: string;
  /** For a `.json` file, an object with at least one key. */
  readonly text: string;
}

/** What an emitter works from. */
export interface EmitContext {
  readonly contract: Contract;
  /** The name under which the declaration with this id is exported. */
  nameOf(id: string): string;
  /** A printer for the file at this path of the out folder. `declared` are names that the file keeps for itself. */
  printer(path: string, declared?: readonly string[]): TypePrinter;
}

/** Prints types as TypeScript for one file, in the project's style. */
export interface TypePrinter {
  print(type: Type): string;
  /** The import statements for all that has been printed so far. */
  imports(): string[];
}

/** The files of these emitters. `taken` are the paths of the built-in ones. */
export function emitCustom(
  emitters: readonly Emitter[],
  { contract, settings, taken, diagnostics }: {
    contract: Contract;
    settings: EmitSettings;
    taken: readonly string[];
    diagnostics: Diagnostics;
  },
): GeneratedFile[] {
  if (emitters.length === 0) return [];
  const homes = homesOf(contract.declarations, settings);
  const context: EmitContext = {
    contract,
    nameOf: (id) => homes.get(id)?.name ?? contract.declarations.find((one) => one.id === id)?.name ?? id,
    printer(path, declared = []) {
      const scope = new ModuleScope(joinPath(path), { homes, declared, style: styleOf(settings.output) });
      return { print: (type) => printType(type, printContext(scope)), imports: () => scope.importLines() };
    },
  };
  // Some file systems ignore letter case.
  const paths = new Set(taken.map((path) => path.toLowerCase()));
  return emitters.flatMap((emitter) =>
    ofScript(() => emitter.emit(context)).flatMap((file) => {
      const path = joinPath(file.path);
      const fault = paths.has(path.toLowerCase()) ? "another output has that path" : faultOf({ ...file, path });
      paths.add(path.toLowerCase());
      if (fault === undefined) return { path, text: file.text, generators: [emitter.name] };
      const message = `The emitter "${emitter.name}" cannot write ${JSON.stringify(file.path)}: ${fault}`;
      diagnostics.error("invalid-emitter", { message });
      return [];
    })
  );
}

export function checkEmitterNames(emitters: readonly Emitter[], diagnostics: Diagnostics): void {
  for (const { name } of emitters) {
    if (/^[a-z][a-z\d-]*$/.test(name) && !GENERATORS.some((generator) => generator === name)) continue;
    diagnostics.error("invalid-emitter", {
      message: `${JSON.stringify(name)} cannot be the name of an emitter`,
      help: "use lower-case letters, digits and dashes, and not the name of a generator",
    });
  }
}

function faultOf({ path, text }: EmittedFile): string | undefined {
  if (isAbsolutePath(path) || path.startsWith("../")) return "it is outside the out folder";
  // The path is repeated in the stamp, which it must not be able to end.
  if (/[\p{Cc}\u2028\u2029"<>]/u.test(path)) return "its name has a character that not every system allows";
  if (!canBeStamped(path)) return `only these can be stamped: ${STAMPED_EXTENSIONS.join(", ")}`;
  return path.endsWith(".json") && !isFilledObject(text) ? "its text is not a JSON object with a key" : undefined;
}

function isFilledObject(text: string): boolean {
  try {
    const value = JSON.parse(text);
    return text.startsWith("{") && isRecord(value) && Object.keys(value).length > 0;
  } catch {
    return false;
  }
}
