/** A seeded generator of small PHP programs. */
import { randomBelow } from "../../support/random.ts";
import { BRANCHES, INPUTS, LEAVES } from "./grammar.ts";

const LOCALS =
  "$j = 1; $t = 'b'; $c = false; $y = null; $m = ['a' => 1, 2]; $o = new Box; $p = new Crate; $f = 'twice';";
const RESULT = "[$i, $j, $s, $t, $c, $n, $l, $m, $r, $e, $x, $y, $o, $p]";
const INPUT_SETS = 6;

/** Each program declares one function, and comes with several calls to it. */
export function generatePrograms(seed, count) {
  const below = randomBelow(seed);
  const pick = (items) => items[below(items.length)];

  function expand(name, depth, loops) {
    if (name === "loop") return expand("block", depth, loops + 1);
    if (name === "jump" && loops > 0) return `${pick(["break", "continue"])} ${1 + below(loops)};`;
    const isLeaf = LEAVES[name] && (!BRANCHES[name] || depth <= 0 || (name !== "statement" && below(4) === 0));
    const form = pick(isLeaf ? LEAVES[name] : BRANCHES[name]);
    const inner = LEAVES[name] ? depth - 1 : depth;
    // A `continue` that meets a `switch` makes PHP warn, so a switch is always the outermost thing to leave.
    const jumps = form.startsWith("switch") ? -1 : loops;
    return form.replaceAll("$@", `$k${depth}`).replace(/#([a-z]+)/g, (_, part) => expand(part, inner, jumps));
  }

  const docblock = Object.entries(INPUTS).map(([name, [type]]) => ` * @param ${type} $${name}\n`).join("");
  const parameters = Object.keys(INPUTS).map((name) => `$${name}`).join(", ");
  return Array.from({ length: count }, (_, index) => {
    const name = `program${index}`;
    const body = Array.from({ length: 1 + below(4) }, () => expand("statement", 2 + below(3), 0)).join("\n");
    const calls = Array.from({ length: INPUT_SETS }, () => {
      return `${name}(${Object.values(INPUTS).map(([, values]) => pick(values)).join(", ")})`;
    });
    const code = `/**\n${docblock} */\nfunction ${name}(${parameters}) {\n${LOCALS}\n${body}\nreturn ${RESULT};\n}`;
    return { name, body, code, calls };
  });
}
