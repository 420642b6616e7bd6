/** What a resource class wraps. */
import { cached, once } from "../../base/memo.ts";
import { anyValue, asArray } from "../../eval/values/array.ts";
import {
  declaredParameter,
  declaredProperty,
  documentedProperty,
  typeArgumentsAs,
  valueOfType,
} from "../../eval/declared.ts";
import { snapshot } from "../../eval/identities.ts";
import { stateOf } from "../../eval/values/identity.ts";
import { itemsOf } from "../../eval/indexing.ts";
import { eitherOf, filterAlternatives, merge, widen } from "../../eval/values/join.ts";
import {
  alternatives,
  classOf,
  instanceOf,
  isNever,
  NEVER,
  NULL,
  type ObjectValue,
  unknown,
  type Value,
} from "../../eval/values/value.ts";
import type { ClassDecl, Expression, Statement } from "../../php/ast.ts";
import { namespaceOf, shortName } from "../../php/names.ts";
import { nodesOfFunctions } from "../../php/walk.ts";
import { pageKindOf } from "../pagination/paginators.ts";
import type { ModelStage } from "../models/mod.ts";
import { readClassAttribute } from "../runtime/attributes.ts";
import { singular } from "../support/inflector.ts";
import { ENUMERABLE, MODEL } from "../support/names.ts";
import { eloquent } from "../eloquent/classes.ts";
import { marked, marksIn, modelValue, PLAIN } from "../models/state.ts";
import { Recorder } from "../../eval/recorder.ts";
import { type CallSite, findSites, runDetached, runEntry } from "../source/sites.ts";
import { isMissing, JSON_RESOURCE, RESOURCE_COLLECTION } from "./classes.ts";

export const USE_RESOURCE = { name: eloquent("Attributes\\UseResource"), parameters: ["class"] };

/** A resource class, and something that code put into it. */
export type ResourceUse = readonly [className: string, wrapped: Value];

export class WrappedTypes {
  readonly uses: Recorder<ResourceUse> = new Recorder();
  readonly #app: ModelStage;
  readonly #declared = new Map<string, Value | undefined>();
  /** What the call sites have shown so far; `undefined` until they are first needed. */
  #seen?: Map<string, Value[]>;
  #isSearching = false;

  constructor(app: ModelStage) {
    this.#app = app;
  }

  /** Whether call sites are being run. The type of a resource must not be worked out from half of them. */
  get isSearching(): boolean {
    return this.#isSearching;
  }

  /** For a collection class, what it is given: a list or a paginator of the things that its items wrap. */
  of(className: string): Value {
    const owner = this.#app.project.findClass(className);
    if (!owner) return unknown("what the resource wraps is not known");
    return this.#fromDeclarations(owner) ?? this.#fromCallSites(owner) ?? this.#fromName(owner) ??
      unknown(`what ${shortName(className)} wraps is not known; add @mixin to its docblock`, owner.at, {
        kind: "unknown-wrapped",
        resource: shortName(className),
      });
  }

  #isCollection({ name }: ClassDecl): boolean {
    return this.#app.project.isA(name, RESOURCE_COLLECTION);
  }

  #fromDeclarations(owner: ClassDecl): Value | undefined {
    const app = this.#app;
    const { payloads, project } = app;
    return cached(this.#declared, owner.name, () => {
      const self = instanceOf(owner.name);
      const lineage = project.members.lineage(owner.name);
      const constructor = project.members.method(owner.name, "__construct");
      const property = project.members.of(owner.name).properties.get("resource");
      const named = (name: string | undefined): Value => name ? instanceOf(name) : NEVER;
      const sources: (() => Value | undefined)[] = [
        () => named(app.models.declaredFor(owner)),
        ...lineage.map((origin) => () => {
          const mixins = origin.doc?.typed("mixin").map(({ type }) =>
            valueOfType(payloads, type, { self: origin, this: self })
          ) ?? [];
          return this.#isCollection(owner)
            ? undefined
            : mixins.find((one) => !project.isA(classOf(one) ?? "", JSON_RESOURCE));
        }),
        () => property && declaredProperty(payloads, property, self),
        () => documentedProperty(payloads, self, "resource"),
        () => {
          const [first] = constructor?.declaration.parameters ?? [];
          return first &&
            declaredParameter(payloads, first, {
              function: constructor!.declaration,
              self: constructor!.owner,
              origin: constructor!.origin,
            });
        },
        () => typeArgumentsAs(payloads, self, JSON_RESOURCE)[0],
        () => named(this.#modelsByResource().get(owner.name)),
      ];
      for (const source of sources) {
        const value = filterAlternatives(payloads.run(() => source() ?? NULL), (one) => this.#saysSomething(one));
        if (!isNever(value)) return value;
      }
      return undefined;
    });
  }

  #saysSomething(value: Value): boolean {
    if (value.kind === "array") {
      return value.entries.size > 0 || (value.rest !== undefined && value.rest.value.kind !== "unknown");
    }
    return value.kind !== "unknown" && value.kind !== "null" && !isMissing(value) && classOf(value) !== MODEL &&
      classOf(value) !== "";
  }

  readonly #modelsByResource = once(() => {
    const app = this.#app;
    const marked = app.models.all().filter(({ declaration }) => declaration.at.file.text.includes("UseResource"));
    return new Map(
      marked.map(({ declaration, name }) => [readClassAttribute(app, USE_RESOURCE, declaration)?.text("class"), name]),
    );
  });

  #fromCallSites(owner: ClassDecl): Value | undefined {
    if (!this.#seen) {
      this.#isSearching = true;
      try {
        this.#searchCallSites();
      } finally {
        this.#isSearching = false;
      }
    }
    const values = this.#seen!.get(owner.name);
    // One that wraps another of its class passes everything on to what that wraps.
    const inner = values && filterAlternatives(generalised(this.#app, values), (one) => classOf(one) !== owner.name);
    if (!inner || isNever(inner)) return undefined;
    // A call that gives a list to a class which reads attributes can only fail.
    const singles = filterAlternatives(inner, (one) => !this.#isList(one));
    const hasWrongCaller = singles !== inner && !isNever(singles) && !this.#isCollection(owner) &&
      this.#readsAttributesOnly(owner);
    return hasWrongCaller ? singles : inner;
  }

  #isList(value: Value): boolean {
    const className = classOf(value) ?? "";
    return value.kind === "array" || this.#app.project.isA(className, ENUMERABLE) ||
      pageKindOf(this.#app, className) !== undefined;
  }

  /** Whether it reads properties of what it wraps, and never asks what kind of thing that is. */
  #readsAttributesOnly({ name }: ClassDecl): boolean {
    const { members } = this.#app.project;
    const toArray = members.method(name, "toArray")?.declaration;
    const nodes = toArray ? nodesOfFunctions([toArray]) : [];
    const ownName = (node: Expression | Statement): string | undefined =>
      node.kind === "property" && node.object.kind === "variable" && node.object.name === "this" &&
        node.name.kind === "literal"
        ? String(node.name.value)
        : undefined;
    const isRead = (node: Expression | Statement): boolean => {
      const own = ownName(node);
      return own === undefined
        ? node.kind === "property" && ownName(node.object) === "resource"
        : own !== "resource" && !members.of(name).properties.has(own);
    };
    const text = toArray?.at.file.text.slice(toArray.extent.start, toArray.extent.end) ?? "";
    return nodes.some(isRead) && !/\binstanceof\b|\bis_(?:array|iterable|object|a)\b/i.test(text);
  }

  /** `UserResource` wraps a `User`; of several, the one whose namespace ends most like the resource's. */
  #fromName(owner: ClassDecl): Value | undefined {
    const { project, models } = this.#app;
    const stem = shortName(owner.name).replace(/(?:Json|Api)?(?:Resource)?(?:Collection)?$/, "");
    const folder = shortName(namespaceOf(owner.name));
    const candidates = [stem, singular(stem)].flatMap((name) => project.ownClassesNamed(name)).filter((name) =>
      models.named(name)
    );
    const model = candidates.find((name) => shortName(namespaceOf(name)) === folder) ?? candidates[0];
    if (!model) return undefined;
    return this.#isCollection(owner)
      ? instanceOf("Illuminate\\Support\\Collection", instanceOf(model))
      : instanceOf(model);
  }

  /** Runs the code that creates the resources that declare nothing: first other code, then the resources themselves. */
  #searchCallSites(): void {
    const { project, payloads } = this.#app;
    const seen = this.#seen = new Map<string, Value[]>();
    const resources = [...project.ownClasses().values()].filter((outline) =>
      project.outlineIsA(outline, [JSON_RESOURCE])
    )
      .flatMap(({ name }) => project.findClass(name) ?? []).filter((owner) => !this.#fromDeclarations(owner));
    const names = [...new Set(resources.map(({ name }) => shortName(name)))].join("|");
    const sites = findSites(
      project,
      new RegExp(String.raw`new\s+[\w\\]*\b(?:${names})\b|\b(?:${names})::(?:make|collection|class)\b|->toResource`),
    );
    const done = new Set<unknown>();
    const run = (pending: readonly CallSite[]): void => {
      const found: ResourceUse[] = [];
      for (const site of pending) {
        const closure = site.expressions.find(({ kind }) => kind === "closure");
        const { entry } = site;
        if (done.has(entry ?? closure) || !(entry ?? closure)) continue;
        done.add(entry ?? closure);
        this.uses.record(
          payloads,
          () => entry ? runEntry(payloads, entry) : runDetached(payloads, site, closure!),
          (uses) => found.push(...uses),
          { ignoresChanges: true },
        );
      }
      // Only now, so that the order of the sites within a round does not matter.
      for (const [name, value] of found) {
        const useful = filterAlternatives(value, (one) => this.#saysSomething(one));
        if (!isNever(useful)) cached(seen, name, () => []).push(useful);
      }
    };
    const resourceAround = ({ entry }: CallSite): ClassDecl | undefined =>
      entry?.owner && project.isA(entry.owner.name, JSON_RESOURCE) ? entry.owner : undefined;
    run(sites.filter((site) => !resourceAround(site)));
    for (let before = -1; before !== done.size;) {
      before = done.size;
      run(sites.filter((site) => {
        const owner = resourceAround(site);
        return owner && (this.#fromDeclarations(owner) ?? seen.get(owner.name) ?? this.#fromName(owner));
      }));
    }
  }
}

/** One value for all that was seen. The resource is for any such model, whatever those queries selected or loaded. */
function generalised({ models, payloads, project }: ModelStage, values: readonly Value[]): Value {
  const singles = values.flatMap(alternatives);
  const byModel = Map.groupBy(
    singles.filter((one) => one.kind === "object").filter((one) => models.of(one)),
    (one) => one.class,
  );
  const general = [...byModel].map(([className, instances]) => {
    const model = models.of(instances[0])!;
    const all = asArray(merge(...instances.map((one) => stateOf(snapshot(payloads, one) as ObjectValue))));
    // What the class does not have itself can only come from its callers.
    const added = (["set", "cast", "relation"] as const).flatMap((aspect) =>
      marksIn(all, aspect).filter(([name]) => !model.columnNames().has(name) && !model.relation(name))
        .map(([name, mark]) => ({ aspect, name, ...mark }))
    );
    return modelValue(
      className,
      added.reduce((state, one) => marked(state, one.aspect, one.name, one.value, one.optional), PLAIN),
    );
  });
  const others = singles.filter((one) => !models.of(one)).map((one) => {
    if (one.kind !== "object") return widen(one);
    if (!project.isA(one.class, "Traversable")) {
      return one.class === "stdClass" ? one : instanceOf(one.class, ...one.typeArguments);
    }
    const item = payloads.run(() => anyValue(asArray(itemsOf(payloads, one))));
    return instanceOf(one.class, item);
  });
  return eitherOf([...general, ...others]);
}
