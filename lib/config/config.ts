import type { Diagnostics, Span, TextFile } from "../base/diagnostic.ts";
import { unicodeText } from "../base/encoding.ts";
import { type JsonPath, parseJson } from "../base/json.ts";
import { hasRawBytes } from "../base/text.ts";
import { ANNOTATIONS, type AnnotationsConfig } from "./annotations.ts";
import { CLIENT, type ClientConfig } from "./client.ts";
import { ENUMS, type EnumsConfig } from "./enums.ts";
import { DATABASE, type DatabaseConfig, MODELS, type ModelsConfig } from "./models.ts";
import { type Layout, LAYOUTS, OUTPUT, type OutputConfig } from "./output.ts";
import { POSTMAN, type PostmanConfig } from "./postman.ts";
import { RESOURCES, type ResourcesConfig } from "./resources.ts";
import { ROUTES, type RoutesConfig } from "./routes.ts";
import { SELECTION, type Selection } from "./selection.ts";
import {
  anyFormOf,
  type Complaint,
  described,
  FLAG,
  LINE,
  listOf,
  mapOf,
  oneOf,
  optional,
  section,
  type Setting,
  TEXT,
} from "./setting.ts";
import { TYPE_OVERRIDE, type TypeOverride } from "./type_override.ts";

/** Every generator, in the order in which their output is written. */
export const GENERATORS = [
  "annotations",
  "enums",
  "data",
  "models",
  "resources",
  "requests",
  "responses",
  "pages",
  "events",
  "routes",
  "env",
  "zod",
  "yup",
  "client",
  "react-query",
  "postman",
] as const;

export type GeneratorName = typeof GENERATORS[number];

export const CONFIG_FILE = "typeferry.json";

/** `typeferry.json`, with its defaults filled in. */
export interface Config extends Selection {
  readonly $schema: string | undefined;
  readonly only: readonly GeneratorName[] | undefined;
  readonly with: readonly GeneratorName[];
  readonly outDir: string;
  readonly layout: Layout;
  readonly output: OutputConfig;
  readonly paths: readonly string[];
  readonly mappings: ReadonlyMap<string, TypeOverride>;
  readonly env: ReadonlyMap<string, string | boolean>;
  readonly annotations: AnnotationsConfig;
  readonly enums: EnumsConfig;
  readonly data: Selection;
  readonly database: DatabaseConfig;
  readonly models: ModelsConfig;
  readonly resources: ResourcesConfig;
  readonly requests: Selection;
  readonly responses: Selection;
  readonly pages: Selection & { readonly augment: boolean };
  readonly events: Selection;
  readonly routes: RoutesConfig;
  readonly client: ClientConfig;
  readonly postman: PostmanConfig;
}

export const CONFIG: Setting<Config> = section<Config>({
  $schema: optional("Where editors find this schema.", TEXT),
  only: optional("The generators to run, in place of the default ones.", listOf(oneOf(...GENERATORS))),
  with: described("Generators to run as well.", listOf(oneOf(...GENERATORS)), []),
  outDir: described("The folder that everything but annotations is written to.", LINE, "resources/js/typeferry"),
  layout: described("How declarations are spread over files.", oneOf(...LAYOUTS), "modules"),
  output: described("File names and code style.", OUTPUT),
  paths: described("Folders, files or globs to search besides Composer's autoload roots.", listOf(LINE), []),
  ...SELECTION,
  mappings: described(
    "The TypeScript type of a PHP class and its subclasses, of a cast, or of a column type.",
    mapOf(TYPE_OVERRIDE),
    {},
  ),
  env: described("What env() gives in the project's PHP. .env is never read.", mapOf(anyFormOf(TEXT, FLAG)), {}),
  annotations: described("#[TS], #[TSType] and #[TSEnum].", ANNOTATIONS),
  enums: described("PHP enums.", ENUMS),
  data: described("laravel-data classes, and classes marked #[TypeScript].", section<Selection>(SELECTION)),
  database: described("The database that migrations are replayed for.", DATABASE),
  models: described("Eloquent models.", MODELS),
  resources: described("API resources.", RESOURCES),
  requests: described("Form requests, and the actions that apply rules.", section<Selection>(SELECTION)),
  responses: described("The classes and route files whose actions get response types.", section<Selection>(SELECTION)),
  pages: described(
    "Inertia pages.",
    section<Config["pages"]>({
      ...SELECTION,
      augment: described("Tells @inertiajs/core about the shared props, so that usePage() is typed.", FLAG, true),
    }),
  ),
  events: described("Broadcast events.", section<Selection>(SELECTION)),
  routes: described("Routes.", ROUTES),
  client: described("The API client. It also chooses the routes for React Query and Postman.", CLIENT),
  postman: described("The Postman collection.", POSTMAN),
});

export interface LoadedConfig {
  readonly config: Config;
  /** Where a setting stands in the file, if there is a file. */
  locate(path: JsonPath): Span | undefined;
}

/** Without a file, the defaults. After an error has been reported, the result must not be used. */
export function loadConfig(file: TextFile | undefined, diagnostics: Diagnostics): LoadedConfig {
  const text = unicodeText(file?.text ?? "");
  const parsed = file && !hasRawBytes(text) ? parseJson({ ...file, text }) : undefined;
  if (file && !parsed) {
    diagnostics.error("invalid-config", { message: `${file.path} is not UTF-8`, help: "save it as UTF-8" });
  }
  if (parsed && "problem" in parsed) diagnostics.error("invalid-config", parsed.problem);
  const document = parsed && "value" in parsed ? parsed : undefined;
  const locate = (path: JsonPath): Span | undefined => document?.locate(path);
  return { config: readSetting(CONFIG, { raw: document?.value, locate }, diagnostics), locate };
}

/** Validates data against a setting, and reports each complaint where `locate` says that it stands. */
export function readSetting<Value>(
  setting: Setting<Value>,
  { raw, locate }: { raw: unknown; locate(path: JsonPath): Span | undefined },
  diagnostics: Diagnostics,
): Value {
  const complaints: Complaint[] = [];
  const value = setting.read(raw, { path: [], complaints });
  for (const { path, message, help } of complaints) {
    diagnostics.error("invalid-config", { message, help, at: locate(path) });
  }
  return value;
}
