/** Writes that Laravel redirects, sent by the real `fetch` of Deno and of Chromium. */
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import * as ts from "../../lib/types/type.ts";
import { emitted, endpoint } from "../client/support.ts";
import { bundle } from "../routes/support.ts";
import { startBlog } from "./server.ts";

const CHROMIUM = Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium";
const STATUSES = [301, 302, 303, 307, 308];
const METHODS = ["PUT", "PATCH", "DELETE"];

const ENDPOINTS = [...METHODS, "GET", "POST"].flatMap((method) => [
  endpoint(`${method} hop/{status}`, { name: `typed.${method.toLowerCase()}` }),
  endpoint(`${method} hop/{status}`, { name: `raw.${method.toLowerCase()}` }, { response: ts.UNKNOWN }),
]);

/** Runs in either runtime, so it uses nothing from outside. Gives the call's outcome, and the requests that Laravel saw. */
async function call({ code, baseUrl, group, method, status, hasFile }) {
  const client = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const api = client.createApi({ baseUrl, mobile: { retry: { count: 2, delay: 0 } } });
  const outcome = await api[group][method.toLowerCase()]({ status, body: { a: hasFile ? new Blob(["a"]) : 1 } }).then(
    (data) => data instanceof client.ApiRedirect ? ["redirect", data.status, data.location] : ["data", data],
    (error) => [error.name, error.status, error.location],
  );
  return { outcome, seen: await (await fetch(`${baseUrl}/hops`)).json() };
}

async function assertWritesOnce(run, shown) {
  for (const status of STATUSES) {
    for (const method of METHODS) {
      for (const [group, kind, hasFile] of [["typed", "ApiRedirectError", false], ["raw", "redirect", true]]) {
        assert.deepEqual(await run({ group, method, status, hasFile }), {
          outcome: [kind, ...shown(status)],
          seen: [`${method} ${status}`],
        });
      }
    }
  }
  for (const method of ["GET", "POST"]) {
    assert.deepEqual(await run({ group: "typed", method, status: 302 }), {
      outcome: ["data", { arrived: true }],
      seen: [`${method} 302`, "GET 200"],
    });
  }
}

Deno.test("a redirected write reaches Laravel once", async (test) => {
  const code = await bundle(emitted(ENDPOINTS, {}, ["client"]), 'export * from "./client"');
  const { url: baseUrl, stop } = await startBlog();
  try {
    await test.step("from Deno", () =>
      assertWritesOnce((request) => call({ code, baseUrl, ...request }), (status) => [status, `${baseUrl}/hop/200`]));

    await test.step("from Chromium", async () => {
      await using browser = await chromium.launch({ executablePath: CHROMIUM });
      const page = await browser.newPage();
      await page.goto(`${baseUrl}/hops`);
      await assertWritesOnce((request) => page.evaluate(call, { code, baseUrl, ...request }), () => [0, null]);
      await page.evaluate(call, { code, baseUrl, group: "raw", method: "PUT", status: 303 });
      assert.equal((await page.context().cookies()).find(({ name }) => name === "hopped").value, "303");
    });
  } finally {
    await stop();
  }
});
