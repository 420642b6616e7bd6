/** What each cast makes of a column's value, in PHP and in JSON. */
import { positional } from "../../eval/arguments.ts";
import type { Call } from "../../eval/call.ts";
import { fill } from "../../eval/conform.ts";
import { typeArgumentsAs } from "../../eval/declared.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Library } from "../../eval/library.ts";
import { plainObject } from "../../eval/objects.ts";
import { anyArray, EMPTY_ARRAY, knownValues, list, listOf } from "../../eval/values/array.ts";
import { either, filterAlternatives, mapAlternatives, withoutNull } from "../../eval/values/join.ts";
import {
  BOOL,
  classOf,
  FLOAT,
  instanceOf,
  INT,
  isNever,
  knownString,
  NULL,
  serialisedAs,
  STRING,
  string,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import { missingClass } from "../../types/cause.ts";
import { eloquent } from "../eloquent/classes.ts";
import type { Runtime } from "../runtime/mod.ts";
import { mappedType } from "../runtime/overrides.ts";
import { CARBON, CARBON_IMMUTABLE, COLLECTION, STRINGABLE } from "../support/names.ts";
import type { CastResult, ClassCast } from "./extension.ts";
import type { ModelStage } from "./mod.ts";

/** What a cast or an accessor is given. */
export interface Stored {
  readonly model: Value;
  readonly name: string;
  readonly raw: Value;
  readonly attributes: Value;
}

const CASTS_ATTRIBUTES = "Illuminate\\Contracts\\Database\\Eloquent\\CastsAttributes";
const INBOUND = "Illuminate\\Contracts\\Database\\Eloquent\\CastsInboundAttributes";

const ANY_ITEM = unknown("the JSON column's shape is not declared", undefined, { kind: "undeclared-json" });
const ANY_JSON = anyArray(ANY_ITEM);
const ANY_COLLECTION = instanceOf(COLLECTION, either(INT, STRING), ANY_ITEM);

/** Casts with spaces between, and the value that they give. */
const SIMPLE_CASTS: Readonly<Record<string, Value>> = {
  "int integer timestamp": INT,
  "real float double": FLOAT,
  "string decimal hashed encrypted": STRING,
  "bool boolean": BOOL,
  "array encrypted:array": ANY_JSON,
  // It is the same cast, but its name promises no array.
  "json json:unicode encrypted:json": ANY_ITEM,
  // A JSON array stays an array.
  "object encrypted:object": either(instanceOf("stdClass"), listOf(ANY_ITEM)),
  "collection encrypted:collection": ANY_COLLECTION,
  "date datetime custom_datetime": instanceOf(CARBON),
  "immutable_date immutable_datetime immutable_custom_datetime": instanceOf(CARBON_IMMUTABLE),
};

/** The framework's cast classes, which all give `null` for `NULL`, by their arguments. */
const CAST_CLASSES: Readonly<Record<string, (args: readonly string[]) => Value>> = {
  "AsArrayObject AsEncryptedArrayObject": () => ANY_JSON,
  "AsCollection AsEncryptedCollection": ([collection, item]) => {
    return item
      ? instanceOf(collection || COLLECTION, INT, instanceOf(item.split("@")[0]))
      : { ...ANY_COLLECTION, class: collection || COLLECTION };
  },
  AsEnumCollection: ([item]) => instanceOf(COLLECTION, INT, instanceOf(item ?? "")),
  AsEnumArrayObject: ([item]) => listOf(instanceOf(item ?? "")),
  AsStringable: () => instanceOf(STRINGABLE),
  AsUri: () => instanceOf("Illuminate\\Support\\Uri"),
  AsBinary: () => STRING,
  AsFluent: () => ANY_JSON,
  AsHtmlString: () => instanceOf("Illuminate\\Support\\HtmlString"),
};

/** `null` if the value may be that, else nothing. A column that is not known says so itself if it may be `NULL`. */
function nullIn(value: Value): Value {
  return filterAlternatives(value, ({ kind }) => kind === "null");
}

function entryFor<Item>(table: Readonly<Record<string, Item>>, name: string): Item | undefined {
  return Object.entries(table).find(([names]) => names.split(" ").includes(name))?.[1];
}

/** `AsEnumCollection::of(Status::class)` and its kin, which build a cast's string. */
export function addCastBuilders(library: Library): void {
  const withArguments = (pick: (call: Call) => Value[]) => (call: Call): Value => {
    const parts = pick(call).map((part) =>
      knownValues(part)?.map(knownString).join("@") ?? (part.kind === "null" ? "" : knownString(part))
    );
    return string(parts.includes(undefined) ? undefined : `${call.className}:${parts.join(",")}`);
  };
  const named = (...names: string[]): string[] => names.map((name) => eloquent(`Casts\\${name}`));
  library.addBehaviour(named("AsEnumCollection", "AsEnumArrayObject", "AsBinary"), {
    methods: { "of uuid ulid": withArguments((call) => [...call.arguments.positional]) },
  });
  library.addBehaviour(named("AsCollection", "AsEncryptedCollection"), {
    methods: {
      "of(map)": withArguments((call) => [NULL, call.argument("map") ?? NULL]),
      "using(class, map)": withArguments((call) => [call.argument("class") ?? NULL, call.argument("map") ?? NULL]),
    },
  });
}

/** The built-in casts that need no argument. */
export function castNames(): string[] {
  const classes = Object.keys(CAST_CLASSES).flatMap((names) => names.split(" ")).filter((name) =>
    !name.startsWith("AsEnum")
  );
  return [
    ...Object.keys(SIMPLE_CASTS).flatMap((names) => names.split(" ")),
    ...classes.map((name) => eloquent(`Casts\\${name}`)),
  ];
}

/** `getCastType()`. */
export function castType(cast: string): string {
  const [, immutable = "", kind] = /^(immutable_)?(date(?:time)?|decimal):/.exec(cast) ?? [];
  if (kind) return kind === "decimal" ? kind : `${immutable}custom_datetime`;
  return cast.includes("\\") ? cast : cast.trim().toLowerCase();
}

/** Whether a cast is a class other than an enum. */
export function isClassCast({ project }: Runtime, cast: string): boolean {
  const [name] = cast.split(":");
  return !entryFor(SIMPLE_CASTS, name.trim().toLowerCase()) && project.findClass(name)?.kind !== "enum";
}

export function applyCast(app: ModelStage, cast: string, stored: Stored): CastResult {
  const { project } = app;
  const orNull = (value: Value): Value => either(value, nullIn(stored.raw));
  const { className: written, args } = partsOfCast(cast);
  const lower = cast.trim().toLowerCase();
  const simple = entryFor(SIMPLE_CASTS, lower) ?? entryFor(SIMPLE_CASTS, lower.split(":")[0]);
  const declaration = simple ? undefined : project.findClass(written);
  const known = simple ? {} : app.models.classCast({ className: declaration?.name ?? written, args });
  const mapped = known.json ? undefined : mappedType(app, "cast", [cast, written]);
  const override = known.json ?? (mapped && serialisedAs(mapped));
  const builtIn = written.startsWith(eloquent("Casts\\"))
    ? entryFor(CAST_CLASSES, written.slice(eloquent("Casts\\").length))?.(args)
    : undefined;

  if ((simple || declaration?.kind === "enum") && stored.raw.kind === "null") return { php: NULL };
  let result: CastResult;
  // A date with a format of its own does not go through `serializeDate`.
  if (simple) {
    result = {
      php: orNull(simple),
      json: simple.kind === "object" && /date(?:time)?:/.test(lower) ? orNull(STRING) : undefined,
    };
  } else if (builtIn) result = { php: orNull(builtIn) };
  else if (known.php) result = { php: orNull(known.php) };
  else if (declaration?.kind === "enum") result = { php: orNull(instanceOf(declaration.name)) };
  else if (declaration) result = applyCaster(app, { className: declaration.name, args }, stored);
  else {
    app.losses.noteUnseen(written);
    result = {
      php: written.includes("\\")
        ? unknown(`the class ${written} was not found`, undefined, missingClass(written))
        : unknown(`there is no cast "${cast}"`),
    };
  }
  return override ? { ...result, json: orNull(override) } : result;
}

/** A class of the project's is a caster, or a `Castable` that names one. */
function casterOf(evaluator: Evaluator, { className, args }: ClassCast): Value {
  const given = args.map(string);
  const named = evaluator.project.members.method(className, "castUsing")
    ? evaluator.staticMethod(className, "castUsing", positional(list(given)))
    : string(className);
  const casterName = knownString(named);
  return casterName ? evaluator.create(casterName, positional(...given)) : named;
}

/** The caster of a cast that is a class of the project's own, if it has a `set()`. */
export function inboundCaster(evaluator: Evaluator, cast: string): Value | undefined {
  const { project } = evaluator;
  const { className, args } = partsOfCast(cast);
  const declaration = entryFor(SIMPLE_CASTS, className.trim().toLowerCase()) ? undefined : project.findClass(className);
  if (declaration?.kind !== "class" || project.files.isVendor(declaration.at.file.path)) return undefined;
  if (!["set", "castUsing"].some((name) => project.members.method(className, name))) return undefined;
  const caster = casterOf(evaluator, { className: declaration.name, args });
  const set = caster.kind === "object" ? project.members.method(caster.class, "set")?.declaration : undefined;
  return set?.body && !project.files.isVendor(set.at.file.path) ? caster : undefined;
}

function partsOfCast(cast: string): ClassCast {
  const [className, argumentText] = cast.replace(/^\\/, "").split(/:(.*)/s);
  return { className, args: argumentText?.split(",") ?? [] };
}

function applyCaster(
  { payloads, project }: Runtime,
  { className, args }: ClassCast,
  stored: Stored,
): CastResult {
  const parameters = (value: Value) => positional(stored.model, string(stored.name), value, stored.attributes);
  let json: Value | undefined;
  const php = payloads.run(() => {
    const caster = casterOf(payloads, { className, args });
    if (caster.kind !== "object") {
      return caster.kind === "unknown" ? caster : unknown(`the caster of ${className} is not known`);
    }
    if (project.isA(caster.class, INBOUND) && !project.members.method(caster.class, "get")) return stored.raw;
    let value = payloads.method(caster, "get", parameters(stored.raw));
    const [declared] = typeArgumentsAs(payloads, caster, CASTS_ATTRIBUTES);
    if (declared) value = fill(payloads, value, either(declared, nullIn(stored.raw)));
    if (project.members.method(caster.class, "serialize") && !isNever(withoutNull(value))) {
      const serialised = payloads.method(caster, "serialize", parameters(withoutNull(value)));
      json = either(serialised, nullIn(value));
    }
    return value;
  });
  return { php, json };
}

/** The JSON of the values that a model treats in a way of its own. */
export function serialisedInModel(
  { payloads, project }: Runtime,
  value: Value,
  serialiseDate: (date: Value) => Value,
): Value {
  return mapAlternatives(value, (one) => {
    const className = classOf(one) ?? "";
    if (project.isA(className, "DateTimeInterface")) return serialiseDate(one);
    // It keeps its text in a protected property.
    if (className === "Illuminate\\Support\\HtmlString") return payloads.run(() => plainObject(payloads, EMPTY_ARRAY));
    const isArrayableEnum = project.findClass(className)?.kind === "enum" &&
      project.isA(className, "Illuminate\\Contracts\\Support\\Arrayable");
    return isArrayableEnum ? payloads.run(() => payloads.method(one, "toArray")) : one;
  });
}
