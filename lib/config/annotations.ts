import { described, LINE, listOf, mapOf, optional, section, type Setting, TEXT } from "./setting.ts";

export interface AnnotationOutputConfig {
  readonly path: string;
  readonly imports: readonly string[];
}

/** What is left out here comes from `config/ts-annotations.php`, and then from the defaults. */
export interface AnnotationsConfig {
  readonly scan: readonly string[] | undefined;
  readonly outputs: ReadonlyMap<string, AnnotationOutputConfig> | undefined;
  readonly markers: { readonly start: string | undefined; readonly end: string | undefined };
}

export const ANNOTATIONS: Setting<AnnotationsConfig> = section<AnnotationsConfig>({
  scan: optional("The folders that are searched for attributes, in output order. Globs are allowed.", listOf(TEXT)),
  outputs: optional(
    "The output files, by the key that an attribute's `output` argument names.",
    mapOf(section<AnnotationOutputConfig>({
      path: described("The file, relative to the project root.", LINE),
      imports: described("Lines that are written as they are at the top of the block.", listOf(TEXT), []),
    })),
  ),
  markers: described(
    "The comments around the generated block.",
    section<AnnotationsConfig["markers"]>({
      start: optional("The line before the block.", LINE),
      end: optional("The line after the block.", LINE),
    }),
  ),
});
