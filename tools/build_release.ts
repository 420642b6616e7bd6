/**
 * Compiles the binaries of a release into dist/release, with their checksums. `deno task release [TARGET...]`
 * The flags, and so the permissions, are those of `deno task compile`.
 */
import { createHash } from "node:crypto";
import manifest from "../deno.json" with { type: "json" };

const FOLDER = "dist/release";
const TARGETS = ["unknown-linux-gnu", "apple-darwin", "pc-windows-msvc"]
  .flatMap((system) => [`x86_64-${system}`, `aarch64-${system}`]);

function compile(target: string): string {
  const name = `typeferry-${target}${target.includes("windows") ? ".exe" : ""}`;
  const [program, ...args] = manifest.tasks.compile.split(" ");
  const output = args.indexOf("--output");
  if (output < 0) throw new Error("the compile task has no --output");
  args.splice(output, 2, "--target", target, "--output", `${FOLDER}/${name}`);
  if (!new Deno.Command(program, { args, stdout: "inherit", stderr: "inherit" }).outputSync().success) Deno.exit(1);
  return name;
}

Deno.mkdirSync(FOLDER, { recursive: true });
const sums = (Deno.args.length > 0 ? Deno.args : TARGETS).map(compile).map((name) =>
  `${createHash("sha256").update(Deno.readFileSync(`${FOLDER}/${name}`)).digest("hex")}  ${name}\n`
);
Deno.writeTextFileSync(`${FOLDER}/SHA256SUMS`, sums.join(""));
