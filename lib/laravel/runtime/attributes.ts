import { type AttributeArgument, attributeArguments } from "../../eval/attributes.ts";
import { toData } from "../../eval/values/data.ts";
import type { Library } from "../../eval/library.ts";
import { writeProperty } from "../../eval/properties.ts";
import { isKnown, NULL, type Value } from "../../eval/values/value.ts";
import type { Json } from "../../base/json.ts";
import type { Attribute, ClassDecl, Declared } from "../../php/ast.ts";
import { shortName } from "../../php/names.ts";
import { attributesNamed } from "../../project/members.ts";
import type { Runtime } from "./mod.ts";
import { whyUnknown } from "../source/why_unknown.ts";

/** An attribute class and its constructor's parameters. */
export interface AttributeKind {
  readonly name: string;
  readonly parameters: readonly string[];
}

/** One use of another package's attribute. An argument that cannot be evaluated is left out, with a warning. */
export class AttributeUse {
  readonly attribute: Attribute;
  readonly owner: ClassDecl;
  readonly arguments: ReadonlyMap<string, AttributeArgument>;

  constructor(app: Runtime, attribute: Attribute, { kind, owner }: { kind: AttributeKind; owner: ClassDecl }) {
    const scope = { self: owner, origin: owner, static: owner.name };
    this.attribute = attribute;
    this.owner = owner;
    const given = attributeArguments(app.deployment, attribute, { parameters: kind.parameters, scope });
    for (const [name, { value, expression }] of given) {
      if (isKnown(value)) continue;
      const { reason, at } = whyUnknown(app.deployment, expression, scope);
      const message = `Cannot evaluate "${name}" of #[${shortName(kind.name)}], so it is ignored: ${reason}`;
      app.diagnostics.warn("cannot-evaluate", {
        message,
        at,
        help: "use a constant expression whose classes are part of this project",
      });
      given.delete(name);
    }
    this.arguments = given;
  }

  value(name: string): Value | undefined {
    return this.arguments.get(name)?.value;
  }

  data(name: string): Json | undefined {
    const value = this.value(name);
    return value && toData(value);
  }

  /** An empty string counts as left out, as it is the default of many attributes. */
  text(name: string): string | undefined {
    const data = this.data(name);
    return typeof data === "string" && data !== "" ? data : undefined;
  }
}

/** The first attribute of a kind on a declaration that stands in the class `owner`. */
export function readAttribute(
  app: Runtime,
  kind: AttributeKind,
  { declaration, owner }: { declaration: Pick<Declared, "attributes">; owner: ClassDecl },
): AttributeUse | undefined {
  const [attribute] = attributesNamed(declaration, kind.name);
  return attribute && new AttributeUse(app, attribute, { kind, owner });
}

/** The first attribute of a kind on a class or, with `inherited`, on its parents. */
export function readClassAttribute(
  app: Runtime,
  kind: AttributeKind,
  of: ClassDecl,
  { inherited = false } = {},
): AttributeUse | undefined {
  const owner = (inherited ? app.project.members.lineage(of.name) : [of]).find((one) =>
    attributesNamed(one, kind.name).length > 0
  );
  return owner && readAttribute(app, kind, { declaration: owner, owner });
}

/** For a class that is created inside attributes, where only its arguments matter: each becomes a property. */
export function addRecordingConstructor(library: Library, { name: className, parameters }: AttributeKind): void {
  library.addBehaviour(className, {
    methods: {
      [`__construct(${[...parameters, "..."].join(", ")})`](call) {
        for (const name of parameters) {
          writeProperty(call.evaluator, call.self, { name, value: call.argument(name) ?? NULL });
        }
        return NULL;
      },
    },
  });
}
