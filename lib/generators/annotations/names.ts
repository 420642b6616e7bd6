/** The type names in the annotation files: each declared once, and each reference led to its declaration. */
import { describePosition, positionOf, type Span } from "../../base/diagnostic.ts";
import { cached } from "../../base/memo.ts";
import { sameName, shortName } from "../../php/names.ts";
import type { AnnotationFile } from "../../types/contract.ts";
import { toIdentifier, uniqueName } from "../../types/identifier.ts";
import type { DeclaredName } from "../../types/script.ts";
import { named, type Type } from "../../types/type.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";

export interface TypeName extends DeclaredName {
  /** The path of the file that it is in. */
  readonly file: string;
  /** The attribute that declares it; none for the config's and the user's own text. */
  readonly at?: Span;
  /** The class that it was generated from. */
  readonly className?: string;
}

export class TypeNames {
  readonly #app: Runtime;
  readonly #byName = new Map<string, TypeName[]>();
  readonly #byClass = new Map<string, TypeName[]>();
  readonly #imports = new Map<string, Map<TypeName, string>>();

  constructor(app: Runtime) {
    this.#app = app;
  }

  declare(added: TypeName): void {
    const earlier = this.#inFile(added.file, added.name);
    const merges = earlier?.kind === "interface" && added.kind === "interface";
    if (earlier && added.at && !merges) {
      const place = earlier.at ? describePosition(positionOf(earlier.at)) : `${added.file} or its configured imports`;
      this.#app.diagnostics.error("duplicate-type", {
        message: `The type ${added.name} is already declared, in ${place}`,
        at: added.at,
        help: "rename one of them (#[TSType] takes a name), or give one another output",
      });
    }
    cached(this.#byName, added.name, () => []).push(added);
    if (added.className) cached(this.#byClass, added.className.toLowerCase(), () => []).push(added);
  }

  /** How a file refers to a class: by its generated type if it has one, else by its short name. */
  refer(file: string, className: string, at: Span): Type {
    const name = toIdentifier(shortName(this.#app.project.findClass(className)?.name ?? className));
    const byHand = (this.#byName.get(name) ?? []).filter((one) => !one.className || sameName(one.className, className));
    const candidates = this.#byClass.get(className.toLowerCase()) ?? byHand;
    const target = candidates.find((one) => one.file === file) ?? candidates.find(({ isExported }) => isExported);
    if (target) return named(target.file === file ? target.name : this.#import(file, target));
    const namesake = this.#inFile(file, name);
    this.#app.diagnostics.warn("undeclared-type", {
      message: namesake
        ? `${className} has no type of its own, and ${name} is that of ${namesake.className}`
        : `No annotation declares the type ${name}`,
      at,
      help: `add #[TSType], #[TSEnum] or #[TS] to ${className}, in a folder that is scanned`,
    });
    return named(name);
  }

  importsOf(file: string): AnnotationFile["imports"] {
    return [...this.#imports.get(file) ?? []].map(([{ name, file: from }, alias]) => ({ name, alias, from }));
  }

  #inFile(file: string, name: string): TypeName | undefined {
    return this.#byName.get(name)?.find((one) => one.file === file);
  }

  #import(file: string, target: TypeName): string {
    // The user has imported it already.
    if (this.#inFile(file, target.name)?.kind === "import") return target.name;
    const aliases = cached(this.#imports, file, () => new Map<TypeName, string>());
    return cached(aliases, target, () => {
      return uniqueName(
        target.name,
        (name) => this.#inFile(file, name) !== undefined || [...aliases.values()].includes(name),
      );
    });
  }
}
