import type { AttributeKind } from "../laravel/runtime/attributes.ts";

/** laravel-trpc's attribute, by which an action declares what it takes and gives. */
export const TYPED_ROUTE: AttributeKind = {
  name: "OybekDaniyarov\\LaravelTrpc\\Attributes\\TypedRoute",
  parameters: ["request", "query", "response", "errorResponse", "isCollection", "isPaginated"],
};
