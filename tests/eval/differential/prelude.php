<?php
// The classes and functions that generated programs use.

interface Named { const PREFIX = 'n:'; public function name(): string; }

enum Suit: string implements Named {
    case Hearts = 'h';
    case Spades = 's';
    case Clubs = 'c';
    const WILD = self::Spades;
    public function name(): string { return self::PREFIX . $this->name; }
    public function rank() { return match ($this) { self::Hearts => 1, self::Spades, self::Clubs => 2 }; }
    public static function values() { return array_map(fn (self $suit) => $suit->value, self::cases()); }
}

enum Level: int { case Low = 0; case High = 2; }

trait Counts {
    public $count = 0;
    public function bump($by = 1) { $this->count += $by; return $this; }
    public function name(): string { return 'trait ' . static::class . self::class; }
    public static function tag() { return static::TAG . self::TAG; }
}

class Box implements Named {
    use Counts { name as traitName; }
    const TAG = 'box';
    public static $made = 0;
    public array $items = [];
    public ?Box $next = null;
    public function __construct(public $value = 0, protected string $label = 'plain') { self::$made++; }
    public static function make(...$arguments) { return new static(...$arguments); }
    public function name(): string { return $this->label . $this->secret(); }
    public function add($item) { $this->items[] = $item; return count($this->items); }
    public function with($value) { $copy = clone $this; $copy->value = $value; return $copy; }
    public function adder() { return fn ($by) => $this->count += $by; }
    public function toArray() { return ['value' => $this->value, 'tag' => static::tag()]; }
    public function __toString() { return "<{$this->label}>"; }
    private function secret() { return '!'; }
}

class Crate extends Box {
    const TAG = 'crate';
    public function __construct($value = 5, $label = 'wood') { parent::__construct($value, label: $label); $this->bump(2); }
    public function toArray() { return [...parent::toArray(), 'count' => $this->count]; }
    public function secret() { return '?'; }
    public function __call($name, $arguments) { return [$name, $arguments]; }
}

class Oops extends RuntimeException {}

function pair($first, $second = 'two', ...$others) { return [$first, $second, $others]; }
function twice(int $number): int { return $number * 2; }
function widen(float $number) { return $number; }
function text(string $text): string { return $text; }
function push(&$array, $item) { $array[] = $item; }
function swap(&$a, &$b) { [$a, $b] = [$b, $a]; }
function risky($number) { if ($number > 1) { throw new Oops("big $number", 7); } return $number; }
function factorial($number) { return $number <= 1 || $number > 8 ? 1 : $number * factorial($number - 1); }
function passed($first) { $first = [$first]; return func_get_args(); }
function counter() { $count = 0; return function ($by) use (&$count) { return $count += $by; }; }
