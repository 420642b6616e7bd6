import { shapes } from "../models/support.ts";
import { run } from "../support/check.ts";
import { app } from "../support/project.ts";
import { BROWSER } from "../support/tsc.ts";

const USES = String.raw`use Illuminate\Foundation\Http\FormRequest; use Illuminate\Http\Request;
  use Illuminate\Support\Facades\Validator; use Illuminate\Validation\Rule;
  use Illuminate\Validation\Rules\{Enum, File, Password}; use App\Enums\{Level, Status};`;

const ENUMS = app({
  Enums: [
    "enum Status: string { case Draft = 'draft'; case Live = 'live'; case Gone = 'gone'; }",
    "enum Level: int { case Low = 1; case High = 2; }",
  ],
});

export function project(folders) {
  return { ...ENUMS, ...app(folders, USES) };
}

/** A project with the form request `Save`, which has these members. */
export function form(members, ...others) {
  return project({ Requests: [`class Save extends FormRequest { ${members} }`, ...others] });
}

export function returning(rules) {
  return form(`function rules() { return ${rules}; }`);
}

export function typesOf(files) {
  return shapes(files, { compiler: BROWSER });
}

export function rulesOf(files, name = "Save") {
  return run(files).contract.declarations.find((declaration) => declaration.name === name).rules;
}

/** Each top-level field's enforced rules as a pipe string, then `//` and the skipped ones. */
export function ruleTexts(files, name) {
  return Object.fromEntries(
    rulesOf(files, name).root.fields.map(({ name, node: { rules, skipped } }) => {
      const enforced = rules.map((rule) => [rule.name, rule.parameters.join(",")].filter(Boolean).join(":")).join("|");
      return [name, skipped.length > 0 ? `${enforced} // ${skipped.join(", ")}` : enforced];
    }),
  );
}
