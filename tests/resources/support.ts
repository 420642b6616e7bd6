import { app } from "../support/project.ts";
import { migration, shapes } from "../models/support.ts";

const { raw } = String;

export const USES = raw`use App\Models\{Post, User}; use App\Resources\{PostResource, UserResource, PostCollection};
  use Illuminate\Http\Resources\Json\{JsonResource, ResourceCollection}; use Illuminate\Http\Request; use Inertia\Inertia;`;

const BLOG = {
  ...migration({
    users: "id(); text('name'); text('password')",
    posts: "id(); foreignId('user_id')->nullable(); text('title'); integer('views'); timestamp('at')->nullable()",
    post_user: "foreignId('post_id'); foreignId('user_id'); boolean('liked')",
  }),
  ...app({
    Models: [
      raw`class User extends \Illuminate\Foundation\Auth\User { protected $hidden = ['password'];
        function posts() { return $this->hasMany(Post::class); }
        function read() { return $this->belongsToMany(Post::class)->withPivot('liked'); } }`,
      raw`class Post extends \Illuminate\Database\Eloquent\Model { protected $casts = ['at' => 'datetime'];
        function user() { return $this->belongsTo(User::class); } }`,
    ],
    "typeferry.json": { with: ["responses"] },
  }),
  ...app({
    Resources: [
      "class UserResource extends JsonResource { function toArray($request) { return ['name' => $this->name]; } }",
      "class PostResource extends JsonResource { function toArray($request) { return ['id' => $this->id]; } }",
    ],
  }, USES),
};

/** A small blog with these classes on top. */
export function blog(folders) {
  return { ...BLOG, ...app(folders, USES) };
}

export function typesOf(folders, options) {
  return shapes(blog(folders), options);
}
