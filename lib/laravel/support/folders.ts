/** The app's folders, which `bootstrap/app.php` or an application class of its own may move. */
import { isAbsolutePath, joinPath } from "../../base/paths.ts";
import { positional } from "../../eval/arguments.ts";
import { fromPairs, valueAt } from "../../eval/values/array.ts";
import { toText } from "../../eval/values/convert.ts";
import { Evaluator } from "../../eval/evaluator.ts";
import { absolutePath, projectPath } from "../../eval/includes.ts";
import { mapAlternatives } from "../../eval/values/join.ts";
import type { Handler, Library } from "../../eval/library.ts";
import { writeProperty } from "../../eval/properties.ts";
import { instanceOf, knownString, NULL, STRING, string, type Value } from "../../eval/values/value.ts";
import { upperFirst } from "./letter_case.ts";
import { APPLICATION, APPLICATION_BUILDER, facade } from "./names.ts";

export const BOOTSTRAP_FILE = "bootstrap/app.php";

const DEFAULTS = {
  base: "",
  app: "app",
  bootstrap: "bootstrap",
  config: "config",
  database: "database",
  lang: "lang",
  public: "public",
  resource: "resources",
  storage: "storage",
} as const;

type FolderName = keyof typeof DEFAULTS;

const NAMES = Object.keys(DEFAULTS) as FolderName[];

/** From the project root. */
export function appFolder(evaluator: Evaluator, name: FolderName): string {
  return (name === "base" ? undefined : knownString(valueAt(movedFolders(evaluator), name))) ?? DEFAULTS[name];
}

function methodFor(name: FolderName): string {
  return name === "app" ? "path" : `${name}Path`;
}

/** While this is being found out, each folder is at its default. */
function movedFolders(evaluator: Evaluator): Value {
  const { project, library, purpose, limits } = evaluator;
  return evaluator.remember("folders", () => {
    // Paths have no known value in a payload.
    if (purpose !== "settings") return movedFolders(new Evaluator(project, library, "settings", { limits }));
    const app = project.files.tryParse(BOOTSTRAP_FILE) ? evaluator.file(BOOTSTRAP_FILE) : NULL;
    if (app.kind !== "object") return NULL;
    return fromPairs(NAMES.flatMap((name): [string, Value][] => {
      const isOverridden = project.members.method(app.class, methodFor(name)) !== undefined;
      const path = knownString(
        isOverridden ? evaluator.method(app, methodFor(name)) : app.cells?.get(`${name}Path`)?.value,
      );
      return path === undefined || isAbsolutePath(projectPath(path)) ? [] : [[name, string(projectPath(path))]];
    }));
  });
}

function pathIn(name: FolderName): Handler {
  return (call) => {
    if (call.evaluator.purpose === "payloads") return STRING;
    const folder = absolutePath(joinPath(appFolder(call.evaluator, name)));
    return mapAlternatives(call.argument("path") ?? string(""), (one) => {
      const path = toText(one)?.replace(/^\/+/, "");
      return string(path === undefined ? path : path === "" ? folder : `${folder}/${path}`);
    });
  };
}

function moving(name: FolderName): Handler {
  return (call) => {
    writeProperty(call.evaluator, call.self, { name: `${name}Path`, value: call.argument("path") ?? NULL });
    return call.self;
  };
}

export function addFolders(library: Library): void {
  library.addFunctions(
    Object.fromEntries(
      NAMES.filter((name) => name !== "bootstrap").map((name) => [`${name}_path(path)`, pathIn(name)]),
    ),
  );
  library.addBehaviour([facade("App"), "Illuminate\\Contracts\\Container\\Container"], {
    property: ({ name, evaluator }) =>
      name === "basePath" && evaluator.purpose === "settings" ? string(absolutePath("")) : undefined,
    methods: Object.fromEntries(
      NAMES.flatMap((
        name,
      ) => [[`${methodFor(name)}(path)`, pathIn(name)], [`use${upperFirst(name)}Path(path)`, moving(name)]]),
    ),
  });
  library.addBehaviour(APPLICATION, {
    methods: {
      configure: ({ evaluator, className = APPLICATION }) => {
        return instanceOf(APPLICATION_BUILDER, evaluator.create(className, positional(string(absolutePath("")))));
      },
      "joinPaths(basePath, path)": (call) => {
        const [base, path] = [call.text("basePath"), call.argument("path") ? call.text("path") : ""];
        return string(base === undefined || path === undefined ? undefined : joinPath(base, path));
      },
    },
  });
  library.addBehaviour(APPLICATION_BUILDER, {
    methods: { create: ({ self }) => (self.kind === "object" && self.typeArguments[0]) || instanceOf(APPLICATION) },
    otherMethods: (call) => call.self,
  });
}
