/** The configurator in real Chromium, and its archive in real unzip. */
import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { zipOf } from "../../lib/serve/zip.ts";
import { serve } from "../serve/support.ts";
import { annotatedEnum, blogProject, Folder, project, run } from "../support/cli.ts";
import { OUT } from "../support/project.ts";

const CHROMIUM = Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium";

/** Opens the page, and afterwards holds it to no error and no request to anywhere else. */
function pageTest(name, makeProject, steps) {
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false }, async () => {
    using app = makeProject();
    await using server = await serve(app.root);
    await using browser = await chromium.launch({ executablePath: CHROMIUM });
    const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (one) => one.type() === "error" && !/REFUSED/.test(one.text()) && faults.push(one.text()));
    page.on("request", (request) => request.url().startsWith(`${server.origin}/`) || faults.push(request.url()));
    const settled = () => page.locator("main[aria-busy=false]").waitFor();
    await page.goto(`${server.origin}/?token=${server.token}`);
    await settled();
    await steps({ app, server, page, settled });
    assert.deepEqual(faults, []);
  });
}

async function download(page, name, path) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", name).click()]);
  await file.saveAs(path);
  return file.suggestedFilename();
}

async function copied(page, name) {
  await page.getByRole("button", { name }).click();
  await page.getByRole("button", { name }).getByText("Copied").waitFor();
  return page.evaluate("navigator.clipboard.readText()");
}

async function unzipped(archive) {
  using folder = new Folder();
  assert.deepEqual(await run(["unzip", "-q", archive], { cwd: folder.root, env: { LC_ALL: "C.UTF-8" } }), {
    code: 0,
    stdout: "",
    stderr: "",
  });
  return folder.snapshot();
}

pageTest("toggle, preview, download and copy", blogProject, async ({ app, page, settled }) => {
  const before = app.snapshot();
  await page.getByRole("checkbox", { name: "zod" }).check();
  await page.locator("[name=requests]").uncheck();
  await settled();
  assert.equal(await page.locator("label:has([name=requests]) small").textContent(), "needed");
  await page.getByRole("tab", { name: "Command" }).click();
  assert.match(await copied(page, "Copy the command"), /^typeferry --only annotations,.*resources,pages,.*zod$/);

  await page.locator("summary", { hasText: "enums" }).click();
  await page.locator("[name='enums.style']").selectOption("native");
  await settled();
  await page.reload();
  await settled();
  await page.getByLabel("Generated files").selectOption(`${OUT}/enums.ts`);
  const shown = await page.locator("#code").textContent();
  assert.match(shown, /export enum PostStatus/);
  assert.equal(await download(page, { name: "Download", exact: true }, app.path("../one")), "enums.ts");
  assert.equal(app.read("../one"), shown);
  await download(page, { name: "Download all" }, app.path("../all.zip"));
  await page.getByRole("tab", { name: "Command" }).click();
  const config = await copied(page, "Copy the config");
  await page.getByRole("button", { name: "Reset all" }).click();
  await settled();
  assert.equal(await page.getByRole("checkbox", { name: "zod" }).isChecked(), false);
  assert.deepEqual(app.snapshot(), before);

  app.write({ "typeferry.json": config });
  await app.typeferry();
  const written = Object.entries(app.snapshot()).filter(([path]) => path.startsWith("resources/js/"));
  assert.ok(written.some(([path]) => path === `${OUT}/zod.ts`));
  assert.deepEqual(await unzipped(app.path("../all.zip")), Object.fromEntries(written));
});

const MARKUP = "</pre><i id=planted>x</i>";
const withMarkup = () =>
  project({
    "app/Enums/Status.php": annotatedEnum("Status", `case On = '${MARKUP}';`),
    "app/Http/Resources/NoteResource.php": `<?php namespace App\\Http\\Resources;
      class NoteResource extends \\Illuminate\\Http\\Resources\\Json\\JsonResource {
        public function toArray($request) { return ['id' => 1, 'body' => mystery('${MARKUP}')]; }
      }`,
  });

pageTest("unknowns and errors show the source as text", withMarkup, async ({ app, server, page, settled }) => {
  assert.ok((await page.locator("#code").textContent()).includes(MARKUP));
  await page.getByRole("tab", { name: "Unknowns 1" }).click();
  const unknowns = await page.getByRole("tabpanel").innerText();
  for (const part of ["1 of 2 known", "NoteResource.body", "NoteResource.php:3", MARKUP, "Fix:"]) {
    assert.ok(unknowns.includes(part), part);
  }

  app.write({ "app/Enums/Status.php": annotatedEnum("Status", `case On = '${MARKUP}' oops`) });
  await page.getByRole("button", { name: "Refresh" }).click();
  await settled();
  assert.equal(await page.getByRole("status").textContent(), "Failed with 1 error");
  assert.ok((await page.getByRole("tabpanel", { name: "Problems" }).innerText()).includes(MARKUP));
  assert.equal(await page.locator("#planted").count(), 0);

  await server.stop();
  await page.getByRole("button", { name: "Refresh" }).click();
  await page.getByRole("status").getByText("The server does not answer").waitFor();
});

function thousandEnums() {
  const names = Array.from({ length: 1000 }, (_, index) => `Kind${index}`);
  const files = names.map((name) => [`app/Enums/${name}.php`, annotatedEnum(name)]);
  return project({ ...Object.fromEntries(files), "typeferry.json": '{ "layout": "files", "only": ["enums"] }' });
}

pageTest("a thousand files, by keyboard, light and dark", thousandEnums, async ({ page, settled }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  assert.ok(await page.locator("#file-list option").count() > 1000);
  await press("/");
  await page.keyboard.type("kind99");
  assert.equal(await page.locator("#file-list option").count(), 11);
  await press("ArrowDown", "End");
  assert.match(await page.locator("#code").textContent(), /export const Kind999 /);

  await press("Shift+Tab", "Shift+Tab", "End");
  assert.ok(await page.getByRole("tabpanel", { name: "Command" }).isVisible());
  await page.locator("[name=enums]").focus();
  await press("Space");
  await settled();
  assert.equal(await page.getByRole("status").textContent(), "0 types in 0 files");
  assert.equal(await page.evaluate("document.activeElement.name"), "enums");

  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
});

Deno.test("an archive unpacks inside its folder, with any name and any bytes", async () => {
  using folder = new Folder();
  const files = new Map([["../up.ts", "a"], ["/top/b.ts", ""], ["Größe.ts", "é\udce9"]]);
  Deno.writeFileSync(folder.path("a.zip"), await zipOf(files).bytes());
  const expected = { "__/up.ts": "a", "__/top/b.ts": "", "Größe.ts": "é\udce9" };
  assert.deepEqual(await unzipped(folder.path("a.zip")), expected);
});
