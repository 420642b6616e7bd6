/** The `json` layout: the contract, without the tags that are only there for `explain` to choose its advice by. */
import type { Contract } from "../types/contract.ts";

export function printJson(
  { declarations, routes, api }: Pick<Contract, "declarations" | "routes" | "api">,
  indent: string,
): string {
  const document = {
    // An enum holds the project's own data, whose keys may be anything.
    declarations: declarations.map((one) => one.kind === "enum" ? one : withoutTags(one)),
    routes,
    api: api && withoutTags(api),
  };
  return `${JSON.stringify(document, null, indent)}\n`;
}

function withoutTags(part: object): unknown {
  return JSON.parse(JSON.stringify(part, function (this: Record<string, unknown>, key: string, value: unknown) {
    const isTag = key === "cause"
      ? this.kind === "unknown" || "unread" in this
      : key === "originKind" && "origin" in this;
    return isTag ? undefined : value;
  }));
}
