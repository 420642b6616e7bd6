/** laravel-data classes, classes marked `#[TypeScript]`, and whatever other class a type refers to. */
import { cached, once } from "../../base/memo.ts";
import type { ObjectValue } from "../../eval/values/value.ts";
import type { ClassDecl } from "../../php/ast.ts";
import { missingClass, opaqueClass } from "../../types/cause.ts";
import type { ParameterBound } from "../../types/contract.ts";
import * as ts from "../../types/type.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import { type DeclarationDraft, type Recipe, typesOf } from "../../laravel/runtime/catalog.ts";
import { isClassEnum } from "../../packages/class_enums.ts";
import type { Generator } from "../generator.ts";
import type { JsonForm } from "../../laravel/runtime/json_form.ts";
import { BASE_DATA, laravelData } from "../../packages/laravel_data/classes.ts";
import { classesByMarker, isMarked, mayBeMarked, namedByMarker } from "../../packages/typescript_transformer/marker.ts";
import type { MappingDirection } from "../../packages/laravel_data/name_mapping.ts";
import { shapeOf } from "./shape.ts";
import { type LiteralNames, typeOfLiteral } from "../../packages/typescript_transformer/type_attributes.ts";
import { typeParametersOf } from "../../packages/typescript_transformer/type_parameters.ts";

export const DATA: Generator = {
  name: "data",
  open(app) {
    const { discovery, config, project } = app;
    const classes = new DataClasses(app);
    return {
      fallback: (object, json) => object.kind === "object" ? classes.typeOf(object, json) : undefined,
      list() {
        const owners = discovery.classes(config.data, (outline) => {
          if (outline.kind === "enum" || outline.kind === "trait") return false;
          return project.outlineIsA(outline, [BASE_DATA]) || mayBeMarked(project, outline);
        });
        return app.diagnostics.each(
          owners,
          typesOf,
          (owner) => isListedKind(app, owner) ? classes.recipesFor(owner) : [],
        );
      },
    };
  },
};

function isListedKind(app: Runtime, owner: ClassDecl): boolean {
  return isMarked(owner)
    ? !isClassEnum(app.project, owner.name)
    : owner.kind === "class" && app.project.isA(owner.name, BASE_DATA);
}

class DataClasses {
  readonly #app: Runtime;
  readonly #shapes = new Map<string, ts.Type>();
  readonly #bounds = new Map<ClassDecl, readonly ParameterBound[]>();
  readonly #marked = once(() => classesByMarker(this.#app));

  constructor(app: Runtime) {
    this.#app = app;
  }

  typeOf(object: ObjectValue, json: JsonForm): ts.Type | undefined {
    const { project, discovery, config, catalog } = this.#app;
    const owner = project.findClass(object.class);
    if (!owner) {
      if (project.hasClass(object.class)) return undefined;
      this.#app.losses.noteUnseen(object.class, json.at);
      return json.unknown(`the class ${object.class} was not found`, missingClass(object.class));
    }
    if (discovery.excludes(owner, config.data)) {
      return json.unknown(`${owner.name} is excluded`, opaqueClass(owner.name));
    }
    const unseen = project.members.lineage(owner.name).at(-1)?.parent;
    if (!isListedKind(this.#app, owner)) {
      if (owner.kind !== "class") {
        return json.unknown(`${owner.name} is an interface, which any class may implement`, opaqueClass(owner.name));
      }
      // A parent whose source is not read may serialise it in any way.
      if (unseen && !project.members.method(owner.name, "jsonSerialize")) {
        return json.unknown(`how ${unseen} becomes JSON is not known`, opaqueClass(unseen));
      }
    }
    if (owner.isAnonymous) return this.#shape(owner, "output");
    const typeArguments = new Map<string, ts.Type>();
    for (const { name, template } of typeParametersOf(this.#app, owner)) {
      const given = template === undefined ? undefined : object.typeArguments[template];
      const { fallback, constraint } = this.#boundsOf(owner).find((bound) => bound.name === name) ?? {};
      const bound = fallback ?? constraint;
      const open = bound
        ? ts.withArguments(bound, typeArguments)
        : json.unknown(`what ${name} stands for is not declared`);
      typeArguments.set(name, given ? json.typeOf(given) : open);
    }
    return catalog.refer(this.#recipe(owner, "output"), ...typeArguments.values());
  }

  recipesFor(owner: ClassDecl): Recipe[] {
    return [this.#recipe(owner, "output"), ...(this.#inputDiffers(owner) ? [this.#recipe(owner, "input")] : [])];
  }

  #recipe(owner: ClassDecl, direction: MappingDirection): Recipe {
    const app = this.#app;
    const isListed = isListedKind(app, owner) && app.discovery.lists(owner, app.config.data);
    const build = (): DeclarationDraft => {
      const named = namedByMarker(app, owner);
      const shape = this.#shape(owner, direction);
      const [{ parameters }, bounds] = [this.#namesIn(owner), this.#boundsOf(owner)];
      const common = { ...named, kind: "type" as const, parameters, ...bounds.length > 0 && { bounds } };
      return direction === "output"
        ? { ...common, type: shape }
        : { ...common, name: `${named.name}Input`, type: this.#asInput(shape) };
    };
    return {
      id: direction === "output" ? owner.name : `${owner.name}:input`,
      home: isListed ? "data" : undefined,
      source: owner,
      build,
    };
  }

  /** In both directions, it refers to other classes by their output types. */
  #shape(owner: ClassDecl, direction: MappingDirection): ts.Type {
    const key = `${direction} ${owner.name}`;
    return cached(this.#shapes, key, () => {
      this.#shapes.set(key, ts.unknown("an anonymous class contains itself"));
      return shapeOf(this.#app, owner, { direction, names: this.#namesIn(owner) });
    });
  }

  #namesIn(owner: ClassDecl): LiteralNames {
    return { parameters: typeParametersOf(this.#app, owner).map(({ name }) => name), marked: this.#marked };
  }

  #boundsOf(owner: ClassDecl): readonly ParameterBound[] {
    return cached(this.#bounds, owner, () => {
      this.#bounds.set(owner, []); // A bound may name its own class.
      const site = { origin: owner, json: this.#app.jsonForm(owner.at), names: this.#namesIn(owner) };
      const read = (code?: string): ts.Type | undefined => code ? typeOfLiteral(this.#app, code, site) : undefined;
      return typeParametersOf(this.#app, owner).flatMap(({ name, constraint, fallback }) =>
        constraint || fallback ? { name, constraint: read(constraint), fallback: read(fallback) } : []
      );
    });
  }

  #asInput(type: ts.Type): ts.Type {
    const mapped = ts.mapChildren(type, (child) => this.#asInput(child));
    const owner = mapped.kind === "reference" ? this.#app.project.findClass(mapped.id) : undefined;
    if (mapped.kind !== "reference" || !owner || !this.#inputDiffers(owner)) return mapped;
    return this.#app.catalog.refer(this.#recipe(owner, "input"), ...mapped.arguments);
  }

  /** Whether the class, or one that it holds, is accepted in another shape than it is sent in. */
  #inputDiffers(root: ClassDecl): boolean {
    const { project } = this.#app;
    const reached = new Set([root]);
    for (const owner of reached) {
      if (!project.isA(owner.name, BASE_DATA) || project.isA(owner.name, laravelData("Resource"))) continue;
      const input = this.#shape(owner, "input");
      if (!ts.sameType(input, this.#shape(owner, "output"))) return true;
      for (const type of ts.descendantsOf(input)) {
        const held = type.kind === "reference" ? project.findClass(type.id) : undefined;
        if (held) reached.add(held);
      }
    }
    return false;
  }
}
