/** A class whose line of parents ends in one that cannot be seen may well be a model, and is missing from the output. */
import type { Outline } from "../../project/outline.ts";
import type { Project } from "../../project/project.ts";
import type { Runtime } from "../../laravel/runtime/mod.ts";

const IN_MODELS = /\\(?:Models?|Entities)\\/;
const NAMED_AS_MODEL = /\\(?:Models?|Eloquent|Entities)\\|(?:Model|Eloquent|Entity|Pivot)$/;
/** What Eloquent packages have that is no model. */
const NAMED_AS_OTHER =
  /(?:Builder|Query|Collection|Relation|Scope|Observer|Factory|Repository|Filter|Exception|Data|Cast|State|Enum)$/;
const MODEL_MEMBER =
  /\bprotected\s+\$(?:fillable|guarded|table|appends)\b|\$this\s*->\s*(?:belongsTo|has(?:One|Many)|morph(?:To|One|Many))\w*\s*\(|\buse\s+(?:\w+,\s*)*(?:HasFactory|SoftDeletes)\b/;

export function noteUnseenParents(app: Runtime): void {
  const { project, discovery, config } = app;
  const unseenParentOf = (outline: Outline): string | undefined => {
    const line = lineOf(project, outline);
    const parent = line.at(-1)!.supertypes[0];
    if (!parent || project.builtIns.covers(parent) || project.outlineOf(parent)) return undefined;
    const textOf = ({ path }: Outline): string => project.files.read(path)?.text ?? "";
    // What a class without a parent lists first is an interface.
    if (!/\bclass\s+\w+\s+extends\b/i.test(textOf(line.at(-1)!)) || NAMED_AS_OTHER.test(parent)) return undefined;
    const isModel = NAMED_AS_MODEL.test(parent) ||
      line.some((one) =>
        /\\Models\\\w+$/.test(one.name) ||
        (IN_MODELS.test(one.name) || one === outline) && MODEL_MEMBER.test(textOf(one))
      );
    return isModel ? parent : undefined;
  };
  for (const { name, at } of discovery.classes(config.models, (one) => one.kind === "class" && !!unseenParentOf(one))) {
    const outline = project.outlineOf(name);
    const parent = outline && unseenParentOf(outline);
    if (parent) app.losses.noteUnseen(parent, at, { losesTypes: true });
  }
}

/** A class and its parents, as far as their source goes. */
function lineOf(project: Project, outline: Outline): Outline[] {
  const line = new Set([outline]);
  for (const { supertypes: [parent] } of line) {
    const next = parent ? project.outlineOf(parent) : undefined;
    if (next?.kind === "class") line.add(next);
  }
  return [...line];
}
