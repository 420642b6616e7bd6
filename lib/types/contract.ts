/** Everything that was learnt from the PHP, as plain data. The emitters read this and nothing else. */
import type { Position } from "../base/diagnostic.ts";
import type { Json } from "../base/json.ts";
import type { Api } from "./api.ts";
import type { Route } from "./routes.ts";
import type { RequestRules } from "./rules.ts";
import type { Documentation, Type } from "./type.ts";

export interface Contract {
  readonly annotations: readonly AnnotationFile[];
  /** Sorted by generator, then by id. Every reference in them leads to one of them. */
  readonly declarations: readonly Declaration[];
  /** In the order of registration. Absent unless a generator that ran needs them. */
  readonly routes?: readonly Route[];
  /** Absent unless the client or Postman was asked for. */
  readonly api?: Api;
  /** The ids of the declarations that were asked for by class or file, if any were. */
  readonly subjects?: readonly string[];
  /** Sorted by class and name. Absent if there is none. */
  readonly overruledTags?: readonly OverruledTag[];
}

/** A docblock's tag about a property, which a type does not follow because the source proves otherwise. */
export interface OverruledTag {
  readonly class: string;
  readonly property: string;
  /** What the source proves: "it may be null". */
  readonly reason: string;
  readonly position: Position;
}

export type Declaration = TypeDeclaration | EnumDeclaration;

interface Named {
  /** What references call it: a class name, with a suffix if the class has several types. */
  readonly id: string;
  /** The generator that made it. */
  readonly generator: string;
  /** The name that it would like; a layout may prefix it to make it unique. */
  readonly name: string;
  /** Its class's namespace, unless the user chose another. Empty for a type that typeferry brings, like a paginator. */
  readonly namespace: readonly string[];
  /** The short name of the model that it is about, if its own name says so: `User` for `StoreUserRequest`. */
  readonly model?: string;
  /** The class that it comes from. */
  readonly className?: string;
  /** Set if its fields are those of a model or a resource, which `models.overrides` can replace. */
  readonly role?: "model" | "resource";
  readonly position?: Position;
  readonly doc?: Documentation;
}

export interface TypeDeclaration extends Named {
  readonly kind: "type";
  readonly parameters: readonly string[];
  /** For those of the parameters that have a constraint or a default. */
  readonly bounds?: readonly ParameterBound[];
  /** A type that adds to others is an intersection of references and at most one object. */
  readonly type: Type;
  /** With this, it takes no part in a clash of names, so that a kind of type that a release adds renames no other. */
  readonly yieldsName?: boolean;
  /** For a request: what its schemas check. */
  readonly rules?: RequestRules;
  /** Functions that make its values. They are exported in one object, under the plural of its name. */
  readonly builders?: readonly StringBuilder[];
  /** With this, it is no export: its fields are added to someone else's interface, which `name` names. */
  readonly augments?: Augmented;
}

export interface ParameterBound {
  readonly name: string;
  readonly constraint?: Type;
  readonly fallback?: Type;
}

/** Every type that is written in a declaration. */
export function typesWrittenIn({ type, bounds = [] }: Pick<TypeDeclaration, "type" | "bounds">): Type[] {
  return [type, ...bounds.flatMap(({ constraint, fallback }) => [constraint ?? [], fallback ?? []].flat())];
}

export interface StringBuilder {
  readonly name: string;
  /** Text, and the parameters that go between. Their names are identifiers, and differ. */
  readonly parts: readonly (string | { readonly name: string; readonly type: Type })[];
}

export interface Augmented {
  /** The package that declares the interface. Without one, the interface is global. */
  readonly module?: string;
  /** What its file is named after. */
  readonly topic: string;
}

export interface EnumDeclaration extends Named {
  readonly kind: "enum";
  readonly isBacked: boolean;
  readonly cases: readonly EnumMember<string | number | boolean>[];
  /** For each instance method, its results by case name. */
  readonly methods: readonly EnumMember<{ readonly [caseName: string]: Json }>[];
  readonly staticMethods: readonly EnumMember<Json>[];
}

export interface EnumMember<Value> {
  readonly name: string;
  readonly value: Value;
  readonly doc?: Documentation;
}

/** A file of the user's, with a generated block between two markers. */
export interface AnnotationFile {
  readonly path: string;
  readonly markers: { readonly start: string; readonly end: string };
  /** The configured `imports` lines. */
  readonly preamble: readonly string[];
  /** Types from other annotation files. `from` is such a file's path. */
  readonly imports: readonly { readonly name: string; readonly alias: string; readonly from: string }[];
  readonly entries: readonly AnnotationEntry[];
}

export interface AnnotationEntry {
  /** `App\User` or `App\UserController::index()`. */
  readonly label: string;
  /** A string is TypeScript as the user wrote it. */
  readonly body: string | Declaration;
}
