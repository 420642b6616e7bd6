import { fromData } from "../data.ts";
import type { Library } from "../library.ts";
import { FLOAT, INT, STRING } from "../value.ts";

/** Those that depend on the system have their Linux values, so that output is the same everywhere. */
const CONSTANTS = {
  PHP_EOL: "\n",
  DIRECTORY_SEPARATOR: "/",
  PATH_SEPARATOR: ":",
  PHP_INT_SIZE: 8,
  M_PI: Math.PI,
  M_E: Math.E,
};

export function addPhpConstants(library: Library): void {
  library.addConstants(Object.fromEntries(Object.entries(CONSTANTS).map(([name, value]) => [name, fromData(value)])));
  library.addConstants({
    PHP_INT_MAX: INT,
    PHP_INT_MIN: INT,
    PHP_FLOAT_MAX: FLOAT,
    PHP_FLOAT_MIN: FLOAT,
    PHP_FLOAT_EPSILON: FLOAT,
    PHP_VERSION: STRING,
    PHP_VERSION_ID: INT,
    PHP_OS: STRING,
    PHP_OS_FAMILY: STRING,
    PHP_SAPI: STRING,
  });
}
