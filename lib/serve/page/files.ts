/** The list of files, and the text of the chosen one. */
import type { PreviewFile } from "../protocol.ts";
import { addressOf } from "./address.ts";
import { byId, element, fill, matcherFor } from "./dom.ts";
import { showCode } from "./highlight.ts";

const ACTIONS = { create: "not written yet", update: "differs on disk", unchanged: "same on disk" };

export class FileBrowser {
  readonly #filter = byId<HTMLInputElement>("file-filter");
  readonly #list = byId<HTMLSelectElement>("file-list");
  #files: readonly PreviewFile[] = [];
  #whyNone = "";
  #open?: PreviewFile;

  constructor() {
    this.#filter.oninput = () => this.#showList();
    this.#filter.onkeydown = (event) => {
      if (event.key !== "ArrowDown" && event.key !== "Enter") return;
      event.preventDefault();
      this.#list.focus();
    };
    this.#list.onchange = () => this.#showFile();
  }

  show(files: readonly PreviewFile[], whyNone: string): void {
    this.#files = files;
    this.#whyNone = whyNone;
    this.#showList();
  }

  #showList(): void {
    const matches = matcherFor(this.#filter);
    // A word in a path is the likelier aim, and most words are in some file's text.
    const byPath = this.#files.filter(({ path }) => matches(path));
    const shown = byPath.length > 0 ? byPath : this.#files.filter(({ text }) => matches(text));
    const folders = [...Map.groupBy(shown, ({ path }) => folderOf(path))].sort(([a], [b]) => a < b ? -1 : 1);
    const shared = sharedFolder(this.#files);
    fill(
      this.#list,
      folders.map(([folder, files]) => {
        const label = folder.slice(shared.length) || folder || "./";
        const group = element("optgroup", { label, title: folder });
        fill(group, files.map(({ path }) => element("option", { value: path }, path.slice(folder.length))));
        return group;
      }),
    );
    this.#list.value = this.#open?.path ?? "";
    if (this.#list.selectedIndex < 0) this.#list.selectedIndex = 0;
    this.#showFile();
  }

  #showFile(): void {
    const file = this.#files.find(({ path }) => path === this.#list.value);
    byId("viewer").hidden = !file;
    byId("no-files").hidden = !!file;
    byId("no-files").textContent = this.#files.length > 0 ? "No file matches the filter." : this.#whyNone;
    if (!file) return;
    byId("file-path").textContent = file.path;
    byId("file-action").textContent = ACTIONS[file.action];
    byId<HTMLAnchorElement>("download").href = addressOf("/file", { path: file.path });
    if (file.text !== this.#open?.text) showCode(byId("code"), file.text);
    if (file.path !== this.#open?.path) byId("code").scrollTo(0, 0);
    this.#open = file;
  }
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

function sharedFolder(files: readonly PreviewFile[]): string {
  let shared = folderOf(files[0]?.path ?? "");
  while (!files.every(({ path }) => path.startsWith(shared))) shared = folderOf(shared.slice(0, -1));
  return shared;
}
