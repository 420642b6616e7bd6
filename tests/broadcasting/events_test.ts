import assert from "node:assert/strict";
import { LAYOUTS } from "../../lib/config/output.ts";
import { inFolder, sameType } from "../emit/support.ts";
import { assertHas, check } from "../support/check.ts";
import { app, modules, OUT, typeIn } from "../support/project.ts";
import { assertCompiles, importModule } from "../support/tsc.ts";

const USES = String.raw`use Illuminate\Contracts\Broadcasting\{ShouldBroadcast, ShouldBroadcastNow};
  use Illuminate\Broadcasting\{Channel, PrivateChannel, PresenceChannel, EncryptedPrivateChannel, InteractsWithSockets};
  use Illuminate\Support\Facades\Broadcast; use App\Models\Order;`;

function project(folders, channels = "") {
  return {
    ...app(folders, USES),
    "app/Models/Order.php": String
      .raw`namespace App\Models; class Order extends \Illuminate\Database\Eloquent\Model {}`,
    "database/migrations/1_orders.php": String.raw`return new class extends \Illuminate\Database\Migrations\Migration {
      function up() { Schema::create('orders', function ($table) { $table->id(); $table->string('code'); }); } };`,
    "routes/channels.php": `${USES}\n${channels}`,
  };
}

function event(name, body) {
  return `class ${name} implements ShouldBroadcast { ${body} }`;
}

Deno.test("a payload is broadcastWith(), else the public properties", () => {
  const { events } = modules(project({
    Support: String.raw`class Both implements \Illuminate\Contracts\Support\Arrayable, \JsonSerializable {
      function toArray() { return ['a' => 1]; } function jsonSerialize() { return 'text'; } }`,
    Events: [
      event(
        "Plain",
        String.raw`use InteractsWithSockets; public $broadcastQueue = 'q'; public $socket; protected int $hidden;
        function __construct(public Order $order, public ?int $n, public \App\Support\Both $both) {}`,
      ),
      `class With implements ShouldBroadcastNow { public Order $order;
        function broadcastWith(): array { return ['code' => $this->order->code, 'socket' => 1]; } }`,
      event("Maybe", "public bool $b; function broadcastWith() { return $this->b ? ['x' => 1] : null; }"),
      event("Bare", ""),
      event("Queued", String.raw`use \Illuminate\Bus\Queueable; public int $n;`),
      "abstract class Base implements ShouldBroadcast { public int $n; }",
      "class Child extends Base {}",
      "class Local { public int $n; }",
      `/** @typeferry-ignore */ ${event("Secret", "")}`,
    ],
  }));
  assert.equal(typeIn(events, "Plain"), "{ order: Order; n: number | null; both: { a: 1 } }");
  assert.equal(typeIn(events, "With"), "{ code: string }");
  assert.equal(typeIn(events, "Maybe"), "{ x: 1 } | { b: boolean }");
  assert.equal(typeIn(events, "Bare"), "[]");
  assert.equal(typeIn(events, "Queued"), "{ n: number; [key: string]: unknown }");
  assert.equal(typeIn(events, "Child"), "{ n: number }");
  assert.doesNotMatch(events, /Base|Local|Secret/);
});

Deno.test("events are keyed as listen() needs them", () => {
  const named = (name, code) => event(name, `public string $s; function broadcastAs(): string { return ${code}; }`);
  const files = project({
    Events: [event("A", ""), named("B", "'b.sent'"), named("C", "$this->s ? 'b.sent' : 'c'"), named("D", "$this->s")],
    "Events/Shop": event("E", ""),
    Other: event("F", ""),
  });
  assert.equal(
    typeIn(modules(files, { warnings: ["unknown-event-name"] }).events, "BroadcastEvents"),
    String.raw`{ '.App\\Other\\F': F; '.b.sent': B | C; '.c': C; A: A; 'Shop.E': E }`,
  );
});

Deno.test("broadcastOn() is evaluated, however the name is put together", () => {
  const cases = [
    [
      "return new class('x') extends PrivateChannel { function __construct($n) { parent::__construct($n . 'y'); } };",
      "Private",
      "'xy'",
    ],
    ["return new Channel('news');", "Public", "'news'"],
    ["return ['news', 'private-x'];", "Private", "'x'"],
    ["return [new PrivateChannel('orders.' . $this->order->id)];", "Private", "`orders.${number}`"],
    ['$n = "a.{$this->order->code}.b"; return new PresenceChannel($n);', "Presence", "`a.${string}.b`"],
    ["return new EncryptedPrivateChannel($this->name());", "EncryptedPrivate", "`n.${number}`"],
    ["return new PrivateChannel($this->order);", "Private", "`App.Models.Order.${number}`"],
    ["return new Channel(sprintf('a.%d.%s', $this->any, $this->any));", "Public", "`a.${number}.${string | number}`"],
    ["return new Channel($this->any ? 'a' : 'b.' . $this->order->id);", "Public", "'a' | `b.${number}`"],
    ['return array_map(fn (int $i) => new Channel("u.$i"), $this->any);', "Public", "`u.${number}`"],
    [
      '$all = []; foreach ($this->any as $i) $all[] = new Channel("u.$i"); return $all;',
      "Public",
      "`u.${string | number}`",
    ],
    ['return collect($this->any)->map(fn (int $i) => new Channel("u.$i"))->all();', "Public", "`u.${number}`"],
  ];
  for (const [code, kind, expected] of cases) {
    const body = `public Order $order; public $any; function broadcastOn() { ${code} }
      function name(): string { return 'n.' . $this->order->id; }`;
    const { events } = modules(project({ Events: event("A", body) }));
    assert.equal(typeIn(events, `${kind}BroadcastChannel`), expected, code);
  }
});

Deno.test("a channel whose name is not known costs a warning", () => {
  const body = "public $any; function broadcastOn() { return [new PrivateChannel($this->any), new Channel('a')]; }";
  const { events } = modules(project({ Events: event("A", body) }), { warnings: ["unknown-channel"] });
  assert.equal(typeIn(events, "BroadcastChannel"), "'a'");
});

const SHOP = {
  ...project(
    {
      Events: event(
        "Sent",
        'public Order $order; function broadcastOn() { return new PrivateChannel("orders.{$this->order->id}"); }',
      ),
      Broadcasting: "class Room { function join($user, int $room) { return ['id' => 1]; } }",
    },
    String.raw`Broadcast::channel('closed', fn () => throw new Exception());
    Broadcast::channel('orders.{order}', fn ($user, Order $order) => true);
    Broadcast::channel('rooms.{room}', App\Broadcasting\Room::class);
    Broadcast::channel(Order::class, fn ($user, Order $order) => true);
    foreach (['a', 'b'] as $team) Broadcast::channel("$team.{id}.inbox", fn ($user, $id) => true);
    // @typeferry-ignore
    Broadcast::channel('secret', fn () => true);
    Broadcast::channel('odd${"`"}\\*/$` + "{class}{class}.{2-x}\n', fn () => true);",
  ),
  "package.json": { devDependencies: { "@laravel/echo-vue": "^2" } },
};

Deno.test("registered channels get builders with typed parameters", async () => {
  const { events } = modules(SHOP);
  assertHas(events, "orders: (order: number): `orders.${number}` =>");
  assert.equal(typeIn(events, "PresenceBroadcastChannel"), "`rooms.${number}`");
  const { BroadcastChannels: build } = await importModule(events);
  assert.deepEqual(Object.keys(build), ["appModelsOrder", "aInbox", "bInbox", "closed", "odd", "orders", "rooms"]);
  assert.deepEqual(
    [build.appModelsOrder(1), build.bInbox("x"), build.closed(), build.orders(7), build.odd(1, 2, 3)],
    ["App.Models.Order.1", "b.x.inbox", "closed", "orders.7", "odd`\\*/$12.3\n"],
  );
});

Deno.test("the output compiles in every layout, and fills Echo's Events", () => {
  const settings = [...LAYOUTS.map((layout) => ({ layout })), { output: { extension: ".d.ts" } }];
  for (const config of settings.filter(({ layout }) => layout !== "json")) {
    const files = check({ ...SHOP, "typeferry.json": config });
    const hasCode = config.layout !== undefined && config.layout !== "namespace";
    assert.equal(Object.values(files).some((text) => text.includes("const BroadcastChannels")), hasCode);
    assertCompiles({ ...inFolder("app", files), "use.ts": sameType("Events['Sent']['order']['code']", "string") });
  }
});

Deno.test("without Echo's hooks there is no augmentation", () => {
  assert.ok(`${OUT}/echo.augmentation.d.ts` in check(SHOP));
  assert.ok(!(`${OUT}/echo.augmentation.d.ts` in check({ ...SHOP, "package.json": { dependencies: { vue: "3" } } })));
});
