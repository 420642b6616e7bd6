/** From channels to the types of their names, and the functions that build them. */
import { compareText } from "../../base/text.ts";
import type { StringBuilder } from "../../types/contract.ts";
import { toIdentifier, uniqueName } from "../../types/identifier.ts";
import * as ts from "../../types/type.ts";
import type { Channel, ChannelParameter } from "./channels.ts";

type ChannelParts = Channel["parts"];

/** Channels whose names have the same text are one. The first that names a parameter names it for all. */
export function distinctChannelNames(channels: readonly Channel[]): ChannelParts[] {
  const textOf = ({ parts }: Channel): string =>
    JSON.stringify(parts.map((part) => typeof part === "string" ? part : 0));
  return [...Map.groupBy(channels, textOf)].sort(([a], [b]) => compareText(a, b)).map(([, twins]) =>
    twins[0].parts.map((part, index) => {
      if (typeof part === "string") return part;
      const parameters = twins.map(({ parts }) => parts[index] as ChannelParameter);
      return { name: parameters.find(({ name }) => name)?.name, type: ts.union(...parameters.map(({ type }) => type)) };
    })
  );
}

export function nameType(names: readonly ChannelParts[]): ts.Type {
  return ts.union(
    ...names.map((parts) => ts.template(parts.map((part) => typeof part === "string" ? part : part.type))),
  );
}

/** `users.{id}.inbox` is built by `usersInbox(id)`. */
export function buildersFor(names: readonly ChannelParts[]): StringBuilder[] {
  const claimBuilder = identifierPool();
  return names.map((parts) => {
    const claimParameter = identifierPool();
    const words = parts.filter((part) => typeof part === "string").join(" ").match(/[\p{L}\p{N}]+/gu) ?? ["channel"];
    return {
      name: claimBuilder(words.join(" ").replace(/^./u, (first) => first.toLowerCase())),
      parts: parts.map((part) =>
        typeof part === "string" ? part : { ...part, name: claimParameter(part.name || "id") }
      ),
    };
  });
}

function identifierPool(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const free = uniqueName(toIdentifier(name), (candidate) => taken.has(candidate));
    taken.add(free);
    return free;
  };
}
