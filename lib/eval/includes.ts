/** Files as PHP code sees them: by absolute paths, under a made-up root that keeps the real one out of all output. */
import type { Span } from "../base/diagnostic.ts";
import { folderOf, isAbsolutePath, joinPath, relativePath } from "../base/paths.ts";
import { Frame } from "./frame.ts";
import { MAX_CALL_DEPTH } from "./evaluator.ts";
import { runBlock } from "./statements.ts";
import { alternatives, int, knownString, unknown, type Value } from "./values/value.ts";

/** Deep enough for `dirname(base_path())` to stay below the first folder. */
const ROOT = "/typeferry/a/b/c/project";

export function absolutePath(path: string): string {
  return path === "" ? ROOT : `${ROOT}/${path}`;
}

/** The inverse of `absolutePath`. A really absolute path stays one. */
export function projectPath(path: string): string {
  const normal = joinPath(path);
  return normal.startsWith("/typeferry/") ? relativePath(ROOT, normal) : normal;
}

/** Whether a file holds one machine's secrets: `.env` in any form, or the caches that Laravel fills from it. */
export function holdsEnvironment(path: string): boolean {
  return /(?:^|\/)(?:\.env|bootstrap\/cache\/)/i.test(path);
}

/** Runs a file with the variables of `outer`; `undefined` if it is missing, broken or not to be read. */
export function runFile(path: string, outer: Frame): Value | undefined {
  const { evaluator } = outer;
  const { execution, project } = evaluator;
  const file = holdsEnvironment(path) ? undefined : project.files.parse(path);
  if (!file) return undefined;
  if (execution.includeDepth >= MAX_CALL_DEPTH || execution.budget.isUsedUp) {
    const lost = unknown(`${path} includes itself without end`, { file, start: 0, end: 0 });
    evaluator.noteGap(lost);
    return lost;
  }
  project.classesIn(path);
  for (const declaration of file.functions) execution.functions.set(declaration.name.toLowerCase(), declaration);
  const frame = new Frame(evaluator, outer.scope, { variables: outer.variables });
  execution.includeDepth++;
  runBlock(file.statements(), frame);
  execution.includeDepth--;
  return frame.returns.settle(int(1));
}

/** `require` and its kin. Only PHP files of the project are run. */
export function include(target: Value, at: Span, frame: Frame): Value {
  return frame.store.fork(
    alternatives(target).map((one) => () => {
      const written = knownString(one);
      const candidates = written === undefined
        ? []
        : isAbsolutePath(written)
        ? [projectPath(written)]
        : [joinPath(written), joinPath(folderOf(at.file.path), written)];
      const path = candidates.find((candidate) => {
        return candidate.endsWith(".php") && !isAbsolutePath(candidate) &&
          frame.evaluator.project.files.read(candidate);
      });
      const result = path === undefined ? undefined : runFile(path, frame);
      if (result) return result;
      const lost = unknown(
        written === undefined ? "the included file is not known" : `${candidates[0]} cannot be read`,
        at,
        { kind: "unread-code" },
      );
      frame.evaluator.noteGap(lost);
      return lost;
    }),
  );
}
