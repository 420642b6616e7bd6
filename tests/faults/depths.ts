/** Projects that nest as deeply as they can. As a program, it prints what a run makes of each. */
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { BOOTSTRAP, USES } from "./support.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const resource = (body, members = "") => ({
  Resources: `class R extends JsonResource { function toArray($r) { ${body} } ${members} }`,
});
/** Sixty methods, each of which calls the next from deep inside its own code. */
const calling = (levels, open, close) =>
  resource(
    "return ['a' => $this->m0()];",
    times(60, (i) => `function m${i}() { ${open.repeat(levels)} return $this->m${i + 1}(); ${close.repeat(levels)} }`),
  );
const wrapping = (levels, open, close) =>
  resource(
    "return ['a' => $this->m0()];",
    times(60, (i) => `function m${i}() { return ${open.repeat(levels)} $this->m${i + 1}() ${close.repeat(levels)}; }`),
  );

export const DEPTHS = {
  constants: resource("return ['a' => self::C0];", times(3000, (i) => `const C${i} = self::C${i + 1};`)),
  ifs: calling(240, "if (f()) {", "}"),
  loops: calling(240, "foreach ([1] as $i) {", "}"),
  tries: calling(240, "try {", "} catch (Exception) {} finally { f(); }"),
  arguments: wrapping(240, "$this->same(", ")"),
  arrays: wrapping(240, "[", "]"),
  sums: wrapping(900, "", "+ 1"),
  conjunctions: wrapping(900, "", "&& f()"),
  matches: wrapping(240, "match (f()) { 1 => ", "}"),
  callbacks: wrapping(40, "collect(f())->map(fn () => ", ")"),
  chains: wrapping(900, "", "?->a()"),
  accessors: {
    Models: `class Item extends Model { protected $appends = ['a0']; ${
      times(1000, (i) => `function getA${i}Attribute() { return $this->a${i + 1}; }`)
    } }`,
  },
  "an array in itself": resource("$a = []; for ($i = 0; $i < 4000; $i++) $a = [[[$a]]]; return ['a' => $a];"),
  "a line of objects": resource(
    "$o = null; for ($i = 0; $i < 4000; $i++) $o = (object) ['next' => $o]; f($o); return ['a' => $o];",
  ),
  "a line of objects as JSON": resource(
    "$o = null; for ($i = 0; $i < 4000; $i++) $o = (object) ['next' => $o]; return ['a' => json_encode($o)];",
  ),
  "a line of collections": resource(
    "$c = 1; for ($i = 0; $i < 4000; $i++) $c = collect([$c]); return ['a' => $c->toArray()];",
  ),
  "a line of collections, flattened": resource(
    "$c = 1; for ($i = 0; $i < 4000; $i++) $c = collect([$c]); return ['a' => $c->flatten()];",
  ),
  "a collection in itself": resource("$c = collect(); $c->push($c); return ['a' => $c->toArray(), 'b' => $c];"),
  "a line of closures": resource(
    "$f = 'time'; for ($i = 0; $i < 4000; $i++) $f = \\Closure::fromCallable([$f, '__invoke']); return ['a' => $f()];",
  ),
};

if (import.meta.main) {
  for (const [name, folders] of Object.entries(DEPTHS)) {
    const { diagnostics, files } = run({ ...BOOTSTRAP, ...app(folders, USES) }, { only: ["models", "resources"] });
    const said = diagnostics.filter(({ id }) => id !== "unknown-table").map(({ id, message }) => `${id}: ${message}`);
    console.log(JSON.stringify({ name, said, output: [...files.values()].join("") }));
  }
}
