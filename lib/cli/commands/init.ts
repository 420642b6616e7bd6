import { planFiles } from "../../host/plan.ts";
import { writePlan } from "../../host/write.ts";
import { type Initialisation, initialise, type Replaced } from "../../init/mod.ts";
import type { Flags } from "../flags.ts";
import type { Outcome } from "../outcome.ts";
import { failedWith, withProject } from "../project.ts";
import { printable } from "../report/style.ts";

export function runInit(flags: Flags): Outcome {
  return withProject(flags, ({ root, sources }) => {
    const result = initialise(sources, { stubs: flags.stubs });
    const { diagnostics, files, failure } = result;
    if (failure) return failedWith(failure, diagnostics);
    const found = new Map([...files.keys()].map((path) => [path, undefined]));
    const plan = planFiles({ files, stale: [], found }, { root });
    if (!flags["dry-run"]) writePlan(plan, root);
    const paragraphs = [
      ...(result.tools.length > 0
        ? result.tools.map(toolLines)
        : [["Found no tool to replace, so the defaults apply."]]),
      fileLines(result, flags),
      ["Next:", ...result.steps.map((step, index) => `  ${index + 1}. ${step}`)],
    ];
    const text = paragraphs.map((lines) => lines.map((line) => `${printable(line)}\n`).join("")).join("\n");
    return { status: "ok", diagnostics, files: [], typeCount: 0, text: flags.quiet ? undefined : text };
  });
}

function toolLines({ name, settingsPath, carried, dropped }: Replaced): string[] {
  return [
    `Found ${name}${settingsPath ? `, configured in ${settingsPath}` : ""}`,
    ...carried.map(({ key, from }) => `  set ${key}${from ? `, from ${from}` : ", to match its output"}`),
    ...dropped.map(({ settings, reason }) => `  not carried over: ${settings.join(", ")} (${reason})`),
  ];
}

function fileLines({ files, kept }: Initialisation, flags: Flags): string[] {
  const shown = (text: string): string[] => text.trimEnd().split("\n").map((line) => `  ${line}`.trimEnd());
  return [
    ...[...files].flatMap(([path, text]) =>
      flags["dry-run"] ? [`would create ${path}`, ...shown(text)] : [`created ${path}`]
    ),
    ...[...kept].flatMap(([path, text]) =>
      path.endsWith(".json") && text.trim() !== "{}"
        ? [`kept ${path}, which exists already. A new one would have:`, ...shown(text)]
        : [`kept ${path}, which exists already`]
    ),
  ];
}
