/** A migration's work on rows, which is followed only as far as a name or a list of columns could need. */
import { allArguments } from "../../eval/arguments.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import { isKnown, type UnknownValue } from "../../eval/values/value.ts";
import type { Replay } from "./replay.ts";

const STEPS_FOR_DATA_WORK = 3000;

/** Code that does not speak of the schema gets few steps if it is a package's, is given rows, or cannot lead to it. */
export function rationDataWork({ evaluator, reach }: Replay): Evaluator["rationing"] {
  const { project } = evaluator;
  return (scope, args) => {
    const paths = [scope.function?.at.file.path, project.outlineOf(scope.static ?? "")?.path].flatMap((one) =>
      one ?? []
    );
    const values = allArguments(args);
    // Such a call may lead back to the migration.
    const isLinked = values.some((one) => one.kind === "closure" || (one.kind === "object" && one.host));
    if (isLinked || paths.some(reach.speaksOfSchema)) return undefined;
    const isAboutRows = !evaluator.store.isCertain && !values.every(isKnown);
    const isDataWork = isAboutRows ||
      paths.every((path) => project.files.isVendor(path) || !reach.mayChangeSchema(path));
    return isDataWork ? STEPS_FOR_DATA_WORK : undefined;
  };
}

/** Whether code was left unread only because data work had used up its steps. */
export function isRationed({ evaluator, reach }: Replay, { cause, at }: UnknownValue): boolean {
  const { spent, total } = evaluator.execution.budget;
  return cause.kind === "limit" && cause.limit === "steps" && spent < total / 2 && at !== undefined &&
    !reach.speaksOfSchema(at.file.path);
}
