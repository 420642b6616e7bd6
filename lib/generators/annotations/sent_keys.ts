/** The keys that a class's `toArray()` gives, whatever the class wraps. */
import { Diagnostics } from "../../base/diagnostic.ts";
import { escapePattern } from "../../base/paths.ts";
import { alternatives, instanceOf, type Value } from "../../eval/values/value.ts";
import { openStages } from "../../laravel/stages.ts";
import { openRuntime, type Runtime } from "../../laravel/runtime/mod.ts";
import { MODEL } from "../../laravel/support/names.ts";
import { addResourceClasses, isMissing, JSON_RESOURCE, RESOURCE_COLLECTION } from "../../laravel/resources/classes.ts";
import { Resources } from "../../laravel/resources/instances.ts";
import { resolveResource } from "../../laravel/resources/resolve.ts";
import { BASE_DATA } from "../../packages/laravel_data/classes.ts";
import { PACKAGES } from "../../packages/mod.ts";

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
    addResourceClasses(this.#app.library);
    new BlindResources(openStages(this.#app, PACKAGES)).install();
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

    const source = [...project.ancestors(className)].map((name) => project.findClass(name)?.at.file.text).join("\n");
    const always = names.filter((key) =>
      arrays.every(({ entries }) => {
        const entry = entries.get(key);
        return entry && !entry.optional && !(isResource && this.#mayBeMissing(entry.value, { key, source }));
      })
    );
    return {
      all: new Set(names),
      always: new Set(always),
      mayHave: (key) => names.includes(key) || new RegExp(quoted(key)).test(source),
    };
  }

  /** What an unknown method returns may be `when()`'s missing value. What an attribute holds is not. */
  #mayBeMissing(value: Value, item: { key: string; source: string }): boolean {
    return alternatives(value).some((one) => {
      if (one.kind === "object" && this.#app.project.isA(one.class, JSON_RESOURCE)) {
        const held = one.cells?.get("resource")?.value;
        return !held || !readsAttribute(item) || this.#mayBeMissing(held, item);
      }
      return isMissing(one) || (one.kind === "unknown" && !readsAttribute(item));
    });
  }
}

/** Whether each item with the key is `$this->a->b()` or the like, perhaps put into a resource, and nothing more. */
function readsAttribute({ key, source }: { key: string; source: string }): boolean {
  const read = String.raw`\$\w+->\w+(?:\??->\w+(?:\([^()]*\))?)*`;
  const plain = new RegExp(String.raw`^\s*(?:${read}|(?:new [\w\\]+|[\w\\]+::(?:make|collection))\(${read}\))\s*[,\]]`);
  const [, ...values] = source.split(new RegExp(String.raw`${quoted(key)}\s*=>`));
  return values.length > 0 && values.every((value) => plain.test(value));
}

function quoted(key: string): string {
  return `["']${escapePattern(key)}["']`;
}
