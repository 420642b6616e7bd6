/** What a script needs to build and walk types. References are left out, since only the contract can make them. */
export {
  array,
  BOOLEAN,
  builtIn,
  childrenOf,
  intersection,
  literal,
  NULL,
  nullable,
  NUMBER,
  object,
  record,
  STRING,
  tuple,
  union,
  UNKNOWN,
  verbatim,
} from "./type.ts";
