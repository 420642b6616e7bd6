/** The JSON that the server sends to the page. */
import type { Diagnostic } from "../base/diagnostic.ts";
import type { Explanation } from "../explain/mod.ts";

export type Choice = string | number | boolean;

export interface FormSetting {
  /** Its place in the config, such as `enums.style`, and its name in a query. */
  readonly key: string;
  readonly description: string;
  readonly kind: "switch" | "one" | "several";
  readonly choices: readonly Choice[];
  readonly isOptional: boolean;
}

/** The project's own choice and the request's, as a query spells them. */
export interface State {
  readonly saved: string;
  readonly value: string;
}

export interface GeneratorState extends State {
  readonly name: string;
  /** One that is off still runs if another needs it. */
  readonly isRunning: boolean;
}

/** How to get the same files without the page. */
export interface Reproduction {
  readonly generators: readonly GeneratorState[];
  readonly settings: readonly (FormSetting & State)[];
  readonly configPath: string;
  /** The whole config file, with the changes. */
  readonly config: string;
  readonly command: string;
  /** Whether a change has no flag, so that the command counts on `config` having been saved. */
  readonly needsConfig: boolean;
}

export interface PreviewFile {
  readonly path: string;
  readonly text: string;
  /** What a run would do to the file on the disk. */
  readonly action: "create" | "update" | "unchanged";
}

export interface Preview extends Explanation {
  readonly project: string;
  /** None while the project's config or the query is wrong. */
  readonly recipe?: Reproduction;
  readonly files: readonly PreviewFile[];
  readonly typeCount: number;
  readonly diagnostics: readonly Diagnostic[];
}
