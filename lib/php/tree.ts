/** The only file that touches tree-sitter. It copies a parse tree into one flat array and frees it at once. */
import { GZIP_BASE64 as GRAMMAR } from "../../wasm/php_wasm.ts";
import { binding, Language, type Node, Parser, type Tree } from "../../wasm/tree_sitter.js";
import { GZIP_BASE64 as RUNTIME } from "../../wasm/tree_sitter_wasm.ts";
import { unpacked } from "../base/unpack.ts";
import { DocRanges, SLOTS, type SyntaxTree } from "./syntax.ts";

/** How deeply constructs may nest. Each link of a call chain or a concatenation is one level. */
export const MAX_NESTING = 1000;

/** tree-sitter reports progress every hundred operations; real code needs well under one report per four characters. */
const CHARACTERS_PER_REPORT = 4;

export interface SyntaxFault {
  readonly problem: "unexpected" | "missing" | "nesting";
  readonly start: number;
  readonly end: number;
  /** The token that is missing. */
  readonly token?: string;
}

async function loadLanguage(): Promise<Language> {
  await Parser.init({ wasmBinary: await unpacked(RUNTIME) });
  return Language.load(await unpacked(GRAMMAR));
}

const language = await loadLanguage();
const parser = new Parser().setLanguage(language);

const Handling = { Token: 0, Ignored: 1, Comment: 2, Leaf: 3, Branch: 4, BranchWithOperator: 5 } as const;

/** Nodes whose text says all that lowering needs. */
const LEAVES =
  /^(?:(?:variable_|qualified_|namespace_)?name|string|nowdoc|\w+_modifier|(?:primitive|named|cast)_type|integer|float)$/;
const WITH_OPERATOR =
  /^(?:(?:binary|unary_op|augmented_assignment|update)_expression|namespace_use_(?:declaration|clause))$/;

const HANDLING = Uint8Array.from(language.types, (type: string | undefined, id) => {
  if (type === undefined || !language.nodeTypeIsNamed(id)) return Handling.Token;
  if (type === "comment") return Handling.Comment;
  return LEAVES.test(type) ? Handling.Leaf : WITH_OPERATOR.test(type) ? Handling.BranchWithOperator : Handling.Branch;
});

export function parseTree(source: string): SyntaxTree | SyntaxFault {
  // The grammar looks at what follows a `?` in a line comment, which must therefore not be the end.
  const text = source.endsWith("?") ? `${source}\n` : source;
  let reportsLeft = 1000 + text.length / CHARACTERS_PER_REPORT;
  let reached = 0;
  const tree = parser.parse(text, null, {
    progressCallback({ currentOffset }) {
      reached = Math.min(currentOffset / 2, text.length);
      return --reportsLeft < 0;
    },
  });
  if (!tree) {
    parser.reset();
    return { problem: "nesting", start: reached, end: reached };
  }
  try {
    return tree.rootNode.hasError ? firstFault(tree.rootNode, text) : flatten(tree, text);
  } finally {
    tree.delete();
  }
}

function firstFault(root: Node, text: string): SyntaxFault {
  let node = root;
  for (let depth = 0; depth < MAX_NESTING; depth++) {
    const inner = node.children.find((child) => child.hasError);
    if (!inner) break;
    node = inner;
  }
  const stop = firstStop(text) ?? node.startIndex;
  if (node.isMissing && node.startIndex <= stop && /^\W+$/.test(node.type)) {
    return { problem: "missing", start: node.startIndex, end: node.startIndex, token: node.type };
  }
  const token = /[$\\]?[\w\\\x80-\uffff]+|[^ \t\r\n]/g;
  token.lastIndex = stop;
  const found = token.exec(text);
  return { problem: "unexpected", start: found?.index ?? stop, end: found ? token.lastIndex : stop };
}

/**
 * The end of the last token that could be read. The tree does not tell, because recovery may blame code far before or
 * after it, so the text is parsed again with the parser's log on.
 */
function firstStop(text: string): number | undefined {
  let furthest = { row: 0, column: 0 };
  let hasStopped = false;
  parser.setLogger((message) => {
    hasStopped ||= message.startsWith("resume");
    const place = hasStopped ? null : /^process .* row:(\d+), col:(\d+)/.exec(message);
    if (!place) return;
    const [row, column] = [+place[1], +place[2] / 2];
    if ((row - furthest.row || column - furthest.column) > 0) furthest = { row, column };
  });
  parser.parse(text, null, { progressCallback: () => hasStopped })?.delete();
  parser.setLogger(null).reset();
  let lineStart = 0;
  for (let row = 0; row < furthest.row; row++) lineStart = text.indexOf("\n", lineStart) + 1;
  return hasStopped ? lineStart + furthest.column : undefined;
}

/**
 * Walks with the runtime's raw cursor functions. They keep the cursor in a shared buffer between calls, which spares
 * the copying in and out that makes `TreeCursor` cost nearly as much as the parse.
 */
function flatten(tree: Tree, text: string): SyntaxTree | SyntaxFault {
  const {
    _ts_tree_cursor_current_node_type_id_wasm: typeId,
    _ts_tree_cursor_current_field_id_wasm: fieldId,
    _ts_tree_cursor_start_index_wasm: startIndex,
    _ts_tree_cursor_end_index_wasm: endIndex,
    _ts_tree_cursor_goto_first_child_wasm: gotoFirstChild,
    _ts_tree_cursor_goto_next_sibling_wasm: gotoNextSibling,
    _ts_tree_cursor_goto_parent_wasm: gotoParent,
    _ts_tree_cursor_new_wasm: createCursor,
    _ts_tree_cursor_delete_wasm: deleteCursor,
    _ts_tree_root_node_wasm: loadRoot,
  } = binding;
  const address = (tree as unknown as readonly number[])[0];
  const nodes = new Int32Array(tree.rootNode.descendantCount * SLOTS.size);
  const docs = new DocRanges();
  const open: number[] = [];
  let used = 0;
  loadRoot(address);
  createCursor(address);
  try {
    while (true) {
      const type = typeId(address);
      const handling = HANDLING[type] ?? Handling.Ignored;
      if (handling === Handling.Comment) {
        const start = startIndex(address);
        if (text.startsWith("/**", start)) docs.add(start, endIndex(address));
      } else if (handling >= Handling.Leaf || (handling === Handling.Token && isOperator())) {
        const node = used;
        used += SLOTS.size;
        nodes[node + SLOTS.type] = type;
        nodes[node + SLOTS.field] = fieldId(address);
        nodes[node + SLOTS.start] = startIndex(address);
        nodes[node + SLOTS.end] = endIndex(address);
        nodes[node + SLOTS.next] = used;
        if (handling >= Handling.Branch && gotoFirstChild(address)) {
          if (open.push(node) <= MAX_NESTING) continue;
          return { problem: "nesting", start: nodes[node + SLOTS.start], end: nodes[node + SLOTS.start] };
        }
      }
      while (!gotoNextSibling(address)) {
        if (!gotoParent(address)) {
          return { nodes: nodes.slice(0, used), docs, typeNames: language.types, fieldNames: language.fields };
        }
        nodes[open.pop()! + SLOTS.next] = used;
      }
    }
  } finally {
    deleteCursor(address);
  }

  function isOperator(): boolean {
    return HANDLING[nodes[open[open.length - 1] + SLOTS.type]] === Handling.BranchWithOperator &&
      fieldId(address) !== 0;
  }
}
