/** A request's schema, described once for every library: its shape, and which checks go where. */
import type { EnumsConfig } from "../../config/enums.ts";
import type { Rule, RuleNode } from "../../types/rules.ts";
import * as ts from "../../types/type.ts";
import { enumStyleOf } from "../enum_form.ts";
import type { Homes } from "../homes.ts";
import { isTrimmed } from "../runtime/rule_values.ts";
import { call, type Check, type CheckCall, checkFor } from "./checks.ts";
import { hasRule, keyOf, type PlacedNode, rootSite } from "./fields.ts";

export type SchemaShape = Readonly<
  | { kind: "string" | "number" | "boolean" | "file" }
  /** `nominal` is a native enum, to which its bare values are not assignable. */
  | { kind: "choice"; values: readonly (string | number | boolean)[]; nominal?: ts.Type; message?: string }
  | { kind: "array"; element: SchemaSlot }
  | { kind: "object"; fields: readonly { name: string; optional: boolean; slot: SchemaSlot }[]; rest?: ts.Type }
  /** Only the compiler knows its type; at run time the checks alone judge it. */
  | { kind: "opaque"; type: ts.Type }
>;

/** A place for a value. */
export interface SchemaSlot {
  readonly shape: SchemaShape;
  readonly isNullable: boolean;
  /** Absent if the value needs neither checks nor cleaning. */
  readonly checks?: readonly CheckCall[];
  readonly trims: boolean;
  /** The rules that are left to the server. */
  readonly skipped: readonly string[];
}

export interface Plan {
  readonly root: SchemaSlot;
  /** The checks that run on the whole payload, by key. */
  readonly formChecks: ReadonlyMap<string, readonly CheckCall[]>;
}

/** Rules that only say how the others run. */
const MODIFIERS = ["bail", "nullable", "sometimes"];

/** The rule that asks for no more than each shape does. */
const TYPE_RULES: Readonly<Partial<Record<SchemaShape["kind"], readonly string[]>>> = {
  string: ["string"],
  number: ["numeric"],
  boolean: ["boolean"],
  file: ["file"],
  array: ["array", "list"],
  object: ["array"],
};

export function planOf(root: RuleNode, declared: { homes: Homes; enums: EnumsConfig }): Plan {
  const formChecks = new Map<string, readonly CheckCall[]>();

  /** Hands the checks for which `isMoved` holds to the whole form, and gives the rest. */
  function divide(site: PlacedNode, isMoved: (check: Check) => boolean): { kept: [Rule, Check][]; skipped: string[] } {
    const { node, path } = site;
    const all = node.rules.filter(({ name }) => !MODIFIERS.includes(name))
      .map((rule) => ({ rule, check: checkFor(rule, site) }));
    const moved = all.flatMap(({ check }) => check && isMoved(check) ? [check.call] : []);
    const modifiers = ["sometimes", "nullable"].filter((name) => hasRule(node, name)).map((name) => call(name));
    if (moved.length > 0) formChecks.set(keyOf(path), [...modifiers, ...moved]);
    const isIdle = (note: string): boolean => MODIFIERS.includes(note.split(" ")[0]);
    return {
      kept: all.flatMap(({ rule, check }): [Rule, Check][] => check && !isMoved(check) ? [[rule, check]] : []),
      skipped: [...all.flatMap(({ rule, check }) => check ? partlySkipped(rule) : rule.name), ...node.skipped]
        .filter((note) => !isIdle(note)),
    };
  }

  /** For a field that has no schema of its own. Gives what is skipped. */
  function moveAll(site: PlacedNode): string[] {
    const own = divide(site, () => true).skipped.map((note) => `${note} on ${keyOf(site.path)}`);
    return [...own, ...childrenOf(site).flatMap(moveAll)];
  }

  function slotAt(site: PlacedNode): SchemaSlot {
    const { node, path } = site;
    const { kept, skipped } = divide(site, ({ needsForm }) => needsForm);
    const unplaced = new Map(childrenOf(site).map((child) => [child.node, child]));
    const childSlot = (name?: string): SchemaSlot | undefined => {
      const child = name === undefined ? node.items : site.fieldOf(node, name);
      const place = child && unplaced.get(child);
      if (place) unplaced.delete(child);
      return place && slotAt(place);
    };
    let shape: SchemaShape = node.isTypeUnchecked
      ? { kind: "opaque", type: ts.withoutNull(node.type) }
      : shapeOf(node.type, childSlot);
    const isNullable = ts.isNullable(node.type);
    // A blank becomes `null`, which a type rule refuses although the shape has taken it as a string.
    const isBlankSettled = shape.kind !== "string" || isNullable || kept.some(([{ name }]) => name === "required");
    const checks: CheckCall[] = [];
    for (const [{ name, parameters, message }, check] of kept) {
      const listed = new Set(parameters);
      const isListed = (value: unknown): boolean => listed.has(String(value));
      const isImplied = TYPE_RULES[shape.kind]?.includes(name) && parameters.length === 0 && message === undefined;
      const isChoice = shape.kind === "choice" && (name === "in" || name === "enum") && shape.values.every(isListed);
      if (shape.kind === "choice" && isChoice && !check.message.includes(":input")) {
        shape = { ...shape, message: check.message };
      } else if (!isImplied || !isBlankSettled) checks.push(check.call);
    }
    const isCleaned = isNullable || shape.kind === "string" || shape.kind === "opaque";
    return {
      shape,
      isNullable,
      checks: checks.length > 0 || (isCleaned && path.length > 0) ? checks : undefined,
      trims: isTrimmed(keyOf(path)),
      skipped: [...new Set([...skipped, ...[...unplaced.values()].flatMap(moveAll)])],
    };
  }

  /** `childSlot` gives the slot of a field that has rules, or without a name that of the items. */
  function shapeOf(whole: ts.Type, childSlot: (name?: string) => SchemaSlot | undefined): SchemaShape {
    const type = ts.withoutNull(whole);
    const members = ts.membersOf(type);
    const values = members.flatMap((member) => member.kind === "literal" ? [member.value] : []);
    if (values.length > 0 && values.length === members.length) return { kind: "choice", values };
    for (const kind of ["string", "number", "boolean"] as const) if (ts.isKeyword(type, kind)) return { kind };
    if (type.kind === "global" && type.name === "File") return { kind: "file" };
    if (type.kind === "array") return { kind: "array", element: childSlot() ?? bareSlot(type.element) };
    if (type.kind === "object") {
      const fields = type.fields.map(({ name, type, optional = false }) => (
        { name, optional, slot: childSlot(name) ?? bareSlot(type) }
      ));
      return { kind: "object", fields, rest: type.rest };
    }
    const item = type.kind === "reference" ? declared.homes.get(type.id)?.item : undefined;
    if (item?.kind !== "enum" || item.cases.length === 0) return { kind: "opaque", type };
    const nominal = enumStyleOf(item, declared.enums) === "native" ? type : undefined;
    return { kind: "choice", values: item.cases.map(({ value }) => value), nominal };
  }

  function bareSlot(type: ts.Type): SchemaSlot {
    return { shape: shapeOf(type, () => undefined), isNullable: ts.isNullable(type), trims: true, skipped: [] };
  }

  return { root: slotAt(rootSite(root)), formChecks };
}

function childrenOf(site: PlacedNode): PlacedNode[] {
  const { node: { fields, items }, path } = site;
  return [...fields, ...items ? [{ name: "*", node: items }] : []]
    .map(({ name, node }) => ({ ...site, node, path: [...path, name] }));
}

/** Of the ways to check an address, the client has only the most lenient. */
function partlySkipped({ name, parameters }: Rule): string[] {
  return name === "email" ? parameters.filter((one) => one !== "rfc").map((one) => `email:${one}`) : [];
}
