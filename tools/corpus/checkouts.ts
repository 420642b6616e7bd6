import { resolve } from "node:path";
import { compareText } from "../../lib/base/text.ts";
import { appsBelow } from "../../lib/host/root.ts";

export interface Checkout {
  readonly name: string;
  /** Where its app is: the checkout, or the folder that typeferry advises as `--root`. */
  readonly root: string;
}

export function checkoutsIn(folder: string): Checkout[] {
  return [...Deno.readDirSync(folder)].filter(({ name, isFile }) => !isFile && !name.startsWith("."))
    .map(({ name }) => name).sort(compareText)
    .map((name) => ({ name, root: resolve(folder, name, appsBelow(resolve(folder, name))[0] ?? ".") }));
}
