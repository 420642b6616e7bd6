/** A piece of a program, as the forms that it was made from. */

export interface Piece {
  readonly sort: string;
  readonly model: string;
  /** The text of its form. A list and a variable have none. */
  readonly form?: string;
  readonly parts: readonly (string | Piece)[];
  /** For a list: how few parts it may have. */
  readonly least?: number;
  /** The variable that it names in a string, as for `compact()`. */
  readonly names?: Piece;
  /** The variables that its own text declares. */
  readonly declares?: readonly string[];
}

/** The part that becomes a closure's `use (...)`, which is only known once the body has stopped shrinking. */
export const USE = "{use}";

export function childrenOf({ parts }: Piece): Piece[] {
  return parts.filter((part) => typeof part !== "string");
}

/** A piece and all within it, from the outside in. */
export function piecesIn(piece: Piece): Piece[] {
  return [piece, ...childrenOf(piece).flatMap(piecesIn)];
}

export function isVariable({ form, least }: Piece): boolean {
  return form === undefined && least === undefined;
}

/** `change` gives the piece itself to keep it, and to go on into its parts. */
export function rewrite(piece: Piece, change: (piece: Piece) => Piece): Piece {
  const changed = change(piece);
  if (changed !== piece) return changed;
  const parts = piece.parts.map((part) => typeof part === "string" ? part : rewrite(part, change));
  return parts.every((part, index) => part === piece.parts[index]) ? piece : { ...piece, parts };
}

export function textOf(piece: Piece): string {
  const texts = piece.parts.map((part) => typeof part === "string" ? part : textOf(part));
  const at = texts.indexOf(USE);
  if (at >= 0) {
    const own = new Set(piecesIn(piece).flatMap(({ declares = [] }) => declares));
    const used = new Set(texts.slice(at).join("").match(/\$(?:request\b|[a-zA-Z]+\d+)/g));
    const free = [...used].filter((name) => !own.has(name));
    texts[at] = free.length > 0 ? ` use (${free.join(", ")})` : "";
  }
  return texts.join(piece.least === undefined || texts[0]?.startsWith("->") ? "" : " ");
}
