import assert from "node:assert/strict";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { PAGE_MODULE, pageModule } from "../../tools/build_page.ts";
import { Folder, project, REPOSITORY } from "../support/cli.ts";
import { serve, WITH_NETWORK } from "./support.ts";

/** The file that `deno task compile` built. `.ci/run` sets this. */
const BINARY = Deno.env.get("TYPEFERRY_BINARY");

async function assertServes(options) {
  using app = project();
  await using server = await serve(app.root, options);
  assert.match((await server.get("/")).text, /src="\/page\/main\.js"/);
  assert.match((await server.get("/page/main.js")).text, /from "\.\/files\.js"/);
  assert.match((await server.get("/page/style.css")).text, /color-scheme/);
  assert.match((await server.get("/types")).text, /export const Status/);
  assert.match((await server.get("/files.zip")).text, /^PK/);
}

function publishedFile(request) {
  const path = new URL(request.url).pathname.slice(1);
  const isIn = (entries) => entries.some((entry) => entry.endsWith("/") ? path.startsWith(entry) : path === entry);
  if (!isIn(manifest.publish.include) || isIn(manifest.publish.exclude)) return new Response(null, { status: 404 });
  const type = path.endsWith(".json") ? "json" : path.endsWith(".js") ? "javascript" : "typescript";
  const headers = { "content-type": `application/${type}` };
  return new Response(Deno.readFileSync(join(REPOSITORY, path)), { headers });
}

Deno.test("the module of the page's files is current: run `deno task page`", () => {
  assert.equal(Deno.readTextFileSync(PAGE_MODULE), pageModule());
});

Deno.test("the published files serve the page when run from an http URL", async () => {
  await using registry = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, publishedFile);
  using cache = new Folder();
  await assertServes({
    command: [...WITH_NETWORK, "--quiet", `http://127.0.0.1:${registry.addr.port}/cli.ts`],
    env: { DENO_DIR: cache.root, NO_PROXY: "127.0.0.1" },
  });
});

Deno.test("the binary serves the page", { ignore: !BINARY }, () => assertServes({ command: [BINARY] }));
