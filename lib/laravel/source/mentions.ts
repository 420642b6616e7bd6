/** What a PHP file refers to, told from its text, to decide whether it is worth parsing. */
import type { Project } from "../../project/project.ts";

/** Every full name that a class name may stand for in a file. */
export function possibleNames(written: string, text: string): string[] {
  if (written.startsWith("\\")) return [written.slice(1)];
  const [first, ...others] = written.split("\\");
  const imported = new RegExp(String.raw`\buse\s+\\?(?:((?:[\w\\]+\\)?${first})|([\w\\]+)\s+as\s+${first})\s*;`, "g");
  const grouped = /\buse\s+\\?([\w\\]+)\\\s*\{([^}]*)\}/g;
  const starts = [
    ...[...text.matchAll(imported)].map(([, plain, aliased]) => plain ?? aliased),
    ...[...text.matchAll(grouped)].flatMap(([, prefix, items]) => {
      const words = items.split(",").map((item) => item.trim().split(/\s+/));
      return words.filter((item) => item.at(-1)!.split("\\").at(-1) === first).map(([name]) => `${prefix}\\${name}`);
    }),
    [/\bnamespace\s+([\w\\]+)\s*[;{]/.exec(text)?.[1], first].filter(Boolean).join("\\"),
  ];
  return [...new Set(starts.map((start) => [start, ...others].join("\\")))];
}

/** An import comes before the namespace. Looking for the other candidates would read every file of the project. */
function traitName(written: string, text: string): string {
  const names = possibleNames(written, text);
  return names.find((name) => name !== written && name.includes("\\")) ?? names[0];
}

/** The texts of a class, its parents and their traits. */
export function lineageTexts(project: Project, className: string): string[] {
  const names = new Set([className]);
  const texts: string[] = [];
  for (const name of names) {
    const outline = project.outlineOf(name);
    const text = outline && project.files.read(outline.path)?.text;
    if (!text) continue;
    texts.push(text);
    const body = text.slice(text.search(/\b(?:class|trait)\s+\w+[^;]*?\{/));
    const traits = [...body.matchAll(/\buse\s+([\w\\\s,]+)[;{]/g)].flatMap(([, list]) => list.match(/[\w\\]+/g) ?? []);
    for (const next of [...outline.supertypes, ...traits.map((trait) => traitName(trait, text))]) {
      names.add(next);
    }
  }
  return texts;
}
