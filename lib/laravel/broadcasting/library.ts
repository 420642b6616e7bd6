/** What Laravel's broadcasting classes do. */
import type { Span } from "../../base/diagnostic.ts";
import type { Call } from "../../eval/call.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Library } from "../../eval/library.ts";
import { allocate } from "../../eval/objects.ts";
import { writeProperty } from "../../eval/properties.ts";
import { concatenate } from "../../eval/string_patterns.ts";
import { classOf, instanceOf, NULL, string, type Value } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { facade, MODEL } from "../support/names.ts";
import { Recorder } from "../../eval/recorder.ts";

export const SHOULD_BROADCAST = "Illuminate\\Contracts\\Broadcasting\\ShouldBroadcast";
export const CHANNEL = "Illuminate\\Broadcasting\\Channel";
const HAS_CHANNEL = "Illuminate\\Contracts\\Broadcasting\\HasBroadcastChannel";

/** The kinds of channel, by the class that makes one. A prefix comes before any that it starts with. */
export const CHANNEL_KINDS = [
  { name: "EncryptedPrivate", prefix: "private-encrypted-", className: "EncryptedPrivateChannel" },
  { name: "Private", prefix: "private-", className: "PrivateChannel" },
  { name: "Presence", prefix: "presence-", className: "PresenceChannel" },
  { name: "Public", prefix: "", className: "Channel" },
] as const;

export type ChannelKind = typeof CHANNEL_KINDS[number]["name"];

/** A call to `Broadcast::channel()`. */
export interface ChannelRegistration {
  readonly name: Value;
  /** A closure, or the name of a class with `join()`. */
  readonly authoriser: Value;
  readonly at?: Span;
}

export const CHANNEL_REGISTRATIONS: Recorder<ChannelRegistration> = new Recorder();

export function addBroadcasting(library: Library): void {
  library.addHierarchy({ [`${SHOULD_BROADCAST}Now`]: [SHOULD_BROADCAST] });
  for (const { prefix, className } of CHANNEL_KINDS) {
    const fullName = `Illuminate\\Broadcasting\\${className}`;
    library.addHierarchy({ [fullName]: [fullName === CHANNEL ? "Stringable" : CHANNEL] });
    library.addBehaviour(fullName, { methods: { "__construct(name)": (call) => nameChannel(call, prefix) } });
  }
  library.addBehaviour(MODEL, {
    methods: {
      broadcastChannel: ({ evaluator, self }) =>
        concatenate(evaluator, string(`${dotted(self)}.`), evaluator.method(self, "getKey")),
      broadcastChannelRoute: ({ self }) =>
        string(`${dotted(self)}.{${shortName(classOf(self)!).replace(/^./, (first) => first.toLowerCase())}}`),
    },
  });
  library.addBehaviour(facade("Broadcast"), {
    methods: {
      "channel(channel, callback, options)"(call) {
        const name = routeOf(call.evaluator, call.argument("channel") ?? NULL);
        CHANNEL_REGISTRATIONS.report(call.evaluator, {
          name,
          authoriser: call.argument("callback") ?? NULL,
          at: call.at,
        });
        return instanceOf(facade("Broadcast"));
      },
    },
  });
}

function nameChannel(call: Call, prefix: string): Value {
  const { evaluator } = call;
  const name = mapAlternatives(call.argument("name") ?? NULL, (one) => {
    return hasChannel(evaluator, classOf(one)) ? evaluator.method(one, "broadcastChannel") : one;
  });
  const value = concatenate(evaluator, string(prefix), name);
  const className = classOf(call.self)!;
  // An object that has its name from the start keeps it when a loop that made it is undone.
  if (evaluator.library.covers(className)) return allocate(evaluator, className, [["name", value]]);
  writeProperty(evaluator, call.self, { name: "name", value });
  return NULL;
}

/** A model, or the name of its class, stands for the model's own channel. */
function routeOf(evaluator: Evaluator, channel: Value): Value {
  return mapAlternatives(channel, (one) => {
    const className = one.kind === "string" && one.value?.includes("\\") ? one.value : classOf(one);
    return hasChannel(evaluator, className) ? evaluator.method(instanceOf(className), "broadcastChannelRoute") : one;
  });
}

function hasChannel({ project }: Evaluator, className: string | undefined): className is string {
  return className !== undefined && (project.isA(className, MODEL) || project.isA(className, HAS_CHANNEL));
}

function dotted(model: Value): string {
  return classOf(model)!.replaceAll("\\", ".");
}
