/** What every stage works with: the project, the evaluators, and the way from a value to a type. */
import type { Diagnostics, Span } from "../../base/diagnostic.ts";
import type { Config, LoadedConfig } from "../../config/config.ts";
import { Limits } from "../../eval/budget.ts";
import { addPhp } from "../../eval/builtins/mod.ts";
import { Evaluator } from "../../eval/evaluator.ts";
import { Library } from "../../eval/library.ts";
import type { ProjectFiles } from "../../project/files.ts";
import { Project } from "../../project/project.ts";
import type { TypeMapper } from "../../types/mapper.ts";
import type { Codebase } from "../source/codebase.ts";
import { CallGraph } from "../source/call_graph.ts";
import { Discovery, type SourceExtension } from "../source/discovery.ts";
import { addFramework } from "../support/mod.ts";
import { Catalog } from "./catalog.ts";
import { JsonForm, type Serialiser } from "./json_form.ts";
import { Losses } from "./losses.ts";
import { Serialisers } from "./serialisers.ts";

export interface Runtime extends Codebase {
  /** What the evaluators know of built-in functions and classes. Each stage teaches it its own. */
  readonly library: Library;
  /** For every evaluator of the run. */
  readonly limits: Limits;
  /** For code that configures the app, as it runs on a default deployment. See `Purpose`. */
  readonly deployment: Evaluator;
  /** For code that builds what is sent, and for validation rules: both must hold on every deployment. */
  readonly payloads: Evaluator;
  readonly calls: CallGraph;
  readonly catalog: Catalog;
  /** How objects become JSON. Each stage adds its own classes. */
  readonly serialisers: Serialisers;
  readonly losses: Losses;
  /** Converts values that `at` is about. `first` are asked before the stages, but after the user's mappings. */
  jsonForm(at?: Span, first?: readonly Serialiser[]): JsonForm;
}

export interface RuntimeOptions extends LoadedConfig {
  readonly mappers?: readonly TypeMapper[];
  readonly extensions?: readonly SourceExtension[];
}

export function openRuntime(
  files: ProjectFiles,
  { config, locate, mappers = [], extensions = [] }: RuntimeOptions,
  diagnostics: Diagnostics,
): Runtime {
  const library = frameworkLibrary(config);
  const project = new Project(files, { diagnostics, builtIns: library });
  const discovery = new Discovery(project, config, extensions);
  const codebase = {
    config,
    locateSetting: locate,
    diagnostics,
    mappers,
    project,
    discovery,
    ...laravelVersionOf(project),
  };
  const limits = new Limits();
  const payloads = new Evaluator(project, library, "payloads", { limits });
  const serialisers = new Serialisers(codebase, payloads);
  const losses = new Losses(codebase, limits);
  return {
    ...codebase,
    library,
    limits,
    deployment: new Evaluator(project, library, "settings", { limits }),
    payloads,
    calls: new CallGraph(project),
    catalog: new Catalog(diagnostics),
    serialisers,
    losses,
    jsonForm: (at, first) => new JsonForm(serialisers.inOrder(first), at, losses),
  };
}

/** A library that knows PHP, and the parts of Laravel that any stage may meet. */
export function frameworkLibrary(config: Config): Library {
  const library = new Library();
  addPhp(library);
  addFramework(library, config);
  return library;
}

function laravelVersionOf({ composer }: Project): Pick<Codebase, "laravelVersion" | "laravelMinorVersion"> {
  const [, major, minor] = /^v?(\d+)\.(\d+)/.exec(composer.locked("laravel/framework") ?? "") ?? [];
  if (major) return { laravelVersion: +major, laravelMinorVersion: +minor };
  const majors = [...(composer.requires("laravel/framework") ?? "").matchAll(/(?<![\d.<])\d+/g)].map(Number);
  return { laravelVersion: majors.length > 0 ? Math.max(...majors) : Infinity, laravelMinorVersion: Infinity };
}
