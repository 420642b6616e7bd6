/** The enums of the packages from before PHP had its own: classes whose constants or `@method` tags are the cases. */
import { valueAt } from "../eval/values/array.ts";
import { classConstant } from "../eval/constants.ts";
import { positional } from "../eval/arguments.ts";
import { string, type Value } from "../eval/values/value.ts";
import type { ClassDecl, Declared } from "../php/ast.ts";
import type { Package } from "./package.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";

const SPATIE_ENUM = "Spatie\\Enum\\Enum";

export const CLASS_ENUMS: readonly string[] = ["MyCLabs\\Enum\\Enum", "BenSampo\\Enum\\Enum", SPATIE_ENUM];

function install({ library }: Runtime): void {
  library.addHierarchy({
    ...Object.fromEntries(CLASS_ENUMS.map((name) => [name, ["JsonSerializable", "Stringable"]])),
    "BenSampo\\Enum\\FlaggedEnum": ["BenSampo\\Enum\\Enum"],
    "Spatie\\Enum\\Laravel\\Enum": [SPATIE_ENUM],
  });
}

export function isClassEnum({ project }: Runtime, className: string): boolean {
  return CLASS_ENUMS.some((base) => project.isA(className, base));
}

export function classEnumCases(
  { project, deployment }: Runtime,
  owner: ClassDecl,
): { declaration: Declared; value: Value }[] {
  if (!project.isA(owner.name, SPATIE_ENUM)) {
    return [...project.members.of(owner.name).constants.values()].map(({ declaration }) => {
      return { declaration, value: classConstant(deployment, { className: owner.name, name: declaration.name }) };
    });
  }
  const names = owner.doc?.tags("method").flatMap((text) => /^static\s+[\w\\]+\s+(\w+)\(\s*\)/.exec(text)?.[1] ?? []) ??
    [];
  return names.map((name) => ({
    declaration: { name, at: owner.at, attributes: [] },
    value: deployment.run(() => {
      if (!project.members.method(owner.name, "values")) return string(name);
      const values = deployment.staticMethod(owner.name, "values");
      if (values.kind === "closure") return values.invoke(positional(string(name)));
      return values.kind === "array" ? valueAt(values, name) ?? string(name) : values;
    }),
  }));
}

export const CLASS_ENUM_PACKAGES: Package = { name: "myclabs/php-enum", install };
