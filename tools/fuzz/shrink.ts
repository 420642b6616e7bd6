/** Makes a program as small and plain as it can be while something stays true of it. */
import { holesIn } from "./expand.ts";
import { GRAMMAR, INTERCHANGEABLE, SCAFFOLDING } from "./grammar/mod.ts";
import { classesOf } from "./files.ts";
import { completed, plainExpander, type Program } from "./program.ts";
import { childrenOf, isVariable, type Piece, piecesIn, rewrite, textOf } from "./tree.ts";

/** How many plain forms may be put around a piece to make it another sort, as `$query` becomes `$query->get()`. */
const MAX_WRAPPERS = 4;

export async function shrink(start: Program, holds: (program: Program) => Promise<boolean>): Promise<Program> {
  const tried = new Set<string>();
  let best = start;
  const improve = async (at: number): Promise<boolean> => {
    for (const candidate of candidatesAt(best, at)) {
      const text = [...classesOf(candidate).values()].join();
      if (sizeOf(candidate) >= sizeOf(best) || tried.has(text)) continue;
      tried.add(text);
      if (!await holds(candidate)) continue;
      best = candidate;
      return true;
    }
    return false;
  };
  let before: Program | undefined;
  while (before !== best) {
    before = best;
    for (let at = 0; at < piecesOf(best).length; at++) while (await improve(at));
  }
  return best;
}

/** The forms that set a program apart from the plainest one. */
export function tellingForms(program: Program): string[] {
  return piecesOf(program).flatMap((piece) => isTelling(piece) ? [piece.form!] : []);
}

export function sizeOf(program: Program): number {
  const pieces = piecesOf(program);
  const unusual = pieces.filter((piece) => isTelling(piece) && piece.form !== GRAMMAR[piece.sort]?.[0].text);
  const length = [...program.values()].reduce((sum, piece) => sum + textOf(piece).length, 0);
  return 1000 * pieces.filter(isTelling).length + 200 * unusual.length + length;
}

function piecesOf(program: Program): Piece[] {
  return [...program.values()].flatMap(piecesIn);
}

function isTelling({ sort, form }: Piece): boolean {
  if (!form || isOnlyHole(form) || ["action", "declaration", "gathered", "method"].includes(sort)) return false;
  return !(SCAFFOLDING.has(sort) && form === GRAMMAR[sort][0].text);
}

function isOnlyHole(form: string): boolean {
  return /^#[\w:]+$/.test(form);
}

function* candidatesAt(program: Program, at: number): Generator<Program> {
  const piece = piecesOf(program)[at];
  if (!piece) return;
  const changed = (change: (piece: Piece) => Piece): Program =>
    completed(new Map([...program].map(([definition, root]) => [definition, rewrite(root, change)])));
  const definition = [...program].find(([, root]) => root === piece)?.[0];
  if (definition && at > 0) yield completed(new Map([...program].filter(([one]) => one !== definition)));
  for (const smaller of replacementsFor(piece)) yield changed((one) => one === piece ? smaller : one);
  if (piece.least === undefined) return;
  for (const item of childrenOf(piece)) {
    const { declares: [name] = [], parts } = piecesIn(item).find(({ sort }) => sort === "declaration") ?? item;
    const value = parts[2];
    if (parts[1] !== " = " || typeof value !== "object") continue;
    // The variable's value in place of each use.
    const inline = (one: Piece): Piece => isVariable(one) && one.parts[0] === name ? structuredClone(value) : one;
    const rest = {
      ...piece,
      parts: childrenOf(piece).filter((one) => one !== item).map((one) => rewrite(one, inline)),
    };
    yield changed((one) => one === piece ? rest : inline(one));
  }
}

function* replacementsFor(piece: Piece): Generator<Piece> {
  const { sort, model, parts, least } = piece;
  if (least !== undefined) {
    // Statements may all go even where the grammar asks for one. If PHP then objects, the candidate fails.
    if (parts.length > 0) yield { ...piece, parts: [] };
    if (parts.length > 1) yield* parts.map((_, index) => ({ ...piece, parts: parts.toSpliced(index, 1) }));
    return;
  }
  if (!GRAMMAR[sort]) return;
  const place = { model, depth: -1, scope: [] };
  const plain = plainExpander().form(GRAMMAR[sort][0].text, { sort, place });
  if (plain) yield plain;
  for (const inner of piecesIn(piece).slice(1).map((one) => one.names ?? one)) {
    if (inner.least !== undefined || (inner.model !== model && !INTERCHANGEABLE.has(sort))) continue;
    const wrapped = wrap(inner, sort, MAX_WRAPPERS);
    if (wrapped) yield wrapped;
  }
}

/** A piece of the sort that holds `inner` and otherwise only plain forms. */
function wrap(inner: Piece, sort: string, hops: number): Piece | undefined {
  if (inner.sort === sort) return inner;
  if (hops === 0) return undefined;
  const forms = GRAMMAR[sort].filter(({ text }, index) =>
    index === 0 || isOnlyHole(text) || /^\[#entry\S*\]$/.test(text)
  );
  const options = forms.flatMap(({ text }) =>
    holesIn(text).flatMap(({ token, sort: hole, about = "Any" }) => {
      const filling = about === "Any" ? wrap(inner, hole, hops - 1) : undefined;
      const place = { model: inner.model, depth: -1, scope: [] };
      return (filling && plainExpander().form(text, { sort, place, given: [token, filling] })) ?? [];
    })
  );
  return options.sort((a, b) => textOf(a).length - textOf(b).length)[0];
}
