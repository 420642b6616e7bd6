/** The tables through which features teach the evaluator what built-in functions and classes do. */
import type { Span } from "../base/diagnostic.ts";
import { cached, memoized } from "../base/memo.ts";
import { interned } from "../base/text.ts";
import type { FunctionDecl } from "../php/ast.ts";
import type { BuiltIns } from "../project/project.ts";
import type { Call } from "./call.ts";
import type { Evaluator } from "./evaluator.ts";
import { type DeclaredParameters, parseParameters } from "./parameters.ts";
import type { Cell } from "./values/store.ts";
import type { ArrayValue, ObjectValue, UnknownValue, Value } from "./values/value.ts";

/** `undefined` passes the call on, to the next ancestor's handler or to "unknown". */
export type Handler = (call: Call) => Value | undefined;

/**
 * Handlers by name. A key may list several names with spaces between, and a name may hold `*`. A list of parameters,
 * as in `"load loadMissing(relations)"`, is that of the names before it, back to the previous list. A string stands for
 * a handler that changes nothing and returns that PHPDoc type, with class names in full.
 */
export type HandlerTable = Readonly<Record<string, Handler | string>>;

/** A handler, with what its key says about one name. */
export interface HandlerEntry {
  readonly handler: Handler | string;
  /** What stands between the brackets, if the key has them. */
  readonly parameters?: string;
  /** Whether the name was matched by one with a `*`. */
  readonly isWildcard?: boolean;
}

/** An access to a property of an object. */
export interface Access {
  readonly evaluator: Evaluator;
  readonly object: ObjectValue;
  readonly name: string;
  readonly at?: Span;
  /** Whether it is inside `isset` or before `??`. */
  readonly quietly?: boolean;
  /** The class whose code makes the access. */
  readonly from?: string;
}

/** What a built-in class, interface or trait does for itself and for everything that inherits from it. */
export interface Behaviour {
  /** Whether the class says nearly all about an instance, so that the code which gives one is not worth many steps. */
  readonly isToldByClass?: boolean;
  /** Whether a copy of an instance serves as well as it, because nothing is claimed that a later change would undo. */
  readonly isCopyable?: boolean;
  /** Whether an instance has a state and an identity (`values/identity.ts`) in place of cells. */
  readonly hasIdentity?: boolean;
  /** The properties that are part of that state, even where a subclass declares them. */
  readonly stateProperties?: ReadonlySet<string>;
  /** A state that claims little more than the class does. */
  readonly widened?: (state: ArrayValue, why: UnknownValue) => ArrayValue;
  /** What `new` hands to the constructor, in place of an object with cells. */
  readonly blank?: (evaluator: Evaluator, className: string) => Value | undefined;
  /** Whether what an instance sends is up to its subclass, so that a class which is only a bound tells nothing. */
  readonly isShapedBySubclass?: boolean;
  /** Static and instance methods alike, `__construct` included. A function is called when they are first needed. */
  readonly methods?: HandlerTable | (() => HandlerTable);
  /** Takes calls that no method of the class or its ancestors takes. */
  readonly otherMethods?: Handler;
  /** Reads a property that the source does not declare. */
  readonly property?: (access: Access) => Value | undefined;
  /** Writes such a property of an object that has no cells, or unsets it. True if a later read will find that. */
  readonly setProperty?: (access: Access, value: Value) => boolean | undefined;
  /** Gives up on the state that the handlers keep, after code that was not followed had the object. */
  readonly lose?: (evaluator: Evaluator, object: ObjectValue, lost: UnknownValue) => void;
  /** Whether that is any such code. Otherwise it is only the project's own, when a limit has cut it short. */
  readonly isLostToAnyCode?: boolean;
  /** The cell of a static property that handlers read and write too. */
  readonly staticProperty?: (evaluator: Evaluator, className: string, name: string) => Cell | undefined;
  /** Reads `$object[$key]`. */
  readonly index?: (evaluator: Evaluator, object: ObjectValue, key: Value) => Value | undefined;
  /** What `foreach` and `...` see. */
  readonly items?: (evaluator: Evaluator, object: ObjectValue) => ArrayValue | undefined;
  /** A container like this one that holds these items, and has no cells. */
  readonly withItems?: (object: ObjectValue, items: ArrayValue) => ObjectValue;
  readonly constants?: Readonly<Record<string, Value>>;
}

/** The names in a key of a `HandlerTable`, each with its list of parameters. */
export function namesIn(key: string): { name: string; parameters?: string }[] {
  const found = [];
  // Names and lists take turns.
  const parts = key.split(/[()]/);
  for (let part = 0; part < parts.length; part += 2) {
    for (const name of parts[part].match(/\S+/g) ?? []) found.push({ name, parameters: parts[part + 1] });
  }
  return found;
}

/** A `HandlerTable` made ready for look-up, on first use, as most are never used. */
class Lookup {
  readonly #tables: (HandlerTable | (() => HandlerTable))[] = [];
  #exact?: Map<string, HandlerEntry[]>;
  #patterns: [RegExp, HandlerEntry][] = [];

  add(table: HandlerTable | (() => HandlerTable)): void {
    this.#tables.push(table);
    this.#exact = undefined;
  }

  /** Later tables first. */
  find(name: string): readonly HandlerEntry[] {
    this.#exact ??= this.#index();
    return cached(
      this.#exact,
      name,
      () => this.#patterns.filter(([pattern]) => pattern.test(name)).map(([, found]) => found),
    );
  }

  #index(): Map<string, HandlerEntry[]> {
    const exact = new Map<string, HandlerEntry[]>();
    this.#patterns = [];
    const tables = this.#tables.toReversed().map((table) => typeof table === "function" ? table() : table);
    for (const [key, handler] of tables.flatMap((table) => Object.entries(table))) {
      for (const { name, parameters } of namesIn(key)) {
        const lower = name.toLowerCase();
        if (!name.includes("*")) cached(exact, lower, () => []).push({ handler, parameters });
        else {this.#patterns.push([new RegExp(`^${lower.replaceAll("*", ".*")}$`), {
            handler,
            parameters,
            isWildcard: true,
          }]);}
      }
    }
    return exact;
  }
}

/** Finds the names that a program defines as it starts. It is asked only for those that nothing else knows. */
export interface LateNames {
  functionNamed(name: string): FunctionDecl | undefined;
  classBehind(alias: string): string | undefined;
}

/** What the program's dependency injection gives. */
export interface Injector {
  /** The objects that a name may be bound to; `undefined` unless all are known. */
  bound(evaluator: Evaluator, name: string): Value | undefined;
  /** What an injected parameter holds, given its declared type. */
  parameter(evaluator: Evaluator, declared: Value): Value;
  /** What a property holds that only the constructor writes, given what is known without that. */
  property(
    evaluator: Evaluator,
    held: { object: ObjectValue; name: string; known: Value; isSettled(): boolean },
  ): Value;
}

export class Library implements BuiltIns {
  readonly #keyOf = memoized((name: string) => interned(name.toLowerCase()));
  /** Reads a `HandlerEntry`'s parameters. */
  readonly parametersIn: (text: string) => DeclaredParameters = memoized(parseParameters);
  readonly #functions = new Lookup();
  readonly #constants = new Map<string, Value>();
  readonly #namespaces: string[] = [];
  readonly #supertypes = new Map<string, readonly string[]>();
  readonly #aliases = new Map<string, string>();
  readonly #behaviours = new Map<string, Behaviour[]>();
  readonly #methods = new Map<string, Lookup>();
  readonly #references = new Map<string, readonly (number | string)[]>();
  /** Namespaces whose classes all have the same supertypes. */
  readonly #families: [prefix: string, supertypes: readonly string[]][] = [];
  #lateNames?: LateNames;
  #injector?: Injector;
  /** Whether a function may change the state of an object with an identity. A feature that keeps such states sets it. */
  mayChangeState: (declaration: FunctionDecl, states: readonly ArrayValue[]) => boolean = () => false;
  /** The same for a function that is given none, and can only ask for a `resident`. */
  mayChangeResident: (declaration: FunctionDecl) => boolean = () => false;

  /** A table that takes work to make may be given as a function, which is called on the first look-up. */
  addFunctions(table: HandlerTable | (() => HandlerTable)): void {
    this.#functions.add(table);
  }

  /** Declares that functions, or methods as `Class::name`, take a parameter by reference. */
  addReferences(names: string, ...parameter: [position: number, name: string]): void {
    for (const name of names.split(/\s+/)) this.#references.set(name.toLowerCase(), parameter);
  }

  addConstants(constants: Readonly<Record<string, Value>>): void {
    for (const [name, value] of Object.entries(constants)) this.#constants.set(name, value);
  }

  /** Declares every class below these namespaces built in. */
  addNamespaces(...namespaces: string[]): void {
    this.#namespaces.push(...namespaces.map((namespace) => `${namespace.toLowerCase()}\\`));
  }

  /** Declares every class below a namespace built in, with these supertypes. */
  addFamily(namespace: string, supertypes: readonly string[]): void {
    this.addNamespaces(namespace);
    this.#families.push([`${namespace.toLowerCase()}\\`, supertypes]);
  }

  /** Declares classes built in, each with what it directly extends, implements and uses. */
  addHierarchy(classes: Readonly<Record<string, readonly string[]>>): void {
    for (const [name, supertypes] of Object.entries(classes)) this.#supertypes.set(name.toLowerCase(), supertypes);
  }

  /** Other names for classes, as `class_alias` makes them. */
  addAliases(aliases: Readonly<Record<string, string>>): void {
    for (const [alias, name] of Object.entries(aliases)) this.#aliases.set(alias.toLowerCase(), name);
  }

  addLateNames(names: LateNames): void {
    this.#lateNames = names;
  }

  get lateNames(): LateNames | undefined {
    return this.#lateNames;
  }

  addInjector(injector: Injector): void {
    this.#injector = injector;
  }

  get injector(): Injector | undefined {
    return this.#injector;
  }

  /** Adds to what one or more classes do. A later behaviour is asked first. */
  addBehaviour(classNames: string | readonly string[], behaviour: Behaviour): void {
    for (const key of [classNames].flat().map((name) => name.toLowerCase())) {
      cached(this.#behaviours, key, () => []).unshift(behaviour);
      if (behaviour.methods) cached(this.#methods, key, () => new Lookup()).add(behaviour.methods);
    }
  }

  covers(className: string): boolean {
    const key = this.#keyOf(className);
    return this.#supertypes.has(key) || this.#aliases.has(key) ||
      this.#namespaces.some((namespace) => key.startsWith(namespace));
  }

  supertypes(className: string): readonly string[] {
    const key = this.#keyOf(className);
    if (this.#aliases.has(key)) return [this.#aliases.get(key)!];
    return this.#supertypes.get(key) ?? this.#families.find(([prefix]) => key.startsWith(prefix))?.[1] ?? [];
  }

  /** The class that an alias stands for, or the name itself. */
  unalias(className: string): string {
    return className.includes("\\") ? className : this.#aliases.get(className.toLowerCase()) ?? className;
  }

  /** The parameter is given by its position or its name. */
  takesReference(name: string, parameter: number | string): boolean {
    return this.#references.get(this.#keyOf(name))?.includes(parameter) ?? false;
  }

  functionHandlers(name: string): readonly HandlerEntry[] {
    return this.#functions.find(this.#keyOf(name));
  }

  /** The handlers of a class and its ancestors, given nearest first. */
  methodHandlers(classNames: Iterable<string>, name: string): readonly HandlerEntry[] {
    const key = this.#keyOf(name);
    const handlers: HandlerEntry[] = [];
    for (const className of classNames) {
      const lookup = this.#methods.get(this.#keyOf(className));
      if (lookup) handlers.push(...lookup.find(key));
    }
    return handlers;
  }

  behaviours(className: string): readonly Behaviour[] {
    return this.#behaviours.get(this.#keyOf(className)) ?? [];
  }

  constant(name: string): Value | undefined {
    return this.#constants.get(name);
  }
}
