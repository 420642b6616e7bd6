/** Tells from text alone that a migration only works on rows, so that it need not be parsed. In doubt, it is parsed. */
import { cached, memoized, once } from "../../base/memo.ts";
import type { Project } from "../../project/project.ts";
import { possibleNames } from "../source/mentions.ts";

/** Parsing one migration is quicker than reading more files than this. */
const MAX_FILES = 12;

/** Comments, which are dropped, and strings, which may look like them. */
const COMMENT_OR_STRING =
  /('[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\r\n]*/g;
const PLAIN_IMPORT = /\buse\s+Illuminate\\[\w\\]+;/g;

const SUSPECT = new RegExp(
  [
    String.raw`schema|blueprint|statement|unprepared|pdo|connection|migrator|\.sql|<<<|facades\\db\s+as`,
    String.raw`\b(?:alter|create|drop|rename)\s+(?:\w+\s+)?(?:table|type)\b`,
    String.raw`\bdb::(?!(?:table|raw|transaction|beginTransaction|commit|rollBack)\b)`,
    // Code whose name is computed.
    String
      .raw`\b(?:require|include)(?:_once)?\s*[('"$_]|\bnew\s+[$(]|\$\w+::|\b(?:app|resolve|call_user_func\w*)\s*\(|\bapp::make|::class`,
  ].join("|"),
  "i",
);

/** What a class that changes the schema itself can hardly do without. */
const SCHEMA_WORDS =
  /\bSchema\b|Blueprint|SchemaBuilder|Migration\b|unprepared|\b(?:alter|create|drop|rename)\s+(?:table|view)\b/i;

/** A class that is extended, used as a trait, constructed or called. */
const CLASS_USE =
  /\b(?:extends|new)\s+(?!class\b)([\w\\]+)|(?<![\w\\$])([\w\\]+)::\w+\s*\(|[{;]\s*use\s+([\w\\\s,]+)[;{]/g;

export class SchemaReach {
  readonly #project: Project;
  /** For each file, those that it leads to; `undefined` if it is suspect itself. */
  readonly #links = new Map<string, readonly string[] | undefined>();
  /** The project's helper functions, each with its file. */
  readonly #helpers = once(() => {
    const { composer, files } = this.#project;
    return composer.own.files.flatMap((path) => {
      return [...(files.read(path)?.text ?? "").matchAll(/\bfunction\s+&?(\w+)/g)]
        .map(([, name]) => ({ path, call: new RegExp(String.raw`\b${name}\b`, "i") }));
    });
  });

  constructor(project: Project) {
    this.#project = project;
  }

  mayChangeSchema(migration: string): boolean {
    const paths = new Set([migration]);
    for (const path of paths) {
      const links = cached(this.#links, path, () => this.#linksOf(path));
      if (!links || paths.size > MAX_FILES) return true;
      for (const link of links) paths.add(link);
    }
    return false;
  }

  /** Whether a file's own text works on the schema, whatever the code that it calls does. */
  readonly speaksOfSchema: (path: string) => boolean = memoized((path) =>
    SCHEMA_WORDS.test(this.#project.files.read(path)?.text ?? "")
  );

  #linksOf(path: string): string[] | undefined {
    const project = this.#project;
    const source = project.files.read(path)?.text ?? "";
    // The quotes in a heredoc need not pair up, and UTF-16 matches nothing.
    if (source.includes("<<<") || !source.includes("<?")) return undefined;
    const text = source.replace(COMMENT_OR_STRING, (_, quoted?: string) => quoted ?? " ");
    if (SUSPECT.test(text.replace(PLAIN_IMPORT, ""))) return undefined;
    const links = this.#helpers().filter(({ call }) => call.test(text)).map((helper) => helper.path);
    const body = text.slice(Math.max(0, text.search(/\b(?:class|trait|enum|function)\b/)));
    const written = [...body.matchAll(CLASS_USE)].flatMap(([, ...names]) => names.join(" ").match(/[\w\\]+/g) ?? []);
    for (const name of new Set(written)) {
      if (/^(?:self|static|parent)$/i.test(name)) continue;
      const candidates = possibleNames(name, text);
      if (candidates.some((candidate) => project.builtIns.covers(candidate))) continue;
      const found = candidates.flatMap((candidate) => project.outlineOf(candidate)?.path ?? []);
      if (found.length === 0) return undefined;
      links.push(...found);
    }
    return links;
  }
}
