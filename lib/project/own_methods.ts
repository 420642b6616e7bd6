/** Methods that the project has written itself, as against those of its packages. */
import type { Project } from "./project.ts";

export function hasOwnMethod({ members, files }: Project, className: string, name: string): boolean {
  const method = members.method(className, name)?.declaration;
  return method?.body !== undefined && !files.isVendor(method.at.file.path);
}

/** The `handle()` of a middleware, if both are the project's. A package's class is not parsed to find that out. */
export function ownHandle(project: Project, className: string): ReturnType<Project["members"]["method"]> {
  const path = project.outlineOf(className)?.path;
  const handle = path && !project.files.isVendor(path) ? project.members.method(className, "handle") : undefined;
  return handle && !project.files.isVendor(handle.declaration.at.file.path) ? handle : undefined;
}
