import { described, LINE, mapOf, oneOf, section, type Setting, TEXT } from "./setting.ts";

export interface PostmanConfig {
  readonly name: string;
  readonly baseUrl: string;
  readonly auth: "bearer" | "apikey" | "none";
  readonly headers: ReadonlyMap<string, string>;
}

export const POSTMAN: Setting<PostmanConfig> = section<PostmanConfig>({
  name: described("The collection's name.", LINE, "API"),
  baseUrl: described("The value of the base_url variable.", LINE, "http://localhost:8000"),
  auth: described("How authenticated routes sign in.", oneOf("bearer", "apikey", "none"), "bearer"),
  headers: described("Headers to send with every request.", mapOf(TEXT), {}),
});
