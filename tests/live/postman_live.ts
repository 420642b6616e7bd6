import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import newman from "newman";
import { generate } from "../../mod.ts";
import { blogWithoutVendor } from "../oracle/support.ts";
import { RULE_CASES } from "../postman/rule_cases.ts";
import { itemsOf, requestFor, resolved } from "../postman/support.ts";
import { OUT } from "../support/project.ts";
import { EDITOR, startBlog } from "./server.ts";

const JUDGE = fileURLToPath(new URL("../postman/judge.php", import.meta.url));
const PIXEL = "R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=";

async function inScratch(work) {
  const scratch = await Deno.makeTempDir({ prefix: "typeferry-postman-" });
  try {
    return await work(scratch);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** Each request's status, from a run against a fresh copy of the example. */
async function statuses(credentials) {
  const { files } = generate(blogWithoutVendor(), { only: ["postman"] });
  const [collection, environment] = ["postman.json", "postman.environment.json"]
    .map((name) => JSON.parse(files.get(`${OUT}/${name}`)));
  // What a user would type in: a tag that exists, and the post that the run creates, as the first is archived.
  for (const [name, value] of [["api.tags.show", "sea"], ["api.posts.update", credentials.password ? "4" : "1"]]) {
    itemsOf(collection).find((item) => item.name === name).request.url.variable[0].value = value;
  }
  const blog = await startBlog();
  try {
    const envVar = Object.entries({ base_url: blog.url, ...credentials }).map(([key, value]) => ({ key, value }));
    const { run } = await inScratch((workingDir) => {
      Deno.writeFileSync(join(workingDir, "example.png"), Uint8Array.fromBase64(PIXEL));
      return new Promise((resolve, reject) => {
        const options = { collection, environment, envVar, workingDir, ignoreRedirects: true };
        newman.run(options, (error, summary) => error ? reject(error) : resolve(summary));
      });
    });
    assert.deepEqual(run.failures.map(({ error }) => error.message), []);
    return Object.fromEntries(run.executions.map(({ item, response }) => [item.name.slice(4), response.code]));
  } finally {
    await blog.stop();
  }
}

const PUBLIC = {
  ...Object.fromEntries(
    `archive.index archive.titles archive.stream archive.cards archive.card authors.index authors.show feed posts.index
    posts.show posts.comments.index publications.index search tags.index tags.show`.split(/\s+/)
      .map((name) => [name, 200]),
  ),
  "posts.comments.store": 201,
};

const PRIVATE = {
  "account.show": 200,
  "account.subscription": 200,
  "posts.store": 201,
  "posts.update": 200,
  "posts.images.store": 201,
  "posts.destroy": 204,
};

Deno.test("Newman signs in, and the app accepts every request of the collection", async () => {
  assert.deepEqual(await statuses(EDITOR), { "tokens.store": 201, ...PUBLIC, ...PRIVATE });
});

Deno.test("without a token, the authenticated routes answer 401", async () => {
  const refused = Object.fromEntries(Object.keys(PRIVATE).map((name) => [name, 401]));
  assert.deepEqual(await statuses({}), { "tokens.store": 422, ...PUBLIC, ...refused });
});

Deno.test("Laravel's validator accepts the example of each form, and no empty body", async () => {
  const prelude = String.raw`use Illuminate\Validation\{Rule, Rules\Password};
    enum Status: string { case Draft = 'draft'; } enum Level: int { case Low = 1; }`;
  const examples = RULE_CASES.map((rules) => ({ rules, body: resolved(requestFor(rules), { token: "x" }).body.raw }));
  const cases = [...examples, ...RULE_CASES.map((rules) => ({ rules, body: "{}" }))];
  const errors = await inScratch(async (scratch) => {
    const php = new Deno.Command("php", {
      args: [JUDGE, scratch],
      clearEnv: true,
      env: { PATH: Deno.env.get("PATH") ?? "" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    const input = new Blob([JSON.stringify({ prelude, cases })]).stream().pipeTo(php.stdin);
    const [{ success, stdout }] = await Promise.all([php.output(), input]);
    const text = new TextDecoder().decode(stdout);
    assert.ok(success, text);
    return JSON.parse(text);
  });
  assert.deepEqual(examples.flatMap((example, index) => errors[index].map((error) => ({ ...example, error }))), []);
  assert.equal(errors.slice(examples.length).filter((found) => found.length > 0).length, RULE_CASES.length);
});
