/** Packages whose providers load the project's own routes, migrations and providers. They need no `vendor/`. */
import type { Call } from "../../eval/call.ts";
import { absolutePath } from "../../eval/includes.ts";
import type { Library } from "../../eval/library.ts";
import { string, type Value } from "../../eval/values/value.ts";

export interface Loader {
  /** The provider that Laravel registers by itself if the package is installed. */
  readonly discovered?: { readonly package: string; readonly provider: string };
  /** Its providers, and those that the project's extend. */
  readonly providers: readonly string[];
  install(library: Library): void;
}

/** Calls a method of the provider that is running, which reaches an override or whichever feature is listening. */
export function callOwn({ evaluator, self, at }: Call, method: string, ...values: Value[]): Value {
  return evaluator.method(self, method, { positional: values, at });
}

/** A path from the project root, as PHP code sees it. */
export function pathValue(path: string): Value {
  return string(absolutePath(path));
}
