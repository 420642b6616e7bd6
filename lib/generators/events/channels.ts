/** The channels that the app authorises, and those that its events are sent on. */
import type { Span } from "../../base/diagnostic.ts";
import { declaredParameter } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { patternsOf, type StringPattern } from "../../eval/string_patterns.ts";
import {
  alternatives,
  type Hole,
  instanceOf,
  knownString,
  NULL,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl, FunctionDecl } from "../../php/ast.ts";
import { hasIgnoreComment } from "../../php/ignore_comments.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { ENUMERABLE, MODEL } from "../../laravel/support/names.ts";
import { findSites, injectedArguments, runEntry } from "../../laravel/source/sites.ts";
import {
  CHANNEL,
  CHANNEL_KINDS,
  CHANNEL_REGISTRATIONS,
  type ChannelKind,
  type ChannelRegistration,
} from "../../laravel/broadcasting/library.ts";

export interface ChannelParameter {
  /** Only a registration names its parameters. */
  readonly name?: string;
  readonly type: ts.Type;
}

/** Its name has no `private-` or `presence-`, since Echo adds that. */
export interface Channel {
  readonly kind: ChannelKind;
  readonly parts: readonly (string | ChannelParameter)[];
}

const HOLE_TYPES: Readonly<Record<Hole["holds"], ts.Type>> = {
  int: ts.NUMBER,
  string: ts.STRING,
  anything: ts.union(ts.STRING, ts.NUMBER),
};

export class ChannelFinder {
  readonly channels: Channel[] = [];
  readonly #app: Stages;
  readonly #evaluator: Evaluator;

  constructor(app: Stages) {
    this.#app = app;
    this.#evaluator = app.payloads;
  }

  /** Runs each file and function that calls `Broadcast::channel()`. */
  addRegistered(): void {
    const evaluator = this.#evaluator;
    const sites = findSites(this.#app.project, /\bBroadcast::channel\s*\(/);
    for (const [{ file, entry }] of Map.groupBy(sites, ({ file, entry }) => entry?.function ?? file).values()) {
      CHANNEL_REGISTRATIONS.record(
        evaluator,
        () => entry ? runEntry(evaluator, entry) : evaluator.file(file.path),
        (found) => found.filter(({ at }) => !at || !hasIgnoreComment(at)).forEach((one) => this.#addRegistration(one)),
        { keepsText: true },
      );
    }
  }

  addEvent(event: ClassDecl): void {
    const evaluator = this.#evaluator;
    const method = this.#app.project.members.method(event.name, "broadcastOn");
    if (!method) return;
    evaluator.run(() => {
      for (const pattern of this.#namesIn(evaluator.method(instanceOf(event.name), "broadcastOn"))) {
        const [first, ...others] = pattern;
        const start = typeof first === "string" ? first : "";
        const { name: kind, prefix } = CHANNEL_KINDS.find(({ prefix }) => start.startsWith(prefix))!;
        const parts = prefix ? [start.slice(prefix.length), ...others] : pattern;
        this.#add({ kind, parts: parts.map(typedPart) }, method.declaration.at);
      }
      return NULL;
    }, { keepsText: true });
  }

  /** `broadcastOn()` may give a channel, a name, a list of them, or a list for each connection. */
  #namesIn(value: Value): StringPattern[] {
    const evaluator = this.#evaluator;
    return alternatives(value).flatMap((one) => {
      if (one.kind === "null") return [];
      if (one.kind === "array") {
        const items = [...one.entries.values(), ...(one.rest ? [one.rest] : [])];
        return items.flatMap((item) => this.#namesIn(item.value));
      }
      const isA = (className: string): boolean => one.kind === "object" && evaluator.project.isA(one.class, className);
      if (isA(ENUMERABLE)) return this.#namesIn(itemsOf(evaluator, one));
      return patternsOf(evaluator, isA(CHANNEL) ? evaluator.property(one, "name") : one);
    });
  }

  #addRegistration({ name, authoriser, at }: ChannelRegistration): void {
    const { declaration, answer } = this.#authorise(authoriser);
    // A presence channel answers with the member's data, and any other with yes or no.
    const isPresence = alternatives(answer).some(({ kind }) => kind === "array" || kind === "object");
    for (const pattern of patternsOf(this.#evaluator, name)) {
      // The first parameter is the user.
      let position = 1;
      const parts = pattern.flatMap((part) => {
        if (typeof part !== "string") return [typedPart(part)];
        return part.split(/\{(.*?)\}/).map((piece, index) =>
          index % 2 === 0 ? piece : { name: piece, type: this.#parameterType(declaration, position++) }
        );
      });
      this.#add({ kind: isPresence ? "Presence" : "Private", parts }, at);
    }
  }

  #authorise(authoriser: Value): { declaration?: FunctionDecl; answer: Value } {
    const evaluator = this.#evaluator;
    if (authoriser.kind === "closure" && authoriser.declaration) {
      const { declaration } = authoriser;
      const { mark } = evaluator.store;
      const answer = authoriser.invoke(injectedArguments(declaration));
      // One that always throws must not end the reading of the others.
      if (!evaluator.store.isReachable) evaluator.store.rewind(mark);
      return { declaration, answer };
    }
    const className = knownString(authoriser) ?? "";
    const join = evaluator.project.members.method(className, "join");
    if (!join) return { answer: unknown("the channel class has no join()") };
    const answer = evaluator.runNested(() =>
      runEntry(evaluator, { function: join.declaration, owner: join.origin }, className)
    );
    return { declaration: join.declaration, answer };
  }

  /** A bound model stands for its route key. PHP's `string` says nothing, as every piece of a name is one. */
  #parameterType(declaration: FunctionDecl | undefined, position: number): ts.Type {
    const evaluator = this.#evaluator;
    const parameter = declaration?.parameters[position];
    const declared = parameter ? declaredParameter(evaluator, parameter, { function: declaration }) : NULL;
    if (declared.kind === "int") return ts.NUMBER;
    if (declared.kind !== "object" || !evaluator.project.isA(declared.class, MODEL)) return HOLE_TYPES.anything;
    const { kind } = evaluator.runNested(() => evaluator.method(declared, "getRouteKey"));
    return HOLE_TYPES[kind === "int" || kind === "string" ? kind : "anything"];
  }

  #add({ kind, parts }: Channel, at: Span | undefined): void {
    if (parts.some((part) => typeof part === "string" ? part !== "" : part.name !== undefined)) {
      this.channels.push({ kind, parts: parts.filter((part) => part !== "") });
      return;
    }
    this.#app.diagnostics.warn("unknown-channel", {
      message: "The name of a channel is not known, so BroadcastChannel lacks it",
      at,
      help: 'build the name from text and values, as in "orders.{$this->order->id}"',
    });
  }
}

function typedPart(part: string | Hole): string | ChannelParameter {
  return typeof part === "string" ? part : { type: HOLE_TYPES[part.holds] };
}
