/** Which of the project's classes a generator is about. */
import { cached } from "../../base/memo.ts";
import { globPattern, joinPath } from "../../base/paths.ts";
import { compareText } from "../../base/text.ts";
import type { Selection } from "../../config/selection.ts";
import type { ClassDecl, Declared } from "../../php/ast.ts";
import { hasIgnoreComment } from "../../php/ignore_comments.ts";
import { shortName } from "../../php/names.ts";
import type { Outline } from "../../project/outline.ts";
import type { Project } from "../../project/project.ts";

type Located = Pick<Outline, "name" | "path">;

/** Where a package can join in before any code runs. */
export interface SourceExtension {
  /** Whether a class or a member has the package's mark for "leave this out". */
  ignores?(declaration: Declared): boolean;
}

export class Discovery {
  readonly #project: Project;
  readonly #everywhere: Selection;
  readonly #extensions: readonly SourceExtension[];
  readonly #patterns = new Map<string, RegExp>();

  /** `everywhere` applies to every generator, on top of its own selection. */
  constructor(project: Project, everywhere: Selection, extensions: readonly SourceExtension[]) {
    this.#project = project;
    this.#everywhere = everywhere;
    this.#extensions = extensions.filter(({ ignores }) => ignores);
  }

  /** Whether the source asks for something to be left out. */
  ignores(declaration: Declared): boolean {
    return Boolean(declaration.doc?.tags("typeferry-ignore").length) || hasIgnoreComment(declaration.at) ||
      this.#extensions.some((extension) => extension.ignores!(declaration));
  }

  /** The selected classes that `accepts` takes, by name. It is asked before the class's file is parsed. */
  classes(selection: Selection, accepts: (outline: Outline) => boolean): ClassDecl[] {
    const project = this.#project;
    const named = [...this.#everywhere.include, ...selection.include].flatMap((name) => {
      const path = name.includes("\\") ? project.findClass(name.replace(/^\\/, ""))?.at.file.path : undefined;
      return path ? project.outlines(path) : [];
    });
    const own = project.ownClasses();
    const outlines = named.length === 0
      ? own
      : new Map([...own.values(), ...named].map((outline) => [outline.name, outline]));
    return [...outlines.values()].filter((outline) => this.#isSelected(outline, selection) && accepts(outline))
      .sort((a, b) => compareText(a.name, b.name))
      .flatMap((outline) => this.#declarationOf(outline) ?? []);
  }

  #declarationOf({ name, path }: Outline): ClassDecl | undefined {
    const project = this.#project;
    if (!project.files.tryParse(path) && !project.ownCode.isLoadable(path)) return undefined;
    project.files.parse(path, `the type of ${name}`);
    const declaration = project.classesIn(path).find((candidate) => candidate.name === name);
    if (!declaration || this.ignores(declaration)) return undefined;
    project.need(name, `the type of ${name}`);
    return declaration;
  }

  /** Whether `exclude` takes a file, or all the classes in it, away from every generator. */
  excludesFile(path: string): boolean {
    const { exclude } = this.#everywhere;
    if (exclude.length === 0) return false;
    const outlines = this.#project.outlines(path);
    return (outlines.length > 0 ? outlines : [{ name: "", path }]).every((located) => this.#matches(located, exclude));
  }

  /** Whether an item of `include` or `exclude` stands for any class or file of the project. */
  matchesAnything(item: string): boolean {
    const project = this.#project;
    return [...project.ownClasses().values()].some((outline) => this.#matches(outline, [item])) ||
      (item.includes("\\")
        ? project.hasClass(item.replace(/^\\/, ""))
        : project.files.quiet().phpFiles(joinPath(item)).length + project.files.quiet().glob(joinPath(item)).length >
          0);
  }

  /** The selected classes that extend or implement one of these, at any distance. */
  subclasses(selection: Selection, ancestors: readonly string[]): ClassDecl[] {
    return this.classes(
      selection,
      (outline) => outline.kind === "class" && this.#project.outlineIsA(outline, ancestors),
    );
  }

  /** Whether `classes` would give this class, if it is of the generator's kind. */
  lists(declaration: ClassDecl, selection: Selection): boolean {
    const located = { name: declaration.name, path: declaration.at.file.path };
    const isNamed = [...this.#everywhere.include, ...selection.include].some((name) =>
      name.replace(/^\\/, "") === located.name
    );
    return (isNamed || this.#project.ownClasses().has(located.name.toLowerCase())) &&
      this.#isSelected(located, selection) && !this.ignores(declaration);
  }

  /** Whether code that is in no class, such as a route's closure, is selected. */
  listsFile(path: string, selection: Selection): boolean {
    return this.#isSelected({ name: "", path }, selection);
  }

  /** Whether a class must not be written, even when another refers to it. */
  excludes(declaration: ClassDecl, selection: Selection): boolean {
    const located = { name: declaration.name, path: declaration.at.file.path };
    return this.ignores(declaration) || this.#matches(located, [...this.#everywhere.exclude, ...selection.exclude]);
  }

  #isSelected(located: Located, selection: Selection): boolean {
    return this.#passes(located, this.#everywhere) && this.#passes(located, selection);
  }

  #passes(located: Located, { include, exclude }: Selection): boolean {
    return (include.length === 0 || this.#matches(located, include)) &&
      (exclude.length === 0 || !this.#matches(located, exclude));
  }

  /** A class is matched by its full or short name, its namespace, its file and its folders. */
  #matches({ name, path }: Located, items: readonly string[]): boolean {
    return items.some((item) => {
      const pattern = cached(this.#patterns, item, () => {
        const glob = joinPath(item.replace(/^\\/, ""));
        return new RegExp(`${globPattern(glob).source}|${globPattern(joinPath(glob, "**")).source}`);
      });
      return [name.replaceAll("\\", "/"), shortName(name), path].some((candidate) => pattern.test(candidate));
    });
  }
}
