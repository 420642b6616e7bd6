/** A type as PHP or PHPDoc spells it. */
export type PhpType = Readonly<
  /** A type that PHP or PHPStan has a word for, under its one canonical name: `int`, `list`, `class-string`... */
  | { kind: "keyword"; name: string; arguments: readonly PhpType[] }
  /** A class; or a template or alias, which only its declaring class can tell by `written`. */
  | { kind: "class"; name: string; written: string; arguments: readonly PhpType[] }
  | { kind: "literal"; value: string | number }
  | { kind: "union" | "intersection"; members: readonly PhpType[] }
  /** `array{...}` or `object{...}`. `rest` holds the type arguments of an unsealed shape. */
  | { kind: "shape"; isObject: boolean; fields: readonly ShapeField[]; rest?: readonly PhpType[] }
  /** `Status::ACTIVE` or `Status::*`. */
  | { kind: "constant"; class: string; pattern: string }
>;

export interface ShapeField {
  readonly key?: string | number;
  readonly optional: boolean;
  readonly type: PhpType;
}

export function keywordType(name: string, ...typeArguments: PhpType[]): PhpType {
  return { kind: "keyword", name, arguments: typeArguments };
}

export function unionType(members: readonly PhpType[]): PhpType {
  return members.length === 1 ? members[0] : { kind: "union", members: members.flatMap(unionMembers) };
}

export function unionMembers(type: PhpType): readonly PhpType[] {
  return type.kind === "union" ? type.members : [type];
}

export function isPhpKeyword(type: PhpType | undefined, ...names: string[]): boolean {
  return type?.kind === "keyword" && names.includes(type.name);
}
