/** What the grammar knows of the tables in `app/database/migrations`. */

export interface Relation {
  readonly owner: string;
  readonly name: string;
  /** A `morphTo` has none. */
  readonly target?: string;
  /** The words of a form that may stand for it. */
  readonly words: readonly string[];
  /** The form of its method. */
  readonly form: string;
}

/**
 * The words that forms use for a model's columns: `text` is never null and `optional` may be, and `fill` is what a new
 * row needs. A form is not used for a model that lacks one of its words.
 */
const COLUMNS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Book: {
    text: "title",
    optional: "blurb",
    number: "length",
    flag: "is_draft",
    date: "published_at",
    json: "details",
    foreign: "author_id",
    stamp: "created_at",
    status: "status",
    decimal: "price",
    deleted: "deleted_at",
    fill: "'author_id' => 1, 'title' => 'New', 'length' => 7",
  },
  Author: {
    text: "name",
    optional: "bio",
    number: "rank",
    flag: "is_active",
    date: "born_on",
    json: "settings",
    foreign: "mentor_id",
    stamp: "created_at",
    fill: "'name' => 'New'",
  },
  Review: {
    text: "body",
    optional: "answer",
    number: "stars",
    flag: "is_flagged",
    date: "read_at",
    foreign: "book_id",
    stamp: "updated_at",
    fill: "'book_id' => 1, 'body' => 'New', 'stars' => 4",
  },
  Tag: {
    text: "slug",
    optional: "color",
    number: "position",
    flag: "is_featured",
    date: "retired_on",
    fill: "'slug' => 'new'",
  },
  Profile: {
    text: "handle",
    optional: "website",
    number: "visits",
    flag: "is_public",
    date: "seen_at",
    foreign: "author_id",
    fill: "'author_id' => 3, 'handle' => 'new'",
  },
  Note: {
    text: "line",
    optional: "source",
    number: "priority",
    flag: "is_pinned",
    date: "due_at",
    stamp: "created_at",
    fill: "'subject_type' => Book::class, 'subject_id' => 1, 'line' => 'New'",
  },
};

export const MODELS: readonly string[] = Object.keys(COLUMNS);

/** The choices for each word of a model. */
export function wordsOf(model: string): Record<string, readonly string[]> {
  const { fill: _, ...columns } = COLUMNS[model];
  const name = model.toLowerCase();
  const all = ["id", ...Object.values(columns)];
  return {
    ...Object.fromEntries(Object.entries(COLUMNS[model]).map(([word, text]) => [word, [text]])),
    Model: [model],
    model: [name],
    table: [`${name}s`],
    Text: [studly(columns.text)],
    Optional: [studly(columns.optional)],
    Date: [studly(columns.date)],
    timestamps: [columns.stamp ? "" : "public $timestamps = false; "],
    dollar: ["$"],
    column: all,
    other: all,
    accessor: ["label", "badge", "score", "moment", "digest"].map((kind) => `${name}_${kind}`),
  };
}

export function studly(name: string): string {
  return name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
}

const WORDS_BY_KIND: Readonly<Record<string, readonly string[]>> = {
  belongsTo: ["relation", "one", "parent"],
  hasOne: ["relation", "one"],
  hasOneThrough: ["relation", "one"],
  morphOne: ["relation", "one"],
  hasMany: ["relation", "many", "children"],
  morphMany: ["relation", "many", "children"],
  hasManyThrough: ["relation", "many"],
  belongsToMany: ["relation", "many", "pivoted"],
  morphToMany: ["relation", "many", "pivoted"],
  morphedByMany: ["relation", "many", "pivoted"],
  morphTo: ["morph"],
};

function relation(owner: string, name: string, call: string): Relation {
  const [, kind, target] = /^(\w+)\((\w+)?/.exec(call)!;
  const type = studly(kind === "morphedByMany" ? "morphToMany" : kind);
  const form = `public function ${name}()«: ${type}» { return $this->${call}; }`;
  // What a model always loads must not lead back to it.
  const words = ["any", ...WORDS_BY_KIND[kind], ...kind === "belongsTo" && target !== owner ? ["upward"] : []];
  return { owner, name, target, words, form };
}

export const RELATIONS: readonly Relation[] = [
  relation("Book", "author", "belongsTo(Author::class)#toOne:Author?"),
  relation("Book", "reviews", "hasMany(Review::class)#toMany:Review?"),
  relation("Book", "tags", "belongsToMany(Tag::class)#using?#pivot:Tag*"),
  relation("Book", "notes", "morphMany(Note::class, 'subject')"),
  relation("Book", "latestReview", "hasOne(Review::class)->latestOfMany()"),
  relation("Book", "authorProfile", "hasOneThrough(Profile::class, Author::class, 'id', 'author_id', 'author_id')"),
  relation("Author", "books", "hasMany(Book::class)#toMany:Book?"),
  relation("Author", "profile", "hasOne(Profile::class)#toOne:Profile?"),
  relation("Author", "mentor", "belongsTo(Author::class)#toOne:Author?"),
  relation("Author", "bookReviews", "hasManyThrough(Review::class, Book::class)"),
  relation("Author", "memo", "morphOne(Note::class, 'subject')#toOne:Note?"),
  relation("Author", "topics", "morphToMany(Tag::class, 'taggable')#pivot:Tag*"),
  relation("Review", "book", "belongsTo(Book::class)#toOne:Book?"),
  relation("Review", "critic", "belongsTo(Author::class, 'critic_id')#toOne:Author?"),
  relation("Tag", "taggedBooks", "belongsToMany(Book::class)#using?#pivot:Book*"),
  relation("Tag", "followers", "morphedByMany(Author::class, 'taggable')#pivot:Author*"),
  relation("Profile", "owner", "belongsTo(Author::class, 'author_id')"),
  // Only the relations that lead back tell what it holds, so a program that has it has those too.
  relation("Note", "subject", "morphTo() /* a Book with notes, or an Author with a memo */"),
];

/** The tables that a model's can be joined to, by a column of each. */
export const JOINS: readonly (readonly [string, string, string, string])[] = [
  ["Book", "author_id", "Author", "id"],
  ["Review", "book_id", "Book", "id"],
  ["Review", "critic_id", "Author", "id"],
  ["Profile", "author_id", "Author", "id"],
];
