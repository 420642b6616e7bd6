/** Fills the holes of forms. `grammar/forms.ts` describes the notation. */
import type { Form, Grammar } from "./grammar/forms.ts";
import { NESTING, VARIABLES } from "./grammar/mod.ts";
import { JOINS, MODELS, RELATIONS, wordsOf } from "./schema.ts";
import { type Piece, textOf, USE } from "./tree.ts";

interface Variable {
  readonly name: string;
  readonly sort: string;
  readonly model: string;
}

/** Where a piece stands. */
export interface Place {
  readonly model: string;
  /** How much deeper it may nest. At 0, only the plainest forms are left. */
  readonly depth: number;
  /** A statement adds what it declares. */
  readonly scope: Variable[];
  readonly hasRequest?: boolean;
}

export interface ExpanderOptions {
  readonly grammar: Grammar;
  below(limit: number): number;
  /** Whether a form may be used in the code at hand. */
  allows?(form: string): boolean;
}

const TOKEN = /(#[a-z]\w*(?::\w+)?(?:[*+!]|\?(?!->|#step))?|[&^][a-z]+(?::R)?|\{(?:R\.)?[A-Za-z]+\}|«[^»]*»)/;
const HOLE = /^#(\w+)(?::(\w+))?([*+?!])?$/;
const RELATION_WORD = /\{(relation|one|parent|upward|many|children|pivoted|morph)(Of)?\}/;
const MEMBER = /^(?:public|protected|use|const) [^(=;]*?(\$?\w+) ?[(=;]/;

const WORDS = new Map(MODELS.map((model) => [model, wordsOf(model)]));

/** How many items a list has, as choices. */
const LENGTHS: Readonly<Record<string, readonly number[]>> = {
  "!": [1],
  "?": [0, 0, 0, 1],
  "*": [0, 0, 0, 1, 1, 1, 2, 3],
  "+": [1, 1, 1, 2, 2, 3],
};

export function holesIn(form: string): { token: string; sort: string; about?: string }[] {
  return form.split(TOKEN).flatMap((token) => {
    const [, sort, about] = HOLE.exec(token) ?? [];
    return sort ? [{ token, sort, about }] : [];
  });
}

export class Expander {
  readonly #options: ExpanderOptions;
  #count = 0;

  constructor(options: ExpanderOptions) {
    this.#options = options;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.#options.below(items.length)];
  }

  /** `undefined` if no form of the sort can stand there. */
  sort(sort: string, place: Place): Piece | undefined {
    const variables = variablesFor(sort, place);
    if (variables.length > 0 && (place.depth <= 0 || this.#options.below(3) > 0)) {
      return variablePiece(this.pick(variables));
    }
    const all = this.#options.grammar[sort];
    if (!NESTING.has(sort)) return this.anyOf(all, sort, place);
    const inner = { ...place, depth: place.depth - 1 };
    return this.anyOf(place.depth > 0 ? all : all.slice(0, 1), sort, inner);
  }

  anyOf(forms: readonly Form[], sort: string, place: Place): Piece | undefined {
    const weights = forms.map(({ text, weight }) => {
      const [, first] = /^#(\w+)(?![\w:])/.exec(text) ?? [];
      return first && variablesFor(first, place).length > 0 ? weight * 3 : weight;
    });
    for (let total = weights.reduce((sum, weight) => sum + weight); total > 0;) {
      let [index, rest] = [0, this.#options.below(total)];
      while (rest >= weights[index]) rest -= weights[index++];
      const { text } = forms[index];
      const piece = this.#options.allows?.(text) === false ? undefined : this.form(text, { sort, place });
      if (piece) return piece;
      total -= weights[index];
      weights[index] = 0;
    }
  }

  /** `given` is a hole's token with what goes into it. */
  form(
    form: string,
    { sort, place, given }: { sort: string; place: Place; given?: [string, Piece] },
  ): Piece | undefined {
    const { model } = place;
    const bound = this.#relate(form, model);
    if (!bound) return undefined;
    const { related, words } = bound;
    const inner = { ...place, scope: [...place.scope], hasRequest: place.hasRequest || form.includes("$request") };
    const own = new Map<string, Variable>();
    const [declared, assigned]: Variable[][] = [[], []];
    const parts: (string | Piece)[] = [];
    const tokens = form.replace(/«([^»]*)»/g, (_, text) => this.pick(["", text])).split(TOKEN);
    for (const [index, token] of tokens.entries()) {
      const about = /:R|\{R\./.test(token) ? related! : model;
      let part: string | Piece | undefined = token;
      // An assigned variable exists from the end of its statement.
      if (token.includes(";")) inner.scope.push(...assigned.splice(0));
      if (index % 2 === 0 || token === USE) part = token;
      else if (token[0] === "#") part = this.#hole(token, { ...inner, model: about }, given);
      else if (token[0] === "{") {
        part = words.get(token) ?? this.#word(token, { ...inner, model: about });
        if (typeof part === "string" && token !== "{key}") words.set(token, part);
      } else {
        const [wanted] = token.slice(1).split(":");
        const variable = token[0] === "&"
          ? { name: `$${about.toLowerCase()}${VARIABLES[wanted]}${++this.#count}`, sort: wanted, model: about }
          : own.get(token.slice(1)) ?? this.#existing(wanted, { ...inner, model: about });
        if (!variable) return undefined;
        own.set(token.slice(1), variable);
        if (token[0] === "&") {
          declared.push(variable);
          (tokens[index + 1].startsWith(" = ") ? assigned : inner.scope).push(variable);
        }
        // A variable can shrink to its value only where it is read.
        const isRead = token[0] === "^" && !/^ \+?= /.test(tokens[index + 1]) && !tokens[index - 1].endsWith("{");
        part = isRead ? variablePiece(variable) : variable.name;
      }
      if (part === undefined) return undefined;
      if (part !== "") parts.push(part);
    }
    // Only a plain statement declares for those after it, as a block may not run.
    if (HOLE.test(form) || form.startsWith("&")) place.scope.push(...inner.scope.slice(place.scope.length));
    return { sort, model, form, parts, declares: declared.map(({ name }) => name) };
  }

  /** The variable that was declared last is the likeliest, as in a callback. */
  #existing(sort: string, place: Place): Variable | undefined {
    const variables = variablesFor(sort, place);
    return variables.length === 0 ? undefined : this.pick([...variables, variables.at(-1)!, variables.at(-1)!]);
  }

  /** Chooses the relation or join that a form speaks of. */
  #relate(form: string, model: string): { related?: string; words: Map<string, string> } | undefined {
    const [token, word, isInverse] = RELATION_WORD.exec(form) ?? [];
    if (token) {
      const found = RELATIONS.filter((one) =>
        one.words.includes(word) && (isInverse ? one.target : one.owner) === model
      );
      if (found.length === 0) return undefined;
      const { name, owner, target } = this.pick(found);
      return { related: isInverse ? owner : target, words: new Map([[token, name]]) };
    }
    if (!/\{(?:on|joined)\}/.test(form)) return { words: new Map() };
    const joins = JOINS.filter((join) => join.includes(model));
    if (joins.length === 0) return undefined;
    const [left, leftColumn, right, rightColumn] = this.pick(joins);
    const related = left === model ? right : left;
    const table = (name: string): string => WORDS.get(name)!.table[0];
    const on = `'${table(left)}.${leftColumn}', '=', '${table(right)}.${rightColumn}'`;
    return { related, words: new Map([["{on}", on], ["{joined}", table(related)]]) };
  }

  #word(token: string, place: Place): string | Piece | undefined {
    const word = token.slice(1, -1).replace("R.", "");
    const { model, scope } = place;
    const list = (sort: string, parts: Piece[]): Piece | undefined =>
      parts.length > 0 ? { sort, model, parts, least: 1 } : undefined;
    switch (word) {
      case "key":
        return `k${++this.#count}`;
      case "request":
        return place.hasRequest ? "$request" : "request()";
      case "any":
        return this.pick(RELATIONS.filter(({ owner }) => owner === model)).name;
      case "variables":
        return list("entry", scope.map((one) => this.sort("gathered", { ...place, model: one.model, scope: [one] })!));
      case "names":
        return list(
          "name",
          scope.filter(({ sort }) => sort !== "query")
            .map((one) => ({
              sort: "name",
              model,
              form: "",
              parts: [`'${one.name.slice(1)}',`],
              names: variablePiece(one),
            })),
        );
    }
    const choices = WORDS.get(model)![word];
    return choices && this.pick(choices);
  }

  #hole(token: string, place: Place, given?: [string, Piece]): Piece | undefined {
    const [, sort, about, repeat] = HOLE.exec(token)!;
    const next = (): Piece | undefined => {
      const model = about === "Any" ? this.#anyModel(place) : about && about !== "R" ? about : place.model;
      return this.sort(sort, { ...place, model });
    };
    const least = repeat === "+" || repeat === "!" ? 1 : 0;
    if (given?.[0] === token) return repeat ? { sort, model: place.model, parts: [given[1]], least } : given[1];
    if (!repeat) return next();
    const pieces = Array.from({ length: place.depth < 0 ? least : this.pick(LENGTHS[repeat]) }, next);
    const members = pieces.map((piece) =>
      piece && /^(?:setting|\w+Member)$/.test(sort) && MEMBER.exec(textOf(piece))?.[1]
    );
    // A class cannot declare a member twice.
    const parts = pieces.filter((_, index) => !members[index] || members.indexOf(members[index]) === index)
      .filter((piece) => piece !== undefined);
    return parts.length < least ? undefined : { sort, model: place.model, parts, least };
  }

  /** Mostly one that the program is already about, and else those with many relations. */
  #anyModel({ scope }: Place): string {
    if (scope.length > 0 && this.#options.below(8) > 0) return this.pick(scope).model;
    return this.pick(RELATIONS).owner;
  }
}

function variablesFor(sort: string, { scope, model }: Place): Variable[] {
  return scope.filter((variable) => variable.sort === sort && variable.model === model);
}

function variablePiece({ name, sort, model }: Variable): Piece {
  return { sort, model, parts: [name] };
}
