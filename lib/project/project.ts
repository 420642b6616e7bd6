import type { Diagnostics } from "../base/diagnostic.ts";
import { cached, memoized, once } from "../base/memo.ts";
import { interned } from "../base/text.ts";
import type { ClassDecl, FunctionDecl, PhpFile } from "../php/ast.ts";
import { sameName } from "../php/names.ts";
import { mappedFiles, pathsByName } from "./autoload.ts";
import { Composer } from "./composer.ts";
import type { ProjectFiles } from "./files.ts";
import { FunctionIndex } from "./functions.ts";
import { MemberIndex } from "./members.ts";
import type { Outline } from "./outline.ts";
import { OwnCode } from "./own_code.ts";

/** Classes whose behaviour typeferry knows itself. Their source is never read, so `vendor/` makes no difference. */
export interface BuiltIns {
  covers(className: string): boolean;
  /** What a built-in class directly extends, implements and uses. */
  supertypes(className: string): readonly string[];
}

/** Real hierarchies are a dozen classes deep at most. */
const MAX_ANCESTORS = 400;

/** The index of a project's classes and functions. It parses a file only when something in it is asked for. */
export class Project {
  readonly files: ProjectFiles;
  readonly diagnostics: Diagnostics;
  readonly composer: Composer;
  readonly builtIns: BuiltIns;
  readonly members: MemberIndex = new MemberIndex(this);
  /** A string that is lowered afresh must also be hashed afresh, and names are looked up all the time. */
  readonly #keyOf = memoized((name: string) => interned(name.toLowerCase()));
  readonly #extraPlaces: string[] = [];
  #ownCode?: OwnCode;
  readonly #located = new Map<string, Outline | undefined>();
  readonly #classes = new Map<string, ClassDecl | undefined>();
  readonly #functions = new FunctionIndex(this);
  readonly #mappedByPackages = once(() => {
    const outlines = mappedFiles(this.composer.vendor(), this.files).flatMap((path) => this.outlines(path));
    return new Map(outlines.reverse().map((outline) => [outline.name.toLowerCase(), outline]));
  });
  readonly #ancestors = new Map<string, ReadonlyMap<string, string>>();

  constructor(files: ProjectFiles, { diagnostics, builtIns }: { diagnostics: Diagnostics; builtIns: BuiltIns }) {
    this.files = files;
    this.diagnostics = diagnostics;
    this.builtIns = builtIns;
    this.composer = new Composer(files, diagnostics);
  }

  /** Adds files, folders or globs that hold code of the project's, though Composer may not load it. */
  addPlaces(places: readonly string[]): void {
    if (places.length === 0) return;
    this.#extraPlaces.push(...places);
    this.#ownCode = undefined;
  }

  get ownCode(): OwnCode {
    return this.#ownCode ??= new OwnCode(this.files, this.composer, this.#extraPlaces);
  }

  /** Every PHP file of the project's own code. */
  ownFiles(): readonly string[] {
    return this.ownCode.paths();
  }

  /** Every class of the project's own code, by lower-case name. */
  ownClasses(): ReadonlyMap<string, Outline> {
    return this.ownCode.classes();
  }

  /** The full names of the project's own classes that have this short name. */
  ownClassesNamed(name: string): string[] {
    return this.ownCode.byShortName().get(name) ?? [];
  }

  outlines(path: string): readonly Outline[] {
    return this.files.outlines(path);
  }

  /** Where a class is declared. Nothing is parsed. */
  outlineOf(name: string): Outline | undefined {
    const within = (paths: readonly string[]): Outline | undefined => {
      return paths.flatMap((path) => this.outlines(path)).find((outline) => sameName(outline.name, name));
    };
    // A name that evaluation made up must not steer a read.
    if (this.builtIns.covers(name) || !/^[\w\x80-\uffff\\]+$/.test(name)) return undefined;
    const { own, dev, vendor } = this.composer;
    return cached(this.#located, name, () => {
      return within(pathsByName(own, name)) ?? within(pathsByName(vendor(), name)) ?? within(pathsByName(dev, name));
    }) ?? this.ownClasses().get(this.#keyOf(name)) ?? this.#mappedByPackages().get(this.#keyOf(name));
  }

  /** Parses a file that the output needs, and makes its classes findable, wherever it lies. */
  classesIn(path: string): readonly ClassDecl[] {
    return this.#declareAll(this.files.parse(path));
  }

  /** Says that the output depends on a class, so that a broken file among its ancestors' stops the run. */
  need(className: string, neededBy: string): void {
    for (const name of this.ancestors(className)) {
      const path = this.findClass(name) ? undefined : this.outlineOf(name)?.path;
      if (path !== undefined) this.files.parse(path, neededBy);
    }
  }

  #declareAll(file: PhpFile | undefined): readonly ClassDecl[] {
    for (const declaration of file?.classes ?? []) this.declare(declaration);
    return file?.classes ?? [];
  }

  /** Makes a class findable that no autoloader would find: an anonymous one, or a migration. */
  declare(declaration: ClassDecl): void {
    const key = this.#keyOf(declaration.name);
    if (this.#classes.get(key)) return;
    this.#classes.set(key, declaration);
    this.#ancestors.delete(key);
  }

  /** A class whose file is broken is not found, which stops the run only if something calls `need`. */
  findClass(name: string): ClassDecl | undefined {
    return cached(this.#classes, this.#keyOf(name), () => {
      const path = this.outlineOf(name)?.path;
      const classes = path === undefined ? [] : this.#declareAll(this.files.tryParse(path));
      return classes.find((candidate) => sameName(candidate.name, name));
    });
  }

  /** Whether the class is one that we know, or whose source we can read. */
  hasClass(name: string): boolean {
    return this.builtIns.covers(name) || this.findClass(name) !== undefined;
  }

  findFunction(name: string): FunctionDecl | undefined {
    return this.#functions.find(name);
  }

  /** The class itself, then its traits, parents and interfaces, the nearest first. */
  ancestors(name: string): Iterable<string> {
    return this.#ancestorsByKey(name).values();
  }

  /** Those of `ancestors` whose source is read. */
  declaredAncestors(name: string): ClassDecl[] {
    return [...this.ancestors(name)].flatMap((ancestor) => this.findClass(ancestor) ?? []);
  }

  /** Whether a class is, extends, implements or uses another. */
  isA(name: string, ancestor: string): boolean {
    return this.#ancestorsByKey(name).has(this.#keyOf(ancestor));
  }

  /** The first ancestor whose source cannot be seen, which leaves a class's members and kind uncertain. */
  missingAncestor(name: string): string | undefined {
    return [...this.ancestors(name)].find((ancestor) => !this.hasClass(ancestor));
  }

  /** Like `isA` for parents and interfaces, but from outlines: nothing is parsed. */
  outlineIsA(outline: Outline, ancestors: readonly string[]): boolean {
    const seen = new Set(outline.supertypes);
    for (const name of seen) {
      if (ancestors.some((ancestor) => sameName(ancestor, name))) return true;
      const supertypes = this.builtIns.covers(name) ? this.builtIns.supertypes(name) : this.outlineOf(name)?.supertypes;
      for (const supertype of supertypes ?? []) seen.add(supertype);
    }
    return false;
  }

  #ancestorsByKey(name: string): ReadonlyMap<string, string> {
    return cached(this.#ancestors, this.#keyOf(name), () => {
      const found = new Map<string, string>();
      const visit = (current: string): void => {
        if (found.has(this.#keyOf(current))) return;
        if (found.size >= MAX_ANCESTORS) {
          return this.diagnostics.warn("too-many-ancestors", {
            message: `${name} has over ${MAX_ANCESTORS} parents, traits and interfaces, and the rest are not read`,
            at: this.findClass(name)?.at,
          });
        }
        const declaration = this.findClass(current);
        found.set(this.#keyOf(current), declaration?.name ?? current);
        const supertypes = declaration ? directSupertypes(declaration) : this.builtIns.supertypes(current);
        if (declaration && supertypes.some((supertype) => sameName(supertype, name))) {
          this.diagnostics.error("inheritance-cycle", {
            message: `${declaration.name} inherits from itself`,
            at: declaration.at,
            help: "PHP cannot load this class either; remove one link of the cycle",
          });
        }
        supertypes.forEach(visit);
      };
      visit(name);
      return found;
    });
  }
}

function directSupertypes({ kind, backing, traits, parent, interfaces }: ClassDecl): string[] {
  const implicit = kind !== "enum" ? [] : backing ? ["BackedEnum"] : ["UnitEnum"];
  return [...traits, ...(parent ? [parent] : []), ...interfaces, ...implicit];
}
