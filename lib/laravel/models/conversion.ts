/** What becomes of an attribute's stored value, through its cast, its accessor and its docblock. */
import { positional } from "../../eval/arguments.ts";
import { either, isNull, mapAlternatives, same } from "../../eval/values/join.ts";
import {
  classOf,
  knownString,
  NEVER,
  NULL,
  serialisedAs,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { FunctionDecl } from "../../php/ast.ts";
import { builtIn, type OriginKind } from "../../types/type.ts";
import { mappedType } from "../runtime/overrides.ts";
import { CARBON } from "../support/names.ts";
import { accessorMethod, applyAccessor, attributeMethod, isClassic, mutatedName } from "./accessors.ts";
import { applyCast, castType, isClassCast, serialisedInModel, type Stored } from "./casts.ts";
import { isDateColumn, rawValue } from "./columns.ts";
import type { CastResult } from "./extension.ts";
import type { Model } from "./model.ts";

export interface ModelAttribute {
  /** What `$model->name` gives. */
  readonly php: Value;
  /** What `toArray()` puts under the name. */
  readonly json: Value;
  /** Where its type comes from, for people. */
  readonly origin: string;
  readonly originKind?: OriginKind;
  readonly accessor?: FunctionDecl;
}

/** The cast that the class gives an attribute: a declared one, or that of a date or of the key. */
export function castOf(model: Model, name: string): string | undefined {
  const { casts, primaryKey, isIncrementing, keyType, dates } = model.settings;
  if (casts.has(name)) return casts.get(name);
  if (dates.includes(name)) return "datetime";
  if (name !== primaryKey) return undefined;
  const column = model.table?.columns.get(name);
  // A trait that cannot be seen is the likely reason why a text key is not declared as one.
  const isDoubtful = column && rawValue(column, model.driver).kind === "string" && model.unseenAncestors.length > 0;
  return (isIncrementing && !isDoubtful) || !column ? keyType : undefined;
}

export interface Conversion extends Stored {
  readonly cast?: string;
  /** Whether `$appends` asks for it, which finds an accessor under any spelling of its name. */
  readonly isAppended?: boolean;
}

export function convert(model: Model, stored: Conversion): ModelAttribute {
  const { app } = model;
  const { name, cast } = stored;
  const column = model.table?.columns.get(name);
  const method = accessorMethod(app, model.name, name);
  const accessed = method &&
    (isClassic(method) && model.overridesInProject("mutateAttribute")
      ? throughOverride(model, "mutateAttribute", stored)
      : applyAccessor(app, method, stored));
  const casted = cast === undefined ? uncast(model, stored) : castResult(model, cast, stored);
  const plain = accessed ?? casted.php;
  const php = model.documented.sharpened(name, plain);
  const serialised = (value: Value): Value =>
    serialisedInModel(app, value, (date) => serialisedDate(model, stored, date));
  const isMutated = accessed && (stored.isAppended || mutatedName(method, model.settings.snakeAttributes) === name);
  // `toArray()` asks a cast class before it asks an accessor.
  // Where there are accessors in both styles, reading asks the older and `toArray()` the newer.
  const newer = accessed && isClassic(method) ? attributeMethod(app, model.name, name) : undefined;
  const rival = newer && applyAccessor(app, newer, stored);
  // A date that nothing converts is encoded as Carbon encodes it.
  const unconverted = (): Value =>
    serialisedInModel(app, php, (date) => app.config.models.dates === "Date" ? serialisedAs(builtIn("Date")) : date);
  const json = !accessed
    ? casted.json ?? (cast === undefined ? unconverted() : serialised(php))
    : !isMutated || (cast !== undefined && isClassCast(app, cast))
    ? casted.json ?? serialised(casted.php)
    : isClassic(method) && !rival
    ? unconverted()
    : serialised(rival ?? php);
  const origins = [
    column && `column ${column.type}`,
    cast && `cast ${cast}`,
    accessed && "accessor",
    php !== plain && "@property",
  ];
  const isCastColumn = column && !accessed && /^[a-z:]+$/.test(cast ?? "");
  return {
    php,
    json,
    origin: origins.filter(Boolean).join(", ") || "$fillable",
    originKind: php !== plain ? undefined : !cast ? "plain-attribute" : isCastColumn ? "cast-column" : undefined,
    accessor: accessed && method,
  };
}

function throughOverride({ app: { payloads } }: Model, method: string, { model, name, raw }: Stored): Value {
  return payloads.run(() => payloads.method(model, method, positional(string(name), raw)));
}

/** A cast, as the model's own `getCastType()` and `castAttribute()` apply it. */
function castResult(model: Model, cast: string, stored: Stored): CastResult {
  const { app, settings } = model;
  const plain = applyCast(app, cast, stored);
  // A timestamp is converted without them.
  if (!settings.casts.has(stored.name) && settings.dates.includes(stored.name)) return plain;
  const byType = (type: Value): Value => {
    const name = knownString(type);
    if (name === undefined) return unknown(`the cast of ${stored.name} is chosen at run time`, model.declaration.at);
    return name === castType(cast) ? plain.php : applyCast(app, name, stored).php;
  };
  const php = model.overridesInProject("castAttribute")
    ? throughOverride(model, "castAttribute", stored)
    : model.overridesInProject("getCastType")
    ? mapAlternatives(throughOverride(model, "getCastType", stored), byType)
    : plain.php;
  return same(php, plain.php) ? plain : { php };
}

function uncast(model: Model, { name, raw }: Stored): CastResult {
  const { app, settings, declaration } = model;
  if (settings.casts.has(name)) return { php: unknown(`the cast of ${name} cannot be evaluated`, declaration.at) };
  const column = model.table?.columns.get(name);
  const isDate = column && isDateColumn(column) && app.config.models.dates === "Date";
  const type = column && (mappedType(app, "column", [column.type]) ?? (isDate ? builtIn("Date") : undefined));
  const mayBeNull = same(raw, model.raw(name)) ? column?.nullable : isNull(raw) !== false;
  return { php: raw, json: type && either(serialisedAs(type), mayBeNull ? NULL : NEVER) };
}

function serialisedDate({ app, name }: Model, { model }: Stored, date: Value): Value {
  const { config, project, payloads } = app;
  if (config.models.dates === "Date") return serialisedAs(builtIn("Date"));
  if (!project.members.method(name, "serializeDate")) {
    return mappedType(app, "class", [...project.ancestors(classOf(date) ?? CARBON)]) ? date : STRING;
  }
  return payloads.run(() => mapAlternatives(model, (one) => payloads.method(one, "serializeDate", positional(date))));
}
