/** How a package takes part in the start of the app, without its source. */
import type { Call } from "../../eval/call.ts";
import { absolutePath } from "../../eval/includes.ts";
import type { Library } from "../../eval/library.ts";
import { string, type Value } from "../../eval/values/value.ts";

export interface BootExtension {
  /**
   * Teaches a library what config files, providers and migrations may call. They are run apart from the later stages,
   * so this is called for several libraries, the main one among them.
   */
  installEarly?(library: Library): void;
  /** The provider that Laravel registers by itself if the package is installed. */
  readonly discovered?: { readonly package: string; readonly provider: string };
  /** Providers that are built in and load things, which the text of those that extend them does not show. */
  readonly loadingProviders?: readonly string[];
  /** Text that makes a provider worth running. */
  readonly listensFor?: RegExp;
}

/** Calls a method of the provider that is running, which reaches an override or whichever feature is listening. */
export function callOwn({ evaluator, self, at }: Call, method: string, ...values: Value[]): Value {
  return evaluator.method(self, method, { positional: values, at });
}

/** A path from the project root, as PHP code sees it. */
export function pathValue(path: string): Value {
  return string(absolutePath(path));
}
