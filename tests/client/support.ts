import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { loadConfig } from "../../lib/config/config.ts";
import { emitFiles } from "../../lib/emit/mod.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { STRING } from "../../lib/types/type.ts";
import { generate } from "../../mod.ts";
import { route } from "../routes/support.ts";
import { OUT } from "../support/project.ts";

/** `endpoint("GET api/posts", { name: "posts.index" }, { response: NUMBER })` */
export function endpoint(line, routing = {}, types = {}) {
  const made = route(line, routing);
  return { route: made, methods: made.methods.filter((method) => method !== "HEAD"), response: STRING, ...types };
}

export function configOf(settings = {}) {
  const diagnostics = new Diagnostics();
  const { config } = loadConfig({ path: "typeferry.json", text: JSON.stringify(settings) }, diagnostics);
  assert.deepEqual(diagnostics.sorted(), []);
  return config;
}

/** The files for some endpoints, by path. */
export function emitted(endpoints, settings = {}, generators = ["client", "react-query"]) {
  const files = emitFiles({ declarations: [], api: { endpoints, hasInertia: true } }, configOf(settings), generators);
  assert.equal(new Set(files.map(({ path }) => path.toLowerCase())).size, files.length);
  return Object.fromEntries(files.map(({ path, text }) => [path, text]));
}

/** The example's client, by path in the out folder. Its API routes lose their `api.` prefix. */
export function blogFiles(settings = {}) {
  const disk = diskSources(fileURLToPath(new URL("../../examples/blog", import.meta.url)));
  const client = { include: ["api.*", "login.store"], mode: "all", names: { "api.*": "*" } };
  const read = (path) => path === "typeferry.json" ? JSON.stringify({ client, ...settings }) : disk.read(path);
  const { files, failure } = generate({ ...disk, read }, { only: ["react-query"] });
  assert.equal(failure, undefined);
  return Object.fromEntries([...files].map(([path, text]) => [path.replace(`${OUT}/`, ""), text]));
}

/** A `fetch` that gives these answers in turn, the last one for ever, and keeps the requests in `sent`. */
export function answering(...answers) {
  const sent = [];
  function fetch(url, init) {
    sent.push({ url, ...init });
    const answer = answers[Math.min(sent.length, answers.length) - 1] ?? (() => Response.json("ok"));
    return Promise.resolve().then(() => answer(init));
  }
  return { fetch, sent };
}

/** Runs `action` as if on a page at `href`. */
export async function onPage(href, document, action) {
  const before = ["document", "location"].map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)]);
  Object.defineProperties(globalThis, {
    document: { value: document, configurable: true },
    location: { value: { href }, configurable: true },
  });
  try {
    return await action();
  } finally {
    for (const [name, descriptor] of before) {
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else delete globalThis[name];
    }
  }
}
