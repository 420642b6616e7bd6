/** Paths as the core sees them: forward slashes on every system. */

export function isAbsolutePath(path: string): boolean {
  return /^(?:[A-Za-z]:)?\//.test(path);
}

/** Joins parts and resolves `.` and `..`. The root itself is `""`. */
export function joinPath(...parts: string[]): string {
  const joined = parts.filter((part) => part !== "").join("/").replaceAll("\\", "/");
  const segments: string[] = [];
  for (const segment of joined.split("/")) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return (joined.startsWith("/") ? "/" : "") + segments.join("/");
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The way from a folder to a path. */
export function relativePath(fromFolder: string, to: string): string {
  const from = fromFolder.split("/").filter(Boolean);
  const target = to.split("/").filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === target[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...target.slice(shared)].join("/");
}

export function isInFolder(path: string, folder: string): boolean {
  return folder === "" || path.startsWith(`${folder}/`);
}

/** A pattern for whole paths: `*` and `?` stay within a folder, `**` crosses folders, `{a,b}` is either. */
export function globPattern(glob: string): RegExp {
  const source = glob.replace(/\*\*\/|\*+|\?|\{[^{}]*\}|[^\w/]/g, (token) => {
    if (token === "**/") return "(?:[^]*/)?";
    if (token[0] === "*") return token.length > 1 ? "[^]*" : "[^/]*";
    if (token === "?") return "[^/]";
    return token.length > 1
      ? `(?:${token.slice(1, -1).split(",").map(escapePattern).join("|")})`
      : escapePattern(token);
  });
  return new RegExp(`^${source}$`);
}

/** The folder that holds everything a glob can match. */
export function globBase(glob: string): string {
  const wildcard = glob.search(/[*?{]/);
  return wildcard < 0 ? glob : folderOf(glob.slice(0, wildcard));
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
