import assert from "node:assert/strict";
import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { loadConfig } from "../../lib/config/config.ts";
import { emitFiles } from "../../lib/emit/mod.ts";
import { stamped } from "../../lib/emit/ownership.ts";
import { object } from "../../lib/types/type.ts";

/** The files for these declarations under this typeferry.json, by path in the out folder. */
export function emit(declarations, settings = {}) {
  const diagnostics = new Diagnostics();
  const { config } = loadConfig({ path: "typeferry.json", text: JSON.stringify(settings) }, diagnostics);
  assert.deepEqual(diagnostics.sorted(), []);
  const files = emitFiles({ declarations }, config);
  assert.equal(new Set(files.map(({ path }) => path.toLowerCase())).size, files.length, "two files share a path");
  return Object.fromEntries(files.map((file) => [file.path, stamped(file)]));
}

function named(id) {
  const namespace = id.split("\\");
  return { id, className: id, name: namespace.pop(), namespace };
}

export function fields(types) {
  return object(Object.entries(types).map(([name, type]) => ({ name, type })));
}

/** A data class. Its type may be given as its fields. */
export function data(id, type, more = {}) {
  return {
    ...named(id),
    kind: "type",
    generator: "data",
    parameters: [],
    type: type.kind ? type : fields(type),
    ...more,
  };
}

export function members(values) {
  return (Array.isArray(values) ? values : Object.entries(values)).map(([name, value]) => ({ name, value }));
}

export function enumOf(id, cases, { methods = {}, staticMethods = {}, ...more } = {}) {
  return {
    ...named(id),
    kind: "enum",
    generator: "enums",
    isBacked: true,
    cases: members(cases),
    methods: members(methods),
    staticMethods: members(staticMethods),
    ...more,
  };
}

/** The modules of the user's that the tests' contracts import. */
export const AMBIENT = {
  "ambient.d.ts": `
    declare module '@/money' { export type Money = { cents: number }; export type Status = 'theirs' }
    declare module '@/other' { export type Money = { euros: number } }
    declare module '@tolki/enum' { export function defineEnum<E>(source: E): E & { from(value: unknown): unknown } }`,
};

/** Compiles only if the two types are the same. */
export function sameType(a, b) {
  return `true satisfies ([${a}, ${b}] extends [${b}, ${a}] ? true : false);`;
}

/** Many outputs side by side, so that one run of the compiler checks them all. */
export function inFolder(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}
