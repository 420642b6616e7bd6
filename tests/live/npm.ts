/** Real npm, in folders outside the checkout. */
import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { Folder, REPOSITORY, run } from "../support/cli.ts";

export const PRETTIER = "prettier@3.10.3";
export const BIOME = "@biomejs/biome@2.6.11";

export async function succeed(command: string[], cwd: string): Promise<string> {
  const { code, stdout, stderr } = await run(command, { cwd });
  assert.equal(code, 0, `${command.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

export async function npmInstall(folder: Folder, ...packages: string[]): Promise<void> {
  folder.write({ "package.json": '{ "private": true, "type": "module" }\n' });
  await succeed(
    ["npm", "install", "--save-dev", "--no-audit", "--no-fund", "--prefer-offline", ...packages],
    folder.root,
  );
}

/** A new repository with the checkout's sources as they are now, committed or not. */
export async function repositoryCopy(): Promise<Folder> {
  const copy = new Folder();
  const listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", ":!tests", ":!examples"];
  for (const path of (await succeed(listing, REPOSITORY)).split("\0")) {
    if (path === "" || !existsSync(REPOSITORY + path)) continue;
    mkdirSync(dirname(copy.path(path)), { recursive: true });
    copyFileSync(REPOSITORY + path, copy.path(path));
  }
  await succeed(["git", "init", "--quiet"], copy.root);
  await succeed(["git", "add", "."], copy.root);
  await succeed(
    ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy"],
    copy.root,
  );
  return copy;
}
