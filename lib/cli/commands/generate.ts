import { resolve } from "node:path";
import { generate } from "../../generate.ts";
import { projectFormatter } from "../../host/formatter.ts";
import { formerFolderWarnings } from "../../host/former_folders.ts";
import { portablePath } from "../../host/paths.ts";
import { isChange, planFiles } from "../../host/plan.ts";
import { processTerminal } from "../../host/terminal.ts";
import { writePlan } from "../../host/write.ts";
import { wrongRootWarning } from "../../host/root.ts";
import type { Options } from "../../options.ts";
import type { Flags } from "../flags.ts";
import { type Outcome, type Report, stopped } from "../outcome.ts";
import { failedWith, projectSubject, withProject } from "../project.ts";
import { withProgress } from "../report/progress.ts";
import { watch } from "./watch.ts";

export function runGenerate(flags: Flags, subject: string | undefined, report: Report): Outcome | Promise<Outcome> {
  return withProject(flags, ({ root, sources, configPath, routesFrom, diagnostics }): Outcome | Promise<Outcome> => {
    const options: Options = {
      configPath,
      only: flags.only,
      with: flags.with,
      output: flags.output,
      outDir: flags["out-dir"] && (portablePath(root, resolve(root, flags["out-dir"])) || "."),
      layout: flags.layout,
      routes: { from: routesFrom, actions: flags["skip-actions"] && false, named: flags["skip-routes"] && false },
      print: flags.stdout,
      subject: subject && projectSubject(subject, root),
    };
    if (flags.watch) return watch(root, { flags, options, report });

    const stream = flags.quiet || (flags.format ?? "text") !== "text" ? undefined : processTerminal().stderr;
    const result = withProgress(stream, (onParse) => generate(sources, { ...options, onParse }));
    diagnostics.push(...result.diagnostics);
    if (result.failure) return failedWith(result.failure, diagnostics, root);

    diagnostics.push(...wrongRootWarning(root, { isEmpty: result.files.size === 0 && !result.text }));

    const output = flags.formatter ? projectFormatter(flags.formatter, root)(result) : result;
    const plan = planFiles(output, { root, allowOutsideRoot: flags["allow-outside-root"] });
    if (flags.strict && diagnostics.length > 0) return stopped("failed", diagnostics, root);
    const files = flags.check || flags["dry-run"] ? plan : writePlan(plan, root);
    // After --strict has had its say: a second out folder may be meant, and its first run must be able to pass.
    diagnostics.push(...formerFolderWarnings(result, { root, configPath }));
    const status = (flags.check || flags["fail-on-change"]) && files.some(isChange) ? "out-of-date" : "ok";
    return { status, diagnostics, root, files, text: output.text, typeCount: result.typeCount };
  });
}
