/** What an event's listeners receive, as `BroadcastEvent` puts it together. */
import { mapAlternatives } from "../../eval/values/join.ts";
import { propertyOfAnyInstance } from "../../eval/properties.ts";
import { alternatives, instanceOf, NULL, serialisedAs, type Value } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { missingClass } from "../../types/cause.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { documentationOf } from "../../laravel/source/documentation.ts";
import { ARRAYABLE } from "../../laravel/support/names.ts";

const QUEUEABLE = ["Illuminate\\Bus\\Queueable", "Illuminate\\Foundation\\Queue\\Queueable"];

/** `broadcastWith()`, and where that is missing or gives `null`, the public properties. */
export function payloadOf(app: Stages, event: ClassDecl): ts.Type {
  const { project, payloads } = app;
  const method = project.members.method(event.name, "broadcastWith");
  const at = method?.declaration.at ?? event.at;
  const json = app.jsonForm(at);
  const payload = payloads.run(() => {
    const given = method ? payloads.method(instanceOf(event.name), "broadcastWith") : NULL;
    const types = alternatives(given).map((one) => one.kind === "null" ? propertiesOf(app, event) : json.typeOf(one));
    return types.length === 0 ? given : serialisedAs(ts.union(...types));
  }, { at });
  return ts.union(...ts.membersOf(json.typeOf(payload)).map(asDelivered));
}

/** The broadcaster takes `socket` out, and PHP sends an array with nothing left in it as `[]`. */
function asDelivered(payload: ts.Type): ts.Type {
  if (payload.kind !== "object") return payload;
  const fields = payload.fields.filter(({ name }) => name !== "socket");
  return fields.length === 0 && !payload.rest ? ts.tuple([]) : ts.object(fields, payload.rest);
}

function propertiesOf(app: Stages, event: ClassDecl): ts.Type {
  const { project, payloads } = app;
  const fields = project.members.publicProperties(event.name)
    .filter(({ declaration }) => declaration.name !== "broadcastQueue" && !app.discovery.ignores(declaration))
    .map((member) => {
      const { name, at, doc } = member.declaration;
      const value = payloads.run(() => formatted(app, propertyOfAnyInstance(payloads, member, instanceOf(event.name))));
      return {
        name,
        type: app.jsonForm(at).typeOf(value),
        doc: documentationOf(doc),
        origin: `property $${name}`,
        originKind: "property" as const,
      };
    });
  const json = app.jsonForm(event.at);
  const missing = project.members.lineage(event.name).at(-1)?.parent;
  if (missing && !project.hasClass(missing)) {
    app.losses.noteUnseen(missing, event.at);
    return ts.object(fields, json.unknown(`the class ${missing} was not found`, missingClass(missing)));
  }
  const isQueueable = QUEUEABLE.some((trait) => project.isA(event.name, trait));
  return ts.object(
    fields,
    isQueueable ? json.unknown("Queueable's properties are sent too", { kind: "queue-properties" }) : undefined,
  );
}

/** Here `toArray()` comes before `jsonSerialize()`. Where a class has only one, its usual JSON form is the same. */
function formatted({ project, payloads }: Stages, value: Value): Value {
  return mapAlternatives(value, (one) => {
    const differs = one.kind === "object" && project.isA(one.class, ARRAYABLE) &&
      project.members.method(one.class, "jsonSerialize");
    return differs ? payloads.method(one, "toArray") : one;
  });
}
