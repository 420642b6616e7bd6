import type { AttributeKind } from "../laravel/runtime/attributes.ts";
import type { Package } from "./package.ts";

/** laravel-trpc's attribute, by which an action declares what it takes and gives. */
export const TYPED_ROUTE: AttributeKind = {
  name: "OybekDaniyarov\\LaravelTrpc\\Attributes\\TypedRoute",
  parameters: ["request", "query", "response", "errorResponse", "isCollection", "isPaginated"],
};

export const TRPC: Package = { name: "oybek-daniyarov/laravel-trpc" };
