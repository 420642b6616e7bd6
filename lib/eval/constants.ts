import { positionOf, type Span } from "../base/diagnostic.ts";
import { cached } from "../base/memo.ts";
import { folderOf } from "../base/paths.ts";
import type { Block, ClassDecl, Expression, ExpressionOf } from "../php/ast.ts";
import { shortName } from "../php/names.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame } from "./frame.ts";
import { absolutePath } from "./includes.ts";
import { firstAnswer } from "./objects.ts";
import { type CaseValue, FALSE, int, NULL, string, TRUE, unknown, unseen, type Value } from "./values/value.ts";

export function globalConstant({ name, fallback, at }: ExpressionOf<"constant">, frame: Frame): Value {
  const { evaluator } = frame;
  const word = fallback ?? name;
  return magicConstant(word.toUpperCase(), at, frame) ?? namedConstant(evaluator, [name, word], at) ??
    unknown(`the constant ${word} is not known`, at);
}

/** The constant with one of these names, of which the last is the global one. */
export function namedConstant(evaluator: Evaluator, names: readonly string[], at: Span): Value | undefined {
  return evaluator.library.constant(names.at(-1)!) ?? declaredConstant(evaluator, names, at);
}

function magicConstant(word: string, at: Span, { scope }: Frame): Value | undefined {
  switch (word) {
    case "TRUE":
      return TRUE;
    case "FALSE":
      return FALSE;
    case "NULL":
      return NULL;
    case "__DIR__":
      return string(absolutePath(folderOf(at.file.path)));
    case "__FILE__":
      return string(absolutePath(at.file.path));
    case "__LINE__":
      return int(positionOf(at).line);
    case "__CLASS__":
      return string(scope.self?.name ?? "");
    case "__TRAIT__":
      return string(scope.origin?.kind === "trait" ? scope.origin.name : "");
    case "__FUNCTION__":
    case "__METHOD__": {
      const name = scope.function?.name ?? "";
      if (name === "{closure}") return string(undefined);
      return string(word === "__METHOD__" && scope.origin && name ? `${scope.origin.name}::${name}` : name);
    }
    default:
      return undefined;
  }
}

/** A `const` or `define()` at the top of the file that uses it, or of a file that Composer always loads. */
function declaredConstant(evaluator: Evaluator, names: readonly string[], at: Span): Value | undefined {
  const { files, composer } = evaluator.project;
  const others = composer.own.files.filter((path) => files.read(path)?.text.includes(shortName(names[0])));
  const definitions = [at.file.path, ...others].map((path) =>
    cached(evaluator.memory.tables.constants, path, () => constantsIn(files.parse(path)?.statements() ?? []))
  );
  const found = names.flatMap((name) => definitions.flatMap((byName) => byName.get(name) ?? []))[0];
  return found && evaluator.remember(found, () => evaluator.expression(found), at);
}

/** Of two definitions, the first counts. */
function constantsIn(statements: Block): Map<string, Expression> {
  const definitions = statements.flatMap((statement): [string, Expression][] => {
    if (statement.kind === "const") return [[statement.name, statement.value]];
    const call = statement.kind === "expression" && statement.expression.kind === "call"
      ? statement.expression
      : undefined;
    if (call?.callee.kind !== "functionName" || shortName(call.callee.name) !== "define") return [];
    const [name, value] = call.arguments === "callable" ? [] : call.arguments.map((argument) => argument.value);
    return name?.kind === "literal" && value ? [[String(name.value), value]] : [];
  });
  return new Map(definitions.reverse());
}

export function classConstant(
  evaluator: Evaluator,
  { className, name, at }: { className: string; name: string; at?: Span },
): Value {
  const { project } = evaluator;
  const declaration = project.findClass(className);
  if (declaration?.cases.has(name)) return { kind: "case", class: declaration.name, name };
  const member = project.members.of(className).constants.get(name);
  if (member) {
    const { owner, origin, declaration: { value } } = member;
    const scope = { self: owner, origin, static: owner.name };
    return evaluator.remember(`${owner.name}::${name}`, () => evaluator.expression(value!, scope), at);
  }
  const builtIn = firstAnswer(
    evaluator,
    className,
    ({ constants = {} }) => Object.hasOwn(constants, name) ? constants[name] : undefined,
  );
  const missing = builtIn ? undefined : project.missingAncestor(className);
  return builtIn ??
    (missing ? unseen(missing, at) : unknown(`${className} has no known constant ${name}`, at));
}

export function casesOf({ name: className, cases }: ClassDecl): CaseValue[] {
  return [...cases.keys()].map((name) => ({ kind: "case", class: className, name }));
}

/** The value behind a case; `undefined` for a unit enum. */
export function backingValue(evaluator: Evaluator, { class: className, name }: CaseValue): Value | undefined {
  const owner = evaluator.project.findClass(className)!;
  const { value, at } = owner.cases.get(name)!;
  return value &&
    evaluator.remember(value, () => evaluator.expression(value, { self: owner, origin: owner, static: className }), at);
}
