/** The output of `artisan route:list --json`, for the routes that only run time knows. */
import { unicodeText } from "../../base/encoding.ts";
import { isRecord, parseJson } from "../../base/json.ts";
import type { ModelStage } from "../models/mod.ts";
import { ANY_PARAMETER } from "./attributes.ts";
import { RouteDraft, slotOf } from "./table.ts";

const HELP = "write the file with php artisan route:list --json";

/** The listed routes, each with the middleware that Laravel has worked out. What is wrong with the file is an error. */
export function readRouteList({ project, diagnostics }: ModelStage, path: string): RouteDraft[] {
  const file = project.files.read(path);
  const document = file
    ? parseJson({ ...file, text: unicodeText(file.text) })
    : { problem: { message: `The route list ${path} does not exist` } };
  if ("problem" in document) {
    diagnostics.error("invalid-route-list", { ...document.problem, help: HELP });
    return [];
  }
  const refuse = (message: string, ...place: number[]): [] => {
    diagnostics.error("invalid-route-list", { message, at: document.locate(place), help: HELP });
    return [];
  };
  if (!Array.isArray(document.value)) return refuse("A route list must be an array");
  return document.value.flatMap((row: unknown, index) => {
    const { method, uri, action, domain, name, middleware } = isRecord(row) ? row : {} as Record<string, unknown>;
    if (typeof method !== "string" || typeof uri !== "string" || typeof action !== "string") {
      return refuse("A listed route must have a method, a uri and an action, each a string", index);
    }
    if (!/^[A-Za-z]+(?:\|[A-Za-z]+)*$/.test(method)) return refuse("A method must look like GET|HEAD", index);
    return new RouteDraft({
      methods: method.split("|"),
      uri,
      action: action === "Closure" ? {} : action,
      attributes: {
        patterns: new Map([[ANY_PARAMETER, undefined]]),
        domain: typeof domain === "string" ? domain : undefined,
        name: typeof name === "string" ? name : undefined,
        middleware: [middleware].flat().filter((one) => typeof one === "string"),
      },
    });
  });
}

/** A route that both have stays as it was read, since the source tells more. Where they differ, the list is right. */
export function withListed(drafts: readonly RouteDraft[], listed: readonly RouteDraft[]): RouteDraft[] {
  if (listed.length === 0) return [...drafts];
  const describe = (draft: RouteDraft): string =>
    `${slotOf(draft)} ${draft.name?.replace(/^generated::\w+$/, "") ?? ""} ${
      typeof draft.action === "string" ? draft.action : ""
    }`;
  const [slots, descriptions] = [new Set(listed.map(slotOf)), new Set(listed.map(describe))];
  const kept = drafts.filter((draft) => !slots.has(slotOf(draft)) || descriptions.has(describe(draft)));
  const known = new Set(kept.map(describe));
  return [...kept, ...listed.filter((draft) => !known.has(describe(draft)))];
}
