/** The methods of a model that define a relation. */
import { positional } from "../../eval/arguments.ts";
import { EMPTY_ARRAY, list } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, HandlerTable } from "../../eval/library.ts";
import { instanceOf, knownString, NULL, type ObjectValue, string, type Value } from "../../eval/values/value.ts";
import { shortName } from "../../php/names.ts";
import { given } from "../support/callbacks.ts";
import { plural } from "../support/inflector.ts";
import { snake } from "../support/letter_case.ts";
import { MODEL } from "../support/names.ts";
import { eloquent, relationClass, type RelationKind } from "../eloquent/classes.ts";
import type { Models } from "./models.ts";
import { fieldOf, newBuilder, type RecordField, recordOf, withFields } from "./query/record.ts";
import { isKind, NAME, PARENT } from "./relations.ts";

const PENDING_THROUGH = eloquent("PendingHasThroughRelationship");

export type RelationOptions = { readonly [Name in RecordField]?: Value };

/** An instance of the class that a string names. */
export function named(call: Call, name: Value | undefined): Value {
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
  options: RelationOptions = {},
): ObjectValue {
  const { evaluator, frame, receiver } = call;
  const builder = newBuilder(evaluator, relationClass(kind), related, withFields(EMPTY_ARRAY, options));
  builder.cells!.set(PARENT, evaluator.store.allocate(receiver ?? NULL));
  builder.cells!.set(NAME, evaluator.store.allocate(string(frame?.scope.function?.name)));
  return builder;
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
  const related = (call: Call): Value => named(call, call.argument("related"));
  const foreignKeyOf = (call: Call, model: Value): Value => {
    const known = models.of(model) ? call.evaluator.method(model, "getForeignKey") : undefined;
    return known ?? suffixed(model.kind === "object" ? snake(shortName(model.class)) : undefined, "id");
  };
  const simple = (kind: RelationKind): Handler => (call) =>
    relation(call, kind, related(call), {
      foreignKey: given(call, "foreignKey") ?? foreignKeyOf(call, call.self),
      localKey: given(call, "localKey"),
    });
  const morphOneOrMany = (kind: RelationKind): Handler => (call) => {
    return relation(call, kind, related(call), {
      morphType: given(call, "type") ?? suffixed(call.text("name"), "type"),
      foreignKey: given(call, "id") ?? suffixed(call.text("name"), "id"),
      localKey: given(call, "localKey"),
    });
  };
  const through = (kind: RelationKind): Handler => (call) => {
    const firstKey = given(call, "firstKey") ?? foreignKeyOf(call, call.self);
    return relation(call, kind, related(call), {
      through: named(call, call.argument("through")),
      firstKey,
      localKey: given(call, "localKey"),
    });
  };
  /** A pivot model may be given in place of the table. */
  const pivot = (call: Call, table: Value, keys: Value[]): RelationOptions => {
    const using = knownString(table)?.includes("\\") ? named(call, table) : undefined;
    return { pivotTable: using ? string(models.of(using)?.tableName) : table, using, pivotColumns: list(keys) };
  };
  const morphToMany = (isInverse: boolean): Handler => (call) => {
    const name = call.text("name");
    const keys = [suffixed(name, "id"), foreignKeyOf(call, isInverse ? call.self : related(call))];
    const [foreign, other] = isInverse ? keys.reverse() : keys;
    const table = given(call, "table") ?? string(name?.replace(/[^_]+$/, plural));
    const columns = [
      given(call, "foreignPivotKey") ?? foreign,
      given(call, "relatedPivotKey") ?? other,
      suffixed(name, "type"),
    ];
    return relation(call, "MorphToMany", related(call), pivot(call, table, columns));
  };
  return {
    "hasOne(related, foreignKey, localKey)": simple("HasOne"),
    "hasMany(related, foreignKey, localKey)": simple("HasMany"),
    "morphOne(related, name, type, id, localKey)": morphOneOrMany("MorphOne"),
    "morphMany(related, name, type, id, localKey)": morphOneOrMany("MorphMany"),
    "hasOneThrough(related, through, firstKey, secondKey, localKey, secondLocalKey)": through("HasOneThrough"),
    "hasManyThrough(related, through, firstKey, secondKey, localKey, secondLocalKey)": through("HasManyThrough"),
    "morphToMany(related, name, table, foreignPivotKey, relatedPivotKey, parentKey, relatedKey, relation, inverse)":
      morphToMany(false),
    "morphedByMany(related, name, table, foreignPivotKey, relatedPivotKey, parentKey, relatedKey, relation)":
      morphToMany(true),
    "belongsTo(related, foreignKey, ownerKey, relation)"(call) {
      const name = call.text("relation");
      const key = suffixed(
        name ? snake(name) : callerName(call),
        models.of(related(call))?.settings.primaryKey ?? "id",
      );
      return relation(call, "BelongsTo", related(call), {
        foreignKey: given(call, "foreignKey") ?? key,
        ownerKey: given(call, "ownerKey"),
      });
    },
    "morphTo(name, type, id, ownerKey)"(call) {
      const name = call.text("name");
      return relation(call, "MorphTo", instanceOf(MODEL), {
        morphType: given(call, "type") ?? suffixed(name ? snake(name) : callerName(call), "type"),
        foreignKey: given(call, "id") ?? suffixed(name ? snake(name) : callerName(call), "id"),
      });
    },
    "belongsToMany(related, table, foreignPivotKey, relatedPivotKey, parentKey, relatedKey, relation)"(call) {
      const ends = [call.self, related(call)];
      const segments = ends.map((end) => end.kind === "object" ? snake(shortName(end.class)) : undefined);
      const table = given(call, "table") ??
        string(segments.includes(undefined) ? undefined : segments.sort().join("_"));
      const keys = ["foreignPivotKey", "relatedPivotKey"].map((name, index) =>
        given(call, name) ?? foreignKeyOf(call, ends[index])
      );
      return relation(call, "BelongsToMany", related(call), pivot(call, table, keys));
    },
    "through(relationship) through*"(call) {
      const name = call.name.slice("through".length) || call.text("relationship");
      const first = name ? call.evaluator.method(call.self, name) : call.argument(0);
      return first && instanceOf(PENDING_THROUGH, first, foreignKeyOf(call, call.self));
    },
  };
}

export function addPendingThrough(models: Models): void {
  models.app.library.addBehaviour(PENDING_THROUGH, {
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
          localKey: fieldOf(recordOf(first), isKind(models, first, "BelongsTo") ? "foreignKey" : "localKey")?.value,
        });
      },
    },
  });
}
