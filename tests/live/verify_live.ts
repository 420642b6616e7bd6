/** `typeferry verify` against real Laravel. It needs the example's `vendor/`. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BLOG } from "../oracle/support.ts";
import { Folder, REPOSITORY, run } from "../support/cli.ts";
import { REQUESTS, ROUTES } from "../verify/route_cases.ts";
import { EDITOR, startBlog } from "./server.ts";

const MANUAL = readFileSync(join(REPOSITORY, "docs/verify.md"), "utf8");
const [, RECORDER] = /```php\n([^]*?)```/.exec(MANUAL)!;

async function php(args: string[], env = {}) {
  const options = { clearEnv: true, env: { PATH: Deno.env.get("PATH") ?? "", ...env } };
  const { code, stdout, stderr } = await run(["php", join(REPOSITORY, "tests/live/verify.php"), ...args], options);
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}

async function verify(folder: Folder, file: string) {
  const { code, stdout } = await folder.typeferry("verify", "--root", BLOG, "--json", file);
  return { code, ...JSON.parse(stdout) };
}

Deno.test("Laravel gives each request of the matching test to the route that the test expects", async () => {
  using folder = new Folder({ "routes.php": `<?php use Illuminate\\Support\\Facades\\Route;${ROUTES}` });
  const names = JSON.parse(await php(["routes", folder.path("routes.php"), ...REQUESTS.map(([request]) => request)]));
  assert.deepEqual(REQUESTS.map(([request], index) => [request, names[index]]), REQUESTS);
});

async function recorded(trait: string) {
  using folder = new Folder({ "RecordsTraffic.php": trait });
  await php(["visit", folder.path("RecordsTraffic.php")], { TYPEFERRY_RECORD: folder.path("traffic.jsonl") });
  const records = folder.read("traffic.jsonl").trim().split("\n").map((line) => JSON.parse(line));
  return { records, ...await verify(folder, "traffic.jsonl") };
}

Deno.test("the manual's recorder writes what verify reads, and the example's traffic fits", async () => {
  const { records, code, mismatches, summary } = await recorded(RECORDER);
  assert.deepEqual([code, mismatches], [0, []]);
  assert.deepEqual(
    records.map(({ status }) => status),
    [200, 404, 201, 201, 422, 200, 200, 200, 302, 200, 200, 200, 200, 204, 200],
  );
  assert.deepEqual([summary.records.fit, summary.pages.passed, summary.requests.passed], [8, 2, 1]);
  assert.deepEqual([records[5].response.props.errors, records[7].partial], [{}, true]);
  assert.deepEqual([records[0].request, records[4].request], [{}, {}]);
  assert.deepEqual(records.slice(-4).map(({ response }) => response), [null, "<a/>", "", undefined]);
});

Deno.test("a user who is not read back from the database shows as a mismatch", async () => {
  const { code, mismatches } = await recorded(RECORDER.replace("$user->fresh()", "null"));
  assert.deepEqual([code, mismatches.map(({ record }) => record)], [1, [10, 11]]);
});

Deno.test("a HAR file of what a server sent fits, with the page of a first load", async () => {
  const blog = await startBlog();
  const entries = [];
  try {
    for (const [path, form] of [["/"], ["/api/posts/1"], ["/api/tokens", new URLSearchParams(EDITOR)]]) {
      const request = { method: form ? "POST" : "GET", url: blog.url + path, headers: [] };
      const response = await fetch(request.url, { method: request.method, body: form });
      const content = { mimeType: response.headers.get("content-type"), text: await response.text() };
      const postData = form && { mimeType: "application/x-www-form-urlencoded", text: `${form}` };
      entries.push({ request: { ...request, postData }, response: { status: response.status, content } });
    }
  } finally {
    await blog.stop();
  }
  using folder = new Folder({ "a.har": JSON.stringify({ log: { version: "1.2", entries } }) });
  const { code, summary: { records, pages, requests } } = await verify(folder, "a.har");
  assert.deepEqual([code, records.fit, pages.passed, requests.passed], [0, 3, 1, 1]);
});
