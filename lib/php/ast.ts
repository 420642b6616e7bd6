/** PHP as plain data. Class names are fully qualified, without a leading backslash. */
import type { Span, TextFile } from "../base/diagnostic.ts";
import type { Docblock } from "./docblock.ts";
import type { NameScope } from "./names.ts";
import type { PhpType } from "./php_type.ts";

export interface PhpFile extends TextFile {
  readonly classes: readonly ClassDecl[];
  readonly functions: readonly FunctionDecl[];
  /** The file's top-level code, lowered on first use. */
  statements(): readonly Statement[];
}

export type Visibility = "public" | "protected" | "private";

/** What every declaration has. `at` is its name. */
export interface Declared {
  readonly name: string;
  readonly at: Span;
  readonly attributes: readonly Attribute[];
  readonly doc?: Docblock;
}

export interface ClassDecl extends Declared {
  readonly kind: "class" | "interface" | "trait" | "enum";
  readonly scope: NameScope;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  readonly isAnonymous: boolean;
  readonly parent?: string;
  /** What a class implements, or an interface extends. */
  readonly interfaces: readonly string[];
  readonly traits: readonly string[];
  readonly traitRules: readonly TraitRule[];
  readonly backing?: "int" | "string";
  readonly cases: ReadonlyMap<string, ConstantDecl>;
  readonly constants: ReadonlyMap<string, ConstantDecl>;
  /** In source order, promoted parameters included. */
  readonly properties: ReadonlyMap<string, PropertyDecl>;
  /** By lower-case name. */
  readonly methods: ReadonlyMap<string, FunctionDecl>;
}

/** `A::run insteadof B` or `run as protected start`. */
export interface TraitRule {
  readonly trait?: string;
  readonly method: string;
  readonly insteadOf: readonly string[];
  readonly alias?: string;
  readonly visibility?: Visibility;
}

/** A class constant or an enum case. Only a unit case has no value. */
export interface ConstantDecl extends Declared {
  readonly visibility: Visibility;
  readonly value?: Expression;
}

export interface PropertyDecl extends Declared {
  /** Who may read it. */
  readonly visibility: Visibility;
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isPromoted: boolean;
  /** Whether it has hooks and stores nothing. */
  readonly isVirtual: boolean;
  readonly hasHooks: boolean;
  readonly type?: PhpType;
  /** For a promoted property, its parameter's default. */
  readonly default?: Expression;
}

/** A function, method or closure. */
export interface FunctionDecl extends Declared {
  readonly visibility: Visibility;
  readonly isStatic: boolean;
  /** All of it, from its attributes to its end. */
  readonly extent: Span;
  readonly parameters: readonly Parameter[];
  readonly returnType?: PhpType;
  /** Lowered on first use. Absent on an abstract method. */
  readonly body?: () => Body;
  /** How many levels deep its syntax goes. */
  readonly nesting: () => number;
}

export interface Body {
  readonly statements: readonly Statement[];
  readonly isGenerator: boolean;
}

export interface Parameter extends Declared {
  readonly type?: PhpType;
  readonly default?: Expression;
  readonly byReference: boolean;
  readonly isVariadic: boolean;
  readonly promoted?: PropertyDecl;
}

export interface Attribute {
  readonly name: string;
  /** The name as the source spells it. */
  readonly written: string;
  readonly arguments: readonly Argument[];
  readonly at: Span;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
  readonly spread: boolean;
}

/** `"callable"` stands for the `(...)` of a first-class callable. */
export type ArgumentList = readonly Argument[] | "callable";

export interface ArrayItem {
  readonly key?: Expression;
  readonly value: Expression;
  readonly spread: boolean;
  readonly byReference: boolean;
  /** Whether a comment asks for it to be left out of the types. */
  readonly isIgnored?: boolean;
  readonly doc?: Docblock;
}

export interface MatchArm {
  /** None for `default`. */
  readonly conditions: readonly Expression[];
  readonly result: Expression;
}

export type CastTarget = "int" | "float" | "string" | "bool" | "array" | "object";

export type Expression =
  & { readonly at: Span }
  & Readonly<
    | { kind: "literal"; value: string | boolean | null }
    | { kind: "int" | "float"; value: number }
    | { kind: "template"; parts: readonly Expression[] }
    /** Also a destructuring pattern, where `undefined` is a skipped place. */
    | { kind: "array"; items: readonly (ArrayItem | undefined)[] }
    | { kind: "variable"; name: string }
    /** PHP tries `name`, and then the global `fallback`. */
    | { kind: "constant"; name: string; fallback?: string }
    | { kind: "functionName"; name: string; fallback?: string }
    /** A class, or `self`, `static` or `parent`. */
    | { kind: "className"; name: string }
    | { kind: "classConstant"; class: Expression; name: Expression }
    | { kind: "staticProperty"; class: Expression; name: string }
    | { kind: "property"; object: Expression; name: Expression; nullsafe: boolean }
    | { kind: "index"; object: Expression; index?: Expression }
    | { kind: "call"; callee: Expression; arguments: ArgumentList }
    | { kind: "methodCall"; object: Expression; name: Expression; arguments: ArgumentList; nullsafe: boolean }
    | { kind: "staticCall"; class: Expression; name: Expression; arguments: ArgumentList }
    | { kind: "new"; class: Expression; arguments: readonly Argument[] }
    | { kind: "anonymousClass"; declaration: ClassDecl }
    /** An arrow function has no `uses`: it sees every variable. */
    | { kind: "closure"; function: FunctionDecl; uses?: readonly { name: string; byReference: boolean }[] }
    | { kind: "assign"; target: Expression; value: Expression; operator?: string; byReference: boolean }
    | { kind: "binary"; operator: string; left: Expression; right: Expression }
    | { kind: "unary"; operator: string; operand: Expression }
    | { kind: "update"; operator: "+" | "-"; prefix: boolean; target: Expression }
    | { kind: "cast"; to: CastTarget; operand: Expression }
    | { kind: "ternary"; condition: Expression; then?: Expression; else: Expression }
    | { kind: "match"; subject: Expression; arms: readonly MatchArm[] }
    | { kind: "instanceof"; operand: Expression; class: Expression }
    | { kind: "throw" | "clone" | "include"; operand: Expression }
    /** `what` completes "cannot evaluate ...". */
    | { kind: "unsupported"; what: string }
  >;

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export type Block = readonly Statement[];

export type Statement =
  & { readonly at: Span }
  & Readonly<
    | { kind: "expression"; expression: Expression; doc?: Docblock }
    | { kind: "return"; value?: Expression; doc?: Docblock }
    | { kind: "if"; condition: Expression; then: Block; else: Block }
    | { kind: "switch"; subject: Expression; cases: readonly { test?: Expression; body: Block }[] }
    /** `while`, `do` and `for`. A `for` loop's first clause is a statement before it. */
    | { kind: "loop"; condition?: Expression; step: Block; body: Block; testsFirst: boolean }
    | {
      kind: "foreach";
      subject: Expression;
      key?: Expression;
      value: Expression;
      byReference: boolean;
      body: Block;
      doc?: Docblock;
    }
    | { kind: "break" | "continue"; levels: number }
    | { kind: "try"; body: Block; catches: readonly Catch[]; finally: Block }
    | { kind: "unset"; targets: readonly Expression[] }
    /** `static $x` and `global $x`: a variable whose value comes from elsewhere. */
    | { kind: "foreign"; name: string; initial?: Expression }
    | { kind: "const"; name: string; value: Expression }
    | { kind: "exit" }
    | { kind: "goto" }
  >;

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export interface Catch {
  readonly classes: readonly string[];
  readonly variable?: string;
  readonly body: Block;
}
