import { inspectMappings } from "../../inspect.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { withProject } from "../project.ts";
import { findings, table } from "../report/findings.ts";

const HEADINGS = { column: "Columns without a cast", cast: "Casts", class: "Classes" };

export function runMappings(flags: Flags): Outcome {
  return withProject(flags, ({ sources, configPath }) => {
    const { mappings, ...inspection } = inspectMappings(sources, { configPath });
    const text = (): string =>
      [...Map.groupBy(mappings, ({ kind }) => kind)].map(([kind, rows]) => {
        return table(
          HEADINGS[kind],
          rows.map(({ name, type, source }) => [name, type, source === "config" ? "from the config" : ""]),
        );
      }).join("\n");
    return findings(inspection, { flags, data: mappings, text });
  });
}
