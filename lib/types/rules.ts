/** Validation rules as one tree: the single source of a request's type and of its schemas. */
import type { Cause } from "./cause.ts";
import type { Type } from "./type.ts";

export interface Rule {
  /**
   * As Laravel's manual spells it: `max`, `required_if`. Rule objects are spelled out in such rules; `Password` adds
   * `password.letters`, `password.mixed`, `password.numbers` and `password.symbols`, and `Rule::enum` is `enum` with
   * the allowed values. A parameter that names another field is as Laravel takes it: a full path, which may hold `*`.
   */
  readonly name: string;
  readonly parameters: readonly string[];
  /** From `messages()`, with placeholders such as `:attribute` and `:max` still in it. */
  readonly message?: string;
}

export interface RuleNode {
  /** What the front end may send here, `null` included. A node with `fields` or `items` has their types in it. */
  readonly type: Type;
  /** Whether the key may be left out. */
  readonly optional: boolean;
  /**
   * The rules that always apply and whose parameters are known, in order. A schema may enforce any of them, and must
   * enforce nothing else beyond `type` and `optional`.
   */
  readonly rules: readonly Rule[];
  /** Rules that apply only sometimes, or that could not be read, each in a few words for a comment. */
  readonly skipped: readonly string[];
  /** The keys of an object, without those that are prohibited. The twin of a `confirmed` field is one of them. */
  readonly fields: readonly { readonly name: string; readonly node: RuleNode }[];
  /** What `*` stands for. */
  readonly items?: RuleNode;
  /** What messages call it, from `attributes()`. */
  readonly label?: string;
  /** Whether what is validated here may not be what was sent, so that no rule of another field can rely on it. */
  readonly isDoubtful?: boolean;
  /** Whether `type` is only that of a column, which the database compares loosely. A schema must not enforce it. */
  readonly isTypeUnchecked?: boolean;
}

export interface RequestRules {
  readonly root: RuleNode;
  /** Why some of the rules could not be read, if so. Keys other than the root's fields are then allowed. */
  readonly unread?: string;
  /** The cause of `unread`. */
  readonly cause?: Cause;
}

/** The id of `FormValue`, the type of a field that has no type rule: anything that a form can send, but `null`. */
export const FORM_VALUE_ID = "typeferry:FormValue";
