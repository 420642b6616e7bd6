/** Additions to a package's interface or a global one. Each is a `.d.ts`, which compiles without the package. */
import type { Augmented, Declaration, TypeDeclaration } from "../types/contract.ts";
import { object, reference } from "../types/type.ts";
import { safeFileName } from "./file_names.ts";
import { homeOf, type Homes } from "./homes.ts";
import type { GeneratedFile } from "./ownership.ts";
import { printContext } from "./print_declaration.ts";
import { printMembers } from "./print_type.ts";
import { moduleSpecifier, type PrintScope } from "./scope.ts";
import { type EmitSettings, styleOf } from "./settings.ts";
import { braced, quote } from "./syntax.ts";

export type Augmentation = TypeDeclaration & { readonly augments: Augmented };

const SHARED_PROPS = "inertia:shared 0";

export function isAugmentation(declaration: Declaration): declaration is Augmentation {
  return declaration.kind === "type" && declaration.augments !== undefined;
}

/** Those that the contract lists, and the one that types Inertia's `usePage()`. */
export function augmentationsOf(declarations: readonly Declaration[], { pages }: EmitSettings): Augmentation[] {
  const listed = declarations.filter(isAugmentation);
  const shared = pages.augment ? declarations.find(({ id }) => id === SHARED_PROPS) : undefined;
  if (!shared) return listed;
  return [...listed, {
    kind: "type",
    id: "inertia:config",
    generator: shared.generator,
    name: "InertiaConfig",
    namespace: [],
    parameters: [],
    type: object([{ name: "sharedPageProps", type: reference(shared.id) }]),
    augments: { module: "@inertiajs/core", topic: "inertia" },
  }];
}

export function printAugmentation(augmentation: Augmentation, homes: Homes, { output }: EmitSettings): GeneratedFile {
  const { name, type, generator, augments: { module, topic } } = augmentation;
  if (type.kind !== "object") throw new Error(`Only fields can be added to ${name}`);
  const style = styleOf(output);
  // No module is named with a dot, so this name is free in every layout.
  const path = `${safeFileName(topic)}.augmentation.d.ts`;
  // Inside the block, the package's own exports would hide a name that was imported at the top.
  const scope: PrintScope = {
    style,
    nameOf(id) {
      const home = homeOf(id, homes);
      if (home.globalNamespace !== undefined) return `globalThis.${home.globalNamespace}.${home.name}`;
      return `import(${quote(moduleSpecifier(path, home.path), style)}).${home.name}`;
    },
    globalName: (global) => `globalThis.${global}`,
    externalName: (external) => `import(${quote(external.from, style)}).${external.name}`,
    parameterName: (parameter) => parameter,
  };
  const target = module === undefined ? "global" : `module ${quote(module, style)}`;
  const body = `interface ${name} ${braced(printMembers(type, printContext(scope)), style)}`;
  // Without an export, the block would replace the package's types and not add to them.
  const text = `export {}${style.semicolon}\n\ndeclare ${target} ${braced([body], style)}\n`;
  return { path, text, generators: [generator] };
}
