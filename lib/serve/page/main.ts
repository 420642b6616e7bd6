import type { Preview, Reproduction } from "../protocol.ts";
import { addressOf, changes, keepChanges, token } from "./address.ts";
import { byId, counted } from "./dom.ts";
import { FileBrowser } from "./files.ts";
import { showProblems, showUnknowns } from "./findings.ts";
import { showCode } from "./highlight.ts";
import { OptionsForm } from "./options.ts";
import { selectTab, startTabs } from "./tabs.ts";

const COPIED_FOR_MS = 1500;

class PreviewPage {
  readonly #files = new FileBrowser();
  readonly #options = new OptionsForm((name, value) => this.#change(name, value));
  #recipe?: Reproduction;
  #isLoading = false;
  #isStale = false;

  /** One request at a time: changes made in the meantime share the next. */
  async load(): Promise<void> {
    this.#isStale = true;
    if (this.#isLoading) return;
    this.#isLoading = true;
    byId("results").ariaBusy = "true";
    while (this.#isStale) {
      this.#isStale = false;
      const answer = await fetchPreview();
      if (this.#isStale) continue;
      if (typeof answer === "string") showStatus(answer, true);
      else this.#show(answer);
    }
    byId("results").ariaBusy = "false";
    this.#isLoading = false;
  }

  #change(name: string, value: string): void {
    const { generators = [], settings = [] } = this.#recipe ?? {};
    const state = generators.find((one) => one.name === name) ?? settings.find(({ key }) => key === name);
    const query = changes();
    // An address typed with `only` or `with` overrules the project's own choice, which must then be spelt out.
    if (value === state?.saved && !query.has("only") && !query.has("with")) query.delete(name);
    else query.set(name, value);
    keepChanges(query);
    this.load();
  }

  #show(preview: Preview): void {
    const { project, recipe, files, typeCount, diagnostics, unknowns } = preview;
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    document.title = `${project} · typeferry`;
    byId("project").textContent = project;
    byId("file-count").textContent = String(files.length);
    byId("unknown-count").textContent = String(unknowns.length);
    byId("problem-count").textContent = String(diagnostics.length);
    if (files.length > 0) byId<HTMLAnchorElement>("zip").href = addressOf("/files.zip");
    else byId("zip").removeAttribute("href");

    this.#recipe = recipe;
    if (recipe) this.#options.show(recipe);
    showRecipe(recipe);
    this.#files.show(files, errors > 0 ? "There are no files until the errors are mended." : "Nothing to generate.");
    showUnknowns(preview);
    showProblems(diagnostics);
    if (errors === 0) return showStatus(`${counted(typeCount, "type")} in ${counted(files.length, "file")}`);
    showStatus(`Failed with ${counted(errors, "error")}`, true);
    selectTab(byId("problems-tab"));
  }
}

/** The preview, or what went wrong. */
async function fetchPreview(): Promise<Preview | string> {
  try {
    const response = await fetch(addressOf("/preview"));
    return await (response.ok ? response.json() : response.text());
  } catch {
    return "The server does not answer. Start typeferry serve again, and open the address that it prints.";
  }
}

function showStatus(text: string, isError = false): void {
  byId("status").textContent = text;
  byId("status").classList.toggle("error", isError);
}

function showRecipe(recipe: Reproduction | undefined): void {
  const { command = "", config = "", configPath = "Config", needsConfig = false } = recipe ?? {};
  byId("command").textContent = command;
  byId("command-note").textContent = needsConfig
    ? "Not every change has a flag. Save the config below first, then run this in the project's root."
    : "Run this in the project's root to write these files.";
  byId("config-path").textContent = configPath;
  showCode(byId("config"), config);
  const url = `${location.origin}/types?${changes()}`.replace(/\?$/, "");
  byId("endpoint").textContent = `curl --fail -H "Authorization: Bearer ${encodeURIComponent(token())}" "${url}"`;
}

async function copy(button: HTMLElement): Promise<void> {
  const source = byId(button.dataset.copy!);
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    button.textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(source);
    button.textContent = "Press Ctrl+C";
  }
  setTimeout(() => button.textContent = "Copy", COPIED_FOR_MS);
}

function start(page: PreviewPage): void {
  startTabs();
  byId("refresh").onclick = () => page.load();
  byId("reset").onclick = () => {
    keepChanges(new URLSearchParams());
    page.load();
  };
  for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
    button.ariaLive = "polite";
    button.onclick = () => copy(button);
  }
  document.onkeydown = (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || (event.target as Element).matches("[type=search]")) {
      return;
    }
    event.preventDefault();
    selectTab(byId("files-tab"));
    byId("file-filter").focus();
  };
  page.load();
}

start(new PreviewPage());
