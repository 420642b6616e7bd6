/**
 * The least that any run must do: start Deno, read every PHP file, and parse and walk those that the job needs. It
 * shares only the loading of the parser with `lib/`, so that a slowdown there cannot raise the floor with it.
 *
 * Arguments: the project root, and a regular expression for the paths of the needed files.
 */
import { unpacked } from "../../lib/base/unpack.ts";
import { GZIP_BASE64 as GRAMMAR } from "../../wasm/php_wasm.ts";
import { Language, Parser } from "../../wasm/tree_sitter.js";
import { GZIP_BASE64 as RUNTIME } from "../../wasm/tree_sitter_wasm.ts";

function* phpFiles(root: string, folder = ""): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(`${root}/${folder}`)) {
    if (!isDirectory && name.endsWith(".php")) yield folder + name;
    else if (isDirectory && !/^(?:vendor$|node_modules$|\.)/.test(name)) yield* phpFiles(root, `${folder}${name}/`);
  }
}

function countNodes(parser: Parser, text: string): number {
  const tree = parser.parse(text)!;
  const cursor = tree.walk();
  let nodes = 0;
  for (let hasNode = true; hasNode; nodes++) {
    hasNode = cursor.gotoFirstChild() || cursor.gotoNextSibling();
    while (!hasNode && cursor.gotoParent()) hasNode = cursor.gotoNextSibling();
  }
  cursor.delete();
  tree.delete();
  return nodes;
}

await Parser.init({ wasmBinary: await unpacked(RUNTIME) });
const parser = new Parser().setLanguage(await Language.load(await unpacked(GRAMMAR)));
const root = Deno.args[0];
const needed = new RegExp(Deno.args[1]);
const count = { read: 0, parsed: 0, nodes: 0 };
for (const path of phpFiles(root)) {
  const bytes = Deno.readFileSync(`${root}/${path}`);
  count.read++;
  if (!needed.test(path)) continue;
  count.parsed++;
  count.nodes += countNodes(parser, new TextDecoder().decode(bytes));
}
console.log(`Read ${count.read} files, parsed ${count.parsed}, walked ${count.nodes} nodes.`);
