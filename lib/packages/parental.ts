/** tighten/parental, which finds a child's parent by reflection. */
import { shortName } from "../php/names.ts";
import { pluralStudly } from "../laravel/support/inflector.ts";
import { snake } from "../laravel/support/letter_case.ts";
import type { Package } from "./package.ts";

export const PARENTAL: Package = {
  name: "tighten/parental",
  defaultTable: ({ name, parent }, { project }) =>
    parent !== undefined && project.isA(name, "Parental\\HasParent")
      ? snake(pluralStudly(shortName(parent)))
      : undefined,
};
