/** TypeScript that users write in place of an inferred type. */
import { ofScript } from "../../base/faults.ts";
import type { Config } from "../../config/config.ts";
import type { TypeOverride } from "../../config/type_override.ts";
import { sameName } from "../../php/names.ts";
import type { Mappable, TypeMapper } from "../../types/mapper.ts";
import { codeOnly } from "../../types/script.ts";
import { type Type, verbatim } from "../../types/type.ts";

const BUILT_IN_TYPES = new Set(
  ("Array ReadonlyArray Record Partial Required Readonly Pick Omit Exclude Extract NonNullable ReturnType Parameters " +
    "Awaited Promise Map Set Date RegExp File Blob Uppercase Lowercase Capitalize Uncapitalize").split(" "),
);

/** With an `import`, the capitalised names in the type that TypeScript does not have itself come from there. */
export function overrideType(override: TypeOverride): Type {
  if (typeof override === "string") return verbatim(override);
  const { type, import: from } = override;
  if (from === undefined) return verbatim(type);
  const names = [...new Set(codeOnly(type).match(/(?<![\w$.])[A-Z][\w$]*(?![\w$]|\??\s*:)/g))];
  const own = names.filter((name) => !BUILT_IN_TYPES.has(name));
  // If nothing else is named, the import must be for a type that shadows a built-in one, like a `File` model.
  return verbatim(type, (own.length > 0 ? own : names.slice(-1)).map((name) => ({ name, from })));
}

/** What a script's mappers, or else `mappings` in the config, have for the first of these names. */
export function mappedType(
  { config: { mappings }, mappers }: { config: Pick<Config, "mappings">; mappers: readonly TypeMapper[] },
  kind: Mappable["kind"],
  names: Iterable<string>,
): Type | undefined {
  for (const name of mappings.size + mappers.length > 0 ? new Set(names) : []) {
    for (const mapper of mappers) {
      const type = ofScript(() => mapper({ kind, name }));
      if (type) return type;
    }
    const found = [...mappings].find(([key]) => sameName(key.replace(/^\\/, ""), name));
    if (found) return overrideType(found[1]);
  }
  return undefined;
}
