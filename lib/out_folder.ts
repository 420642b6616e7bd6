/** The out folder as it is now: which of its files are ours, and what a run may do to it. */
import type { Diagnostics } from "./base/diagnostic.ts";
import { cached, once } from "./base/memo.ts";
import { joinPath } from "./base/paths.ts";
import { isStagingFile, type Sources, UnreadableSource } from "./base/sources.ts";
import { compareText } from "./base/text.ts";
import { canBeStamped, type GeneratedFile, isBlank, stamped, stampedGenerators } from "./emit/ownership.ts";

/** What `./name` may stand for, in the order in which TypeScript tries. */
const MODULE_ENDINGS = ["", "/index"].flatMap((index) =>
  [".ts", ".tsx", ".d.ts", ".js", ".jsx", ".mjs"].map((extension) => index + extension)
);

export class OutFolder {
  readonly #sources: Sources;
  readonly #folder: string;
  readonly #diagnostics: Diagnostics;
  readonly #blockedFolders = new Set<string>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #paths = once(() => new Set(this.#list()));

  /** The generators of each file that an earlier run wrote, by path from the project root. A killed run's have none. */
  readonly ownFiles: () => ReadonlyMap<string, readonly string[]> = once(() => this.#findOwnFiles());

  constructor(folder: string, { sources, diagnostics }: { sources: Sources; diagnostics: Diagnostics }) {
    this.#sources = sources;
    this.#folder = joinPath(folder);
    this.#diagnostics = diagnostics;
  }

  /** The file's path from the project root, and its final text. Someone else's file in the way is an error. */
  claim(file: GeneratedFile): [path: string, text: string] {
    const path = joinPath(this.#folder, file.path);
    const existing = this.read(path);
    const isOurs = existing !== undefined && stampedGenerators(file.path, existing) !== undefined;
    if (!isOurs && !isBlank(existing ?? "")) this.#reportForeign(file, path);
    else this.#reportHidden(path, { isNew: !isOurs });
    // Git may have checked it out with CRLF, which is no reason to write it again.
    return [path, /^[^\n]*\r\n/.test(existing ?? "") ? stamped(file).replace(/\r?\n/g, "\r\n") : stamped(file)];
  }

  #reportForeign(file: GeneratedFile, path: string): void {
    const message = `${path} is in the way: typeferry did not write it`;
    const help = "move or delete it, or choose another folder with --out-dir";
    const [folder] = /^(?:actions|routes|wayfinder)\//.exec(file.path) ?? [];
    if (folder === undefined || !file.generators.includes("routes")) {
      this.#diagnostics.error("foreign-file", { message, help });
    } else if (!this.#blockedFolders.has(folder)) {
      // After a move from Wayfinder every file is in the way, and one error for each folder says as much.
      this.#blockedFolders.add(folder);
      const remedy = `delete ${joinPath(this.#folder, folder)}/ and take Wayfinder's plugin out of the Vite config`;
      this.#diagnostics.error("foreign-file", { message, help: `if Wayfinder wrote it, ${remedy}; otherwise ${help}` });
    }
  }

  /** Writing a file that takes over the imports of someone's module breaks their build, so it is refused. */
  #reportHidden(path: string, { isNew }: { isNew: boolean }): void {
    const [, name, ending] = /^(.*?)((?:\/index)?(?:\.d\.ts|\.tsx?|\.m?js))$/.exec(path) ?? [];
    if (name === undefined) return;
    // Declarations describe the script of the same name, and do not hide it.
    const described = [".js", ".jsx", ".mjs"].map((extension) => path.replace(/\.d\.ts$/, extension));
    const isTheirs = (other: string): boolean =>
      other !== path && this.#paths().has(other) && !described.includes(other) && !this.ownFiles().has(other) &&
      !isBlank(this.read(other) ?? "");
    const rival = MODULE_ENDINGS.findIndex((other) => isTheirs(name + other));
    if (rival < 0) return;
    const theirs = name + MODULE_ENDINGS[rival];
    const isHiding = MODULE_ENDINGS.indexOf(ending) < rival;
    const problem = {
      message: isHiding
        ? `${path} ${isNew ? "would hide" : "hides"} your ${theirs} from imports of ${name}`
        : `Your ${theirs} hides ${path} from imports of ${name}`,
      help: "rename your module, or choose another folder with --out-dir",
    };
    if (isHiding && isNew) this.#diagnostics.error("hidden-module", problem);
    else this.#diagnostics.warn("hidden-module", problem);
  }

  #findOwnFiles(): Map<string, readonly string[]> {
    const start = this.#folder === "" ? 0 : this.#folder.length + 1;
    return new Map(
      [...this.#paths()].filter((path) => canBeStamped(path) || isStagingFile(path)).sort(compareText).flatMap(
        (path) => {
          const generators = isStagingFile(path) ? [] : stampedGenerators(path.slice(start), this.read(path) ?? "");
          return generators ? [[path, generators]] : [];
        },
      ),
    );
  }

  #list(): readonly string[] {
    try {
      return this.#sources.list(this.#folder, this.#isOursAlone());
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error;
      this.#diagnostics.warn("unreadable", {
        message: `Cannot look for stale files in ${error.path}: ${error.message}`,
      });
      return [];
    }
  }

  /** Routes and emitters may make a folder called `vendor`. At the top of a project, that one is a package manager's. */
  #isOursAlone(): boolean {
    const manifests = ["composer.json", "package.json"];
    return this.#folder !== "" && manifests.every((name) => this.read(joinPath(this.#folder, name)) === undefined);
  }

  /** What cannot be read is never removed, and the host refuses to replace it. */
  read(path: string): string | undefined {
    return cached(this.#texts, path, () => {
      try {
        return this.#sources.read(path);
      } catch (error) {
        if (error instanceof UnreadableSource) return undefined;
        throw error;
      }
    });
  }
}
