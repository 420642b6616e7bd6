import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { memorySources } from "../../lib/base/sources.ts";
import { addPhp } from "../../lib/eval/builtins/mod.ts";
import { Evaluator } from "../../lib/eval/evaluator.ts";
import { Library } from "../../lib/eval/library.ts";
import { ProjectFiles } from "../../lib/project/files.ts";
import { Project } from "../../lib/project/project.ts";

/** An evaluator that knows PHP and nothing of Laravel. A PHP file may leave out its opening tag. */
export function evaluatorFor(files, purpose = "settings") {
  const texts = Object.entries(files).map(([path, text]) => [path, path.endsWith(".php") ? `<?php ${text}` : text]);
  const diagnostics = new Diagnostics();
  const library = new Library();
  addPhp(library);
  const sources = new ProjectFiles(memorySources(Object.fromEntries(texts)), diagnostics);
  return new Evaluator(new Project(sources, { diagnostics, builtIns: library }), library, purpose);
}

/** What a file returns, as `show` writes it. A function called without its arguments gets their declared types. */
export function evaluate(code, { files = {}, purpose = "settings" } = {}) {
  const evaluator = evaluatorFor({ ...files, "main.php": code }, purpose);
  return show(evaluator.run(() => evaluator.file("main.php")));
}

/** A value in a notation close to PHPDoc's: `[1, 2]` is a list, `{a?: int}` another array, `~` an unknown order. */
export function show(value) {
  switch (value.kind) {
    case "null":
    case "closure":
      return value.kind;
    case "union":
      return value.members.map(show).join("|") || "never";
    case "unknown":
      return `unknown(${value.reason})`;
    case "case":
      return `${value.class}::${value.name}`;
    case "object":
      return (value.class || "object") +
        (value.typeArguments.length ? `<${value.typeArguments.map(show).join(", ")}>` : "");
    case "array":
      return showArray(value);
    case "float":
      return value.value === undefined
        ? "float"
        : Number.isInteger(value.value)
        ? value.value.toFixed(1)
        : `${value.value}`;
    default:
      return value.value === undefined ? value.kind : JSON.stringify(value.value);
  }
}

function showArray({ entries, rest, isList, isOrdered }) {
  const parts = [...entries].map(([key, { value, optional }]) => {
    return isList ? `${optional ? "?" : ""}${show(value)}` : `${key}${optional ? "?" : ""}: ${show(value)}`;
  });
  if (rest) parts.push(isList ? `...${show(rest.value)}` : `...${show(rest.key)}: ${show(rest.value)}`);
  return isList ? `[${parts.join(", ")}]` : `${isOrdered || rest ? "" : "~"}{${parts.join(", ")}}`;
}
