import { described, FLAG, oneOf, optional, section, type Setting, TEXT, textLike } from "./setting.ts";

export const LAYOUTS = ["modules", "single", "files", "modular", "domain", "namespace", "json"] as const;

export type Layout = typeof LAYOUTS[number];

/** No folders, and not one of Windows' devices. A schema's pattern has no flag for letter case. */
const FILE_NAME = textLike(
  /^(?!(?:[Cc][Oo][Nn]|[Pp][Rr][Nn]|[Aa][Uu][Xx]|[Nn][Uu][Ll]|[Cc][Oo][Mm]\d|[Ll][Pp][Tt]\d)(?:\.|$))\w[\w.-]{0,99}$/,
  "a file name that every system allows: letters, digits, dots and dashes, with no folder",
);

/** How the inferred generators' declarations are written. */
export interface OutputConfig {
  readonly file: string | undefined;
  readonly extension: ".ts" | ".d.ts";
  readonly stripPrefix: string;
  readonly domainBy: "folder" | "model";
  readonly declare: "type" | "interface";
  readonly indent: 2 | 4 | "tab";
  readonly quotes: "single" | "double";
  readonly semicolons: boolean;
}

export const OUTPUT: Setting<OutputConfig> = section<OutputConfig>({
  file: optional("The name of the one file that the single, namespace and json layouts write.", FILE_NAME),
  extension: described("With .d.ts, files hold types only.", oneOf(".ts", ".d.ts"), ".ts"),
  stripPrefix: described("A namespace prefix that the modular and namespace layouts leave out.", TEXT, ""),
  domainBy: described(
    "What the domain layout groups by: the subfolder, or the matching model.",
    oneOf("folder", "model"),
    "folder",
  ),
  declare: described("How object types are declared.", oneOf("type", "interface"), "type"),
  indent: described("Spaces for each level, or tab.", oneOf(2, 4, "tab"), 2),
  quotes: described("The quotes around strings.", oneOf("single", "double"), "single"),
  semicolons: described("Whether statements and members end in a semicolon.", FLAG, true),
});
