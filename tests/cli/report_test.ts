import assert from "node:assert/strict";
import { formatDiagnostics } from "../../lib/cli/report/diagnostics.ts";
import { diffOf } from "../../lib/cli/report/diff.ts";
import { excerptOf } from "../../lib/cli/report/excerpt.ts";
import { reportGithub } from "../../lib/cli/report/github.ts";
import { painterFor } from "../../lib/cli/report/style.ts";
import { reportText } from "../../lib/cli/report/text.ts";
import { planFiles } from "../../lib/host/plan.ts";
import { Folder, isInstalled, run } from "../support/cli.ts";

const PLAIN = painterFor({ hasColour: false });
const POSITION = { path: "app/Order.php", line: 9, column: 7, length: 5, lineText: "class Order extends Model" };
const WARNING = { severity: "warning", id: "odd", message: "It is odd", position: POSITION, help: "even it" } as const;

function stdoutOf(reporter, outcome, flags, isTerminal = false): string {
  let text = "";
  const stdout = { isTerminal, hasColour: false, write: (more: string) => text += more };
  reporter({ status: "ok", diagnostics: [], files: [], typeCount: 0, ...outcome }, flags, { stdout, stderr: stdout });
  return text;
}

Deno.test("a diagnostic says where, what and what to do", () => {
  assert.equal(
    formatDiagnostics([WARNING], PLAIN),
    "warning[odd]: It is odd\n  app/Order.php:9:7\n  9 | class Order extends Model\n    |       ^^^^^\n  help: even it\n\n",
  );
});

Deno.test("carets stay under their text after tabs, wide and control characters", () => {
  for (
    const [lineText, column, source, indent] of [
      ["\t\tbad", 3, "        bad", 8],
      ["😀漢 bad", 4, "😀漢 bad", 5],
      ["e\u0301 bad", 4, "e\u0301 bad", 2],
      ["\x1b[2J\x9b\u202ebad", 7, "␛[2J\ufffd\ufffdbad", 6],
    ] as const
  ) {
    assert.deepEqual(excerptOf({ ...POSITION, lineText, column, length: 3 }), {
      source,
      carets: `${" ".repeat(indent)}^^^`,
    });
  }
});

Deno.test("a very long line is cut down around the problem", () => {
  const lineText = `${"a".repeat(50_000)}BAD${"z".repeat(50_000)}`;
  const { source, carets } = excerptOf({ ...POSITION, lineText, column: 50_001, length: 50_003 });
  assert.match(source, /^…a{40}BADz{77}…$/);
  assert.match(carets, /^ {41}\^{80}$/);
});

Deno.test("repeats of one id beyond ten are counted, and hide nothing else", () => {
  const text = formatDiagnostics(
    [...Array.from({ length: 25 }, () => ({ ...WARNING })), { ...WARNING, id: "rare" }],
    PLAIN,
  );
  assert.equal(text.match(/warning\[odd\]: It is odd/g)?.length, 10);
  assert.match(text, /warning\[odd\]: 15 more like this/);
  assert.match(text, /warning\[rare\]/);
});

Deno.test("workflow commands are escaped, with paths from the top of the repository", () => {
  using folder = new Folder({ "../.git/HEAD": "" });
  const diagnostic = { ...WARNING, message: "100%\r\n::error::x", position: { ...POSITION, path: "a,b:c%.php" } };
  assert.equal(
    stdoutOf(reportGithub, { root: folder.root, diagnostics: [diagnostic] }, {}).split("\n")[0],
    "::warning file=project/a%2Cb%3Ac%25.php,line=9,col=7,endColumn=11,title=typeferry[odd]" +
      "::100%25%0D%0A::error::x%0Ahelp: even it",
  );
});

Deno.test("file contents cannot send escape sequences to a terminal", () => {
  const files = [{ path: "a.ts", location: "/app/a.ts", action: "create", after: "\x1b[2J\r\n" }];
  for (const flags of [{ check: true }, { "dry-run": true }]) {
    assert.match(stdoutOf(reportText, { root: "/app", files }, flags, true), /␛\[2J\n/);
  }
});

function numbered(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
}

function hunksOf(before: string, after: string): string {
  return diffOf({ path: "a", location: "/a", action: "update", before, after }, "/").hunks;
}

Deno.test("a diff shows only what changed, with three lines around it", () => {
  const before = numbered(20, String);
  assert.equal(
    hunksOf(before, before.replace("1\n", "one\n").replace("15\n", "")),
    "@@ -1,5 +1,5 @@\n 0\n-1\n+one\n 2\n 3\n 4\n@@ -13,7 +13,6 @@\n 12\n 13\n 14\n-15\n 16\n 17\n 18\n",
  );
});

Deno.test("a huge file diffs, whether rewritten or changed all over", () => {
  const before = numbered(200_000, String);
  assert.ok(hunksOf(before, numbered(200_000, (index) => `x${index}`)).startsWith("@@ -1,200000 +1,200000 @@\n"));
  const scattered = hunksOf(before, numbered(200_000, (index) => index % 10 ? `${index}` : "x"));
  assert.equal(scattered.match(/^-/gm)?.length, 20_000);
});

/** Path, old text, new text. */
function patchCases(): [string, string | undefined, string | undefined][] {
  let seed = 1;
  const random = (limit: number) => (seed = seed * 48271 % 2147483647) % limit;
  const shuffled = Array.from({ length: 100 }, (_, index): [string, string, string] => {
    const before = numbered(random(60), () => `line ${random(30)}`);
    const after = before.replace(/.*\n/g, (line) => [line + line, "", `line ${random(30)}\n`][random(20)] ?? line);
    return [`random/${index}.ts`, before, after];
  });
  return [
    ["a-empty-new.ts", undefined, ""],
    ["a-empty-old.ts", "", undefined],
    ["new/file.ts", undefined, "a\nb"],
    ["removed.ts", "a\nb\n", undefined],
    ["emptied.ts", "a\n", ""],
    ["filled.ts", "", "a\n"],
    ["gains-newline.ts", "a\nb", "a\nb\n"],
    ["loses-newline.ts", "a\nb\n", "a\nb"],
    ["never-newline.ts", "a\nb", "x\nb"],
    ["crlf.ts", "\ufeffa\r\nb\r\nc\r\n", "\ufeffa\r\nx\r\nc\r\n"],
    ["to-crlf.ts", "a\nb\n", "a\r\nb\r\n"],
    ["latin1.ts", "caf\udce9\na\n", "caf\udce9\nb\n"],
    ["looks-like-a-diff.ts", "-- a\n\n@@\n", "++ b\n\n@@\n"],
    ['odd "name"\té.ts', "a\n", "b\n"],
    ["with space.ts", "a\n", "b\n"],
    ...shuffled,
  ];
}

for (const tool of [["git", "-c", "core.autocrlf=false", "apply"], ["patch", "-p1", "--batch", "--fuzz=0", "-i"]]) {
  Deno.test(`${tool[0]} applies the diffs and gets the new bytes`, { ignore: !isInstalled(tool[0]) }, async () => {
    const cases = patchCases();
    const side = (index: 1 | 2) =>
      cases.flatMap((row) => row[index] === undefined ? [] : [[row[0], row[index]] as const]);
    using folder = new Folder(Object.fromEntries(side(1)));
    const stale = cases.filter(([, , after]) => after === undefined).map(([path]) => path);
    const files = planFiles({ files: new Map(side(2)), stale }, folder);
    folder.write({ "../changes.diff": stdoutOf(reportText, { root: folder.root, files }, { check: true }) });
    const { code, stdout, stderr } = await run([...tool, "../changes.diff"], { cwd: folder.root });
    assert.equal(code, 0, stdout + stderr);
    assert.deepEqual(folder.snapshot(), Object.fromEntries(side(2)));
  });
}
