/** The props that every page gets. */
import { positional } from "../../eval/arguments.ts";
import { ArrayBuilder } from "../../eval/values/array.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import { instanceOf, NULL } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import * as ts from "../../types/type.ts";
import type { Stages } from "../../laravel/stages.ts";
import { defaultGuard, type Guards, USER_ACCESS } from "../../laravel/http/auth.ts";
import { REQUEST } from "../../laravel/http/request.ts";
import { findSites, runDetached, runEntry } from "../../laravel/source/sites.ts";
import { MIDDLEWARE, type Share, SHARES } from "../../packages/inertia/classes.ts";
import { propsTypes } from "../../packages/inertia/props.ts";
import { overlaid } from "./overlay.ts";

export interface SharedProps {
  readonly middleware?: ClassDecl;
  readonly type: ts.TypeOf<"object">;
  /** What they are for a user whom the default guard has let in. Absent if that changes nothing. */
  readonly signedIn?: ts.TypeOf<"object">;
}

/** One set for each Inertia middleware, the main one first. */
export function findSharedProps(app: Stages): SharedProps[] {
  const classes = app.discovery.subclasses(app.config.pages, [MIDDLEWARE]).filter(({ isAbstract }) => !isAbstract);
  const elsewhere = sharedElsewhere(app);
  if (classes.length === 0) return elsewhere.length > 0 ? [{ type: { kind: "object", fields: elsewhere } }] : [];
  const isMain = ({ name }: ClassDecl): boolean => name.endsWith("\\HandleInertiaRequests");
  return classes.sort((a, b) => +isMain(b) - +isMain(a) || a.name.length - b.name.length).map((middleware) => {
    const [type, signedIn] = [[], [defaultGuard(app)]].map((guards): ts.TypeOf<"object"> => {
      const { fields, rest } = sharedBy(app, middleware, guards);
      const others = elsewhere.filter(({ name }) => fields.every((field) => field.name !== name));
      // A provider shares before the middleware does, and any other code may do so after it.
      const met = fields.map((field) => {
        const twin = elsewhere.find(({ name }) => name === field.name);
        return !twin ? field : twin.optional ? overlaid(app.catalog, field, twin) : overlaid(app.catalog, twin, field);
      });
      return { kind: "object", fields: [...met, ...others], rest };
    });
    return { middleware, type, signedIn: ts.sameType(type, signedIn) ? undefined : signedIn };
  });
}

function sharedBy(app: Stages, { name, at }: ClassDecl, guards: Guards): ts.TypeOf<"object"> {
  const { payloads } = app;
  const json = app.jsonForm(at);
  let variants: ts.TypeOf<"object">[] | undefined;
  const failure = payloads.run(() => {
    const [always, once] = ["share", "shareOnce"].map((method) =>
      payloads.method(instanceOf(name), method, positional(instanceOf(REQUEST)))
    );
    variants = propsTypes(
      app,
      mapAlternatives(always, (props) => new ArrayBuilder().spread(props).spread(once).build()),
      json,
    );
    return NULL;
  }, { givens: new Map([USER_ACCESS.as({ ways: [guards] })]) });
  return variants?.length ? ts.mergeObjects(variants) : { kind: "object", fields: [], rest: json.typeOf(failure) };
}

/** `Inertia::share()`. In a provider it always runs; anywhere else, only for some requests. */
function sharedElsewhere(app: Stages): ts.Field[] {
  const { project, payloads } = app;
  const fields = new Map<string, ts.Field>();
  for (const site of findSites(project, /\bInertia::share(?:Once)?\s*\(|inertia\(\)\s*->share\s*\(/)) {
    const { entry, expressions } = site;
    const isAlways = entry?.owner !== undefined &&
      project.isA(entry.owner.name, "Illuminate\\Support\\ServiceProvider");
    const call = expressions.findLast(({ kind }) => kind === "staticCall" || (kind === "methodCall"))!;
    let isReached = false;
    const use = (found: readonly Share[]): void => {
      for (const { at, props } of found.filter((share) => share.at?.start === call.at.start)) {
        isReached = true;
        for (const field of ts.mergeObjects(propsTypes(app, props, app.jsonForm(at))).fields) {
          const earlier = fields.get(field.name);
          const optional = (field.optional || !isAlways) && (earlier?.optional ?? true);
          const type = earlier && isAlways && field.originKind === "dotted-key"
            ? overlaid(app.catalog, earlier, field).type
            : ts.union(earlier?.type ?? ts.NEVER, field.type);
          fields.set(field.name, { ...field, type, optional });
        }
      }
    };
    if (entry) SHARES.record(payloads, () => runEntry(payloads, entry), use);
    if (!isReached) SHARES.record(payloads, () => runDetached(payloads, site, call), use);
  }
  return [...fields.values()];
}
