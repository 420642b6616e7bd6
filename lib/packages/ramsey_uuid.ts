/** The UUIDs that `Str::uuid()` makes. */
import { STRING } from "../types/type.ts";
import type { Package } from "./package.ts";

const UUID = "Ramsey\\Uuid\\UuidInterface";
const CLASSES = [UUID, "Ramsey\\Uuid\\Uuid"];

export const RAMSEY_UUID: Package = {
  name: "ramsey/uuid",
  install({ serialisers, project }) {
    serialisers.add((object) => CLASSES.some((name) => project.isA(object.class, name)) ? STRING : undefined);
  },
};
