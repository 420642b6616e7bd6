import assert from "node:assert/strict";
import { generate, memorySources } from "../../mod.ts";

/** Runs the core on a tiny project. */
export function run(files, options = {}) {
  return generate(memorySources(textsOf(files)), options);
}

/** A PHP file may leave out its opening tag, and a JSON file may be an object. */
export function textsOf(files) {
  const texts = Object.entries(files).map(([path, content]) => {
    if (typeof content !== "string") return [path, JSON.stringify(content, null, 2)];
    return [path, path.endsWith(".php") && !content.includes("<?php") ? `<?php ${content}` : content];
  });
  return Object.fromEntries(texts);
}

/** `error[syntax-error] app/A.php:3:7`, for each diagnostic. */
export function problems({ diagnostics }) {
  return diagnostics.map(({ severity, id, position: at }) =>
    `${severity}[${id}]${at ? ` ${at.path}:${at.line}:${at.column}` : ""}`
  );
}

/** Like `run`, but expects exactly the diagnostics with these ids (none by default), and gives the files. */
export function check(files, { warnings = [], ...options } = {}) {
  const result = run(files, options);
  const shown = result.diagnostics.map(({ message }) => message).join("\n");
  assert.deepEqual(result.diagnostics.map(({ id }) => id), warnings, `unexpected diagnostics:\n${shown}`);
  assert.equal(result.failure, undefined);
  return Object.fromEntries(result.files);
}

/** Strips the indentation that a template literal has only to fit its test. */
export function text(strings, ...values) {
  const raw = String.raw(strings, ...values).replace(/^\n/, "").trimEnd();
  const indent = /^ */.exec(raw)[0];
  return raw.split("\n").map((line) => line.startsWith(indent) ? line.slice(indent.length) : line).join("\n");
}

/** Asserts that `whole` holds `part`, whatever their line breaks and indentation. */
export function assertHas(whole, part) {
  const squeezed = (code) => code.replace(/\s+/g, " ").trim();
  assert.ok(squeezed(whole ?? "").includes(squeezed(part)), `expected to find:\n${part}\n\nin:\n${whole}`);
}
