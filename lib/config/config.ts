import type { Diagnostics, Span } from "../base/diagnostic.ts";
import { type JsonPath, parseJson } from "../base/json.ts";
import type { TextFile } from "../base/diagnostic.ts";
import { isUtf16 } from "../base/text.ts";
import { ANNOTATIONS, type AnnotationsConfig } from "./annotations.ts";
import { anyOf, type Complaint, described, FLAG, mapOf, optional, section, type Setting, TEXT } from "./setting.ts";

export const CONFIG_FILE = "typeferry.json";

/** `typeferry.json`, with its defaults filled in. */
export interface Config {
  readonly $schema: string | undefined;
  readonly env: ReadonlyMap<string, string | boolean>;
  readonly annotations: AnnotationsConfig;
}

export const CONFIG: Setting<Config> = section<Config>({
  $schema: optional("Where editors find this schema.", TEXT),
  env: described("What env() gives in the project's PHP. .env is never read.", mapOf(anyOf(TEXT, FLAG)), {}),
  annotations: described("#[TS], #[TSType] and #[TSEnum].", ANNOTATIONS),
});

export interface LoadedConfig {
  readonly config: Config;
  /** Where a setting stands in the file, if there is a file. */
  locate(path: JsonPath): Span | undefined;
}

/** Without a file, the defaults. After an error has been reported, the result must not be used. */
export function loadConfig(file: TextFile | undefined, diagnostics: Diagnostics): LoadedConfig {
  const parsed = file && !isUtf16(file.text) ? parseJson(file) : undefined;
  if (file && !parsed) {
    diagnostics.error("invalid-config", { message: `${file.path} is not UTF-8`, help: "save it as UTF-8, not UTF-16" });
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
