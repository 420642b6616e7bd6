/** The small Laravel project in which the tables' expressions are evaluated. */
export const PROJECT = {
  "composer.json": `{ "autoload": { "psr-4": { "App\\\\": "app/" } } }`,
  "config/app.php": `<?php return ['name' => env('APP_NAME', 'Shop'), 'locale' => 'de', 'fallback_locale' => 'en'];`,
  "config/shop.php":
    `<?php return ['size' => 15, 'on' => true, 'tags' => ['a', 'b'], 'tables' => ['order' => 'orders'], 'none' => null];`,
  "config/billing/stripe.php": `<?php return ['mode' => 'live'];`,
  "lang/de.json": `{ "Save": "Speichern", "Hello :name": "Hallo :Name" }`,
  "lang/de/shop.php":
    `<?php return ['cart' => 'Korb', 'hi' => ':name :Name :NAME :names', 'states' => ['new' => 'Neu :n'],
    'apples' => 'Apfel|:count Äpfel', 'pears' => '{0} keine|[1,2] wenige|[3,*] :count Birnen'];`,
  "lang/en/shop.php": `<?php return ['cart' => 'Cart', 'only' => 'English'];`,
  "app/Status.php": `<?php namespace App;
    enum Status: string { case Open = 'open'; case OnHold = 'on_hold'; }`,
  "app/Point.php": `<?php namespace App;
    class Point implements \\Illuminate\\Contracts\\Support\\Arrayable {
      public function __construct(public int $x, public ?string $label = null) {}
      public function double(): int { return $this->x * 2; }
      public function toArray(): array { return ['at' => $this->x]; }
    }`,
  "app/Points.php": `<?php namespace App;
    class Points extends \\Illuminate\\Support\\Collection {
      public function total() { return $this->sum('x'); }
      public function size() { return count($this->items); }
    }`,
  "app/Odd.php": `<?php namespace App;
    class Odd {
      public function __invoke($number) { return $number % 2 === 1; }
      public static function tenfold($number) { return $number * 10; }
    }`,
  "app/Raw.php": `<?php namespace App;
    class Raw implements \\Illuminate\\Contracts\\Support\\Jsonable {
      public $inner = 1;
      public function toJson($options = 0) { return '{"raw":true}'; }
    }`,
  "app/Greeter.php": `<?php namespace App;
    class Greeter {
      private array $words;
      public function __construct(string $word = 'hi') { $this->words = [$word]; }
      public function greet(string $name) { return $this->words[0] . ' ' . $name; }
    }`,
  "app/Greet.php": `<?php namespace App;
    class Greet extends \\Illuminate\\Support\\Facades\\Facade {
      protected static function getFacadeAccessor() { return Greeter::class; }
    }`,
};

/** What comes before each expression. */
export const PRELUDE = `<?php
  use App\\{Greet, Greeter, Odd, Point, Points, Raw, Status};
  use Illuminate\\Support\\{Arr, Collection, LazyCollection, Number, Str};
  use Illuminate\\Support\\Facades\\{App, Cache, Config, Date, File, Lang, Storage};
  $rows = [['id' => 1, 'team' => 'a', 'user' => ['name' => 'Cy']], ['id' => 2, 'team' => 'b', 'user' => ['name' => 'Al']],
    ['id' => 3, 'team' => 'a', 'user' => null]];
`;
