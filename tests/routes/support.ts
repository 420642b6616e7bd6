import assert from "node:assert/strict";
import { posix } from "node:path";
import { build, stop } from "esbuild";
import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { loadConfig } from "../../lib/config/config.ts";
import { emitFiles } from "../../lib/emit/mod.ts";
import { NUMBER, STRING, union } from "../../lib/types/type.ts";

/** `route("PUT|PATCH posts/{post}", { name: "posts.update", action: "App\\Posts@update", post: { key: "id" } })` */
export function route(line, { name, action = "Closure", domain, scheme, middleware = [], doc, ...bindings } = {}) {
  const [verbs, uri] = line.split(/ (.*)/s);
  const [className, method = "__invoke"] = action.split("@");
  const parameters = [...`${domain}/${uri}`.matchAll(/\{(\w+)(\?)?\}/g)].map(([, name, mark]) => {
    return { name, optional: !!mark, type: union(STRING, NUMBER), ...Object.hasOwn(bindings, name) && bindings[name] };
  });
  const handler = action === "Closure"
    ? undefined
    : { className, method, doc, position: { path: "app/Controller.php", line: 7 } };
  const methods = verbs === "GET" ? ["GET", "HEAD"] : verbs.split("|");
  return { methods, uri, domain, scheme, name, action, handler, middleware, listedMiddleware: [], parameters };
}

/** The files for a route table, by path, under the settings of a `typeferry.json`. */
export function emitted(routes, settings = {}) {
  const diagnostics = new Diagnostics();
  const { config } = loadConfig({ path: "typeferry.json", text: JSON.stringify(settings) }, diagnostics);
  assert.deepEqual(diagnostics.sorted(), []);
  const files = emitFiles({ declarations: [], routes }, config, ["routes"]);
  return Object.fromEntries(files.map(({ path, text }) => [path, text]));
}

/** What esbuild makes of an entry module that imports from `files`. */
export async function bundle(files, entry) {
  const inMemory = {
    name: "memory",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\./ }, ({ path, importer }) => {
        const stem = posix.join(posix.dirname(importer), path);
        return { path: [`${stem}.ts`, `${stem}/index.ts`].find((one) => one in files), namespace: "memory" };
      });
      onLoad({ filter: /^/, namespace: "memory" }, ({ path }) => ({ contents: files[path], loader: "ts" }));
    },
  };
  try {
    const options = { bundle: true, write: false, format: "esm", minify: true, plugins: [inMemory] };
    return (await build({ ...options, stdin: { contents: entry, loader: "ts" } })).outputFiles[0].text;
  } finally {
    await stop();
  }
}

/** The exports of an entry module, each time with run-time settings of its own. */
export async function load(files, entry) {
  const code = `${await bundle(files, entry)}// ${crypto.randomUUID()}`;
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

export const STRICTEST = {
  noUncheckedIndexedAccess: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
};
