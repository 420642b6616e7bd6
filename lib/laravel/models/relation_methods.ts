/** The methods that define a relation, and those that a relation has besides a builder's. */
import { positional } from "../../eval/arguments.ts";
import { anyArray, ArrayBuilder, EMPTY_ARRAY, list, valueAt } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { instanceOf, knownString, type ObjectValue, string, TRUE, type Value } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { given } from "../support/callbacks.ts";
import { plural } from "../support/inflector.ts";
import { camel, snake } from "../support/letter_case.ts";
import { MODEL } from "../support/names.ts";
import { eloquent, RELATION, relationClass, type RelationKind } from "../eloquent/classes.ts";
import type { Models } from "./models.ts";
import { asBuilder, builderOptions, newBuilder, setOptions } from "./query_state.ts";
import { isKind } from "./relations.ts";

const PENDING_THROUGH = eloquent("PendingHasThroughRelationship");

/** An instance of the class that a string names. */
function named(call: Call, name: Value | undefined): Value {
  return mapAlternatives(name ?? call.unknown(), (one) => {
    if (one.kind === "string" && one.value !== undefined) {
      const written = one.value.replace(/^\\/, "");
      return instanceOf(call.evaluator.project.findClass(written)?.name ?? written);
    }
    return (one.kind === "string" ? one.instance : one) ?? call.unknown("the related class is not known");
  });
}

function relation(
  call: Call,
  kind: RelationKind,
  related: Value,
  options: Record<string, Value | undefined> = {},
): ObjectValue {
  return setOptions(call.evaluator, newBuilder(call.evaluator, relationClass(kind), related), options);
}

/** Laravel names a `belongsTo` or a `morphTo` after the method that defines it. */
function callerName({ frame }: Call): string | undefined {
  const name = frame?.scope.function?.name;
  return name && snake(name);
}

function suffixed(name: string | undefined, suffix: string | undefined): Value {
  return string(name === undefined || suffix === undefined ? undefined : `${name}_${suffix}`);
}

export function relationFactories(models: Models): HandlerTable {
  const related = (call: Call): Value => named(call, call.argument(0, "related"));
  const foreignKeyOf = (call: Call, model: Value): Value => {
    const known = models.of(model) ? call.evaluator.method(model, "getForeignKey") : undefined;
    return known ?? suffixed(model.kind === "object" ? snake(shortName(model.class)) : undefined, "id");
  };
  const simple = (kind: RelationKind): Handler => (call) => relation(call, kind, related(call));
  const morphOneOrMany = (kind: RelationKind): Handler => (call) => {
    return relation(call, kind, related(call), {
      morphType: given(call, 2, "type") ?? suffixed(call.text(1, "name"), "type"),
    });
  };
  const through = (kind: RelationKind): Handler => (call) => {
    const firstKey = given(call, 2, "firstKey") ?? foreignKeyOf(call, call.self);
    return relation(call, kind, related(call), { through: named(call, call.argument(1, "through")), firstKey });
  };
  /** A pivot model may be given in place of the table. */
  const pivot = (call: Call, table: Value, keys: Value[]): Record<string, Value | undefined> => {
    const using = knownString(table)?.includes("\\") ? named(call, table) : undefined;
    return { pivotTable: using ? string(models.of(using)?.tableName) : table, using, pivotColumns: list(keys) };
  };
  const morphToMany = (isInverse: boolean): Handler => (call) => {
    const name = call.text(1, "name");
    const keys = [suffixed(name, "id"), foreignKeyOf(call, isInverse ? call.self : related(call))];
    const [foreign, other] = isInverse ? keys.reverse() : keys;
    const table = given(call, 2, "table") ?? string(name?.replace(/[^_]+$/, plural));
    const columns = [
      given(call, 3, "foreignPivotKey") ?? foreign,
      given(call, 4, "relatedPivotKey") ?? other,
      suffixed(name, "type"),
    ];
    return relation(call, "MorphToMany", related(call), pivot(call, table, columns));
  };
  return {
    hasOne: simple("HasOne"),
    hasMany: simple("HasMany"),
    morphOne: morphOneOrMany("MorphOne"),
    morphMany: morphOneOrMany("MorphMany"),
    hasOneThrough: through("HasOneThrough"),
    hasManyThrough: through("HasManyThrough"),
    morphToMany: morphToMany(false),
    morphedByMany: morphToMany(true),
    belongsTo(call) {
      const name = call.text(3, "relation");
      const key = suffixed(
        name ? snake(name) : callerName(call),
        models.of(related(call))?.settings.primaryKey ?? "id",
      );
      return relation(call, "BelongsTo", related(call), { foreignKey: given(call, 1, "foreignKey") ?? key });
    },
    morphTo(call) {
      const name = call.text(0, "name");
      return relation(call, "MorphTo", instanceOf(MODEL), {
        morphType: given(call, 1, "type") ?? suffixed(name ? snake(name) : callerName(call), "type"),
      });
    },
    belongsToMany(call) {
      const ends = [call.self, related(call)];
      const segments = ends.map((end) => end.kind === "object" ? snake(shortName(end.class)) : undefined);
      const table = given(call, 1, "table") ??
        string(segments.includes(undefined) ? undefined : segments.sort().join("_"));
      const keys = ["foreignPivotKey", "relatedPivotKey"].map((name, index) =>
        given(call, 2 + index, name) ?? foreignKeyOf(call, ends[index])
      );
      return relation(call, "BelongsToMany", related(call), pivot(call, table, keys));
    },
    "through through*"(call) {
      const name = call.name.slice("through".length) || call.text(0, "relationship");
      const first = name ? call.evaluator.method(call.self, name) : call.argument(0);
      return first && instanceOf(PENDING_THROUGH, first, foreignKeyOf(call, call.self));
    },
  };
}

export function addRelationMethods(models: Models): void {
  const { library } = models.app;
  const withOptions =
    (options: (call: Call, builder: ObjectValue) => Record<string, Value | undefined>): Handler => (call) => {
      if (call.receiver?.kind !== "object") return undefined;
      const builder = asBuilder(call.evaluator, call.receiver);
      return setOptions(call.evaluator, builder, options(call, builder));
    };
  const withColumns = (columns: (call: Call) => readonly Value[]): Handler =>
    withOptions((call, builder) => {
      const all = new ArrayBuilder().spread(valueAt(builderOptions(builder), "pivotColumns") ?? EMPTY_ARRAY);
      for (const column of columns(call)) all.spread(column.kind === "string" ? list([column]) : column);
      return { pivotColumns: all.build() };
    });
  library.addBehaviour(RELATION, {
    methods: {
      withDefault: withOptions(() => ({ default: TRUE })),
      withTrashed: withOptions(() => ({ trashed: TRUE })),
      withoutGlobalScopes: withOptions((call) => call.argument(0, "scopes") ? {} : { unscoped: TRUE }),
      as: withOptions((call) => ({ accessor: call.argument(0, "accessor") })),
      using: withOptions((call) => ({ using: named(call, call.argument(0, "class")) })),
      withPivot: withColumns((call) => [call.arguments.named?.get("columns") ?? call.arguments.positional].flat()),
      withPivotValue: withColumns((call) => {
        const column = call.argument(0, "column");
        return column?.kind === "string" ? [column] : [];
      }),
      withTimestamps: withColumns((call) =>
        ["created_at", "updated_at"].map((name, index) => given(call, index, camel(name)) ?? string(name)).filter((
          { kind },
        ) => kind === "string")
      ),
      one({ receiver, evaluator }) {
        if (receiver?.kind !== "object") return undefined;
        const kind = isKind(models, receiver, "MorphMany")
          ? "MorphOne"
          : isKind(models, receiver, "HasManyThrough")
          ? "HasOneThrough"
          : "HasOne";
        return { ...asBuilder(evaluator, receiver), class: relationClass(kind) };
      },
      "ofMany latestOfMany oldestOfMany chaperone inverse withoutChaperone withTrashedParents withAttributes morphWith morphWithCount constrain":
        "static",
      "attach detach updateExistingPivot touch saveMany": "void",
      "sync syncWithoutDetaching syncWithPivotValues toggle": "array<string, list<int|string>>",
      "is isNot": "bool",
      "associate dissociate getParent": `\\${MODEL}`,
      "save saveQuietly": (call) => call.argument(0),
      "getForeignKeyName getQualifiedForeignKeyName getRelationName getTable getMorphType getMorphClass getMorphAlias":
        "string",
      "morphMap enforceMorphMap": (call) => anyArray(call.unknown()),
    },
  });
  library.addBehaviour(PENDING_THROUGH, {
    methods: {
      /** `$this->through('cars')->has('owner')`. */
      "has has*"(call) {
        const [first, firstKey] = call.self.kind === "object" ? call.self.typeArguments : [];
        if (first?.kind !== "object") return undefined;
        const [middle] = first.typeArguments;
        const name = call.name.slice("has".length) || call.text(0);
        const second = name
          ? call.evaluator.method(middle, name)
          : call.evaluator.call(call.argument(0)!, positional(middle));
        if (second.kind !== "object") return undefined;
        const isMany = [first, second].some((one) => isKind(models, one, "HasMany", "MorphMany"));
        return relation(call, isMany ? "HasManyThrough" : "HasOneThrough", second.typeArguments[0], {
          through: middle,
          firstKey,
        });
      },
    },
  });
}
