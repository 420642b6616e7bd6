/** The models that have no table to miss. */
import { escapePattern } from "../../base/paths.ts";
import { isTruthy } from "../../eval/values/convert.ts";
import { AS_PIVOT } from "../../laravel/eloquent/classes.ts";
import { settingOf } from "../../laravel/eloquent/settings.ts";
import type { Model } from "../../laravel/models/model.ts";
import type { Expression, Statement } from "../../php/ast.ts";
import { sameName, shortName } from "../../php/names.ts";
import { calledMethod, nodesIn, nodesOfFunctions } from "../../php/walk.ts";

const NAMED_AS_BASE = /Model$|^(?:(?:Base|Abstract)\w*Pivot|Base|Pivot)$/;
const QUERY_START =
  /^(?:where|find|first)|^(?:query|create|updateorcreate|insert|all|with|select|orderby|latest|paginate)$/;
const RELATION_START = /^(?:has|belongsto|morph)/;

export function needsNoTable(model: Model): boolean {
  if (model.isTableless || model.pivotTables().length > 1) return true;
  const { app: { project }, name } = model;
  if (model.table || model.pivotTables().length > 0 || namesTable(model)) return false;
  // A pivot without a table waits for a relation to give it one.
  return (isBase(model) || isGivenItsTable(model) || holdsOnlyHelpers(model) || project.isA(name, AS_PIVOT)) &&
    !isQueried(model);
}

function namesTable(model: Model): boolean {
  const { app: { project }, declaration, settings, name } = model;
  const getter = declaration.methods.get("gettable");
  const givesLiteral = getter?.body?.().statements.some((one) =>
    one.kind === "return" && one.value?.kind === "literal"
  );
  // What a parent computes is a rule for its children's names.
  if (getter && (givesLiteral || !isExtended(model))) return true;
  // A parent's constructor may put a prefix before every name, which makes none of them the class's own choice.
  const isDeclared = project.members.of(name).properties.has("table") ||
    declaration.attributes.some((attribute) => shortName(attribute.name) === "Table");
  return isDeclared && isTruthy(settingOf(settings.prototype, "table")) !== false;
}

function isBase(model: Model): boolean {
  return NAMED_AS_BASE.test(shortName(model.name)) || isExtended(model);
}

function isExtended({ app: { project }, name }: Model): boolean {
  return [...project.ownClasses().values()].some(({ supertypes }) => supertypes.some((one) => sameName(one, name)));
}

/** Each instance is told its table as the app runs. */
function isGivenItsTable({ declaration: { methods } }: Model): boolean {
  const others = [...methods].flatMap(([key, method]) => key === "__construct" ? [] : method);
  return nodesOfFunctions(others).some((one) => calledMethod(one) === "settable");
}

/** Static methods and constants, and nothing that an instance would have. */
function holdsOnlyHelpers({ declaration: { methods, properties, constants } }: Model): boolean {
  const helpers = [...methods].filter(([key, { isStatic }]) => isStatic && !/^(?:boot|newfactory)/.test(key));
  return helpers.length + constants.size > 0 && helpers.length === methods.size &&
    [...properties.values()].every(({ isStatic }) => isStatic);
}

/** Whether the project's code starts a query on it, or makes it the end of a relation. */
function isQueried({ app: { project }, name, declaration }: Model): boolean {
  const isNamed = (one: Expression): boolean => one.kind === "className" && sameName(one.name, name);
  const isUse = (expression: Statement | Expression): boolean => {
    const method = calledMethod(expression);
    if (method === undefined) return false;
    if (expression.kind === "staticCall" && isNamed(expression.class)) {
      return QUERY_START.test(method) && !declaration.methods.has(method);
    }
    return expression.kind === "methodCall" && RELATION_START.test(method) && expression.arguments !== "callable" &&
      expression.arguments.some(({ name, value }, position) =>
        (name ? name === "related" : position === 0) && value.kind === "classConstant" && isNamed(value.class)
      );
  };
  const mayUse = new RegExp(String.raw`\b${escapePattern(shortName(name))}\s*(?:::|as\b)`, "i");
  return project.ownFiles().some((path) => {
    const file = mayUse.test(project.files.read(path)?.text ?? "") ? project.files.tryParse(path) : undefined;
    if (!file) return false;
    const functions = [...file.classes.flatMap(({ methods }) => [...methods.values()]), ...file.functions];
    return [...nodesOfFunctions(functions), ...nodesIn(file.statements())].some(isUse);
  });
}
