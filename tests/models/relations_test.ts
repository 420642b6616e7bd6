import assert from "node:assert/strict";
import { project, shapes } from "./support.ts";

const TABLES = {
  users:
    "id(); foreignId('team_id')->constrained(); foreignId('boss_id')->nullable(); foreignId('post_id'); text('name')",
  teams: "id()",
  posts: "id(); foreignId('user_id'); integer('views'); softDeletes()",
  notes: "id(); morphs('subject')",
  team_user: "foreignId('team_id'); foreignId('user_id'); boolean('admin'); timestamps()",
};
const OTHERS = [
  "class Team extends Model { function notes() { return $this->morphMany(Note::class, 'subject'); } }",
  "class Post extends Model { use SoftDeletes; function note() { return $this->morphOne(Note::class, 'subject'); } function scopeLive($q) { $q->where('a', 1); } }",
  "class Note extends Model { function subject(): MorphTo { return $this->morphTo(); } }",
  "class Seat extends Pivot { protected $table = 'team_user'; protected $casts = ['admin' => 'bool']; protected $hidden = ['user_id']; }",
];

function user(body, config) {
  return shapes(project([`class User extends Model { ${body} }`, ...OTHERS], TABLES, config));
}

for (
  const [name, call, expected] of [
    ["team", "belongsTo(Team::class)", "Team"],
    ["boss", "belongsTo(self::class)", "User | null"],
    ["boss", "belongsTo(static::class)->withDefault()", "User | []"],
    ["post", "belongsTo(Post::class)", "Post | null"],
    ["post", "belongsTo(Post::class)->withTrashed()", "Post"],
    ["club", "belongsTo(Team::class, 'team_id')->where('id', '>', 1)", "Team | null"],
    ["first", "hasOne(Post::class)->oldestOfMany()", "Post | null"],
    ["posts", "hasMany('App\\\\Models\\\\Post')->live()->latest()", "Post[]"],
    ["last", "hasMany(Post::class)->one()", "Post | null"],
    ["posts", "hasMany(Post::class)->select('id', 'views as hits')", "(Pick<Post, 'id'> & { hits: number })[]"],
    [
      "posts",
      "hasMany(Post::class)->with('note')->withCount('note')",
      "(Post & { note_count: number; note: Note | null })[]",
    ],
    ["teams", "belongsToMany(Team::class)", "(Team & { pivot: { user_id: number; team_id: number } })[]"],
    [
      "teams",
      "belongsToMany(Team::class)->using(Seat::class)->as('seat')->withPivot('admin')",
      "(Team & { seat: { team_id: number; admin: boolean } })[]",
    ],
    ["notes", "hasManyThrough(Note::class, Post::class)", "(Note & { laravel_through_key: number })[]"],
  ]
) {
  Deno.test(`${call} is ${expected}`, () => {
    assert.equal(user(`function ${name}() { return $this->${call}; }`).User[`${name}?`], expected);
  });
}

Deno.test("a pivot class finds its table although its user has a toArray() of its own", () => {
  const { Spot } = shapes(project([
    `class Van extends Model { function toArray() { $all = parent::toArray(); return $all; }
      function bays() { return $this->belongsToMany(Bay::class)->using(Spot::class); } }`,
    "class Bay extends Model {}",
    "class Spot extends Pivot {}",
  ], { vans: "id()", bays: "id()", bay_van: "foreignId('bay_id'); foreignId('van_id')" }));
  assert.deepEqual(Spot, { bay_id: "number", van_id: "number" });
});

Deno.test("a morphTo leads to the models that lead back to it", () => {
  assert.equal(user("").Note["subject?"], "Post | Team | null");
});

Deno.test("$with and $withCount make keys required; $hidden knows a relation by its method", () => {
  const { User } = user(
    `protected $with = ['ownPosts']; protected $withCount = ['ownPosts']; protected $hidden = ['name', 'myTeam', 'my_team_exists'];
    function ownPosts(): HasMany { return $this->hasMany(Post::class); }
    function myTeam() { return $this->belongsTo(Team::class); }
    #[TsExclude] function secret() { return $this->hasMany(Post::class); }
    function total() { return $this->ownPosts()->count(); } protected function inner() { return $this->ownPosts(); }`,
    { models: { counts: true, exists: true, sums: true } },
  );
  assert.deepEqual(Object.entries(User).slice(4), [
    ["own_posts", "Post[]"],
    ["own_posts_count", "number"],
    ["my_team_count?", "number"],
    ["own_posts_exists?", "boolean"],
    ["own_posts_sum_views?", "number | null"],
  ]);
});

Deno.test("a relation that eager-loads itself ends", () => {
  const { User } = user("function staff() { return $this->hasMany(User::class, 'boss_id')->with('staff'); }");
  assert.equal(User["staff?"], "(User & { staff: User[] })[]");
});

Deno.test("accessors can use relations and queries", () => {
  const { User } = user(`protected $appends = ['names', 'top', 'has'];
    function posts() { return $this->hasMany(Post::class); }
    function getNamesAttribute() { return $this->posts->pluck('views'); }
    function getTopAttribute() { return $this->posts()->orderBy('views')->first()?->views; }
    function getHasAttribute() { return Post::live()->whereUserId($this->id)->exists(); }`);
  assert.deepEqual([User.names, User.top, User.has], ["number[]", "number | null", "boolean"]);
});

const RICH =
  `protected $fillable = ['name', 'boss_id']; protected $hidden = ['name', 'post_id']; protected $appends = ['is_old'];
  protected $casts = ['boss_id' => 'datetime'];
  function getIsOldAttribute(): bool {} function getRankAttribute(): int {}
  function ownPosts() { return $this->hasMany(Post::class); }`;

Deno.test("split types add up to the whole, which relations refer to", () => {
  const types = user(RICH, { models: { split: true } });
  assert.deepEqual(types.User, { id: "number", team_id: "number", boss_id: "string | null" });
  assert.deepEqual([types.UserMutators, types.UserRelations], [{ is_old: "boolean" }, { "own_posts?": "PostAll[]" }]);
  assert.equal(types.UserAll, "User & UserMutators & UserRelations");
});

Deno.test("the options change what a model's type holds", () => {
  const models = {
    hidden: true,
    nullable: "optional",
    dates: "Date",
    columnCase: "camel",
    relationCase: "pascal",
    accessors: "all",
    guessRelations: true,
  };
  assert.deepEqual(user(RICH, { models }).User, {
    "id": "number",
    "teamId": "number",
    "bossId?": "Date",
    "postId": "number",
    "name": "string",
    "isOld": "boolean",
    "rank?": "number",
    "OwnPosts?": "Post[]",
    "Team?": "Team",
  });
  assert.deepEqual(Object.keys(user(RICH, { models: { relations: false, counts: true } }).User), [
    "id",
    "team_id",
    "boss_id",
    "is_old",
  ]);
});

Deno.test("aliases", () => {
  const types = user(RICH, { models: { aliases: ["plural", "array", "paginated", "result", "fillable"] } });
  assert.deepEqual([types.Users, types.UserArray, types.UsersPaginated], ["User[]", "User[]", "Paginated<User>"]);
  assert.deepEqual([types.UserResult, types.UserFillable], [{ data: "User" }, {
    name: "string",
    boss_id: "string | null",
  }]);
});
