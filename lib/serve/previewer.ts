/** Runs the generators for a request. Nothing is written. */
import { basename } from "node:path";
import type { Diagnostic } from "../base/diagnostic.ts";
import { explainContract } from "../explain/mod.ts";
import { generate } from "../generate.ts";
import { HostError } from "../host/host_error.ts";
import { planFiles } from "../host/plan.ts";
import { type Layout, LAYOUTS } from "../config/output.ts";
import { SyntaxCache } from "../options.ts";
import type { Result } from "../result.ts";
import type { Preview, PreviewFile } from "./protocol.ts";
import type { Wishes } from "./query.ts";
import { type Served, variantOf } from "./variant.ts";

/** Each run reads the disk again, and parses only the files that have changed. */
export class Previewer {
  readonly #served: Served;
  readonly #cache = new SyntaxCache();

  constructor(served: Served) {
    this.#served = served;
  }

  /** What `--stdout` would print. */
  print(wishes: Wishes): Result {
    const { sources, options } = variantOf(this.#served, wishes);
    const layout: Layout | undefined = LAYOUTS.find((name) => name === wishes.settings.get("layout"));
    return generate(sources, { ...options, layout, print: true, cache: this.#cache });
  }

  preview(wishes: Wishes): Preview {
    const { sources, options, recipe } = variantOf(this.#served, wishes);
    const result = generate(sources, { ...options, cache: this.#cache });
    const common = { project: basename(this.#served.root), recipe, ...explainContract(result.contract) };
    const diagnostics: Diagnostic[] = [...result.diagnostics];
    try {
      return { ...common, files: this.#filesOf(result), typeCount: result.typeCount, diagnostics };
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return { ...common, files: [], typeCount: 0, diagnostics: [error.diagnostic, ...diagnostics] };
    }
  }

  /** An output can hold the lines of the file that is there now, so the plan's refusal of outside paths matters. */
  #filesOf({ files }: Result): PreviewFile[] {
    return planFiles({ files, stale: [] }, this.#served)
      .flatMap(({ path, after: text = "", action }) => action === "remove" ? [] : [{ path, text, action }]);
  }
}
