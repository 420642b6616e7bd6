/** The enums of the packages from before PHP had its own: classes whose constants or `@method` tags are the cases. */
import { positional } from "../eval/arguments.ts";
import { classConstant } from "../eval/constants.ts";
import { valueAt } from "../eval/values/array.ts";
import { string, type Value } from "../eval/values/value.ts";
import type { Runtime } from "../laravel/runtime/mod.ts";
import type { ClassDecl, Declared } from "../php/ast.ts";
import type { Project } from "../project/project.ts";
import { NUMBER } from "../types/type.ts";
import type { Package } from "./package.ts";

const BENSAMPO_ENUM = "BenSampo\\Enum\\Enum";
const FLAGGED_ENUM = "BenSampo\\Enum\\FlaggedEnum";
const MYCLABS_ENUM = "MyCLabs\\Enum\\Enum";
const SPATIE_ENUM = "Spatie\\Enum\\Enum";
const INTERFACES = ["JsonSerializable", "Stringable"];

export const ENUM_BASES: readonly string[] = [MYCLABS_ENUM, BENSAMPO_ENUM, SPATIE_ENUM];

export const CLASS_ENUMS: readonly Package[] = [
  {
    name: "bensampo/laravel-enum",
    install({ library, serialisers, project }) {
      library.addHierarchy({ [BENSAMPO_ENUM]: INTERFACES, [FLAGGED_ENUM]: [BENSAMPO_ENUM] });
      // Its values combine, so any number may be one.
      serialisers.add((object) => project.isA(object.class, FLAGGED_ENUM) ? NUMBER : undefined);
    },
  },
  { name: "myclabs/php-enum", install: ({ library }) => library.addHierarchy({ [MYCLABS_ENUM]: INTERFACES }) },
  {
    name: "spatie/enum",
    install: ({ library }) =>
      library.addHierarchy({ [SPATIE_ENUM]: INTERFACES, "Spatie\\Enum\\Laravel\\Enum": [SPATIE_ENUM] }),
  },
];

export function isClassEnum(project: Project, className: string): boolean {
  return ENUM_BASES.some((base) => project.isA(className, base));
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
  return (owner.doc?.staticGetters ?? []).map((name) => ({
    declaration: { name, at: owner.at, attributes: [] },
    value: deployment.run(() => {
      if (!project.members.method(owner.name, "values")) return string(name);
      const values = deployment.staticMethod(owner.name, "values");
      if (values.kind === "closure") return values.invoke(positional(string(name)));
      return values.kind === "array" ? valueAt(values, name) ?? string(name) : values;
    }),
  }));
}
