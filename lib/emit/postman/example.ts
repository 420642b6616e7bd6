/** An example of what an endpoint takes: made from its type, and refined by its rules where it has some. */
import type { RuleNode } from "../../types/rules.ts";
import * as ts from "../../types/type.ts";
import { boundsOf, clamp, type ExampleSlot, hasRuleLike, parametersOf } from "./constraints.ts";
import { exampleNumber } from "./example_number.ts";
import { exampleText } from "./example_text.ts";
import {
  alternativesOf,
  type Declarations,
  type ExampleMember,
  exampleMembersOf,
  type ExampleShape,
  itemOf,
} from "./shapes.ts";

export type Example = null | string | number | boolean | readonly Example[] | Upload | Fields;

export interface Upload {
  readonly kind: "upload";
  readonly fileName: string;
}

export interface Fields {
  readonly kind: "fields";
  readonly fields: readonly ExampleField[];
}

export interface ExampleField {
  readonly name: string;
  readonly value: Example;
  readonly optional: boolean;
  /** Whether the request stands a better chance without it. */
  readonly isLeftOut: boolean;
  readonly node?: RuleNode;
}

interface ExamplePosition {
  /** As rules spell it, with `*` for an item. */
  readonly path: readonly string[];
  readonly variant: number;
  /** The fields whose rules led here. */
  readonly askers: readonly string[];
}

const MAX_ITEMS = 100;
const MAX_ASKERS = 4;
/** After this many values, lists and objects are left out. */
const MAX_VALUES = 2000;

const NEEDED = /^(?:required|present|accepted|declined)/;
/** Only the server knows what passes these, or whether the field is allowed at all. */
const RISKY = /^(?:exists|current_password|prohibit|missing|a rule that)/;

export function exampleOf(type: ts.Type, declarations: Declarations, name?: string): Example {
  const root = { type, within: [] };
  const path = name === undefined ? [] : [name];
  return new ExampleMaker(root, declarations).make(root, { path, variant: 0, askers: [] }) ?? null;
}

export function isList(example: Example): example is readonly Example[] {
  return Array.isArray(example);
}

class ExampleMaker {
  readonly #root: ExampleShape;
  readonly #declarations: Declarations;
  #count = 0;

  constructor(root: ExampleShape, declarations: Declarations) {
    this.#root = root;
    this.#declarations = declarations;
  }

  /** `undefined` for a type with no finite value. */
  make(shape: ExampleShape, place: ExamplePosition): Example | undefined {
    const slot = this.#slot(shape, place);
    const twin = parametersOf(slot, /^(?:same|in_array)$/).map((path) => this.#at(path, place))[0];
    if (twin !== undefined) return twin;
    const all = alternativesOf(shape, this.#declarations);
    const choices = all.flatMap(({ type }) => type.kind === "literal" ? [type.value] : []);
    const open = all.find(({ type }) => type.kind !== "literal" && !ts.isKeyword(type, "null"));
    if (choices.length > 0) return chosen(slot, choices);
    if (++this.#count > MAX_VALUES && open && ts.childrenOf(open.type).length > 0) return undefined;
    return open ? this.#value(open, slot, place) : all.length > 0 ? null : undefined;
  }

  #value(shape: ExampleShape, slot: ExampleSlot, place: ExamplePosition): Example {
    const { type, node, within } = shape;
    const inner = (element: ts.Type, key: string, variant = 0): Example | undefined => {
      const path = [...place.path, key];
      return this.make({ type: element, node: node?.items, within }, {
        ...place,
        path,
        variant: place.variant + variant,
      });
    };
    const count = Math.min(clamp(1, boundsOf(slot)), MAX_ITEMS);
    switch (type.kind) {
      case "array": {
        const wanted = parametersOf(slot, /^contains$/);
        const items = Array.from({ length: count - wanted.length }, (_, index) => inner(type.element, "*", index));
        return [...wanted, ...items.filter((item) => item !== undefined)];
      }
      case "tuple":
        return type.elements.map((element, index) => inner(element, "*", index) ?? null);
      case "record": {
        const [key] = alternativesOf({ type: type.key, within }, this.#declarations);
        const name = key?.type.kind === "literal" ? String(key.type.value) : "key";
        const value = inner(type.value, "*");
        const isEmpty = value === undefined || place.path.length === 0;
        return { kind: "fields", fields: isEmpty ? [] : [{ name, value, optional: false, isLeftOut: false }] };
      }
      case "object":
      case "intersection":
        return { kind: "fields", fields: this.#fields(exampleMembersOf(shape, this.#declarations), place) };
      case "template":
        return type.parts.map((part) => typeof part === "string" ? part : inner(part, "*")).join("");
      case "global":
        return /^(?:File|Blob)$/.test(type.name) ? upload(slot) : exampleText(slot);
      default:
        if (ts.isKeyword(type, "boolean")) return !hasRuleLike(slot, /^declined/);
        return ts.isKeyword(type, "number") ? exampleNumber(slot) : exampleText(slot);
    }
  }

  #fields(members: readonly ExampleMember[], place: ExamplePosition): ExampleField[] {
    const fields = members.flatMap((member): ExampleField[] => {
      const { name, optional, node } = member;
      const value = this.make(member, { ...place, path: [...place.path, name] });
      return value === undefined ? [] : [{ name, value, optional, node, isLeftOut: optional && isRisky(node, value) }];
    });
    const confirmed = new Map(fields.flatMap((field) => {
      const rule = field.node?.rules.find(({ name }) => name === "confirmed");
      const twin = rule?.parameters[0] ?? `${field.name}_confirmation`;
      return rule || twin.endsWith("_confirmation") ? [[twin, field] as const] : [];
    }));
    return fields.map((field) => {
      const { value, isLeftOut } = confirmed.get(field.name) ?? field;
      return { ...field, value, isLeftOut: isLeftOut && field.optional };
    });
  }

  #slot({ node }: ExampleShape, place: ExamplePosition): ExampleSlot {
    const rules = node?.rules ?? [];
    const name = place.path.findLast((key) => key !== "*") ?? "";
    // Of two fields that each differ from the other, only one may move.
    const own = place.path.join(".");
    const differs = parametersOf({ rules }, /^different$/).some((path) => {
      return path < own || !parametersOf({ rules: this.#find(path)?.node?.rules ?? [] }, /^different$/).includes(own);
    });
    return { name, rules, variant: place.variant + Number(differs), other: (path) => this.#at(path, place) };
  }

  #find(path: string): ExampleShape | undefined {
    return path.split(".").reduce<ExampleShape | undefined>((shape, key) => {
      if (!shape) return undefined;
      return key === "*" ? itemOf(shape) : exampleMembersOf(shape, this.#declarations).find(({ name }) => name === key);
    }, this.#root);
  }

  #at(path: string, from: ExamplePosition): Example | undefined {
    const askers = [...from.askers, from.path.join(".")];
    const shape = askers.includes(path) || askers.length > MAX_ASKERS ? undefined : this.#find(path);
    return shape && this.make(shape, { path: path.split("."), variant: path.includes("*") ? from.variant : 0, askers });
  }
}

function chosen(slot: ExampleSlot, choices: readonly (string | number | boolean)[]): Example {
  const refused = ["", ...parametersOf(slot, /^not_in$/)];
  const allowed = choices.filter((choice) => !refused.includes(String(choice)));
  return allowed[slot.variant % allowed.length] ?? choices[0];
}

function upload(slot: ExampleSlot): Upload {
  const [listed] = parametersOf(slot, /^(?:mimes|extensions)$/).filter((one) => /^\w+$/.test(one));
  const [subtype] = parametersOf(slot, /^mimetypes$/).flatMap((one) => /\/(?!plain$)(\w+)$/.exec(one)?.[1] ?? []);
  const extension = listed ?? subtype ?? (hasRuleLike(slot, /^(?:image|dimensions)$/) ? "png" : "txt");
  return { kind: "upload", fileName: `example.${extension}` };
}

function isRisky(node: RuleNode | undefined, value: Example): boolean {
  const namesIn = (one: RuleNode | undefined): string[] =>
    one ? [...one.rules.map(({ name }) => name), ...one.skipped] : [];
  const names = namesIn(node);
  if (names.some((name) => NEEDED.test(name)) && !names.some((name) => /^(?:sometimes|prohibit|missing)/.test(name))) {
    return false;
  }
  const first = isList(value) ? value[0] ?? null : value;
  const inside = typeof first === "object" && first !== null && !isList(first) ? first : undefined;
  if (inside?.kind === "upload") return true;
  const required = inside?.fields.filter(({ optional }) => !optional).flatMap((field) => namesIn(field.node)) ?? [];
  return [...names, ...namesIn(node?.items), ...required].some((name) => RISKY.test(name));
}
