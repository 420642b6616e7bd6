/** The UUIDs that `Str::uuid()` makes. */
import { STR } from "../laravel/support/names.ts";
import { STRING } from "../types/type.ts";
import type { Package } from "./package.ts";

const UUID = "Ramsey\\Uuid\\UuidInterface";
const CLASSES = [UUID, "Ramsey\\Uuid\\Uuid"];

export const RAMSEY_UUID: Package = {
  name: "ramsey/uuid",
  installEarly(library) {
    library.addHierarchy({ [UUID]: ["Stringable", "JsonSerializable"] });
    library.addBehaviour(STR, { methods: { "uuid uuid7 orderedUuid": UUID } });
    library.addBehaviour(UUID, { methods: { "toString __toString jsonSerialize getBytes": "string" } });
  },
  install({ serialisers, project }) {
    serialisers.add((object) => CLASSES.some((name) => project.isA(object.class, name)) ? STRING : undefined);
  },
};
