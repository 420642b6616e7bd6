/**
 * Reading a project from the disk and writing a result to it, as the command line does.
 *
 * @example
 * ```ts
 * import { generate } from "@typeferry/typeferry";
 * import { openProject } from "@typeferry/typeferry/disk";
 *
 * const project = openProject();
 * console.log(project.write(generate(project.sources)));
 * ```
 *
 * @module
 */
export { type DiskProject, type FileChange, openProject, type WriteOptions } from "./lib/host/disk_project.ts";
export { HostError } from "./lib/host/host_error.ts";
