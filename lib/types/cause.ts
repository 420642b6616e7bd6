/** Why something is unknown, for code to act on. The `reason` beside it is for people, and no code tests its text. */
export type Cause = Readonly<
  /** Nothing treats it specially. */
  | { kind: "other" }
  /** The source itself says "anything", as `mixed` or an abstract model does. */
  | { kind: "declared" }
  /** The client chooses it. */
  | { kind: "request-input" }
  /** A class whose source would have told. With `needsWarning`, a type that loses by it has the class reported. */
  | { kind: "missing-class"; className: string; needsWarning?: boolean }
  /** An object whose class is known, though its JSON is not. No docblock on its uses changes that. */
  | { kind: "opaque-class"; className: string }
  | { kind: "missing-attribute"; model: string; attribute: string }
  /** What a resource wraps. `resource` is its short name. */
  | { kind: "unknown-wrapped"; resource: string }
  /** The content of a JSON column. */
  | { kind: "undeclared-json" }
  /** The properties that an event has for being queued. */
  | { kind: "queue-properties" }
  /** Only a limit kept it from being known. */
  | { kind: "limit"; limit: Limit }
  /** Code that would run was not followed: a `goto`, or an included file that is not at hand. */
  | { kind: "unread-code" }
>;

export type Limit = "steps" | "depth" | "size";

export const OTHER_CAUSE: Cause = { kind: "other" };

export function missingClass(className: string): Cause {
  return { kind: "missing-class", className };
}

export function opaqueClass(className: string): Cause {
  return { kind: "opaque-class", className };
}
