/** The part of Vite's API that the plugin uses, so that the package depends on no version of it. */

export interface Logger {
  info(message: string, options?: { timestamp?: boolean }): void;
  warn(message: string, options?: { timestamp?: boolean }): void;
  error(message: string, options?: { timestamp?: boolean }): void;
}

export interface ResolvedConfig {
  readonly root: string;
  readonly command: "build" | "serve";
  readonly logger: Logger;
  readonly build: { readonly outDir: string };
}

export interface FileWatcher {
  /** Set once the server has closed, or restarted. */
  readonly closed?: boolean;
  add(path: string): unknown;
  on(event: "all", listener: (event: string, path: string) => void): unknown;
}

export interface BuildContext {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(path: string): void;
}

export interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  configResolved(config: ResolvedConfig): void;
  configureServer(server: { readonly watcher: FileWatcher }): void;
  buildStart(this: BuildContext): void;
}
