/** The files that a piece of code seems to name, told from its text, for code that did not run. */
import type { Span } from "../../base/diagnostic.ts";
import { escapePattern, folderOf, joinPath } from "../../base/paths.ts";

const QUOTED = /(__DIR__\s*\.\s*)?['"]([\w./*%@-]+)['"]/g;

/** A value in a string: `'a/'.$name.'.php'`, `"a/{$name}.php"` or `"a/$name.php"`. */
const JOINED = /['"]\s*\.\s*((?:[\w$\\:>-]|\((?:[^()]|\([^()]*\))*\)|\[[^\][]*\])+)\s*\.\s*['"]/g;
const INTERPOLATED = /\{\$[^{}\n]*\}|\$\w+(?:->\w+)?(?=[\w./-]*")/g;

/** What stands for such a value: any name, or that of an environment. */
const [ANY, ENVIRONMENT] = ["%", "@"];
const ENVIRONMENT_NAMES = "local|dev|development|test|testing|staging|demo";

export class SpelledPaths {
  /** From the code's own folder after `__DIR__`, and else from a folder that is not known. */
  readonly whole: readonly string[];
  /** For the paths of route files with a value in them. Each value is a group. */
  readonly #patterns: readonly RegExp[];

  constructor({ file, start, end }: Span) {
    const hole = (code: string): string => /environment|\benv\b|APP_ENV/i.test(code) ? ENVIRONMENT : ANY;
    const text = file.text.slice(start, end).replace(JOINED, (_, code) => hole(code)).replace(INTERPOLATED, hole);
    const paths = Array.from(text.matchAll(QUOTED), ([, directory, path]) => {
      const spelled = path.replaceAll("%s", ANY).replace(/^%?\/+|\/?\*.*/g, "");
      return joinPath(directory ? folderOf(file.path) : "", spelled);
    }).filter((path) => path !== "" && !path.startsWith("."));
    const isWhole = (path: string): boolean => !path.includes(ANY) && !path.includes(ENVIRONMENT);
    this.whole = paths.filter(isWhole);
    this.#patterns = paths.filter((path) => !isWhole(path) && /route/i.test(path)).map((path) => {
      const parts = path.split(/(%+|@)/).map((part, index) => {
        return index % 2 === 0 ? escapePattern(part) : `(${part === ENVIRONMENT ? ENVIRONMENT_NAMES : "[^/]+"})`;
      });
      return new RegExp(`(?:^|/)${parts.join("")}(?:$|/)`);
    });
  }

  /** Whether the code spells the end of a file's path, or of a folder of route files that it is in. */
  names(path: string): boolean {
    return this.#patterns.some((pattern) => pattern.test(path)) || this.whole.some((spelled) => {
      return `/${path}`.endsWith(`/${spelled}`) || (/routes\b/i.test(spelled) && `/${path}`.includes(`/${spelled}/`));
    });
  }

  /** The values with which the code would name a file. */
  valuesFor(path: string): string[] {
    return this.#patterns.flatMap((pattern) => pattern.exec(path)?.slice(1) ?? []);
  }
}
