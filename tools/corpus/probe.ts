/** Prints, as JSON, all that typeferry makes of one project. A process of its own, so that it can be stopped. */
import { openProject } from "../../disk.ts";
import { GENERATORS } from "../../lib/config/config.ts";
import { explainContract, generate, inspectSchema } from "../../mod.ts";
import { describeDiagnostic } from "./row.ts";
import type { Figures, Snapshot } from "./snapshot.ts";

export interface Probed {
  readonly figures: Pick<Figures, "routes" | "tables" | "knownFields" | "fields">;
  readonly files: Snapshot["files"];
}

function lines(items: readonly string[]): string {
  return items.map((item) => `${item}\n`).join("");
}

const { sources } = openProject(Deno.args[0]);
const { files, contract, diagnostics, failure } = generate(sources, { with: GENERATORS, outDir: "out" });
if (failure) Deno.exit(1);
const tables = Object.entries(inspectSchema(sources).schema);
const routes = contract.routes ?? [];
const { coverage, unknowns } = explainContract(contract);
const probed: Probed = {
  figures: {
    routes: routes.length,
    tables: tables.length,
    knownFields: Object.values(coverage).reduce((sum, { known }) => sum + known, 0),
    fields: Object.values(coverage).reduce((sum, { total }) => sum + total, 0),
  },
  files: {
    ...Object.fromEntries([...files].filter(([path]) => path.startsWith("out/"))),
    "routes.txt": lines(
      routes.map(({ methods, domain = "", uri, name = "-", action }) => {
        return `${domain}/${uri} ${methods.join("|")} ${name} ${action}`;
      }).sort(),
    ),
    "columns.txt": lines(tables.flatMap(([table, columns]) => {
      return Object.entries(columns).map(([name, { type, nullable }]) =>
        `${table}.${name} ${type}${nullable ? "?" : ""}`
      );
    })),
    "unknowns.txt": lines(unknowns.map(({ subject, reason }) => `${subject}: ${reason}`)),
    "diagnostics.txt": lines(diagnostics.map(describeDiagnostic)),
  },
};
console.log(JSON.stringify(probed));
