import { Diagnostics, internalError } from "./base/diagnostic.ts";
import { runEntryPoint } from "./base/faults.ts";
import type { Sources } from "./base/sources.ts";
import { suggestion } from "./base/suggest.ts";
import type { GeneratorName } from "./config/config.ts";
import { LAYOUTS } from "./config/output.ts";
import { printAnnotationFile } from "./emit/annotations.ts";
import { checkEmitterNames, emitCustom } from "./emit/custom.ts";
import { reachableFrom } from "./emit/items.ts";
import { mixesGenerators } from "./emit/layouts.ts";
import { emitFiles } from "./emit/mod.ts";
import {
  checkGeneratorNames,
  chooseGenerators,
  hasOnlyAnnotationsConfig,
  knownGenerators,
} from "./generator_choice.ts";
import { readAnnotations } from "./generators/annotations/mod.ts";
import { type AnnotationSettings, annotationSettings } from "./generators/annotations/settings.ts";
import type { Runtime } from "./laravel/runtime/mod.ts";
import { readDeclarations } from "./generators/mod.ts";
import { openCodebase } from "./open_codebase.ts";
import { OutFolder } from "./out_folder.ts";
import type { Options } from "./options.ts";
import type { Result } from "./result.ts";
import type { Contract } from "./types/contract.ts";

/** One run, once its config is known to be good. */
interface ConfiguredRun {
  readonly app: Runtime;
  readonly options: Options;
  readonly out: OutFolder;
  /** The generators to run, apart from annotations. */
  readonly inferred: readonly GeneratorName[];
}

type Output = Omit<Result, "diagnostics" | "failure">;

const NOTHING: Output = { files: new Map(), stale: [], typeCount: 0, contract: { annotations: [], declarations: [] } };

/**
 * Reads a project and gives the files that should exist. It writes nothing, and bad input gives diagnostics, not
 * exceptions.
 *
 * @example
 * ```ts
 * const result = generate(memorySources(files), { only: ["enums"], layout: "files" });
 * for (const [path, text] of result.files) console.log(path, text);
 * ```
 */
export function generate(sources: Sources, options: Options = {}): Result {
  return runEntryPoint(sources, (sources) => resultOf(sources, options), (error) => {
    return { ...NOTHING, files: new Map(), diagnostics: [internalError(error)], failure: "sources" };
  });
}

function resultOf(sources: Sources, options: Options): Result {
  const diagnostics = new Diagnostics();
  const failed = (failure: Result["failure"]): Result => {
    return { ...NOTHING, files: new Map(), diagnostics: diagnostics.sorted(), failure };
  };

  checkOptions(options, diagnostics);
  const app = openCodebase(sources, options, diagnostics);
  if (!app) return failed("config");

  const { config, project: { files } } = app;
  const isAnnotationsOnly = !options.only && hasOnlyAnnotationsConfig(files, options);
  const generators = chooseGenerators(options, { config, isAnnotationsOnly });
  const inferred = generators.filter((name) => name !== "annotations");
  if (options.subject !== undefined && inferred.length === 0) {
    const help = "name another generator with --only";
    diagnostics.error("unknown-subject", { message: "Annotations cannot be printed for one class", help });
  }
  const isPrinting = options.print === true || options.subject !== undefined;
  // Annotations are pasted among the user's own code, so they cannot share a module with the rest.
  const hasAnnotations = generators.includes("annotations") && !(isPrinting && inferred.length > 0);
  const settings = hasAnnotations ? checkedAnnotationSettings(app, options) : undefined;
  if (diagnostics.hasErrors) return failed("config");

  const job = { app, options, inferred, out: new OutFolder(config.outDir, { sources, diagnostics }) };
  const running = isPrinting ? inferred : withFileMates(job);
  const contract: Contract = {
    annotations: settings ? readAnnotations(app, settings, options.output) : [],
    ...readDeclarations(app, { generators: running, subject: options.subject }),
  };
  files.parseFormerlyNeeded();
  app.losses.report(contract.declarations);
  if (diagnostics.hasErrors) return failed("sources");

  const output = isPrinting ? asText(contract, job) : asFiles(contract, { ...job, inferred: running });
  if (diagnostics.hasErrors) return failed(isPrinting ? "config" : "sources");
  return { ...output, diagnostics: diagnostics.sorted() };
}

function checkOptions(options: Options, diagnostics: Diagnostics): void {
  checkGeneratorNames(options, diagnostics);
  checkEmitterNames(options.emitters ?? [], diagnostics);
  const { layout } = options;
  if (layout === undefined || LAYOUTS.includes(layout)) return;
  diagnostics.error("unknown-layout", { message: `There is no layout "${layout}"`, help: suggestion(layout, LAYOUTS) });
}

function checkedAnnotationSettings(app: Runtime, { output }: Options): AnnotationSettings {
  const settings = annotationSettings(app);
  if (output !== undefined && !app.diagnostics.hasErrors && !settings.outputs.has(output)) {
    const help = suggestion(output, [...settings.outputs.keys()]);
    app.diagnostics.error("unknown-output", { message: `No output is configured with the key "${output}"`, help });
  }
  return settings;
}

/** Where generators share files, running only some would wipe out what the others wrote, so those run too. */
function withFileMates({ app, options, out, inferred }: ConfiguredRun): readonly GeneratorName[] {
  if (inferred.length === 0 || !options.only || !mixesGenerators(app.config.layout)) return inferred;
  return knownGenerators([...inferred, ...new Set([...out.ownFiles().values()].flat())]);
}

function asFiles(contract: Contract, job: ConfiguredRun): Output {
  const { app, out } = job;
  const { config: settings, diagnostics } = app;
  const builtIn = emitFiles(contract, settings, job.inferred);
  const taken = builtIn.map(({ path }) => path);
  const custom = emitCustom(job.options.emitters ?? [], { contract, settings, taken, diagnostics });
  const files = new Map([...builtIn, ...custom].map((file) => out.claim(file)));
  const found = new Map([...files.keys()].map((path) => [path, out.read(path)]));
  for (const file of contract.annotations) {
    if (files.has(file.path)) {
      const message = `${file.path} is both an annotation output and a file of the out folder`;
      app.diagnostics.error("same-output-file", { message, help: "give each output a file of its own" });
    }
    found.set(file.path, app.project.files.read(file.path)?.text);
    files.set(file.path, printAnnotationFile(file, found.get(file.path)));
  }
  const stale = removableFiles(contract, job).filter((path) => !files.has(path));
  for (const path of stale) found.set(path, out.read(path));
  return { files, stale, found, contract, typeCount: countTypes(contract) };
}

/** Our files, but for those of the generators that `only` left out, and of other scripts' emitters. */
function removableFiles(
  { declarations }: Contract,
  { app: { config }, options, out, inferred }: ConfiguredRun,
): string[] {
  const emitters = options.emitters?.map(({ name }) => name) ?? [];
  if (inferred.length + emitters.length === 0) return [];
  // In shared files, the config's `only` says what they hold: keeping the rest would leave broken imports behind.
  const isPartial = inferred.length === 0 || options.only || (config.only && !mixesGenerators(config.layout));
  const ran = new Set([...inferred, ...emitters, ...declarations.map(({ generator }) => generator)]);
  const isRemovable = (name: string): boolean => ran.has(name) || (!isPartial && knownGenerators([name]).length > 0);
  return [...out.ownFiles()].filter(([, names]) => names.every(isRemovable)).map(([path]) => path);
}

function asText(whole: Contract, { app: { config, diagnostics }, options }: ConfiguredRun): Output {
  const { annotations, subjects } = whole;
  if (annotations.length > 1) {
    const message = `There are ${annotations.length} annotation outputs, and only one can be printed`;
    diagnostics.error("several-outputs", { message, help: "choose one with --output KEY" });
  }
  const contract = subjects ? { ...whole, declarations: reachableFrom(subjects, whole.declarations) } : whole;
  const layout = options.layout === "namespace" || options.layout === "json" ? options.layout : "single";
  const [file] = emitFiles(contract, { ...config, layout });
  const empty = layout === "json" ? '{ "declarations": [] }\n' : "";
  const text = annotations.length > 0 ? printAnnotationFile(annotations[0]) : file?.text ?? empty;
  return { files: new Map(), stale: [], text, contract, typeCount: countTypes(contract) };
}

function countTypes({ annotations, declarations }: Contract): number {
  return annotations.reduce((count, { entries }) => count + entries.length, declarations.length);
}
