/** A route's parameters, typed by what they are bound to. */
import { cached } from "../../base/memo.ts";
import { alternatives, instanceOf, knownString } from "../../eval/values/value.ts";
import type { Parameter, PropertyDecl } from "../../php/ast.ts";
import { unionMembers } from "../../php/php_type.ts";
import type { RouteHandler, RouteParameter } from "../../types/routes.ts";
import * as ts from "../../types/type.ts";
import type { ModelStage } from "../models/mod.ts";
import { caseValue } from "../runtime/enum_cases.ts";
import { snake } from "../support/letter_case.ts";
import { MODEL } from "../support/names.ts";
import { lineageTexts } from "../source/mentions.ts";
import type { Model } from "../models/model.ts";
import type { RouteDraft, RouteTable } from "./table.ts";
import type { UrlDefaults } from "./url_defaults.ts";

type Binding = Pick<RouteParameter, "type" | "key">;

const ANY_SEGMENT = ts.union(ts.STRING, ts.NUMBER);

const MAY_CHANGE_KEY =
  /primaryKey|key(?:Name|Type)|incrementing|RouteKey|RouteBinding|U[ul]id|Unique\w*Id|Pivot|DatabaseNotification|#\[/i;

export class Parameters {
  readonly #table: RouteTable;
  readonly #bindings = new Map<string, Binding>();

  constructor(table: RouteTable) {
    this.#table = table;
  }

  of(draft: RouteDraft, { handler, defaults }: { handler?: RouteHandler; defaults(): UrlDefaults }): RouteParameter[] {
    const { app, binders } = this.#table;
    return placeholdersOf(draft).map(([, name, mark]) => {
      const field = draft.fields.get(name);
      const className = binders.get(name) ?? draft.bound.get(name) ?? this.#hintFor(name, draft, handler);
      const { type, key } = className === undefined
        ? { type: ANY_SEGMENT, key: field }
        : cached(this.#bindings, `${className}:${field}`, () => bindingOf(app, className, field));
      // The callback of `Route::bind()` may take anything.
      const isCustom = binders.has(name) && binders.get(name) === undefined;
      const urlDefault = defaults().get(`${name}:${field}`) ?? defaults().get(name);
      return {
        name,
        optional: mark === "?",
        type: isCustom ? ANY_SEGMENT : type,
        ...(key !== undefined && { key }),
        ...(urlDefault && { urlDefault }),
      };
    });
  }

  /** The parameters that are no longer text when the action runs, each with its class if that is known. */
  bindingsOf(draft: RouteDraft, handler: RouteHandler | undefined): Map<string, string | undefined> {
    const { binders } = this.#table;
    return new Map(
      placeholdersOf(draft).flatMap(([, name]): [string, string | undefined][] => {
        if (binders.has(name)) return [[name, binders.get(name)]];
        const className = draft.bound.get(name) ?? this.#hintFor(name, draft, handler);
        return className === undefined ? [] : [[name, className]];
      }),
    );
  }

  #hintFor(name: string, draft: RouteDraft, handler: RouteHandler | undefined): string | undefined {
    const declared = signatureOf(this.#table, draft, handler).find((one) => [one.name, snake(one.name)].includes(name));
    return (declared?.type ? unionMembers(declared.type) : []).find((type) => type.kind === "class")?.name;
  }
}

function placeholdersOf({ domain = "", uri }: RouteDraft): RegExpMatchArray[] {
  return [...`${domain}/${uri}`.matchAll(/\{(\w+)(\??)\}/g)];
}

function signatureOf(
  { app: { project }, extensions }: RouteTable,
  { action }: RouteDraft,
  handler?: RouteHandler,
): readonly (Parameter | PropertyDecl)[] {
  if (typeof action !== "string") return action.declaration?.parameters ?? [];
  const { className, method } = handler!;
  return extensions.map((extension) => extension.boundMembers?.(project, className)).find(Boolean) ??
    project.members.method(className, method)?.declaration.parameters ?? [];
}

/** Whether a class is a model that leaves its key as Eloquent has it. Nothing is parsed. */
function hasDefaultKey({ project }: ModelStage, className: string): boolean {
  const outline = project.outlineOf(className);
  return outline !== undefined && project.outlineIsA(outline, [MODEL]) &&
    !lineageTexts(project, className).some((text) => MAY_CHANGE_KEY.test(text));
}

function bindingOf(app: ModelStage, className: string, field: string | undefined): Binding {
  const { project, deployment } = app;
  if (field === undefined && hasDefaultKey(app, className)) return { type: ts.NUMBER, key: "id" };
  const declaration = project.findClass(className);
  if (declaration?.backing) {
    const values = [...declaration.cases.keys()].map((name) => caseValue(app, declaration, name));
    const known = values.filter((value) => typeof value !== "object");
    return {
      type: known.length === values.length && known.length > 0 ? ts.union(...known.map(ts.literal)) : ANY_SEGMENT,
    };
  }
  const model = app.models.named(className);
  const instance = model?.settings.prototype ?? instanceOf(className);
  const isRoutable = model || project.members.method(className, "getRouteKeyName");
  const key = field ??
    (isRoutable && knownString(deployment.run(() => deployment.method(instance, "getRouteKeyName"))));
  // A model that makes its own route key, as with a hashed id, takes more than its column holds.
  const hasOwnKey = !field &&
    ["getRouteKey", "resolveRouteBinding", "resolveRouteBindingQuery"].some((name) =>
      project.members.method(className, name)
    );
  return { type: model && key !== undefined && !hasOwnKey ? keyType(model, key) : ANY_SEGMENT, key };
}

function keyType(model: Model, key: string): ts.Type {
  const { primaryKey, keyType, isIncrementing } = model.settings;
  // These spare reading the migrations.
  if (key === primaryKey && keyType === "string") return ts.STRING;
  if (key === primaryKey && isIncrementing) return ts.NUMBER;
  const kinds = alternatives(model.raw(key)).map(({ kind }) => kind).filter((kind) => kind !== "null");
  if (kinds.length > 0 && kinds.every((kind) => kind === "string")) return ts.STRING;
  return kinds.length > 0 && kinds.every((kind) => kind === "int") ? ts.NUMBER : ANY_SEGMENT;
}
