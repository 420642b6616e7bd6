import { wrongRootWarning } from "../../host/root.ts";
import {
  inspectClass,
  type Inspection,
  inspectRoutes,
  inspectSchema,
  type RouteReport,
  type TypeReport,
} from "../../inspect.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, stopped } from "../outcome.ts";
import { projectSubject, withProject } from "../project.ts";
import { findings, table } from "../report/findings.ts";

export function runInspect(flags: Flags, subject?: string): Outcome {
  if (subject === undefined) {
    const help = "write typeferry inspect schema or typeferry inspect routes, or name a class";
    return stopped("invalid", [{ severity: "error", id: "usage", message: "Say what to inspect", help }]);
  }
  return withProject(flags, ({ root, sources, configPath, routesFrom }) => {
    const withAdvice = (inspection: Inspection, found: object): Inspection => {
      const advice = wrongRootWarning(root, { isEmpty: Object.keys(found).length === 0 });
      return { ...inspection, diagnostics: [...inspection.diagnostics, ...advice] };
    };
    if (subject === "routes") {
      const { routes, ...inspection } = inspectRoutes(sources, { configPath, routesFrom });
      return findings(withAdvice(inspection, routes), { flags, data: routes, text: () => describeRoutes(routes) });
    }
    if (subject === "schema") {
      const { schema, ...inspection } = inspectSchema(sources, { configPath });
      const text = (): string =>
        Object.entries(schema).map(([name, columns]) => {
          return table(
            name,
            Object.entries(columns).map(([column, { type, nullable }]) => [column, type, nullable ? "nullable" : ""]),
          );
        }).join("\n");
      return findings(withAdvice(inspection, schema), { flags, data: schema, text });
    }
    const { types, ...inspection } = inspectClass(sources, projectSubject(subject, root), { configPath });
    return findings(inspection, { flags, data: types, text: () => types.map(describeType).join("\n") });
  });
}

function describeRoutes(routes: readonly RouteReport[]): string {
  const rows = routes.map(({ method, domain, uri, name, action }) => {
    return [method, domain ? `${domain}/${uri.replace(/^\/$/, "")}` : uri, name ?? "", action];
  });
  return table(`${routes.length} ${routes.length === 1 ? "route" : "routes"}`, rows);
}

function describeType({ name, class: className, type, fields }: TypeReport): string {
  const rows = fields.map(({ name, optional, type, source, unknown }) => {
    return [optional ? `${name}?` : name, type, unknown ? `${source}; unknown because ${unknown}` : source];
  });
  return table(`${name} (${className})`, type ? [[type]] : rows);
}
