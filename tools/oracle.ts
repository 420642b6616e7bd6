/** Records what real Laravel does with `examples/blog`. Usage: `deno task oracle [--check] [subject...]`. */
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { KNOWN_VALUES } from "../tests/framework/known_values.ts";
import { PRELUDE, PROJECT } from "../tests/framework/project.ts";
import { reflected } from "../tests/oracle/handler_tables.ts";
import { validatedCases } from "../tests/oracle/validated_cases.ts";
import { VALIDATION_FILES, validationCases } from "../tests/oracle/validation_payloads.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const BLOG = join(ROOT, "examples/blog");
const RECORDERS = join(ROOT, "tools/oracle/recorders");

/** What a recorder gets as JSON on its standard input, by subject. */
const INPUTS: Readonly<Record<string, unknown>> = {
  framework: { files: PROJECT, prelude: PRELUDE, expressions: KNOWN_VALUES.map(([php]) => php) },
  get signatures() {
    return reflected();
  },
  validated: validatedCases(),
  validation: { files: VALIDATION_FILES, cases: validationCases() },
};

function textIfAny(path: string): string | undefined {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Runs Composer unless `vendor/` was installed from this very `composer.json`. */
async function installPackages(): Promise<void> {
  const wanted = Deno.readTextFileSync(join(BLOG, "composer.json"));
  const stamp = join(BLOG, "vendor/.installed-from");
  if (textIfAny(stamp) === wanted) return;
  const args = ["update", "--no-interaction", "--no-progress", "--no-plugins", "--no-scripts", "--quiet"];
  const { success } = await new Deno.Command("composer", { args, cwd: BLOG, stdin: "null" }).spawn().status;
  if (!success) throw new Error("Composer could not install the example's packages");
  Deno.writeTextFileSync(stamp, wanted);
}

async function record(subject: string): Promise<string> {
  const scratch = Deno.makeTempDirSync({ prefix: "typeferry-oracle-" });
  try {
    const php = new Deno.Command("php", {
      args: [join(ROOT, "tools/oracle/record.php"), join(RECORDERS, `${subject}.php`), scratch],
      // Laravel would take settings such as DB_CONNECTION from the caller's environment.
      clearEnv: true,
      env: { PATH: Deno.env.get("PATH") ?? "" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    const input = subject in INPUTS ? JSON.stringify(INPUTS[subject]) : "";
    const [{ success, stdout }] = await Promise.all([php.output(), new Blob([input]).stream().pipeTo(php.stdin)]);
    const text = new TextDecoder().decode(stdout);
    if (!success) throw new Error(`The recorder "${subject}" failed\n${text}`);
    return layOut(JSON.parse(text), 3) + "\n";
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

/** JSON with a line for each item down to `depth`, and for each item of a list, so that a diff shows whole samples. */
function layOut(value: unknown, depth: number, indent = ""): string {
  if (depth <= 1 || typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + JSON.stringify(item)).join(",\n")}\n${indent}]`;
  const lines = Object.entries(value).map(([key, item]) =>
    `${inner}${JSON.stringify(key)}: ${layOut(item, depth - 1, inner)}`
  );
  return `{\n${lines.join(",\n")}\n${indent}}`;
}

function firstDifference(committed: string, actual: string): string {
  const [before, after] = [committed.split("\n"), actual.split("\n")];
  let line = 0;
  while (before[line] === after[line]) line++;
  return `line ${line + 1}\n- ${before[line] ?? ""}\n+ ${after[line] ?? ""}`;
}

const { values, positionals } = parseArgs({
  args: Deno.args,
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});
const subjects = [...Deno.readDirSync(RECORDERS)].map(({ name }) => basename(name, ".php")).sort();
const stranger = positionals.find((subject) => !subjects.includes(subject));
if (stranger !== undefined) {
  console.error(`There is no recorder "${stranger}". There are: ${subjects.join(", ")}`);
  Deno.exit(2);
}

await installPackages();
for (const subject of positionals.length > 0 ? positionals : subjects) {
  const path = `tests/oracle/recordings/${subject}.json`;
  const [committed, actual] = [textIfAny(join(ROOT, path)), await record(subject)];
  if (committed === actual) {
    console.log(`${path} is current`);
  } else if (values.check) {
    console.error(`${path} differs from what Laravel does, at ${firstDifference(committed ?? "", actual)}`);
    Deno.exitCode = 1;
  } else {
    Deno.writeTextFileSync(join(ROOT, path), actual);
    console.log(`${path} written`);
  }
}
