/** The classes of spatie/laravel-data. */
import { listOf } from "../../eval/values/array.ts";
import { toData } from "../../eval/values/data.ts";
import type { Library } from "../../eval/library.ts";
import { NULL, unknown, type Value } from "../../eval/values/value.ts";
import { RESPONSABLE } from "../../laravel/http/responses.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { addRecordingConstructor, type AttributeKind } from "../../laravel/runtime/attributes.ts";
import { configValue } from "../../laravel/support/config.ts";
import { ARRAYABLE, JSONABLE } from "../../laravel/support/names.ts";

export function laravelData(name: string): string {
  return `Spatie\\LaravelData\\${name}`;
}

export function dataAttribute(name: string, ...parameters: string[]): AttributeKind {
  return { name: laravelData(`Attributes\\${name}`), parameters };
}

export const BASE_DATA = laravelData("Contracts\\BaseData");
export const DATA_COLLECTION = laravelData("DataCollection");
export const PAGINATED_COLLECTION = laravelData("PaginatedDataCollection");
export const CURSOR_COLLECTION = laravelData("CursorPaginatedDataCollection");
export const OPTIONAL = laravelData("Optional");
export const LAZY = laravelData("Lazy");

/** The one kind of lazy value that is always sent. */
export const CLOSURE_LAZY = laravelData("Support\\Lazy\\ClosureLazy");

export const COLLECTIONS = [DATA_COLLECTION, PAGINATED_COLLECTION, CURSOR_COLLECTION];
const LAZY_KINDS = [
  "ClosureLazy",
  "ConditionalLazy",
  "DefaultLazy",
  "InertiaDeferred",
  "InertiaLazy",
  "RelationalLazy",
];

export function addLaravelData(library: Library): void {
  const serialisable = [ARRAYABLE, JSONABLE, "JsonSerializable", RESPONSABLE];
  library.addNamespaces("Spatie\\LaravelData");
  library.addHierarchy({
    [laravelData("Data")]: [BASE_DATA, ...serialisable],
    [laravelData("Resource")]: [BASE_DATA, ...serialisable],
    [laravelData("Dto")]: [BASE_DATA],
    ...Object.fromEntries(COLLECTIONS.map((name) => [name, ["IteratorAggregate", "Countable", ...serialisable]])),
    ...Object.fromEntries(LAZY_KINDS.map((name) => [laravelData(`Support\\Lazy\\${name}`), [LAZY]])),
  });
  library.addBehaviour(COLLECTIONS, {
    items: (_, { typeArguments }) =>
      listOf(typeArguments.at(-1) ?? unknown("the collection's items have no declared type")),
  });
  library.addBehaviour(laravelData("Transformers\\DateTimeInterfaceTransformer"), { methods: { transform: "string" } });
  addRecordingConstructor(library, { name: laravelData("Mappers\\ProvidedNameMapper"), parameters: ["name"] });
}

/** A setting of `config/data.php`. */
export function dataSetting({ deployment }: Runtime, key: string): Value {
  return deployment.run(() => configValue(deployment, `data.${key}`) ?? NULL);
}

/** The key that responses are wrapped in, if any. */
export function wrapKey(app: Runtime): string | undefined {
  const key = toData(dataSetting(app, "wrap"));
  return typeof key === "string" ? key : undefined;
}
