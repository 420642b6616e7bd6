import type { ObjectValue } from "../../eval/values/value.ts";
import type * as ts from "../../types/type.ts";
import type { ModelStage } from "../models/mod.ts";
import type { JsonForm } from "../runtime/json_form.ts";

/** Where a package can join in the reading of actions. */
export interface ActionExtension {
  /** What is sent when an action returns an object: `[]` if it is not JSON, `undefined` if it is not the package's. */
  bodiesOf?(app: ModelStage, returned: ObjectValue, json: JsonForm): readonly ts.Type[] | undefined;
  /** The method that the package calls on the classes with this interface, with the request's input as the last argument. */
  inputMethod?(interfaceName: string): string | undefined;
  /** Whether the package fills a parameter of this class from the request, as Laravel does a form request. */
  fillsFromRequest?(app: ModelStage, className: string): boolean;
  /** Text without which code renders none of the package's pages. Its handlers report them to `PAGE_RENDERS`. */
  readonly mayRenderPage?: RegExp;
}
