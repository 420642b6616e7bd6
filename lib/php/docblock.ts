import type { Span } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import { parseDocType } from "./doc_type.ts";
import { type NameScope, resolveClassName } from "./names.ts";
import type { PhpType } from "./php_type.ts";

interface Tag {
  /** Without `@` and without a `phpstan-` or `psalm-` prefix. */
  readonly name: string;
  readonly isToolSpecific: boolean;
  readonly isReadOnly: boolean;
  readonly text: string;
}

/** `@param int $id`, `@property int $id` or `@var int $id`. */
export interface TypedTag {
  readonly type: PhpType;
  readonly variable?: string;
  readonly description: string;
  /** Whether it is a `@property-read`. */
  readonly isReadOnly: boolean;
}

type Alias = { type: PhpType } | { from: string; name: string };

export interface Template {
  readonly name: string;
  readonly bound?: PhpType;
}

/** A doc comment, parsed on first use. Its names resolve in the scope that it was written in. */
export class Docblock {
  readonly at: Span;
  readonly scope: NameScope;
  #parsed?: { summary: string; tags: readonly Tag[] };
  #typed?: Map<string, readonly TypedTag[]>;
  #aliases?: Map<string, Alias | undefined>;

  constructor(at: Span, scope: NameScope) {
    this.at = at;
    this.scope = scope;
  }

  /** The prose before the first tag. */
  get summary(): string {
    return this.#parse().summary;
  }

  /** The texts of the tags with this name. PHPStan's and Psalm's own come first, as they are the more exact. */
  tags(name: string): string[] {
    return this.#named(name).map(({ text }) => text);
  }

  /** The tags with this name that start with a well-formed type. */
  typed(name: string): readonly TypedTag[] {
    this.#typed ??= new Map();
    let tags = this.#typed.get(name);
    if (!tags) this.#typed.set(name, tags = this.#named(name).flatMap((tag) => this.#typedTag(tag)));
    return tags;
  }

  /** The `@var` for a variable: one that names it, or one that names none. */
  variable(name: string): TypedTag | undefined {
    return this.typed("var").find(({ variable }) => variable === undefined || variable === name);
  }

  parameter(name: string): TypedTag | undefined {
    return this.typed("param").find(({ variable }) => variable === name);
  }

  get returnType(): PhpType | undefined {
    return this.typed("return")[0]?.type;
  }

  /** `@property` and `@property-read`. */
  get properties(): readonly TypedTag[] {
    return this.typed("property").filter(({ variable }) => variable !== undefined);
  }

  get templates(): Template[] {
    const templates = new Map<string, Template>();
    for (const text of this.tags("template")) {
      const [, name, bound] = /^(\w+)(?:\s+(?:of|as)\s+([^]+))?/.exec(text) ?? [];
      if (!name || templates.has(name)) continue;
      templates.set(name, { name, bound: bound ? parseDocType(bound, this.scope)?.type : undefined });
    }
    return [...templates.values()];
  }

  /** What `@phpstan-type` defines under this name, or where `@phpstan-import-type` takes it from. */
  alias(name: string): Alias | undefined {
    return cached(this.#aliases ??= new Map(), name, () => this.#findAlias(name));
  }

  #findAlias(name: string): Alias | undefined {
    for (const text of this.tags("type")) {
      const [, defined, definition] = /^(\w+)\s*=?\s*([^]*)/.exec(text) ?? [];
      if (defined === name) return parseDocType(definition, this.scope);
    }
    for (const text of this.tags("import-type")) {
      const [, original, from, local = original] = /^(\w+)\s+from\s+([\w\\]+)(?:\s+as\s+(\w+))?/.exec(text) ?? [];
      if (local === name) return { from: resolveClassName(from, this.scope), name: original };
    }
    return undefined;
  }

  /** The names of the static methods without parameters that `@method` declares. */
  get staticGetters(): string[] {
    return this.tags("method").flatMap((text) => {
      const [, signature] = /^static\s+([^]*)/.exec(text) ?? [];
      const rest = signature ? parseDocType(signature, this.scope)?.rest : undefined;
      return /^(\w+)\s*\(\s*\)/.exec(rest ?? "")?.[1] ?? [];
    });
  }

  /** The return type that `@method` gives a method. */
  methodType(name: string): PhpType | undefined {
    for (const text of this.tags("method")) {
      if (!text.includes(`${name}(`)) continue;
      const parsed = parseDocType(text.replace(/^static\s+(?!\w+\()/, ""), this.scope);
      if (parsed?.rest.startsWith(`${name}(`)) return parsed.type;
    }
    return undefined;
  }

  #named(name: string): Tag[] {
    return this.#parse().tags.filter((tag) => tag.name === name).sort((a, b) => +b.isToolSpecific - +a.isToolSpecific);
  }

  #typedTag({ text, isReadOnly }: Tag): TypedTag[] {
    // IDEs also accept the variable before its type.
    const [, leading, afterLeading = text] = /^\$(?!this\b)(\w+)\s+([^]*)/.exec(text) ?? [];
    const parsed = parseDocType(afterLeading, this.scope);
    if (!parsed || (leading && parsed.rest !== "")) return [];
    const [, variable = leading, description] = /^(?:&?\s*(?:\.\.\.)?\$([\w\x80-\uffff]+))?\s*([^]*)/.exec(
      parsed.rest,
    )!;
    return [{ type: parsed.type, variable, description, isReadOnly }];
  }

  #parse(): { summary: string; tags: readonly Tag[] } {
    if (this.#parsed) return this.#parsed;
    const { file, start, end } = this.at;
    const text = file.text.slice(start + 3, end - 2).split(/\r\n?|\n/)
      .map((line) => line.replace(/^\s*\*+ ?/, "").trimEnd()).join("\n");
    const [prose, ...rawTags] = text.split(/^[ \t]*@(?=[A-Za-z])/m);
    const tags = rawTags.map((raw): Tag => {
      const [, tool, name, rest] = /^(phpstan-|psalm-)?([\w\\-]*)([^]*)/.exec(raw)!;
      const canonical = name.replace(/^template-(?=extends|implements|use)|-(?:read|covariant|contravariant)$/, "");
      return {
        name: canonical,
        isToolSpecific: tool !== undefined,
        isReadOnly: name.endsWith("-read"),
        text: rest.trim(),
      };
    });
    return this.#parsed = { summary: prose.trim(), tags };
  }
}
