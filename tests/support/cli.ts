/** Runs the real command as a subprocess, on projects in temporary folders. */
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeText, encodeText } from "../../lib/base/text.ts";

export const REPOSITORY = fileURLToPath(new URL("../../", import.meta.url));
export const OUTPUT = "resources/js/types/generated.ts";

/** `deno` and its arguments, with all the permission that the README asks for. */
export const DENO_RUN = [Deno.execPath(), "run", "--no-prompt", "--allow-read", "--allow-write"];
export const TYPEFERRY = [...DENO_RUN, join(REPOSITORY, "cli.ts")];

type Files = Record<string, string>;
type RunOptions = Omit<Deno.CommandOptions, "args">;

export async function run([program, ...args]: string[], options: RunOptions = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, stdin: "null", ...options }).output();
  return { code, stdout: decodeText(stdout), stderr: decodeText(stderr) };
}

/** Whether an optional tool is on PATH. */
export function isInstalled(program: string): boolean {
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

/** A temporary folder that `using` removes. It has a parent of its own, so `../` is outside it but still cleaned up. */
export class Folder {
  readonly root = join(Deno.realPathSync(Deno.makeTempDirSync({ prefix: "typeferry-test-" })), "project");

  constructor(files: Files = {}) {
    Deno.mkdirSync(this.root);
    this.write(files);
  }

  path(path: string): string {
    return join(this.root, path);
  }

  write(files: Files): void {
    for (const [path, text] of Object.entries(files)) Deno.writeFileSync(this.#prepared(path), encodeText(text));
  }

  link(path: string, target: string): void {
    Deno.symlinkSync(target, this.#prepared(path));
  }

  read(path: string): string {
    return decodeText(Deno.readFileSync(this.path(path)));
  }

  /** The names in a folder, sorted. */
  names(folder = ""): string[] {
    return [...Deno.readDirSync(this.path(folder))].map(({ name }) => name).sort();
  }

  /** The text of every regular file, by path. */
  snapshot(): Files {
    return filesBelow(this.root);
  }

  typeferry(...args: string[]) {
    return run([...TYPEFERRY, ...args], { cwd: this.root });
  }

  [Symbol.dispose](): void {
    Deno.removeSync(dirname(this.root), { recursive: true });
  }

  #prepared(path: string): string {
    Deno.mkdirSync(dirname(this.path(path)), { recursive: true });
    return this.path(path);
  }
}

function filesBelow(root: string, prefix = ""): Files {
  const files: Files = {};
  for (const { name, isFile, isDirectory } of Deno.readDirSync(join(root, prefix))) {
    if (isFile) files[prefix + name] = decodeText(Deno.readFileSync(join(root, prefix, name)));
    else if (isDirectory && name !== "vendor") Object.assign(files, filesBelow(root, `${prefix}${name}/`));
  }
  return files;
}

export function annotatedEnum(name: string, cases = "case On = 'on';"): string {
  return `<?php\nnamespace App\\Enums;\n#[\\Typeferry\\Attributes\\TSEnum]\nenum ${name}: string { ${cases} }\n`;
}

/** A project with one annotated enum, `Status`, and these files besides. */
export function project(files: Files = {}): Folder {
  return new Folder({
    "composer.json": JSON.stringify({ autoload: { "psr-4": { "App\\": "app/" } } }),
    "app/Enums/Status.php": annotatedEnum("Status"),
    ...files,
  });
}

/** A copy of `examples/blog` without its generated files. */
export function blogProject(): Folder {
  const files = Object.entries(filesBelow(join(REPOSITORY, "examples/blog")));
  return new Folder(Object.fromEntries(files.filter(([path]) => !path.startsWith("resources/js/"))));
}
