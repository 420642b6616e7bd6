/** Where a package can join in as the routes are read, so that its routes need no `vendor/`. */
import type { Span } from "../../base/diagnostic.ts";
import type { Evaluator } from "../../eval/evaluator.ts";
import type { Value } from "../../eval/values/value.ts";
import type { Parameter, PropertyDecl } from "../../php/ast.ts";
import type { Project } from "../../project/project.ts";
import type { RouteTable, TableHandler } from "./table.ts";

export interface RouteExtension {
  /** The methods that it adds to the router, each of which registers a route. */
  readonly routerMacros?: Readonly<Record<string, TableHandler>>;
  /** Its other calls that work on the routes, by class. They answer only while the routes are being read. */
  readonly routeCalls?: Readonly<Record<string, Readonly<Record<string, TableHandler>>>>;
  /** Registers the routes that the app does not ask for by a call. */
  readonly routes?: {
    /** Before the app's providers boot, as its own provider does. See `table.hasPackage()`. */
    first?(table: RouteTable): void;
    /** For `withRouting(pages: ...)`. */
    pages?(table: RouteTable, given: { path: Value; at?: Span }): void;
    last?(table: RouteTable): void;
  };
  /** What the parameters of a route to one of its classes are bound to, in place of the action's own. */
  boundMembers?(project: Project, className: string): readonly (Parameter | PropertyDecl)[] | undefined;
  /** Folders whose routes are switched off on purpose, and so deserve no warning. */
  unusedFolders?(settings: Evaluator): readonly string[];
}
