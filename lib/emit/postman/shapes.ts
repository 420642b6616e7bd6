/** Types seen through their references, with the rules that belong to them. */
import type { Declaration } from "../../types/contract.ts";
import { FORM_VALUE_ID, type RuleNode } from "../../types/rules.ts";
import * as ts from "../../types/type.ts";

export type Declarations = ReadonlyMap<string, Declaration>;

export interface ExampleShape {
  readonly type: ts.Type;
  readonly node?: RuleNode;
  /** The declarations that it is inside of. */
  readonly within: readonly string[];
}

export interface ExampleMember extends ExampleShape {
  readonly name: string;
  readonly optional: boolean;
}

/** The alternatives of a shape, none of them a reference. One that would contain itself is left out. */
export function alternativesOf(shape: ExampleShape, declarations: Declarations): ExampleShape[] {
  return ts.membersOf(shape.type).flatMap((type): ExampleShape[] => {
    if (type.kind !== "reference") return [{ ...shape, type }];
    const declaration = declarations.get(type.id);
    if (!declaration || type.id === FORM_VALUE_ID) return [{ ...shape, type: ts.UNKNOWN }];
    if (declaration.kind === "enum") {
      return declaration.cases.map(({ value }) => ({ ...shape, type: ts.literal(value) }));
    }
    if (shape.within.includes(type.id)) return [];
    const filled = (inner: ts.Type): ts.Type =>
      (inner.kind === "named" ? type.arguments[declaration.parameters.indexOf(inner.name)] : undefined) ??
        ts.mapChildren(inner, filled);
    return alternativesOf({
      type: type.arguments.length > 0 ? filled(declaration.type) : declaration.type,
      node: declaration.rules?.root ?? shape.node,
      within: [...shape.within, type.id],
    }, declarations);
  });
}

/** The keys of a shape's first alternative that has any. */
export function exampleMembersOf(shape: ExampleShape, declarations: Declarations): ExampleMember[] {
  return alternativesOf(shape, declarations).map(({ type, node, within }): ExampleMember[] => {
    if (type.kind === "intersection") {
      const all = type.members.flatMap((member) => exampleMembersOf({ type: member, node, within }, declarations));
      return [...Map.groupBy(all, ({ name }) => name).values()]
        .map((twins) => twins.find(({ optional }) => !optional) ?? twins[0]);
    }
    return (type.kind === "object" ? type.fields : []).map(({ name, type, optional = false }) => {
      return {
        name,
        type,
        optional,
        within,
        node: node?.fields.find((field) => field.name === name)?.node ?? node?.items,
      };
    });
  }).find((members) => members.length > 0) ?? [];
}

/** A shape's items, if it is a list. */
export function itemOf({ type, node, within }: ExampleShape): ExampleShape | undefined {
  const list = ts.membersOf(type).find((member) => member.kind === "array");
  return list && { type: list.element, node: node?.items, within };
}
