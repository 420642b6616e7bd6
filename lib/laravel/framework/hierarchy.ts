import type { Library } from "../../eval/library.ts";
import {
  ARRAYABLE,
  CARBON,
  CARBON_IMMUTABLE,
  CARBON_INTERFACE,
  COLLECTION,
  ELOQUENT_COLLECTION,
  ENUMERABLE,
  facade,
  JSONABLE,
  STRINGABLE,
} from "./names.ts";

const FACADES = "App Artisan Auth Blade Broadcast Bus Cache Config Context Cookie Crypt Date DB Event File Gate Hash " +
  "Http Lang Log Mail Notification Password Process Queue RateLimiter Redirect Request Response Route Schedule " +
  "Schema Session Storage URL Validator View Vite";

export function addFrameworkHierarchy(library: Library): void {
  library.addNamespaces("Illuminate", "Carbon");
  library.addAliases({
    ...Object.fromEntries(FACADES.split(" ").map((name) => [name, facade(name)])),
    Arr: "Illuminate\\Support\\Arr",
    Str: "Illuminate\\Support\\Str",
    Number: "Illuminate\\Support\\Number",
  });
  library.addHierarchy({
    [ENUMERABLE]: [ARRAYABLE, JSONABLE, "JsonSerializable", "Countable", "IteratorAggregate"],
    [COLLECTION]: [ENUMERABLE, "ArrayAccess"],
    "Illuminate\\Support\\LazyCollection": [ENUMERABLE],
    [ELOQUENT_COLLECTION]: [COLLECTION],
    [STRINGABLE]: ["Stringable", "JsonSerializable"],
    [CARBON_INTERFACE]: ["DateTimeInterface", "JsonSerializable", "Stringable"],
    "Carbon\\Carbon": [CARBON_INTERFACE, "DateTime"],
    [CARBON_IMMUTABLE]: [CARBON_INTERFACE, "DateTimeImmutable"],
    [CARBON]: ["Carbon\\Carbon"],
  });
}
