/** A class's members as PHP composes them from its own body, its traits and its parents. */
import { cached } from "../base/memo.ts";
import type { Attribute, ClassDecl, ConstantDecl, Declared, FunctionDecl, PropertyDecl } from "../php/ast.ts";
import { sameName } from "../php/names.ts";
import type { Project } from "./project.ts";

export interface Member<Declaration> {
  readonly declaration: Declaration;
  /** The class that `self` means in it: for a trait's member, the class that uses the trait. */
  readonly owner: ClassDecl;
  /** The class or trait whose text holds it. */
  readonly origin: ClassDecl;
}

type Members<Declaration> = ReadonlyMap<string, Member<Declaration>>;

/** Each map lists a class's own members first, then its traits', then its parents', as reflection does. */
export interface ClassMembers {
  /** By lower-case name. */
  readonly methods: Members<FunctionDecl>;
  readonly properties: Members<PropertyDecl>;
  readonly constants: Members<ConstantDecl>;
}

const NONE: ClassMembers = { methods: new Map(), properties: new Map(), constants: new Map() };

export class MemberIndex {
  readonly #project: Project;
  readonly #composed = new Map<ClassDecl, ClassMembers>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** No members for a class whose source is not read. */
  of(className: string): ClassMembers {
    const declaration = this.#project.findClass(className);
    if (!declaration) return NONE;
    return cached(this.#composed, declaration, () => {
      // Reports a cycle, which the placeholder then ends.
      this.#project.ancestors(className);
      this.#composed.set(declaration, NONE);
      return this.#compose(declaration);
    });
  }

  method(className: string, name: string): Member<FunctionDecl> | undefined {
    return this.of(className).methods.get(name.toLowerCase());
  }

  /** What gets serialised: the public properties of an instance. */
  publicProperties(className: string): Member<PropertyDecl>[] {
    return [...this.of(className).properties.values()]
      .filter(({ declaration }) => declaration.visibility === "public" && !declaration.isStatic);
  }

  /** A class and its parents, as far as their source can be seen. */
  lineage(className: string): ClassDecl[] {
    const classes = new Set<ClassDecl>();
    let current = this.#project.findClass(className);
    for (
      ;
      current && !classes.has(current);
      current = current.parent ? this.#project.findClass(current.parent) : undefined
    ) {
      classes.add(current);
    }
    return [...classes];
  }

  #compose(owner: ClassDecl): ClassMembers {
    const methods = ownMembers(owner, owner.methods);
    const properties = ownMembers(owner, owner.properties);
    const constants = ownMembers(owner, owner.constants);
    for (const trait of owner.traits) {
      const used = this.of(trait);
      addMissing(methods, traitMethods(owner, trait, used.methods), owner);
      addMissing(properties, used.properties, owner);
      addMissing(constants, used.constants, owner);
    }
    for (const name of [...(owner.parent ? [owner.parent] : []), ...owner.interfaces]) {
      const inherited = this.of(name);
      addMissing(methods, inherited.methods);
      addMissing(properties, inherited.properties);
      addMissing(constants, inherited.constants);
    }
    return { methods, properties, constants };
  }
}

/** The attributes on a declaration that have one of these class names. */
export function attributesNamed({ attributes }: Pick<Declared, "attributes">, ...names: string[]): Attribute[] {
  return attributes.filter((attribute) => names.some((name) => sameName(name, attribute.name)));
}

function ownMembers<Declaration>(
  owner: ClassDecl,
  declarations: ReadonlyMap<string, Declaration>,
): Map<string, Member<Declaration>> {
  const members = new Map<string, Member<Declaration>>();
  declarations.forEach((declaration, key) => members.set(key, { declaration, owner, origin: owner }));
  return members;
}

function addMissing<Declaration extends Declared>(
  members: Map<string, Member<Declaration>>,
  more: Iterable<[string, Member<Declaration>]>,
  newOwner?: ClassDecl,
): void {
  for (const [key, member] of more) {
    const existing = members.get(key)?.declaration;
    if (existing && !(isAbstract(existing) && !isAbstract(member.declaration))) continue;
    members.set(key, newOwner ? { ...member, owner: newOwner } : member);
  }
}

function isAbstract(declaration: Declared): boolean {
  return "parameters" in declaration && (declaration as FunctionDecl).body === undefined;
}

/** A trait's methods after the using class's `insteadof` and `as` rules. */
function traitMethods(user: ClassDecl, trait: string, methods: Members<FunctionDecl>): Members<FunctionDecl> {
  const adapted = new Map(methods);
  for (const rule of user.traitRules) {
    const key = rule.method.toLowerCase();
    const method = methods.get(key);
    if (rule.insteadOf.some((loser) => sameName(loser, trait))) adapted.delete(key);
    if (!method || rule.insteadOf.length > 0 || (rule.trait && !sameName(rule.trait, trait))) continue;
    const { name, visibility } = method.declaration;
    const declaration = { ...method.declaration, name: rule.alias ?? name, visibility: rule.visibility ?? visibility };
    adapted.set(declaration.name.toLowerCase(), { ...method, declaration });
  }
  return adapted;
}
