/**
 * Checks the parser against PHP. Usage: `deno task syntax DIR...` for every PHP file below the folders, or
 * `deno task syntax --variations` for generated ones. PHP is asked only about what we reject or fail on.
 */
import { join } from "node:path";
import type { TextFile } from "../../lib/base/diagnostic.ts";
import { decodeText } from "../../lib/base/text.ts";
import { inspect } from "./inspect.ts";
import { acceptedByPhp } from "./lint.ts";
import { faultIn, namesAnywhere, namesWhereAllowed, respelledPrograms, wholeFiles } from "./variations.ts";

/** A text that we do not read, and what to print if PHP does. */
interface Failure {
  readonly text: string;
  readonly report: string;
}

function* phpFiles(folder: string): Generator<TextFile> {
  for (const { name, isDirectory, isFile } of Deno.readDirSync(folder)) {
    const path = join(folder, name);
    if (isDirectory && name !== ".git") yield* phpFiles(path);
    else if (isFile && name.endsWith(".php")) yield { path, text: decodeText(Deno.readFileSync(path)) };
  }
}

function* checkFolders(folders: readonly string[]): Generator<Failure | undefined> {
  for (const folder of folders) {
    for (const file of phpFiles(folder)) {
      const finding = inspect(file);
      const place = finding.kind === "rejected" ? `${file.path}:${finding.line}` : file.path;
      yield finding.kind === "read" ? undefined : { text: file.text, report: `${place}: ${finding.message}` };
    }
  }
}

function* checkVariations(): Generator<Failure | undefined> {
  for (const variation of [...namesAnywhere(), ...namesWhereAllowed(), ...respelledPrograms(), ...wholeFiles()]) {
    const { text } = variation;
    const fault = faultIn(variation);
    yield fault === undefined ? undefined : { text, report: `${JSON.stringify(text)}: ${fault}` };
  }
}

const results = [...Deno.args[0] === "--variations" ? checkVariations() : checkFolders(Deno.args)];
if (results.length === 0) {
  console.error("No PHP file to check. Usage: deno task syntax DIR... | --variations");
  Deno.exit(2);
}
const failures = results.filter((result) => result !== undefined);
const valid = await acceptedByPhp(failures.map(({ text }) => text));
const wrong = failures.filter(({ text }) => valid.has(text));
for (const { report } of wrong) console.log(report);
const read = results.length - failures.length;
console.log(`${read} read, ${failures.length - wrong.length} that PHP rejects too, ${wrong.length} wrong`);
if (wrong.length > 0) Deno.exitCode = 1;
