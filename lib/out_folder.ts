/** The out folder as it is now: which of its files are ours, and what a run may do to it. */
import type { Diagnostics } from "./base/diagnostic.ts";
import { once } from "./base/memo.ts";
import { joinPath } from "./base/paths.ts";
import { isStagingFile, type Sources, UnreadableSource } from "./base/sources.ts";
import { compareText } from "./base/text.ts";
import { canBeStamped, type GeneratedFile, stamped, stampedGenerators } from "./emit/ownership.ts";

export class OutFolder {
  readonly #sources: Sources;
  readonly #folder: string;
  readonly #diagnostics: Diagnostics;
  readonly #blockedFolders = new Set<string>();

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
    const existing = this.#read(path);
    if (existing !== undefined && !stampedGenerators(file.path, existing)) this.#reportForeign(file, path);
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

  #findOwnFiles(): Map<string, readonly string[]> {
    const start = this.#folder === "" ? 0 : this.#folder.length + 1;
    return new Map(
      this.#list().filter((path) => canBeStamped(path) || isStagingFile(path)).sort(compareText).flatMap((path) => {
        const generators = isStagingFile(path) ? [] : stampedGenerators(path.slice(start), this.#read(path) ?? "");
        return generators ? [[path, generators]] : [];
      }),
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
    return this.#folder !== "" && manifests.every((name) => this.#read(joinPath(this.#folder, name)) === undefined);
  }

  /** What cannot be read is never removed, and the host refuses to replace it. */
  #read(path: string): string | undefined {
    try {
      return this.#sources.read(path);
    } catch (error) {
      if (error instanceof UnreadableSource) return undefined;
      throw error;
    }
  }
}
