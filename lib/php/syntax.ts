import type { Span, TextFile } from "../base/diagnostic.ts";

/** A node's numbers in `SyntaxTree.nodes`. Its children follow it; `next` is where the node after them begins. */
export const SLOTS = { type: 0, field: 1, start: 2, end: 3, next: 4, size: 5 } as const;

/** A parse tree without punctuation or comments, in a form that outlives the parser. */
export interface SyntaxTree {
  readonly nodes: Int32Array;
  readonly docs: DocRanges;
  readonly typeNames: readonly string[];
  readonly fieldNames: readonly (string | null)[];
}

const ONLY_TRIVIA = /^(?:\s|(?:\/\/|#(?!\[))[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*$/;

/** Where the docblocks of a file are. */
export class DocRanges {
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  add(start: number, end: number): void {
    this.#starts.push(start);
    this.#ends.push(end);
  }

  /** The docblock directly before `start`, or between there and `limit` (after a declaration's attributes). */
  find(file: TextFile, start: number, limit: number): Span | undefined {
    let low = 0;
    for (let high = this.#ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#ends[middle] <= limit) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return undefined;
    const end = this.#ends[low - 1];
    const isAttached = end > start || ONLY_TRIVIA.test(file.text.slice(end, start));
    return isAttached ? { file, start: this.#starts[low - 1], end } : undefined;
  }
}

/** A view of one node of a `SyntaxTree`. */
export class SyntaxNode {
  readonly file: TextFile;
  readonly #tree: SyntaxTree;
  readonly #index: number;

  constructor(file: TextFile, tree: SyntaxTree, index = 0) {
    this.file = file;
    this.#tree = tree;
    this.#index = index;
  }

  get type(): string {
    return this.#tree.typeNames[this.#tree.nodes[this.#index + SLOTS.type]];
  }

  get fieldName(): string | null {
    return this.#tree.fieldNames[this.#tree.nodes[this.#index + SLOTS.field]] ?? null;
  }

  get start(): number {
    return this.#tree.nodes[this.#index + SLOTS.start];
  }

  get end(): number {
    return this.#tree.nodes[this.#index + SLOTS.end];
  }

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  get span(): Span {
    return { file: this.file, start: this.start, end: this.end };
  }

  get children(): SyntaxNode[] {
    const { nodes } = this.#tree;
    const children = [];
    for (let at = this.#index + SLOTS.size; at < nodes[this.#index + SLOTS.next]; at = nodes[at + SLOTS.next]) {
      children.push(new SyntaxNode(this.file, this.#tree, at));
    }
    return children;
  }

  /** The child in a field that may be empty. */
  optional(field: string): SyntaxNode | undefined {
    return this.#findChild(SLOTS.field, this.#tree.fieldNames, field);
  }

  /** The child in a field that the grammar always fills. */
  field(field: string): SyntaxNode {
    return this.optional(field)!;
  }

  childOfType(type: string): SyntaxNode | undefined {
    return this.#findChild(SLOTS.type, this.#tree.typeNames, type);
  }

  /** Every node below that has one of these types, in source order. */
  descendantsOfType(...types: string[]): SyntaxNode[] {
    const { nodes, typeNames } = this.#tree;
    const found = [];
    for (let at = this.#index + SLOTS.size; at < nodes[this.#index + SLOTS.next]; at += SLOTS.size) {
      if (types.includes(typeNames[nodes[at + SLOTS.type]])) found.push(new SyntaxNode(this.file, this.#tree, at));
    }
    return found;
  }

  /** Whether a node of this type lies anywhere below, outside nested functions and classes. */
  containsOwn(type: string): boolean {
    const { nodes, typeNames } = this.#tree;
    for (let at = this.#index + SLOTS.size; at < nodes[this.#index + SLOTS.next];) {
      const name = typeNames[nodes[at + SLOTS.type]];
      if (name === type) return true;
      const isNested = name === "anonymous_function" || name === "arrow_function" || name === "anonymous_class";
      at = isNested ? nodes[at + SLOTS.next] : at + SLOTS.size;
    }
    return false;
  }

  /** How many levels of nodes lie below. */
  get nesting(): number {
    const { nodes } = this.#tree;
    const ends: number[] = [];
    let deepest = 0;
    for (let at = this.#index + SLOTS.size; at < nodes[this.#index + SLOTS.next]; at += SLOTS.size) {
      while (ends.length > 0 && ends[ends.length - 1] <= at) ends.pop();
      deepest = Math.max(deepest, ends.push(nodes[at + SLOTS.next]));
    }
    return deepest;
  }

  /** This node's docblock, which may stand after its attributes as long as it comes before `name`. */
  docSpan(name?: SyntaxNode): Span | undefined {
    return this.#tree.docs.find(this.file, this.start, (name ?? this).start);
  }

  #findChild(slot: number, names: readonly (string | null)[], wanted: string): SyntaxNode | undefined {
    const { nodes } = this.#tree;
    for (let at = this.#index + SLOTS.size; at < nodes[this.#index + SLOTS.next]; at = nodes[at + SLOTS.next]) {
      if (names[nodes[at + slot]] === wanted) return new SyntaxNode(this.file, this.#tree, at);
    }
    return undefined;
  }
}
