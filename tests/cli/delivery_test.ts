import assert from "node:assert/strict";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { blogProject, DENO_RUN, Folder, OUTPUT, REPOSITORY, run } from "../support/cli.ts";

/** The file that `deno task compile` built. `.ci/run` sets this. */
const BINARY = Deno.env.get("TYPEFERRY_BINARY");

async function assertSameAsDenoRun(command: string[], options: Deno.CommandOptions) {
  using expected = blogProject();
  using actual = blogProject();
  for (const args of [["--version"], ["--check"], [], ["--check"], ["--chek"]]) {
    const result = await run([...command, ...args], { cwd: actual.root, ...options });
    assert.deepEqual(result, await expected.typeferry(...args));
    assert.deepEqual(actual.snapshot(), expected.snapshot());
  }
  assert.match(actual.read(OUTPUT), /export /);
}

function servePublishedFile(request: Request): Response {
  const path = new URL(request.url).pathname.slice(1);
  if (!manifest.publish.include.some((entry) => entry.endsWith("/") ? path.startsWith(entry) : path === entry)) {
    return new Response(null, { status: 404 });
  }
  const type = path.endsWith(".json") ? "json" : path.endsWith(".js") ? "javascript" : "typescript";
  return new Response(Deno.readFileSync(join(REPOSITORY, path)), {
    headers: { "content-type": `application/${type}` },
  });
}

Deno.test("the published files run from an http URL, with only read and write permission", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, servePublishedFile);
  using cache = new Folder();
  await assertSameAsDenoRun([...DENO_RUN, "--quiet", `http://127.0.0.1:${server.addr.port}/cli.ts`], {
    env: { DENO_DIR: cache.root, NO_PROXY: "127.0.0.1" },
  });
});

Deno.test("the binary works alone, with an empty PATH, and writes the same bytes", { ignore: !BINARY }, async () => {
  using elsewhere = new Folder();
  Deno.copyFileSync(BINARY!, elsewhere.path("typeferry"));
  await assertSameAsDenoRun([elsewhere.path("typeferry")], { clearEnv: true, env: { PATH: "", HOME: elsewhere.root } });
});

Deno.test("the binary may only read, write and use loopback", { ignore: !BINARY }, () => {
  // `deno compile` appends its settings as JSON, followed by the program.
  const text = new TextDecoder("latin1").decode(Deno.readFileSync(BINARY!));
  const payload = text.slice(text.lastIndexOf('{"argv":'));
  const permissions = JSON.parse(/"permissions":(\{.*?\})/.exec(payload)![1]);
  const granted = Object.keys(permissions).filter((name) => name.startsWith("allow_") && permissions[name]);
  assert.deepEqual(granted.sort(), ["allow_import", "allow_net", "allow_read", "allow_write"]);
  assert.deepEqual(permissions.allow_net, ["127.0.0.1"]);
  // Deno always grants imports from a few registries; an empty list denies them all again.
  assert.deepEqual(permissions.deny_import, []);
  assert.equal(permissions.prompt, false);
});
