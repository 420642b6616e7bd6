/** The key that a property has in JSON, going in and coming out. */
import { positional } from "../../eval/arguments.ts";
import { toText } from "../../eval/values/convert.ts";
import { classOf, instanceOf, knownString, string, type Value } from "../../eval/values/value.ts";
import type { ClassDecl, PropertyDecl } from "../../php/ast.ts";
import type { Member } from "../../project/members.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";
import {
  type AttributeKind,
  type AttributeUse,
  readAttribute,
  readClassAttribute,
} from "../../laravel/runtime/attributes.ts";
import { camel, kebab, snake, studly } from "../../laravel/support/letter_case.ts";
import { dataAttribute, dataSetting, laravelData } from "./classes.ts";

export type MappingDirection = "input" | "output";

const MAP_BOTH = dataAttribute("MapName", "input", "output");
const MAP_ONE = { input: dataAttribute("MapInputName", "input"), output: dataAttribute("MapOutputName", "output") };

const MAPPERS: ReadonlyMap<string, (name: string) => string> = new Map(
  Object.entries({
    Snake: (name: string) => snake(name),
    Camel: camel,
    Studly: studly,
    Kebab: kebab,
    Lower: (name: string) => name.toLowerCase(),
    Upper: (name: string) => name.toUpperCase(),
  }).map(([letterCase, map]) => [laravelData(`Mappers\\${letterCase}CaseMapper`), map]),
);

/** The property's attribute comes first, then the config, and only then the class's attribute. */
export function mappedName(
  app: Runtime,
  member: Member<PropertyDecl>,
  { owner, direction }: { owner: ClassDecl; direction: MappingDirection },
): string {
  const { name } = member.declaration;
  const mapperFrom = (read: (kind: AttributeKind) => AttributeUse | undefined): Value | undefined => {
    const use = read(MAP_ONE[direction]) ?? read(MAP_BOTH);
    return [use?.value(direction), use?.value("input")].find((value) => value && value.kind !== "null");
  };
  const configured = dataSetting(app, `name_mapping_strategy.${direction}`);
  const own = mapperFrom((kind) => readAttribute(app, kind, member)) ??
    (knownString(configured) ? configured : undefined);
  const mapper = own ?? mapperFrom((kind) => readClassAttribute(app, kind, owner, { inherited: true }));
  if (!mapper) return name;

  const className = classOf(mapper) ?? knownString(mapper) ?? "";
  const builtIn = MAPPERS.get(className);
  if (builtIn) return builtIn(name);
  const isProvided = className === laravelData("Mappers\\ProvidedNameMapper");
  if (isProvided || !(mapper.kind === "object" || className.includes("\\"))) {
    // One fixed name makes no sense for a whole class, and is ignored there.
    return own ? toText(isProvided ? app.deployment.property(mapper, "name") : mapper) ?? name : name;
  }
  const { deployment } = app;
  const instance = mapper.kind === "object" ? mapper : instanceOf(className);
  const mapped = toText(deployment.run(() => deployment.method(instance, "map", positional(string(name)))));
  if (mapped === undefined) {
    const message = `Cannot evaluate ${className}::map(), so $${name} keeps its name`;
    app.diagnostics.warn("cannot-evaluate", {
      message,
      at: member.declaration.at,
      help: "name the key with #[MapName]",
    });
  }
  return mapped ?? name;
}
