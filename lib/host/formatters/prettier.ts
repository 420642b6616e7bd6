import { join } from "node:path";
import { encodeText } from "../../base/text.ts";
import { createFile, readBytes } from "../file_system.ts";
import { isWithin } from "../paths.ts";
import { type FormatJob, runNode } from "./job.ts";

/** Prettier's command takes one text at a time, so this calls its API. It works with Prettier 2 and 3. */
const SCRIPT = `
const { readFileSync, writeFileSync } = require("node:fs");
const { install, ignorePaths, files, answer } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const prettier = require(install);

async function format({ location, text }) {
  for (const ignorePath of ignorePaths) {
    if ((await prettier.getFileInfo(location, { ignorePath, resolveConfig: false })).ignored) return text;
  }
  const options = await prettier.resolveConfig(location, { editorconfig: true });
  return prettier.format(text, { ...options, filepath: location });
}

(async () => {
  const texts = [];
  for (const file of files) {
    try {
      texts.push(await format(file));
    } catch (error) {
      console.error(file.location + ": " + error.message.replace(/\\x1b\\[[0-9;]*m/g, ""));
      process.exitCode = 1;
      return;
    }
  }
  writeFileSync(answer, JSON.stringify(texts));
})();
`;

export function formatWithPrettier({ root, project, install, scratch, files }: FormatJob): string[] {
  const [script, question, answer] = ["format.cjs", "in.json", "out.json"].map((name) => join(scratch, name));
  const ignorePaths = [...new Set([root, project])].map((folder) => join(folder, ".prettierignore"));
  createFile(script, encodeText(SCRIPT));
  createFile(question, encodeText(JSON.stringify({ install, ignorePaths, files, answer })));
  // Prettier looks for plugins from the current folder.
  runNode([script, question], isWithin(project, root) ? root : project);
  return JSON.parse(new TextDecoder().decode(readBytes(answer)));
}
