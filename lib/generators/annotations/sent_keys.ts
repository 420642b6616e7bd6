/** The keys that a class's `toArray()` gives, whatever the class wraps. */
import { Diagnostics } from "../../base/diagnostic.ts";
import { alternatives, instanceOf, type Value } from "../../eval/values/value.ts";
import { openStages } from "../../laravel/stages.ts";
import { openRuntime, type Runtime } from "../../laravel/runtime/mod.ts";
import { MODEL } from "../../laravel/support/names.ts";
import { isMissing, JSON_RESOURCE, RESOURCE_COLLECTION } from "../../laravel/resources/classes.ts";
import { Resources } from "../../laravel/resources/instances.ts";
import { resolveResource } from "../../laravel/resources/resolve.ts";
import { BASE_DATA } from "../../packages/laravel_data/classes.ts";
import { PACKAGES, packagesOf } from "../../packages/mod.ts";
import type { Expression } from "../../php/ast.ts";
import { calledMethod, nodesOfFunctions } from "../../php/walk.ts";

export interface SentKeys {
  readonly all: ReadonlySet<string>;
  /** Those that are certain to be there. */
  readonly always: ReadonlySet<string>;
  /** Also true of a key that the class's source only mentions, as it does one in an ignored item. */
  mayHave(key: string): boolean;
}

/** With one of these, `toArray()` is not the last word on what is sent. */
const OTHER_FORMS = ["jsonSerialize", "toJson", "resolve", "toResponse", "toAttributes"];

/** A model's keys depend on the query that loaded it, so they prove nothing. This also leaves the migrations unread. */
class BlindResources extends Resources {
  override held(): Value {
    return instanceOf("");
  }
}

export class SentKeysReader {
  /** An app of its own: a fault in a file that only this check reads must not fail the run. */
  readonly #app: Runtime;

  constructor({ project, config, locateSetting: locate }: Runtime, places: readonly string[]) {
    const diagnostics = new Diagnostics();
    this.#app = openRuntime(project.files.detached(diagnostics), { config, locate, extensions: PACKAGES }, diagnostics);
    this.#app.project.addPlaces(places);
    new BlindResources(openStages(this.#app, packagesOf(this.#app.project))).addBehaviours();
  }

  /** `undefined` unless every key is known. */
  keysOf(className: string): SentKeys | undefined {
    const { project, payloads } = this.#app;
    const has = (method: string): boolean => project.members.method(className, method)?.declaration.body !== undefined;
    const isOther = [MODEL, RESOURCE_COLLECTION, BASE_DATA].some((base) => project.isA(className, base));
    if (!has("toArray") || OTHER_FORMS.some(has) || isOther || project.missingAncestor(className)) return undefined;

    const self = instanceOf(className);
    const isResource = project.isA(className, JSON_RESOURCE);
    const results = alternatives(
      payloads.run(() => isResource ? resolveResource(payloads, self) : payloads.method(self, "toArray")),
    );
    const arrays = results.filter((one) => one.kind === "array").filter(({ rest }) => !rest);
    const keys = [...new Set(arrays.flatMap(({ entries }) => [...entries.keys()]))];
    const names = keys.filter((key) => typeof key === "string");
    // Under a number there may be a merge that was not recognised.
    if (arrays.length < results.length || names.length < keys.length) return undefined;

    const ancestors = project.declaredAncestors(className);
    const items = nodesOfFunctions(ancestors.flatMap(({ methods }) => [...methods.values()]))
      .flatMap((one) => one.kind === "array" ? one.items.filter((item) => item !== undefined) : []);
    const isPlain = (name: string): boolean => {
      const written = items.filter(({ key }) => key?.kind === "literal" && key.value === name);
      return written.length > 0 && written.every(({ value }) => readsAttribute(unwrapped(value)));
    };
    const isMentioned = (key: string): boolean =>
      ancestors.some(({ at }) => at.file.text.includes(`'${key}'`) || at.file.text.includes(`"${key}"`));
    const always = names.filter((key) =>
      arrays.every(({ entries }) => {
        const entry = entries.get(key);
        return entry && !entry.optional && !(isResource && this.#mayBeMissing(entry.value, isPlain(key)));
      })
    );
    return {
      all: new Set(names),
      always: new Set(always),
      mayHave: (key) => names.includes(key) || isMentioned(key),
    };
  }

  /** What an unknown method returns may be `when()`'s missing value. What an attribute holds is not. */
  #mayBeMissing(value: Value, isAttribute: boolean): boolean {
    return alternatives(value).some((one) => {
      if (one.kind === "object" && this.#app.project.isA(one.class, JSON_RESOURCE)) {
        const held = one.cells?.get("resource")?.value;
        return !held || !isAttribute || this.#mayBeMissing(held, isAttribute);
      }
      return isMissing(one) || (one.kind === "unknown" && !isAttribute);
    });
  }
}

/** Whether it is `$this->a`, `$this->a?->b()` or the like. */
function readsAttribute(expression: Expression): boolean {
  if (expression.kind !== "property" && expression.kind !== "methodCall") return false;
  return expression.object.kind === "variable" ? expression.kind === "property" : readsAttribute(expression.object);
}

/** What `new Resource()`, `Resource::make()` or `Resource::collection()` is given; else the expression itself. */
function unwrapped(expression: Expression): Expression {
  const isFactory = expression.kind === "staticCall" && ["make", "collection"].includes(calledMethod(expression) ?? "");
  const given = expression.kind === "new" || isFactory ? expression.arguments : "callable";
  return given !== "callable" && given.length === 1 ? given[0].value : expression;
}
