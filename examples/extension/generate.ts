// deno run --allow-read --allow-write examples/extension/generate.ts PROJECT
import { type Emitter, generate, type TypeMapper, types } from "../../mod.ts";
import { openProject } from "../../disk.ts";

const coordinates: TypeMapper = ({ kind, name }) =>
  kind === "class" && name === "App\\Values\\Coordinates"
    ? types.verbatim("LatLng", [{ name: "LatLng", from: "@/maps" }])
    : undefined;

const dataDictionary: Emitter = {
  name: "dictionary",
  emit({ contract, nameOf, printer }) {
    const path = "dictionary.md";
    const { print } = printer(path);
    const cell = (text: string): string => `<code>${text.replace(/[&<>|*`\\[\n]/g, entity)}</code>`;
    const sections = contract.declarations.flatMap((declaration) => {
      if (declaration.kind !== "type" || declaration.type.kind !== "object") return [];
      const rows = declaration.type.fields.map(({ name, type, optional }) =>
        `| ${cell(name)} | ${cell(print(type).replace(/\s+/g, " "))} | ${optional ? "no" : "yes"} |\n`
      );
      return `## ${nameOf(declaration.id)}\n\n| Field | Type | Required |\n| - | - | - |\n${rows.join("")}`;
    });
    return sections.length > 0 ? [{ path, text: sections.join("\n") }] : [];
  },
};

function entity(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

const project = openProject(Deno.args[0]);
const result = generate(project.sources, { mappers: [coordinates], emitters: [dataDictionary] });
for (const { severity, message } of result.diagnostics) console.error(`${severity}: ${message}`);
if (result.failure) Deno.exit(1);
for (const { action, path } of project.write(result)) console.log(action, path);
