/** `RECORD=1 deno task live` writes the recording that tests/client/replay_test.ts replays. */
import assert from "node:assert/strict";
import { described, ORIGIN, RECORDING, tour } from "../client/tour.ts";
import { startBlog } from "./server.ts";

Deno.test("the generated client talks to the example app", async (test) => {
  const blog = await startBlog();
  const cookies = new Map();
  const exchanges = [];
  try {
    await tour(test, async (url, init) => {
      const Cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
      const answer = await fetch(url.replace(ORIGIN, blog.url), { ...init, headers: { ...init.headers, Cookie } });
      const set = new Map(answer.headers.getSetCookie().map((line) => line.split(";")[0].split("=")));
      set.forEach((value, name) => cookies.set(name, value));
      const [type, text] = [answer.headers.get("Content-Type"), await answer.text()];
      // An error page is mostly its style sheet.
      const body = type?.startsWith("text/html") ? text.split("\n")[0] : text;
      const response = { status: answer.status, type, xsrf: set.get("XSRF-TOKEN"), body };
      exchanges.push({ request: described(url, init), response });
      return response;
    });
  } finally {
    await blog.stop();
  }

  // The port, the secrets, new ids and the name of the upload differ from run to run.
  const text = `${JSON.stringify(exchanges, null, 2)}\n`
    .replaceAll(new URL(blog.url).host, new URL(ORIGIN).host)
    .replace(/(?<="xsrf": ")[^"]+/g, "encrypted%3D")
    .replace(/(?<="X-XSRF-TOKEN": ")[^"]+/g, "encrypted=")
    .replace(/(?<=\b1\|)\w{48}|\w{40}(?=\.gif)|\w{8}(?:-\w{4}){3}-\w{12}|\b01[a-z\d]{24}\b/g, "random");
  if (Deno.env.get("RECORD")) Deno.writeTextFileSync(RECORDING, text);
  assert.equal(text, Deno.readTextFileSync(RECORDING));
});
