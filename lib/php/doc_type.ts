/** A parser for PHPDoc types, in the dialect of PHPStan and Psalm. */
import { type NameScope, resolveClassName } from "./names.ts";
import { keywordType, type PhpType, type ShapeField, unionType } from "./php_type.ts";

const MAX_DEPTH = 40;

const SPELLINGS: Readonly<Record<string, string>> = {
  int: "int integer positive-int negative-int non-positive-int non-negative-int non-zero-int int-mask int-mask-of",
  float: "float double",
  string: "string non-empty-string non-falsy-string truthy-string numeric-string literal-string lowercase-string " +
    "uppercase-string non-empty-lowercase-string non-empty-uppercase-string non-empty-literal-string callable-string " +
    "view-string html-escaped-string",
  "class-string": "class-string interface-string trait-string enum-string model-string",
  bool: "bool boolean",
  array: "array non-empty-array associative-array",
  list: "list non-empty-list",
  callable: "callable pure-callable callable-array callable-object",
  never: "never never-return never-returns no-return noreturn",
  mixed: "mixed non-empty-mixed empty resource open-resource closed-resource",
  scalar: "scalar non-empty-scalar empty-scalar",
};
const PLAIN_KEYWORDS = "true false null void object iterable array-key number numeric key-of value-of";

const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(SPELLINGS).flatMap(([name, words]) => words.split(" ").map((word) => [word, name] as const)),
  ...PLAIN_KEYWORDS.split(" ").map((word) => [word, word] as const),
]);

/** Not reserved by PHP, so only the lower-case spelling is the keyword: `Resource` and `Number` are classes. */
const UNRESERVED = new Set(["resource", "number", "numeric", "scalar", "double", "empty"]);

const NAME = /\\?[A-Za-z_\x80-\uffff][\w\x80-\uffff]*(?:[\\-][A-Za-z_\x80-\uffff][\w\x80-\uffff]*)*/y;
const NUMBER = /-?(?:\d[\d_]*)(?:\.\d+)?(?:e[+-]?\d+)?/iy;
const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/y;
const SHAPE_KEY = /('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\w\x80-\uffff$./\\-]+)\s*(\?)?\s*:(?!:)/y;
const SPACE = /(?:\s|\/\/[^\n]*)*/y;

/** The type that `text` starts with and the text after it, or `undefined` if it starts with none. */
export function parseDocType(text: string, scope: NameScope): { type: PhpType; rest: string } | undefined {
  const parser = new DocTypeParser(text, scope);
  try {
    return { type: parser.type(), rest: parser.rest };
  } catch (error) {
    if (error instanceof MalformedType) return undefined;
    throw error;
  }
}

class MalformedType extends Error {}

function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\([\\'"])/g, "$1");
}

class DocTypeParser {
  readonly #text: string;
  readonly #scope: NameScope;
  #offset = 0;
  #depth = 0;

  constructor(text: string, scope: NameScope) {
    this.#text = text;
    this.#scope = scope;
  }

  get rest(): string {
    return this.#text.slice(this.#offset).trimStart();
  }

  type(): PhpType {
    const members = [this.#intersection()];
    while (this.#token(/\|/y)) members.push(this.#intersection());
    return unionType(members);
  }

  #intersection(): PhpType {
    const members = [this.#suffixed()];
    // `&$name` and `&...$names` mark a parameter as a reference.
    while (this.#token(/&(?!\s*(?:\$(?!this\b)|\.\.\.))/y)) members.push(this.#suffixed());
    return members.length === 1 ? members[0] : { kind: "intersection", members };
  }

  #suffixed(): PhpType {
    const outerDepth = this.#depth;
    this.#descend();
    let type = this.#token(/\?/y) ? unionType([this.#suffixed(), keywordType("null")]) : this.#atom();
    while (this.#adjacent(/\[/y)) {
      this.#descend();
      if (this.#token(/\]/y)) type = keywordType("list", type);
      else type = keywordType("offset", type, this.#closedBy(/\]/y, this.type()));
    }
    this.#depth = outerDepth;
    return type;
  }

  #descend(): void {
    if (++this.#depth > MAX_DEPTH) throw new MalformedType();
  }

  #atom(): PhpType {
    if (this.#token(/\(/y)) return this.#closedBy(/\)/y, this.#conditional());
    if (this.#token(/\$this\b/y)) return { kind: "class", name: "static", written: "static", arguments: [] };
    if (this.#token(/\*/y)) return keywordType("mixed");
    const quoted = this.#token(QUOTED);
    if (quoted) return { kind: "literal", value: unquote(quoted[0]) };
    const number = this.#token(NUMBER);
    if (number) return { kind: "literal", value: Number(number[0].replaceAll("_", "")) };
    return this.#named(this.#expect(NAME)[0]);
  }

  /** `($id is array ? Collection : Model)` may be either outcome. */
  #conditional(): PhpType {
    const isParameter = this.#token(/\$\w+(?=\s+is\b)/y);
    const subject = isParameter ? keywordType("mixed") : this.type();
    if (!this.#token(/is\b(?:\s+not\b)?/y)) return subject;
    this.type();
    this.#expect(/\?/y);
    this.#descend();
    const then = this.#closedBy(/:/y, this.type());
    return unionType([then, this.#conditional()]);
  }

  #named(written: string): PhpType {
    const lower = written.toLowerCase();
    const keyword = UNRESERVED.has(lower) && lower !== written ? undefined : KEYWORDS.get(lower);
    const constant = this.#adjacent(/::([\w*]+)/y);
    if (constant) return { kind: "constant", class: resolveClassName(written, this.#scope), pattern: constant[1] };
    if (keyword === "array" || keyword === "list" || keyword === "object") {
      if (this.#adjacent(/ ?\{(?!@)/y)) return this.#shape(keyword === "object");
    }
    const typeArguments = this.#typeArguments();
    if ((keyword === "callable" || /^\\?closure$/.test(lower)) && this.#adjacent(/\(/y)) return this.#signature();
    if (keyword === "int") return keywordType("int");
    if (keyword) return keywordType(keyword, ...typeArguments);
    if (written.includes("-")) return keywordType("mixed");
    return { kind: "class", name: resolveClassName(written, this.#scope), written, arguments: typeArguments };
  }

  #typeArguments(): PhpType[] {
    if (!this.#adjacent(/</y)) return [];
    return this.#list(/>/y, () => {
      this.#token(/(?:co|contra)variant\s/y);
      return this.type();
    });
  }

  /** `callable(int $a, string ...$b): T`, of which only the return type is kept. */
  #signature(): PhpType {
    this.#list(/\)/y, () => {
      this.type();
      this.#token(/&?\s*(?:\.\.\.)?\s*(?:\$\w+)?\s*=?/y);
    });
    return keywordType("callable", this.#token(/:/y) ? this.#suffixed() : keywordType("mixed"));
  }

  #shape(isObject: boolean): PhpType {
    let rest: PhpType[] | undefined;
    const fields = this.#list(/\}/y, (): ShapeField[] => {
      if (this.#token(/\.\.\./y)) {
        rest = this.#typeArguments();
        return [];
      }
      const [, key, optional] = this.#token(SHAPE_KEY) ?? [];
      const name = key === undefined ? key : /^['"]/.test(key) ? unquote(key) : /^-?\d+$/.test(key) ? +key : key;
      return [{ key: name, optional: optional !== undefined, type: this.type() }];
    }).flat();
    return { kind: "shape", isObject, fields, rest };
  }

  #list<Item>(close: RegExp, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#token(close)) {
      items.push(item());
      if (!this.#token(/,/y)) return this.#closedBy(close, items);
    }
    return items;
  }

  #closedBy<Inner>(close: RegExp, inner: Inner): Inner {
    this.#expect(close);
    return inner;
  }

  #expect(pattern: RegExp): RegExpExecArray {
    const match = this.#token(pattern);
    if (!match) throw new MalformedType();
    return match;
  }

  #token(pattern: RegExp): RegExpExecArray | null {
    const before = this.#offset;
    this.#adjacent(SPACE);
    const match = this.#adjacent(pattern);
    if (!match) this.#offset = before;
    return match;
  }

  #adjacent(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (match) this.#offset += match[0].length;
    return match;
  }
}
