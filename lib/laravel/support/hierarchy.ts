import type { Library } from "../../eval/library.ts";
import {
  ARR,
  ARRAYABLE,
  CARBON,
  CARBON_IMMUTABLE,
  CARBON_INTERFACE,
  COLLECTION,
  CONDITIONABLE,
  ELOQUENT_COLLECTION,
  ENUMERABLE,
  facade,
  JSONABLE,
  LAZY_COLLECTION,
  MACROABLE,
  STR,
  STRINGABLE,
  TAPPABLE,
} from "./names.ts";

const FACADES = "App Artisan Auth Blade Broadcast Bus Cache Config Context Cookie Crypt Date DB Event File Gate Hash " +
  "Http Lang Log Mail Notification Password Process Queue RateLimiter Redirect Request Response Route Schedule " +
  "Schema Session Storage URL Validator View Vite";

export function addFrameworkHierarchy(library: Library): void {
  library.addNamespaces("Illuminate", "Carbon");
  library.addAliases({
    ...Object.fromEntries(FACADES.split(" ").map((name) => [name, facade(name)])),
    Arr: ARR,
    Str: STR,
    Number: "Illuminate\\Support\\Number",
  });
  library.addHierarchy({
    [ENUMERABLE]: [
      ARRAYABLE,
      JSONABLE,
      "JsonSerializable",
      "Countable",
      "IteratorAggregate",
      CONDITIONABLE,
      TAPPABLE,
      MACROABLE,
    ],
    [STR]: [MACROABLE],
    [ARR]: [MACROABLE],
    [COLLECTION]: [ENUMERABLE, "ArrayAccess"],
    [LAZY_COLLECTION]: [ENUMERABLE],
    [ELOQUENT_COLLECTION]: [COLLECTION],
    [STRINGABLE]: ["Stringable", "JsonSerializable", CONDITIONABLE, TAPPABLE, MACROABLE],
    [CARBON_INTERFACE]: ["DateTimeInterface", "JsonSerializable", "Stringable", MACROABLE],
    "Carbon\\Carbon": [CARBON_INTERFACE, "DateTime"],
    [CARBON_IMMUTABLE]: [CARBON_INTERFACE, "DateTimeImmutable"],
    [CARBON]: ["Carbon\\Carbon", CONDITIONABLE],
  });
}
