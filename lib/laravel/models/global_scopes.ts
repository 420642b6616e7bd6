import type { ClassDecl } from "../../php/ast.ts";
import { nodesOfFunctions } from "../../php/walk.ts";
import { attributesNamed } from "../../project/members.ts";
import { eloquent } from "../eloquent/classes.ts";

/** Only spares lowering the methods of a file that cannot add one. */
const MAY_ADD_SCOPE = /addGlobalScope/i;
const ADDERS = ["addglobalscope", "addglobalscopes"];

/** Whether a class or a trait may give its models a global scope, which hides rows from every query. */
export function addsGlobalScope(owner: ClassDecl): boolean {
  if (attributesNamed(owner, eloquent("Attributes\\ScopedBy")).length > 0) return true;
  // A method's name is a literal both in a call and in a callable such as `[static::class, 'addGlobalScope']`.
  return MAY_ADD_SCOPE.test(owner.at.file.text) && nodesOfFunctions(owner.methods.values())
    .some((one) => one.kind === "literal" && ADDERS.includes(String(one.value).toLowerCase()));
}
