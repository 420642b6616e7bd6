import assert from "node:assert/strict";
import { translatePcre } from "../../lib/emit/schemas/pcre.ts";

const shown = (pattern) => pattern && `/${pattern.source}/${pattern.flags}`;

Deno.test("a pattern is respelled where JavaScript would read it differently", () => {
  const rows = String.raw`
    /^[a-z]{2,}$/i      /^[a-z]{2,}$/i
    #\Aa/b\z#           /^a\/b$/
    (^a.b$)             /^a[^\n]b$/
    /^\pL\d\-$/u        /^\p{L}\p{Nd}-$/u
    /[]a-]\s/           /[\]a\-][\t-\r ]/
    /é/                 /\xc3\xa9/
    /(?P<x>a){b}/       /(:a)\{b\}/`.replace("(:", "(?:").trim().split("\n");
  for (const [, pcre, expected] of rows.map((row) => /(\S+) +(.*)/.exec(row))) {
    assert.equal(shown(translatePcre(pcre, { mayEndInNewline: false })), expected);
  }
  assert.equal(shown(translatePcre("/a$/")), String.raw`/a(?=\n?$)/`);
  assert.equal(shown(translatePcre("/a$/D")), "/a$/");
});

Deno.test("a pattern that cannot be translated faithfully is not translated", () => {
  const patterns = String
    .raw`/a++/ /(?>a)/ /(?i)a/ /(a)\1/ /(?R)/ /[[:alpha:]]/ /a/x /^a/m /a/U /\w/u /\ba/u /\p{Lu}/iu /\pL/
    /\p{Greek}/u /é/i /a{,3}/ /\Qa\E/ /\h/ /a(*SKIP)b/ /[\w-.]/ /[a/ /(a/ /a abc /a\/`.split(/\s+/);
  assert.deepEqual([...patterns, ""].filter((pattern) => translatePcre(pattern)), []);
});
