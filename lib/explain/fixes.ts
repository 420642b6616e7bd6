/** What to write so that an `unknown` goes away. `TYPE` stands for the type that only the user knows. */
import type { Endpoint } from "../types/api.ts";
import type { Cause } from "../types/cause.ts";
import type { Declaration } from "../types/contract.ts";
import type { TypeLeaf } from "./fields.ts";

export function fixFor(declaration: Declaration, leaf: TypeLeaf, cause: Cause): string {
  switch (cause.kind) {
    case "opaque-class":
      return setting({ mappings: { [cause.className]: "TYPE" } });
    case "missing-attribute":
      return `add \`@property TYPE $${cause.attribute}\` to the docblock of ${cause.model}`;
    case "unknown-wrapped":
      return `add \`@mixin TYPE\` to the docblock of ${cause.resource}`;
    case "missing-class":
      return install(cause.className);
    default:
      return docblockFor(declaration, leaf, cause) ?? overrideFor(declaration, leaf) ??
        fixInCode(declaration, leaf, cause);
  }
}

export function fixForRules(cause: Cause | undefined): string {
  return cause?.kind === "missing-class"
    ? install(cause.className)
    : "write the rules' keys and names as literals or constants, not run-time data";
}

export function fixForEndpoint({ route: { handler, position, uri } }: Endpoint): string {
  const exclusion = `leave the route out: ${setting({ client: { exclude: [uri] } })}`;
  if (!position) return exclusion;
  const place = handler ? "in a controller of the project" : "in the closure";
  return `answer ${place} with \`response()->json(...)\`, or ${exclusion}`;
}

/** A tag that is sure to count for this field. */
function docblockFor(declaration: Declaration, { path, top }: TypeLeaf, cause: Cause): string | undefined {
  const { className, role, generator } = declaration;
  const isObjectResource = role === "resource" && !path.startsWith("[");
  if (!top) return isObjectResource ? `add \`@return array{key: TYPE}\` to ${className}::toArray()` : undefined;
  const { name, origin, originKind } = top;
  if (generator === "annotations") {
    return `give $${name} an exact PHP type, and for an array or a collection \`@var list<TYPE>\` or \`@var array{key: TYPE}\``;
  }
  // Further down, the gap may be in another class's code.
  if (path !== name && originKind !== "property") return undefined;
  if (originKind === "property") return `add \`@var TYPE\` to ${origin} of ${className}, with its items' types`;
  if (role !== "model" || !/^\w+$/.test(name)) return undefined;
  if (cause.kind === "undeclared-json" && originKind === "cast-column") {
    return `add \`@property array{key: TYPE} $${name}\` to the docblock of ${className}`;
  }
  const isWhole = top.type.kind === "unknown" &&
    originKind === "plain-attribute";
  return isWhole ? `add \`@property TYPE $${name}\` to the docblock of ${className}` : undefined;
}

function overrideFor({ className, role }: Declaration, { top }: TypeLeaf): string | undefined {
  return role && top && setting({ models: { overrides: { [className!]: { [top.name]: "TYPE" } } } });
}

/** For what a method builds: a page's props, a response, an event's payload. */
function fixInCode({ generator }: Declaration, { path }: TypeLeaf, cause: Cause): string {
  if (cause.kind === "queue-properties") return "list the payload's keys in a broadcastWith() method";
  if (path.endsWith("*")) {
    return "assign the array whose keys are not known below `/** @var array{key: TYPE} $value */`";
  }
  const variable = "below `/** @var TYPE $value */`";
  if (path !== "") return `assign the value of "${path.replace(/^.*\./, "")}" to a variable ${variable}, and send that`;
  const use = generator === "responses" ? "return `response()->json($value)`" : "return that";
  return `assign the data to a variable ${variable}, and ${use}`;
}

function install(className: string): string {
  return `install the package that has ${className} (composer install), or add its folder to "paths" in typeferry.json`;
}

function setting(config: object): string {
  return `add \`${JSON.stringify(config).slice(1, -1)}\` to typeferry.json`;
}
