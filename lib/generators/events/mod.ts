/** Broadcasting: a payload type for each event, the map from name to payload, and the channels. */
import { isRecord, parseJson } from "../../base/json.ts";
import { compareText } from "../../base/text.ts";
import type { ClassDecl } from "../../php/ast.ts";
import type { TypeDeclaration } from "../../types/contract.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { namedAfter, type Recipe } from "../../laravel/runtime/catalog.ts";
import type { Generator } from "../generator.ts";
import { buildersFor, distinctChannelNames, nameType } from "./channel_types.ts";
import { type Channel, ChannelFinder } from "./channels.ts";
import { listenedNames } from "./event_names.ts";
import { SHOULD_BROADCAST } from "../../laravel/broadcasting/library.ts";
import { payloadOf } from "./payload.ts";

const ECHO_PACKAGES = ["@laravel/echo-react", "@laravel/echo-vue", "@laravel/echo-svelte"];

export const EVENTS: Generator = {
  name: "events",
  open(app) {
    return {
      list() {
        const events = app.discovery.subclasses(app.config.events, [SHOULD_BROADCAST]).filter((one) => !one.isAbstract);
        const finder = new ChannelFinder(app);
        finder.addRegistered();
        for (const event of events) finder.addEvent(event);
        return [...eventRecipes(app, events), ...channelRecipes(finder.channels)];
      },
    };
  },
};

function eventRecipes(app: Stages, events: readonly ClassDecl[]): Recipe[] {
  const payloads = events.map((event): Recipe => ({
    // The class's own name is the id of its plain JSON form, which is not its payload.
    id: `${event.name}:broadcast`,
    home: "events",
    source: event,
    build: () => ({ ...namedAfter(event), kind: "type", parameters: [], type: payloadOf(app, event) }),
  }));
  const heard = events.flatMap((event, index) =>
    listenedNames(app, event).map((name) => ({ name, type: app.catalog.refer(payloads[index]) }))
  );
  if (heard.length === 0) return payloads;
  const type = ts.object(
    [...Map.groupBy(heard, ({ name }) => name)].sort(([a], [b]) => compareText(a, b))
      .map(([name, namesakes]) => ({ name, type: ts.union(...namesakes.map(({ type }) => type)) })),
  );
  // Echo's hooks read a global interface: one added to their module would be another, and unused.
  const augmentation = usesEchoHooks(app) ? [recipe("Events", { type, augments: { topic: "echo" } })] : [];
  return [...payloads, recipe("BroadcastEvents", { type }), ...augmentation];
}

function channelRecipes(channels: readonly Channel[]): Recipe[] {
  if (channels.length === 0) return [];
  const names = distinctChannelNames(channels);
  return [
    recipe("BroadcastChannel", { type: nameType(names), builders: buildersFor(names) }),
    ...[...Map.groupBy(channels, ({ kind }) => kind)].map(([kind, own]) =>
      recipe(`${kind}BroadcastChannel`, { type: nameType(distinctChannelNames(own)) })
    ),
  ];
}

function recipe(name: string, content: Pick<TypeDeclaration, "type" | "builders" | "augments">): Recipe {
  return {
    id: `broadcasting:${name}`,
    home: "events",
    build: () => ({ kind: "type", name, namespace: ["Broadcasting"], parameters: [], ...content }),
  };
}

function usesEchoHooks({ project }: Stages): boolean {
  const file = project.files.read("package.json");
  const parsed = file && parseJson(file);
  const manifest = parsed && "value" in parsed && isRecord(parsed.value) ? parsed.value : {};
  return [manifest.dependencies, manifest.devDependencies].some((packages) =>
    isRecord(packages) && ECHO_PACKAGES.some((name) => name in packages)
  );
}
