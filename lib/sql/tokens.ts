/** Splits SQL into statements of tokens. Any text will do: what is cut short ends where the text does. */

export type Dialect = "mysql" | "mariadb" | "pgsql" | "sqlite" | "sqlsrv";

export interface Token {
  /** A `name` was quoted, so it is never a keyword. */
  readonly kind: "word" | "name" | "string" | "symbol";
  readonly text: string;
}

/** Its text is decoded on demand, as one value of a row may be megabytes of escapes. */
class Quoted implements Token {
  readonly kind: Token["kind"];
  readonly #raw: string;
  readonly #quote: string;
  readonly #hasEscapes: boolean;

  constructor(kind: Token["kind"], raw: string, { quote, hasEscapes }: { quote: string; hasEscapes: boolean }) {
    this.kind = kind;
    this.#raw = raw;
    this.#quote = quote;
    this.#hasEscapes = hasEscapes;
  }

  get text(): string {
    const quote = this.#quote;
    if (!this.#hasEscapes) return this.#raw.replaceAll(quote + quote, quote);
    return this.#raw.replace(/\\([^])|''|""/g, (pair, escaped?: string) => {
      return escaped === undefined ? (pair[0] === quote ? quote : pair) : ESCAPES[escaped] ?? escaped;
    });
  }
}

export interface SqlStatement {
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
}

const WORD = /[\w\x80-\uffff][\w$\x80-\uffff]*/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_]\w*)?\$/y;
const LINE_END = /[\r\n]|$/g;
const END_OF_COPY = /[\r\n]\\\.|$/g;
/** Most of what rows are made of, and no start of a string, a comment or a usual delimiter. */
const PLAIN_DATA = /[\d\s(),.]*/y;
/** mysqldump puts views and `INVISIBLE` in comments that only the versions which have them run. */
const RUN_COMMENT = /\/\*!(?:50001|50002|50013|80023)\b/y;
const ROW_STATEMENT = /^(?:INSERT|REPLACE|UPDATE|DELETE)$/;
/** Enough for `INSERT OR IGNORE INTO a.b.c`. */
const HEAD_TOKENS = 10;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

class Scanner {
  position = 0;
  delimiter = ";";
  readonly #sql: string;
  readonly #dialect: Dialect;
  readonly #isMysql: boolean;
  #isInRunComment = false;

  constructor(sql: string, dialect: Dialect) {
    this.#sql = sql;
    this.#dialect = dialect;
    this.#isMysql = dialect === "mysql" || dialect === "mariadb";
  }

  /** Moves past the next `end`, and gives what came before it. */
  through(end: string): string {
    const found = this.#sql.indexOf(end, this.position);
    const text = this.#sql.slice(this.position, found < 0 ? undefined : found);
    this.position = found < 0 ? this.#sql.length : found + end.length;
    return text;
  }

  /** Like `through`, for a pattern that also matches the end of the text. */
  throughMatch(end: RegExp): string {
    end.lastIndex = this.position;
    const text = this.#sql.slice(this.position, end.exec(this.#sql)!.index);
    this.position = end.lastIndex;
    return text;
  }

  /** Passes the rest of a statement, and keeps nothing of it. */
  skipStatement(): void {
    while (this.skipGaps() && !this.takes(this.delimiter)) {
      if (this.#sql[this.position] === "'") this.#skipQuoted("'", this.#isMysql);
      else this.token();
      this.#match(PLAIN_DATA);
    }
  }

  /** Passes white space, comments and psql's own commands. Says whether anything is left. */
  skipGaps(): boolean {
    const sql = this.#sql;
    while (this.position < sql.length) {
      const next = sql[this.position];
      if (next <= " " || next === "\ufeff") this.position++;
      else if (this.takes("--") || next === (this.#isMysql ? "#" : "\\")) this.throughMatch(LINE_END);
      else if (next === "/" && this.#isMysql && this.#match(RUN_COMMENT)) this.#isInRunComment = true;
      else if (this.#isInRunComment && this.takes("*/")) this.#isInRunComment = false;
      else if (this.takes("/*")) this.through("*/");
      else return true;
    }
    return false;
  }

  takes(text: string): boolean {
    const isNext = this.#sql.startsWith(text, this.position);
    if (isNext) this.position += text.length;
    return isNext;
  }

  token(): Token {
    const next = this.#sql[this.position];
    if (next === "'") return this.#quoted("string", "'", this.#isMysql);
    if (next === '"') return this.#quoted(this.#isMysql ? "string" : "name", '"', this.#isMysql);
    if (next === "`") return this.#quoted("name", "`", false);
    if (next === "[" && this.#dialect.startsWith("sql")) return this.#quoted("name", "]", false);
    const tag = this.#dialect === "pgsql" ? this.#match(DOLLAR_QUOTE) : undefined;
    if (tag) return { kind: "string", text: this.through(tag) };
    let word = this.#match(WORD);
    if (word === undefined) return { kind: "symbol", text: this.#sql[this.position++] };
    if (/^[EN]$/i.test(word) && this.#sql[this.position] === "'") {
      return this.#quoted("string", "'", this.#isMysql || /e/i.test(word));
    }
    // As in `END$$`.
    if (word.length > this.delimiter.length && word.endsWith(this.delimiter)) {
      word = word.slice(0, -this.delimiter.length);
      this.position -= this.delimiter.length;
    }
    return { kind: "word", text: this.#dialect === "pgsql" ? word.toLowerCase() : word };
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.#sql)?.[0];
    this.position += text?.length ?? 0;
    return text;
  }

  #quoted(kind: Token["kind"], quote: string, hasEscapes: boolean): Token {
    const start = this.position + 1;
    return new Quoted(kind, this.#sql.slice(start, this.#skipQuoted(quote, hasEscapes)), { quote, hasEscapes });
  }

  /** Gives the place of the closing quote. */
  #skipQuoted(quote: string, hasEscapes: boolean): number {
    const sql = this.#sql;
    for (this.position++; this.position < sql.length;) {
      const next = sql[this.position++];
      if (next === quote && !this.takes(quote)) return this.position - 1;
      if (hasEscapes && next === "\\" && this.position < sql.length) this.position++;
    }
    return sql.length;
  }
}

/** A token as a keyword or symbol, in upper case; nothing for a quoted one. */
export function keywordOf(token: Token | undefined): string {
  return token?.kind === "word" || token?.kind === "symbol" ? token.text.toUpperCase() : "";
}

/** Whether a `;` lies inside the `BEGIN ... END` of a trigger or routine. */
function isInsideRoutine(tokens: readonly Token[]): boolean {
  const head = tokens.slice(0, 12).map(keywordOf).join(" ");
  if (!/^CREATE (?:(?!TABLE |INDEX |VIEW )\S* )*?(?:TRIGGER|PROCEDURE|FUNCTION|EVENT)\b/.test(head)) return false;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const word = keywordOf(token);
    if (word === "BEGIN" || (word === "CASE" && keywordOf(tokens[index - 1]) !== "END")) depth++;
    if (word === "END" && !/^(?:IF|LOOP|WHILE|REPEAT)$/.test(keywordOf(tokens[index + 1]))) depth--;
  }
  return depth > 0;
}

/** A routine that is longer than this has lost its `END`. */
const MAX_ROUTINE_TOKENS = 5000;

/**
 * A statement that writes rows is passed over, unless `wantsRows` says otherwise on seeing its first tokens. The rows
 * of PostgreSQL's `COPY ... FROM stdin` become one string token at the end of that statement.
 */
export function* statementsOf(
  sql: string,
  dialect: Dialect,
  wantsRows: (head: readonly Token[]) => boolean = () => false,
): Generator<SqlStatement> {
  const scanner = new Scanner(sql, dialect);
  while (scanner.skipGaps()) {
    const start = scanner.position;
    const tokens: Token[] = [];
    let end = start;
    while (scanner.skipGaps()) {
      if (scanner.takes(scanner.delimiter)) {
        if (scanner.delimiter !== ";" || tokens.length > MAX_ROUTINE_TOKENS || !isInsideRoutine(tokens)) break;
        continue;
      }
      tokens.push(scanner.token());
      end = scanner.position;
      if (tokens.length === HEAD_TOKENS && ROW_STATEMENT.test(keywordOf(tokens[0])) && !wantsRows(tokens)) {
        scanner.skipStatement();
        tokens.length = 0;
        break;
      }
      if (tokens.length === 1 && keywordOf(tokens[0]) === "DELIMITER") {
        scanner.delimiter = scanner.throughMatch(LINE_END).trim() || ";";
        tokens.pop();
        break;
      }
    }
    if (keywordOf(tokens[0]) === "COPY" && keywordOf(tokens.at(-1)) === "STDIN") {
      tokens.push({ kind: "string", text: scanner.throughMatch(END_OF_COPY) });
    }
    if (tokens.length > 0) yield { tokens, start, end };
  }
}
