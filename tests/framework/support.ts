import { Diagnostics } from "../../lib/base/diagnostic.ts";
import { memorySources } from "../../lib/base/sources.ts";
import { loadConfig } from "../../lib/config/config.ts";
import { toData } from "../../lib/eval/values/data.ts";
import { openRuntime } from "../../lib/laravel/runtime/mod.ts";
import { collectionItems } from "../../lib/laravel/support/collection.ts";
import { ENUMERABLE } from "../../lib/laravel/support/names.ts";
import { RAMSEY_UUID } from "../../lib/packages/ramsey_uuid.ts";
import { ProjectFiles } from "../../lib/project/files.ts";
import { PRELUDE, PROJECT } from "./project.ts";

export function evaluate(code, purpose, show) {
  const diagnostics = new Diagnostics();
  const files = new ProjectFiles(memorySources({ ...PROJECT, "main.php": PRELUDE + code }), diagnostics);
  const evaluator = openRuntime(
    files,
    loadConfig(undefined, diagnostics),
    diagnostics,
  )[purpose === "settings" ? "deployment" : purpose];
  RAMSEY_UUID.installEarly(evaluator.library);
  let shown;
  evaluator.run(() => {
    const value = evaluator.file("main.php");
    shown = show(evaluator, value);
    return value;
  });
  return shown;
}

/** The JSON of an expression, or `undefined` unless all of it is known. */
export function jsonOf(php) {
  return evaluate(`return ${php};`, "settings", (evaluator, value) => {
    const serialise = (object) =>
      toData(
        object.kind === "case" ? evaluator.property(object, "value") : evaluator.method(object, "jsonSerialize"),
        serialise,
      );
    return toData(value, serialise);
  });
}

function describe(evaluator, value) {
  const inner = (part) => describe(evaluator, part);
  switch (value.kind) {
    case "union":
      return value.members.map(inner).sort().join("|") || "never";
    case "array": {
      const parts = [...value.entries].map(([key, entry]) =>
        `${value.isList && !entry.optional ? "" : `${key}${entry.optional ? "?" : ""}: `}${inner(entry.value)}`
      );
      if (value.rest) parts.push(`...${value.isList ? "" : `${inner(value.rest.key)}: `}${inner(value.rest.value)}`);
      return value.isList ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
    }
    case "object": {
      const name = value.class.includes("Eloquent\\Collection") ? "Eloquent" : value.class.split("\\").at(-1);
      return evaluator.project.isA(value.class, ENUMERABLE) ? name + inner(collectionItems(evaluator, value)) : name;
    }
    default:
      return value.value === undefined ? value.kind : JSON.stringify(value.value);
  }
}

const TYPED_VARIABLES = `
  /** @var Collection<int, Point> $points */ $points = mystery();
  /** @var Collection<string, int|null> $scores */ $scores = mystery();
  /** @var \\Illuminate\\Database\\Eloquent\\Collection<int, \\Illuminate\\Database\\Eloquent\\Model> $models */ $models = mystery();
  /** @var Point|null $point */ $point = mystery();
  /** @var Status $status */ $status = mystery();
  /** @var string $text */ $text = mystery();
  /** @var bool $flag */ $flag = mystery();
`;

/** What is known of an expression over typed variables. Lists are in `[]` and other arrays in `{}`. */
export function typeOf(php, purpose = "payloads") {
  return evaluate(`${TYPED_VARIABLES} ${php.includes("return ") ? php : `return ${php};`}`, purpose, describe);
}
