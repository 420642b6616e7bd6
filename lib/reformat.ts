/** Which part of each output a code formatter may change. The rest says whose the file is, or is the user's own. */
import { splitAtStamp } from "./emit/ownership.ts";
import type { Result } from "./result.ts";
import type { AnnotationFile } from "./types/contract.ts";
import { findBlock } from "./types/markers.ts";

/** Formats texts, each as if it were the file at its path. */
export type FormatAll = (texts: ReadonlyMap<string, string>) => ReadonlyMap<string, string>;

interface FormattablePiece {
  readonly text: string;
  /** The whole file, or `undefined` if the formatter has moved what typeferry recognises its output by. */
  restore(formatted: string): string | undefined;
}

/** The formatted result, or the path of a file that the formatter spoilt. */
export function reformat(result: Result, formatAll: FormatAll): Result | { readonly spoilt: string } {
  if (result.text !== undefined) {
    const path = result.text.startsWith("{") ? "types.json" : "types.ts";
    return { ...result, text: formatAll(new Map([[path, result.text]])).get(path) };
  }
  const pieces = [...result.files].map(([path, text]): [string, FormattablePiece] => {
    const annotations = result.contract.annotations.find((file) => file.path === path);
    return [path, annotations ? blockOf(annotations, text) : bodyOf(path, text)];
  });
  const formatted = formatAll(new Map(pieces.map(([path, { text }]) => [path, text.replaceAll("\r\n", "\n")])));
  const files = new Map<string, string>();
  for (const [path, { text, restore }] of pieces) {
    const whole = restore(text.includes("\r\n") ? withCrlf(formatted.get(path)!) : formatted.get(path)!);
    if (whole === undefined) return { spoilt: path };
    files.set(path, whole);
  }
  return { ...result, files };
}

/** A plugin that sorts imports or adds a header would push a stamp down, so the formatter never sees that line. */
function bodyOf(path: string, text: string): FormattablePiece {
  if (path.endsWith(".json")) return { text, restore: (formatted) => splitAtStamp(formatted) && formatted };
  const [stamp, rest] = splitAtStamp(text)!;
  const body = rest.trimStart();
  return {
    text: body,
    restore: (formatted) => formatted.includes("\r\n") ? `${stamp}\r\n\r\n${formatted}` : `${stamp}\n\n${formatted}`,
  };
}

function blockOf({ path, markers }: AnnotationFile, text: string): FormattablePiece {
  const block = findBlock({ path, text }, markers);
  if (!block || !("start" in block)) return { text, restore: () => undefined };
  return {
    text: `${text.slice(block.start, block.end)}\n`,
    restore(formatted) {
      const inner = formatted.trim();
      const isWhole = inner.startsWith(markers.start) && inner.endsWith(markers.end);
      return isWhole ? text.slice(0, block.start) + inner + text.slice(block.end) : undefined;
    },
  };
}

function withCrlf(text: string): string {
  return text.replace(/\r?\n/g, "\r\n");
}
