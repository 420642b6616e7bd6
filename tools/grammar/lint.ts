/** PHP's own verdict on a text. */
import { encodeText } from "../../lib/base/text.ts";

/** The programs to ask, from `PHP`: paths with a comma between them. */
const PROGRAMS: readonly string[] = (Deno.env.get("PHP") ?? "php").split(",");

/** Prints, for each line of base64, whether it gets past the parser. */
const PARSE_EACH = `foreach (file('php://stdin') as $line) {
  try { @token_get_all(base64_decode($line), TOKEN_PARSE); echo 1; } catch (CompileError) { echo 0; }
}`;

async function run(program: string, args: string[], input: string): Promise<Deno.CommandOutput> {
  const php = new Deno.Command(program, { args, stdin: "piped", stdout: "piped", stderr: "null" }).spawn();
  const [output] = await Promise.all([php.output(), ReadableStream.from([encodeText(input)]).pipeTo(php.stdin)]);
  return output;
}

/** The texts that `php -l` accepts, in any of the programs and with short tags on or off. */
export async function acceptedByPhp(texts: readonly string[]): Promise<Set<string>> {
  const accepted = new Set<string>();
  const lines = texts.map((text) => `${encodeText(text).toBase64()}\n`).join("");
  for (const program of PROGRAMS) {
    for (const setting of ["-dshort_open_tag=1", "-dshort_open_tag=0"]) {
      // One process rules out most texts, where `php -l` needs one for each.
      const parses = new TextDecoder().decode((await run(program, [setting, "-r", PARSE_EACH], lines)).stdout);
      if (parses.length !== texts.length) throw new Error(`${program} did not judge every text: ${parses.slice(-200)}`);
      for (const [index, text] of texts.entries()) {
        if (parses[index] === "0" || accepted.has(text)) continue;
        if ((await run(program, [setting, "-l"], text)).success) accepted.add(text);
      }
    }
  }
  return accepted;
}
