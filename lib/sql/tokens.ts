/** Splits SQL into statements of tokens. Any text will do: what is cut short ends where the text does. */

export type Dialect = "mysql" | "mariadb" | "pgsql" | "sqlite" | "sqlsrv";

export interface Token {
  /** A `name` was quoted, so it is never a keyword. */
  readonly kind: "word" | "name" | "string" | "symbol";
  readonly text: string;
}

export interface Statement {
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
}

const WORD = /[\w\x80-\uffff][\w$\x80-\uffff]*/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_]\w*)?\$/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

class Scanner {
  position = 0;
  delimiter = ";";
  readonly #sql: string;
  readonly #dialect: Dialect;
  readonly #isMysql: boolean;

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

  /** Passes white space, comments and psql's own commands. Says whether anything is left. */
  skipGaps(): boolean {
    const sql = this.#sql;
    while (this.position < sql.length) {
      const next = sql[this.position];
      if (next <= " " || next === "\ufeff") this.position++;
      else if (this.takes("--") || next === (this.#isMysql ? "#" : "\\")) this.through("\n");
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
    if (next === "'") return { kind: "string", text: this.#quoted("'", this.#isMysql) };
    if (next === '"') return { kind: this.#isMysql ? "string" : "name", text: this.#quoted('"', this.#isMysql) };
    if (next === "`") return { kind: "name", text: this.#quoted("`", false) };
    if (next === "[" && this.#dialect.startsWith("sql")) return { kind: "name", text: this.#quoted("]", false) };
    const tag = this.#dialect === "pgsql" ? this.#match(DOLLAR_QUOTE) : undefined;
    if (tag) return { kind: "string", text: this.through(tag) };
    let word = this.#match(WORD);
    if (word === undefined) return { kind: "symbol", text: this.#sql[this.position++] };
    if (/^[EN]$/i.test(word) && this.#sql[this.position] === "'") {
      return { kind: "string", text: this.#quoted("'", this.#isMysql || /e/i.test(word)) };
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

  #quoted(quote: string, hasEscapes: boolean): string {
    const sql = this.#sql;
    let text = "";
    for (this.position++; this.position < sql.length;) {
      const next = sql[this.position++];
      if (next === quote && !this.takes(quote)) break;
      const escaped = hasEscapes && next === "\\" && this.position < sql.length ? sql[this.position++] : undefined;
      text += escaped === undefined ? next : ESCAPES[escaped] ?? escaped;
    }
    return text;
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

/** The rows of PostgreSQL's `COPY ... FROM stdin` become one string token at the end of that statement. */
export function* statementsOf(sql: string, dialect: Dialect): Generator<Statement> {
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
      if (tokens.length === 1 && keywordOf(tokens[0]) === "DELIMITER") {
        scanner.delimiter = scanner.through("\n").trim() || ";";
        tokens.pop();
        break;
      }
    }
    if (keywordOf(tokens[0]) === "COPY" && keywordOf(tokens.at(-1)) === "STDIN") {
      tokens.push({ kind: "string", text: scanner.through("\n\\.") });
    }
    if (tokens.length > 0) yield { tokens, start, end };
  }
}
