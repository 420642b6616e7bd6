/** What the library is taught in a run on the example, to be held against reflection on the real classes. */
import { fileURLToPath } from "node:url";
import { once } from "../../lib/base/memo.ts";
import { Evaluator } from "../../lib/eval/evaluator.ts";
import { type Handler, type HandlerTable, Library, namesIn } from "../../lib/eval/library.ts";
import { diskSources } from "../../lib/host/disk_sources.ts";
import { generate } from "../../mod.ts";

const ELOQUENT = "Illuminate\\Database\\Eloquent\\";
const QUERIES = [`${ELOQUENT}Builder`, "Illuminate\\Database\\Query\\Builder"];
const RELATIONS =
  "BelongsToMany MorphToMany HasMany HasOne BelongsTo MorphTo MorphMany MorphOne HasManyThrough HasOneThrough"
    .split(" ").map((name) => `${ELOQUENT}Relations\\${name}`);

/** The classes of which every public method must be named by a handler's key. */
export const LISTED_IN_FULL: readonly string[] = [
  ...QUERIES,
  ...RELATIONS,
  "Illuminate\\Support\\Collection",
  "Illuminate\\Support\\LazyCollection",
  "Illuminate\\Database\\Eloquent\\Collection",
  "Illuminate\\Database\\Eloquent\\Model",
  "Illuminate\\Database\\Eloquent\\SoftDeletes",
  "Illuminate\\Foundation\\Auth\\User",
  "Illuminate\\Pagination\\LengthAwarePaginator",
  "Illuminate\\Pagination\\Paginator",
  "Illuminate\\Pagination\\CursorPaginator",
  "Illuminate\\Http\\Resources\\Json\\JsonResource",
  "Illuminate\\Http\\Resources\\Json\\AnonymousResourceCollection",
  "Illuminate\\Http\\JsonResponse",
  "Illuminate\\Http\\Response",
];

/** Where to look for a method that a class lacks itself: in those that implement it, or that it forwards to. */
export const STANDS_FOR: Readonly<Record<string, readonly string[]>> = {
  "Illuminate\\Support\\Enumerable": ["Illuminate\\Support\\Collection", "Illuminate\\Support\\LazyCollection"],
  "Illuminate\\Contracts\\Pagination\\Paginator": [
    "Illuminate\\Pagination\\Paginator",
    "Illuminate\\Pagination\\LengthAwarePaginator",
  ],
  "Illuminate\\Contracts\\Pagination\\CursorPaginator": ["Illuminate\\Pagination\\CursorPaginator"],
  "Illuminate\\Database\\DatabaseManager": ["Illuminate\\Database\\Connection"],
  "Illuminate\\Routing\\Router": ["Illuminate\\Routing\\RouteRegistrar"],
  "Illuminate\\Cache\\CacheManager": ["Illuminate\\Cache\\Repository"],
  "Illuminate\\Session\\SessionManager": ["Illuminate\\Session\\Store"],
  "Illuminate\\Auth\\AuthManager": ["Illuminate\\Auth\\SessionGuard"],
  "Illuminate\\Filesystem\\FilesystemManager": ["Illuminate\\Filesystem\\FilesystemAdapter"],
  [`${ELOQUENT}Model`]: QUERIES,
  [`${ELOQUENT}Builder`]: QUERIES.slice(1),
  [`${ELOQUENT}Relations\\Relation`]: [...RELATIONS, ...QUERIES],
};

export interface Taught {
  /** None for a function. */
  readonly className?: string;
  readonly name: string;
  readonly parameters?: string;
  readonly handler: Handler | string;
}

export const lessons: () => { evaluator: Evaluator; library: Library; taught: Taught[] } = once(() => {
  const tables: [className: string | undefined, table: HandlerTable | (() => HandlerTable)][] = [];
  const { addBehaviour, addFunctions } = Library.prototype;
  Library.prototype.addBehaviour = function (classNames, behaviour) {
    for (const name of [classNames].flat()) if (behaviour.methods) tables.push([name, behaviour.methods]);
    addBehaviour.call(this, classNames, behaviour);
  };
  Library.prototype.addFunctions = function (table) {
    tables.push([undefined, table]);
    addFunctions.call(this, table);
  };
  const evaluators: Evaluator[] = [];
  const { run } = Evaluator.prototype;
  Evaluator.prototype.run = function (...args) {
    evaluators.push(this);
    return run.apply(this, args);
  };
  try {
    generate(diskSources(fileURLToPath(new URL("../../examples/blog", import.meta.url))));
  } finally {
    Object.assign(Library.prototype, { addBehaviour, addFunctions });
    Evaluator.prototype.run = run;
  }
  const taught = tables.flatMap(([className, table]) =>
    Object.entries(typeof table === "function" ? table() : table)
      .flatMap(([key, handler]) => namesIn(key).map((one) => ({ className, handler, ...one })))
  );
  const evaluator = evaluators.find(({ purpose }) => purpose === "payloads")!;
  return { evaluator, library: evaluator.library, taught };
});

/** What the recorder reflects on. */
export function reflected(): { classes: string[]; functions: string[] } {
  const { taught } = lessons();
  const declaring = taught.filter(({ parameters }) => parameters !== undefined);
  const classes = taught.flatMap(({ className }) => className ?? []);
  return {
    classes: [...new Set([...classes, ...LISTED_IN_FULL, ...Object.values(STANDS_FOR).flat()])].sort(),
    functions: [...new Set(declaring.filter(({ className }) => !className).map(({ name }) => name))].sort(),
  };
}
