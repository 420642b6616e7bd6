/** PHP enums, and the enum classes of packages. */
import { cached } from "../../base/memo.ts";
import { toData } from "../../eval/values/data.ts";
import type { ClassDecl, Declared } from "../../php/ast.ts";
import { attributesNamed } from "../../project/members.ts";
import type { EnumMember } from "../../types/contract.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { readAttribute, readClassAttribute } from "../../laravel/runtime/attributes.ts";
import type { DeclarationDraft, Recipe } from "../../laravel/runtime/catalog.ts";
import { isMarked, namedByMarker } from "../../packages/typescript_transformer/marker.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import type { Generator } from "../generator.ts";
import { TS_CASE, TS_ENUM } from "../../packages/ts_publish.ts";
import { caseValue } from "../../laravel/runtime/enum_cases.ts";
import { classEnumCases, ENUM_BASES, isClassEnum } from "../../packages/class_enums.ts";
import { enumMethods } from "./methods.ts";

export const ENUMS: Generator = {
  name: "enums",
  open(app) {
    const { discovery, config, project } = app;
    const types = new Map<ClassDecl, ts.Type | undefined>();
    return {
      serialiser(object) {
        const owner = project.findClass(object.class);
        return owner && cached(types, owner, () => enumType(app, owner));
      },
      list: () =>
        discovery.classes(
          config.enums,
          (outline) => outline.kind === "enum" || project.outlineIsA(outline, ENUM_BASES),
        )
          .filter(isListedKind).map((owner) => recipeFor(app, owner)),
    };
  },
};

function isListedKind(owner: ClassDecl): boolean {
  return owner.kind === "enum" || isMarked(owner) || attributesNamed(owner, TS_ENUM.name).length > 0;
}

function recipeFor(app: Runtime, owner: ClassDecl): Recipe {
  const isListed = isListedKind(owner) && app.discovery.lists(owner, app.config.enums);
  return { id: owner.name, home: isListed ? "enums" : undefined, source: owner, build: () => describeEnum(app, owner) };
}

function enumType(app: Runtime, owner: ClassDecl): ts.Type | undefined {
  if (owner.kind !== "enum" && !isClassEnum(app.project, owner.name)) return undefined;
  const cases = casesOf(app, owner);
  const sent = ts.unionOf(
    cases.map(({ value }) => value === undefined ? ts.union(ts.STRING, ts.NUMBER) : ts.literal(value)),
  );
  if (app.discovery.excludes(owner, app.config.enums)) return sent;
  const recipe = recipeFor(app, owner);
  const draft = app.catalog.draft(recipe);
  // Cases that are hidden or given another value for the front end are still sent as they are.
  const isFaithful = draft.kind === "enum" &&
    cases.every(({ value }, index) => draft.cases[index]?.value === value && value !== undefined);
  return isFaithful ? app.catalog.refer(recipe) : sent;
}

/** Every case, with the value that it has in JSON if that is known. */
function casesOf(app: Runtime, owner: ClassDecl): { declaration: Declared; value?: string | number | boolean }[] {
  if (owner.kind === "enum") {
    return [...owner.cases.values()].map((declaration) => {
      const value = caseValue(app, owner, declaration.name);
      if (typeof value === "object") {
        app.diagnostics.warn("cannot-evaluate", { ...value, message: `${value.message}; the case is left out` });
      }
      return { declaration, value: typeof value === "object" ? undefined : value };
    });
  }
  // Such a class may have constants that are no cases, like a list of labels.
  return classEnumCases(app, owner).filter(({ value }) => value.kind !== "array" && value.kind !== "null").map(
    ({ declaration, value }) => {
      const data = toData(value);
      if (data !== undefined && typeof data !== "object") return { declaration, value: data };
      const message = `Cannot evaluate the value of ${owner.name}::${declaration.name}; the case is left out`;
      app.diagnostics.warn("cannot-evaluate", { message, at: declaration.at, help: "use a constant expression" });
      return { declaration };
    },
  );
}

function describeEnum(app: Runtime, owner: ClassDecl): DeclarationDraft {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const cases = casesOf(app, owner).flatMap(({ declaration, value }): EnumMember<string | number | boolean>[] => {
    const custom = readAttribute(app, TS_CASE, { declaration, owner });
    const given = custom?.data("value");
    const written = given !== undefined && given !== "" && typeof given !== "object" ? given : value;
    if (written === undefined || app.discovery.ignores(declaration)) return [];
    const name = custom?.text("name") ?? declaration.name;
    if (taken.has(name)) {
      const message = `Two cases of ${owner.name} would be called ${name}`;
      app.diagnostics.error("duplicate-case", { message, at: declaration.at, help: "change the name in #[TsCase]" });
    }
    taken.add(name);
    names.set(declaration.name, name);
    return [{ name, value: written, doc: documentationOf(declaration.doc, custom?.text("description")) }];
  });
  const custom = readClassAttribute(app, TS_ENUM, owner);
  const named = namedByMarker(app, owner);
  return {
    ...named,
    kind: "enum",
    name: custom?.text("name") ?? named.name,
    doc: documentationOf(owner.doc, custom?.text("description")),
    isBacked: owner.kind !== "enum" || owner.backing !== undefined,
    cases,
    ...(owner.kind === "enum" ? enumMethods(app, owner, names) : { methods: [], staticMethods: [] }),
  };
}
