import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { DENO_RUN, project, REPOSITORY, run } from "../support/cli.ts";
import { serve, TYPEFERRY_WITH_NETWORK } from "./support.ts";

/** `fetch` will not send another Host header. */
async function statusWithHost({ origin, token }, host) {
  using connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(origin).port) });
  await connection.write(new TextEncoder().encode(`GET /types?token=${token} HTTP/1.1\r\nHost: ${host}\r\n\r\n`));
  const bytes = new Uint8Array(64);
  await connection.read(bytes);
  return Number(new TextDecoder().decode(bytes).split(" ")[1]);
}

Deno.test("the token counts in a header, as a bearer or in the query, and nothing else does", async () => {
  using app = project();
  await using server = await serve(app.root);
  await using other = await serve(app.root);
  const { token } = server;
  assert.match(token, /^[\da-f]{48}$/);
  const statuses = (path, one) =>
    Promise.all(
      [["", { "X-TypeScript-Token": one }], ["", { Authorization: `Bearer ${one}` }], [`?token=${one}`, {}]]
        .map(async ([query, headers]) => (await server.get(path + query, { headers })).status),
    );
  assert.deepEqual(await statuses("/types", token), [200, 200, 200]);
  for (const path of ["/", "/types", "/preview", "/file", "/files.zip"]) {
    for (const wrong of ["", other.token, token.slice(0, -1), `${token}0`]) {
      assert.deepEqual(await statuses(path, wrong), [401, 401, 401], `${path} ${wrong}`);
    }
  }
  assert.equal((await server.get("/types", { method: "POST" })).status, 405);
  assert.match((await server.get("/type")).text, /did you mean "\/types"/);
  assert.equal((await server.get("/page/nothing.js")).status, 404);
});

Deno.test("only a loopback name is accepted as the host", async () => {
  using app = project();
  await using server = await serve(app.root);
  for (const host of ["127.0.0.1:9000", "localhost", "LOCALHOST:80"]) {
    assert.equal(await statusWithHost(server, host), 200, host);
  }
  for (const host of ["site.test", "localhost.site.test", "127.0.0.1.site.test:80", "site.test@localhost"]) {
    assert.equal(await statusWithHost(server, host), 403, host);
  }
});

Deno.test("every answer carries the content security policy, and none is shared with other origins", async () => {
  using app = project();
  await using server = await serve(app.root);
  for (const path of ["/", "/types", "/types?x=<b>", "/page/main.js", "/nothing"]) {
    const { headers } = await server.get(path);
    assert.match(headers.get("content-security-policy"), /^default-src 'none'; script-src 'self';/);
    assert.equal(headers.get("x-content-type-options"), "nosniff");
    assert.equal(headers.get("access-control-allow-origin"), null);
    assert.equal(headers.get("content-type").includes("html"), path === "/");
  }
});

Deno.test("without the permission, with a taken port or with a bad one, it says what to do", async () => {
  using app = project();
  const denied = await app.typeferry("serve", "--port", "0");
  assert.equal(denied.code, 2);
  assert.match(denied.stderr, /help: add --allow-net=127\.0\.0\.1 after deno run/);

  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const busy = await run([...TYPEFERRY_WITH_NETWORK, "serve", "--port", `${taken.addr.port}`], { cwd: app.root });
  assert.equal(busy.code, 1);
  assert.match(busy.stderr, /another program is using it\n.*--port 0/);

  for (const port of ["http", "65536", "1.5"]) {
    const { code, stderr } = await app.typeferry("serve", "--port", port);
    assert.equal(code, 2);
    assert.match(stderr, /is not a port/);
  }
});

Deno.test("every command but serve gives up the network permission", async () => {
  using app = project();
  app.write({
    "../probe.ts": `import { main } from "${pathToFileURL(join(REPOSITORY, "lib/cli/main.ts"))}";
      // Not awaited: it must be gone before the command's first pause.
      main(Deno.args);
      try {
        Deno.listen({ hostname: "127.0.0.1", port: 0 }).close();
        console.log("can listen");
      } catch (error) {
        console.log(error.name);
      }`,
  });
  const afterwards = async (grant, ...args) => {
    const { stdout } = await run([...DENO_RUN, grant, app.path("../probe.ts"), ...args], { cwd: app.root });
    return /^(?:can listen|NotCapable)$/m.exec(stdout)?.[0];
  };
  for (const { name } of COMMANDS) {
    const expected = name === "serve" ? "can listen" : "NotCapable";
    assert.equal(await afterwards("--allow-net=127.0.0.1", name, "--help"), expected, name);
  }
  assert.equal(await afterwards("--allow-net", "--dry-run"), "NotCapable");
});
