/** PHP classes for the attributes that typeferry reads, so that editors, PHPStan and reflection know them. */
import type { Project } from "../project/project.ts";

export const STUB_FOLDER = "stubs/typeferry";

/** Where an attribute may stand, and its constructor's parameters. No targets: it is only made inside another. */
type Stub = readonly [targets: string, ...parameters: string[]];

interface StubFile {
  readonly name: string;
  readonly namespace: string;
  /** The package that has the real classes, and any that bring it in. None for our own. */
  readonly packages: readonly string[];
  readonly classes: Readonly<Record<string, Stub>>;
}

const OUTPUT = "string $output = 'default'";
const ANNOTATIONS: StubFile["classes"] = {
  TS: ["CLASS METHOD REPEATABLE", "string $body", OUTPUT],
  TSType: ["CLASS", "?string $name = null", OUTPUT],
  TSEnum: ["CLASS", OUTPUT],
};
const NAME = "string $name = ''";
const DESCRIPTION = "string $description = ''";
const ENUM_METHOD: Stub = ["METHOD", NAME, DESCRIPTION, "array $params = []"];

const STUB_FILES: readonly StubFile[] = [
  { name: "typeferry", namespace: "Typeferry\\Attributes", packages: [], classes: ANNOTATIONS },
  {
    name: "ts-annotations",
    namespace: "BrunosCode\\LaravelTsAnnotations\\Attributes",
    packages: ["brunoscode/laravel-ts-annotations"],
    classes: ANNOTATIONS,
  },
  {
    name: "ts-publish",
    namespace: "AbeTwoThree\\LaravelTsPublish\\Attributes",
    packages: ["abetwothree/laravel-ts-publish"],
    classes: {
      TsCase: ["CLASS_CONSTANT", NAME, "string|int $value = ''", DESCRIPTION],
      TsCasts: ["CLASS PROPERTY METHOD", "array $types"],
      TsEnum: ["CLASS", NAME, DESCRIPTION],
      TsEnumMethod: ENUM_METHOD,
      TsEnumStaticMethod: ENUM_METHOD,
      TsExclude: ["ALL"],
      TsResource: ["CLASS", "?string $name = null", "?string $model = null", DESCRIPTION],
      TsType: ["CLASS", "string|array $type"],
    },
  },
  {
    name: "typescript-transformer",
    namespace: "Spatie\\TypeScriptTransformer\\Attributes",
    packages: [
      "spatie/typescript-transformer",
      "spatie/laravel-typescript-transformer",
      "oybek-daniyarov/laravel-trpc",
    ],
    classes: {
      AdditionalImport: ["", "string $path", "string|array $names"],
      Hidden: ["ALL"],
      LiteralTypeScriptType: [
        "ALL",
        "string|array $typeScript",
        "array $additionalImports = []",
        "array $references = []",
      ],
      Optional: ["ALL"],
      RecordTypeScriptType: ["ALL", "string $keyType", "string|array $valueType", "bool $array = false"],
      TypeScript: ["ALL", "?string $name = null", "?array $location = null"],
      TypeScriptType: ["ALL", "string|array $type"],
    },
  },
  {
    name: "trpc",
    namespace: "OybekDaniyarov\\LaravelTrpc\\Attributes",
    packages: ["oybek-daniyarov/laravel-trpc"],
    classes: {
      TypedRoute: [
        "METHOD",
        ...["request", "query", "response", "errorResponse"].map((name) => `?string $${name} = null`),
        ...["isCollection", "isPaginated"].map((name) => `bool $${name} = false`),
      ],
    },
  },
];

/**
 * Ours, and those of other packages that the project's code uses. A package that is still installed has the real
 * classes, so it is only named, under `waiting`.
 */
export function stubsFor(project: Project): { files: Map<string, string>; waiting: string[] } {
  const sources = project.ownFiles().map((path) => project.files.read(path)?.text.toLowerCase() ?? "");
  const installed = new Set(project.composer.packages().map(({ manifest }) => manifest.name));
  const files = new Map<string, string>();
  const waiting: string[] = [];
  for (const stub of STUB_FILES) {
    const path = `${STUB_FOLDER}/${stub.name}.php`;
    const namespace = stub.namespace.toLowerCase();
    // The line that declares the namespace is no use of it, and a group import ends its prefix before the last segment.
    const prefix = namespace.replace(/attributes$/, "");
    const isUsed = sources.some((text) => text.includes(`${namespace}\\`) || text.includes(`${prefix}{`));
    if (stub.packages.length > 0 && !isUsed) continue;
    const provider = stub.packages.find((name) => project.composer.requires(name)) ??
      stub.packages.find((name) => installed.has(name));
    const isDeclared = Object.keys(stub.classes).some((name) => {
      const declared = project.ownClasses().get(`${namespace}\\${name.toLowerCase()}`);
      return declared && declared.path !== path;
    });
    if (provider) waiting.push(provider);
    else if (!isDeclared) files.set(path, printFile(stub));
  }
  return { files, waiting: [...new Set(waiting)] };
}

function printFile({ namespace, classes }: StubFile): string {
  return [
    "<?php\n",
    "// Written by typeferry init. These classes do nothing: typeferry reads the attributes from the source.\n",
    `namespace ${namespace};\n`,
    "use Attribute;\n",
    ...Object.entries(classes).map(([name, stub]) => printClass(name, stub)),
  ].join("\n");
}

function printClass(name: string, [targets, ...parameters]: Stub): string {
  const flags = targets.split(" ").map((word) => `Attribute::${word === "REPEATABLE" ? "IS" : "TARGET"}_${word}`);
  // PHPStan asks what an array holds.
  const docs = parameters.filter((parameter) => /\barray /.test(parameter)).map((parameter) => {
    return `     * @param ${parameter.replace(/ =.*/, "").replace("array ", "array<mixed> ")}`;
  });
  const constructor = [
    ...(docs.length > 0 ? ["    /**", ...docs, "     */"] : []),
    "    public function __construct(",
    ...parameters.map((parameter) => `        public ${parameter},`),
    "    ) {}",
  ];
  return [
    ...(targets ? [`#[Attribute(${flags.join(" | ")})]`] : []),
    `final class ${name}`,
    "{",
    ...(parameters.length > 0 ? constructor : []),
    "}\n",
  ].join("\n");
}
