/**
 * Valid PHP that the grammar rejects, respelled into something it accepts. Every rewrite keeps all offsets, and
 * lowering reads words from the original text, so nothing is lost and a rewrite inside a string is harmless.
 */

const MODIFIER = String.raw`(?:(?:public|protected|private)(?:\(set\))?|readonly|final)`;
const PROPERTY_MODIFIERS = new RegExp(
  String
    .raw`(?<![\w$>:\\])${MODIFIER}(?:\s+${MODIFIER}){0,3}(?=\s+(?!(?:static|function|const|class)\b)[\w\\?|&() ]{0,200}\$\w+\s*(.))`,
  "gi",
);

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

function padded(word: string, replaced: string): string {
  return word + blank(replaced.slice(word.length));
}

function renamed(keyword: string): string {
  return `_${keyword.slice(1)}`;
}

export function bridgeGrammarGaps(text: string): string {
  return text
    // PHP allows any character beyond ASCII in a name, and a NUL in a comment.
    .replace(/[\0\u00a0\u200b\u2060\ufeff\ud800-\udfff]/g, "_")
    // A promoted parameter takes one visibility and then `readonly`, nothing else and in no other order.
    .replace(PROPERTY_MODIFIERS, (run: string, next: string) => {
      return run.length >= "public".length ? padded("public", run) : next === ";" ? padded("var", run) : blank(run);
    })
    .replace(/\bclone(?=\s*\()/gi, renamed)
    .replace(/\(\s*void\s*\)/gi, blank)
    // A cast before a `match` becomes a sign, which lowering tells from a real one by its text.
    .replace(/\((?:array|bool|float|int|object|string)\)(?=\s*match\b)/gi, (cast) => padded("-", cast))
    // A keyword as an argument's name, or as a property inside a string.
    .replace(
      /(?<=[(,]\s{0,40})(?:include|require|print|clone|new|yield|list|exit)(?=\w*:(?!:))|(?<=->)[a-z]+/gi,
      renamed,
    )
    // A trailing comma in a group import.
    .replace(/(?<=\w),(?=\s*\}\s*;)/g, " ")
    // Qualified or several names after `insteadof`.
    .replace(/(?<=\binsteadof\s)[\w\\,\s]+(?=;)/gi, (names) => padded("T", names))
    // Several directives in one `declare`.
    .replace(/(?<=\bdeclare\s?\(\s?\w{1,12}\s?=\s?[\w'"-]{1,20}),[^)]*/gi, blank);
}
