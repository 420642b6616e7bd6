/** The forms that programs are made of. `#name` stands for any form of that name. */

function forms(strings) {
  return strings.raw[0].split(/\n| ¦ /).map((form) => form.trim()).filter(Boolean);
}

/** Forms that hold no others, but for variables. */
export const LEAVES = {
  int: forms`0 ¦ 1 ¦ 2 ¦ 3 ¦ (-1) ¦ (-2) ¦ 7 ¦ 0x1F ¦ 010 ¦ 1_000 ¦ $i ¦ $i ¦ $i ¦ $j ¦ $j ¦ $o->count ¦ Box::$made`,
  float: forms`0.5 ¦ 1.0 ¦ (-2.5) ¦ 0.1 ¦ 1e3 ¦ 1.005 ¦ 1234567.891 ¦ 1e15 ¦ 1.5e-7 ¦ 0.0`,
  string: forms`
    '' ¦ 'a' ¦ 'b' ¦ '0' ¦ '12' ¦ '1.50' ¦ ' 1' ¦ 'Hello wORLD' ¦ 'a,b,,c' ¦ 'é' ¦ "x\ty\n" ¦ '/a/b.c.php' ¦ ' a-b_c '
    $s ¦ $s ¦ $s ¦ $t ¦ $t ¦ Box::TAG ¦ Named::PREFIX ¦ Crate::class ¦ "\u{1F600}\x41\101"`,
  bool: forms`true ¦ false ¦ $b ¦ $b ¦ $c`,
  list: forms`[] ¦ [1, 2, 3] ¦ [3, 1, 2, 1] ¦ [0] ¦ $l ¦ $l ¦ $l`,
  array: forms`
    $m ¦ $m ¦ $m ¦ $l ¦ $r ¦ $r ¦ $d ¦ [] ¦ ['a' => 1, 'b' => null] ¦ [5 => 'x', 'c' => 'y', 2 => 'z'] ¦ ['b', 'a', '']
    ['a' => ['b' => 1, 2], 'c' => 0] ¦ $o->items`,
  key: forms`0 ¦ 1 ¦ 2 ¦ 5 ¦ 'a' ¦ 'a' ¦ 'b' ¦ 'c' ¦ '1' ¦ '01' ¦ true ¦ null ¦ 1.7 ¦ $i ¦ "k$s" ¦ ($b ? 'a' : 'c')`,
  suit: forms`Suit::Hearts ¦ Suit::WILD ¦ $e ¦ $e`,
  box: forms`$o ¦ $o ¦ $p`,
  any: forms`null ¦ $x ¦ $x ¦ $n ¦ $n ¦ $y ¦ $i ¦ $s ¦ $b ¦ 1 ¦ 'a' ¦ $o->value`,
  item:
    forms`$v ¦ $v ¦ [$v] ¦ $i ¦ null ¦ !$v ¦ $v === null ¦ $v !== null ¦ is_int($v) ¦ $v > 1 ¦ $v ?? 'none' ¦ $v == 1`,
  callback: forms`'twice' ¦ twice(...) ¦ $f ¦ $f ¦ 'abs' ¦ intval(...)`,
  operand:
    forms`$i ¦ $j ¦ 2 ¦ 3 ¦ 1 ¦ 0 ¦ -$i ¦ !$b ¦ $b ¦ $n ¦ (int) '4' ¦ -2 ¦ ~$i ¦ (string) 2 ¦ @$i ¦ (bool) $i ¦ $j = 2 ¦ !$j = 0`,
  operator:
    forms`+ ¦ - ¦ * ¦ . ¦ % ¦ ** ¦ << ¦ >> ¦ & ¦ | ¦ ^ ¦ && ¦ || ¦ and ¦ or ¦ xor ¦ ?? ¦ < ¦ >= ¦ == ¦ !== ¦ <=> ¦ /`,
  comparison: forms`== ¦ != ¦ === ¦ !== ¦ < ¦ <= ¦ > ¦ >=`,
  pattern: forms`
    '/a/' ¦ '/(\w)(\d)?/' ¦ '/^\s+|\s+$/' ¦ '~[^a-z]+~i' ¦ '/(?<first>.)(.*)$/u' ¦ '/\b/' ¦ '/,/' ¦ '/(a)|(b)/' ¦ '/x*/'
    '/(?=[A-Z])/' ¦ '/(.)(?=[A-Z])/u' ¦ '/^.*?\./m' ¦ '/[\/.\-_]/' ¦ '/(a+)+$/' ¦ '/\p{Lu}/u' ¦ '{(o)?(l{1,2})}'`,
  format: forms`'%s-%d' ¦ '%5s|%03d' ¦ '%-4s|%+d%%' ¦ '%2$s %1$s' ¦ "%'*6.2s %x" ¦ '%.2f %05.1f' ¦ '%-05s %-03d'`,
  jump: forms`$j++;`,
  statement: forms`$j++; ¦ $l[] = $i; ¦ $m['a'] = $j; ¦ $t .= 'x'; ¦ $o->bump(); ¦ $y = $x; ¦ $c = !$c;`,
};

export const BRANCHES = {
  int: forms`
    (#int + #int) ¦ (#int - #int) ¦ (#int * #int) ¦ (#int % 3) ¦ (#int & #int) ¦ (#any <=> #any) ¦ ((int) #scalar) ¦ (-#int)
    count(#array) ¦ strlen(#string) ¦ mb_strlen(#string) ¦ abs(#int) ¦ intdiv(#int, 2) ¦ max(#int, #int) ¦ min([...#list, 1])
    array_sum(#list) ¦ twice(#int) ¦ factorial(#int) ¦ risky(#int) ¦ #suit->rank() ¦ #box->add(#any) ¦ #box->bump(#int)->count
    (#bool ? #int : #int) ¦ ($n ?? #int) ¦ ($j++) ¦ (--$j) ¦ ($j += #int) ¦ $f(#int) ¦ (#callback)(#int) ¦ ord(#string)
    array_reduce(#list, fn ($carry, $v) => $carry + $v, #int) ¦ call_user_func(#callback, #int) ¦ array_push($l, #int, #int)
    (match (true) { #bool => #int, #bool, #bool => #int, default => #int }) ¦ preg_match(#pattern, #string, $y)
    preg_match_all(#pattern, #string, $y) ¦ substr_count(#string, 'a') ¦ (#list[0] ?? 9) ¦ array_unshift($m, #any)`,
  float: forms`
    (#float + #int) ¦ (#float * #float) ¦ (#int / 4) ¦ round(#float, #int) ¦ round(#float) ¦ floor(#float) ¦ ceil(#int)
    ((float) #scalar) ¦ widen(#int) ¦ fmod(#float, 2) ¦ (#int ** 2) ¦ abs(#float) ¦ (-#float) ¦ ('1.5' + #int)`,
  string: forms`
    (#string . #scalar) ¦ "$s:{$i}[$t]{$o->count}$o" ¦ "$r[a] {$e->value}" ¦ ((string) #scalar) ¦ text(#scalar)
    strtoupper(#string) ¦ strtolower(#string) ¦ ucfirst(#string) ¦ lcfirst(#string) ¦ ucwords(#string) ¦ strrev(#string)
    trim(#string) ¦ rtrim(#string, 'a..c ') ¦ ltrim(#string, characters: #string) ¦ substr(#string, #int) ¦ substr(#string, #int, #int)
    mb_substr(#string, #int, #int) ¦ mb_strtoupper(#string) ¦ mb_convert_case(#string, MB_CASE_TITLE) ¦ str_repeat(#string, 2)
    str_pad(#string, 7, '-=', STR_PAD_BOTH) ¦ str_replace(#string, #string, #string) ¦ str_ireplace(['A', 'l'], ['b'], #string)
    strtr(#string, ['a' => 'b', 'a,' => '1', 'b' => 'a']) ¦ strtr(#string, 'ab', #string) ¦ substr_replace(#string, #string, #int, #int)
    implode(',', #list) ¦ implode(#string, array_keys(#array)) ¦ sprintf(#format, #scalar, #scalar) ¦ number_format(#float, 2)
    number_format(#float) ¦ basename(#string, '.php') ¦ dirname(#string) ¦ pathinfo(#string, PATHINFO_EXTENSION) ¦ urlencode(#string)
    preg_replace(#pattern, '[$1\\0]', #string) ¦ preg_replace_callback(#pattern, fn ($v) => count($v) . $v[0], #string)
    preg_quote(#string, '/') ¦ gettype(#any) ¦ get_debug_type(#any) ¦ get_class(#box) ¦ #box::class ¦ #box::tag() ¦ #box->name()
    #box->traitName() ¦ #suit->value ¦ #suit->name() ¦ (#bool ? #string : #string) ¦ (#string ?: #string) ¦ ($t .= #string)
    (match (#suit) { Suit::Hearts => #string, Suit::Clubs => 'club', default => #string }) ¦ base64_encode(#string)`,
  bool: forms`
    (#any #comparison #any) ¦ (#scalar #comparison #scalar) ¦ (#int #comparison #int) ¦ (#int #comparison #int) ¦ (!#any)
    (#bool && #bool) ¦ (#bool || #bool) ¦ (#bool xor #bool) ¦ ((bool) #any) ¦ isset($m[#key]) ¦ isset($x, $n) ¦ isset($r['b'])
    empty($x) ¦ empty($m[#key]) ¦ isset($x['a']['b']) ¦ isset($o->next->value) ¦ ($n === null) ¦ ($x !== null) ¦ ($x == #any)
    is_int(#any) ¦ is_string($x) ¦ is_array($y) ¦ is_numeric(#any) ¦ is_null($n) ¦ ($x instanceof Named) ¦ (!$p instanceof Crate)
    in_array(#any, #array) ¦ in_array(#any, #array, true) ¦ array_key_exists(#key, #array) ¦ array_is_list(#array)
    str_contains(#string, #string) ¦ str_starts_with(#string, #string) ¦ (#suit === #suit) ¦ (#box === #box) ¦ (#array == #array)
    method_exists(#box, 'secret') ¦ is_subclass_of(#box, Box::class) ¦ is_a(#any, Named::class) ¦ ctype_digit(#string)`,
  list: forms`
    [#int, #int] ¦ [...#list, #int] ¦ [#int, ...#list] ¦ array_map(#callback, #list) ¦ array_merge(#list, #list) ¦ range(#int % 5, 2)
    array_values(array_filter(#list)) ¦ array_reverse(#list) ¦ array_slice(#list, #int, #int) ¦ array_values(array_unique(#list))
    (#bool ? #list : #list) ¦ array_pad(#list, #int % 6, #int) ¦ array_fill(0, 2, #int) ¦ array_map(fn ($a, $v) => $a + $v, #list, #list)`,
  array: forms`
    #list ¦ #list ¦ [#key => #any, #key => #any] ¦ [#any, #key => #any, #any] ¦ [...#array, ...#array] ¦ [...#array, #key => #any]
    (#array + #array) ¦ (#bool ? #array : #array) ¦ ((array) #scalar) ¦ array_merge(#array, #array) ¦ array_merge(...[#array, #array])
    array_merge_recursive(#array, #array) ¦ array_replace(#array, #array) ¦ array_replace_recursive(#array, #array)
    array_filter(#array) ¦ array_filter(#array, fn ($v) => #item) ¦ array_filter(#array, fn ($v) => #item, ARRAY_FILTER_USE_KEY)
    array_map(fn ($v) => #item, #array) ¦ array_map(function ($v) use (&$j) { return $j++; }, #array) ¦ array_map(null, #list, #array)
    array_keys(#array) ¦ array_values(#array) ¦ array_flip(#list) ¦ array_fill_keys(#list, #any) ¦ array_combine(['a', 3], [#any, #any])
    array_reverse(#array) ¦ array_reverse(#array, #bool) ¦ array_slice(#array, #int) ¦ array_slice(#array, 1, #int, #bool)
    array_unique(#list) ¦ array_chunk(#array, 2, #bool) ¦ array_diff(#list, #list) ¦ array_intersect(#list, #list)
    array_diff_key(#array, #array) ¦ array_intersect_key(#array, #array) ¦ array_column([#array, #array], 'a')
    array_column([$r, #array], null, 'a') ¦ array_column(Suit::cases(), 'name', 'value') ¦ array_splice($m, #int, #int, #array)
    explode(',', #string) ¦ explode('a', #string, #int) ¦ str_split(#string, 2) ¦ preg_split(#pattern, #string) ¦ pathinfo(#string)
    preg_split(#pattern, #string, -1, PREG_SPLIT_NO_EMPTY | PREG_SPLIT_DELIM_CAPTURE) ¦ compact('i', ['s', 'x']) ¦ Suit::values()
    pair(#any) ¦ pair(second: #any, first: #any) ¦ pair(1, ...#list) ¦ pair(...['first' => #any, 'z' => #any]) ¦ passed(#any, #any)
    pair(0, ...$r) ¦ #box->toArray() ¦ (new Crate)->missing(#any, named: 1) ¦ get_object_vars(#box) ¦ ((array) (object) #array)
    call_user_func_array('pair', [#any, #any, #any]) ¦ iterator_to_array(new ArrayIterator(#array))`,
  suit:
    forms`(Suit::tryFrom(#string) ?? #suit) ¦ Suit::from('c') ¦ Suit::cases()[1] ¦ (#bool ? #suit : #suit) ¦ constant('Suit::Clubs')`,
  box: forms`
    (new Box(#any)) ¦ (new Crate(label: #string)) ¦ Crate::make(#any) ¦ Box::make(value: #any) ¦ #box->with(#any) ¦ #box->bump()
    (clone #box) ¦ (#bool ? #box : #box) ¦ ($o->next ?? #box)`,
  callback: forms`
    (fn ($v) => $v + #int) ¦ #box->adder() ¦ #box->add(...) ¦ [#box, 'add'] ¦ counter() ¦ Closure::fromCallable('twice')
    (function ($v) use ($j) { return $j += $v; }) ¦ (function ($v) use (&$j, &$l) { $l[] = $v; return ++$j; })`,
  scalar: forms`#int ¦ #int ¦ #string ¦ #string ¦ #float ¦ #bool ¦ $n`,
  any: forms`
    #scalar ¦ #scalar ¦ #scalar ¦ #array ¦ #array ¦ #suit ¦ #box ¦ (#any ?? #any) ¦ (#any ?: #any) ¦ (#bool ? #any : #any)
    (#array[#key] ?? #any) ¦ ($x[#key] ?? null) ¦ $o->next?->value ¦ $o->next?->bump()->count ¦ ($y ??= #any) ¦ ($m[#key] ??= #any)
    Level::tryFrom(#int)?->name ¦ array_search(#any, #array) ¦ array_key_first(#array) ¦ array_key_last(#array) ¦ end($m) ¦ reset($l)
    current($m) ¦ key($m) ¦ array_pop($m) ¦ array_shift($m) ¦ array_pop($l) ¦ strpos(#string, #string) ¦ strstr(#string, #string)
    json_encode(#any) ¦ json_encode(#array, JSON_PRETTY_PRINT | JSON_UNESCAPED_UNICODE) ¦ json_decode(json_encode(#any), true)
    max(#scalar, #scalar) ¦ (#operand #operator #operand #operator #operand) ¦ (#operand #operator #operand #operator #operand)
    (#operand #operator #operand ? #operand : #operand #operator #operand) ¦ (fn () => $this->value)->call(#box)`,
  statement: forms`
    $i = #int; ¦ $j = #int; ¦ $s = #string; ¦ $t = #string; ¦ $c = #bool; ¦ $l = #list; ¦ $m = #array; ¦ $m = #array; ¦ $x = #any;
    $y = #any; ¦ $y = #any; ¦ $y = #array; ¦ $e = #suit; ¦ $p = #box; ¦ $f = #callback; ¦ $o->next = #box; ¦ $p->value = #any;
    $m[#key] = #any; ¦ $m[] = #any; ¦ $l[] = #int; ¦ $m['z'][#key] = #any; ¦ $o->items[#key] = #any; ¦ $m += #array; ¦ unset($m[#key]);
    unset($r['b'], $o->items[0]); ¦ [$x, $y] = [#any, $x]; ¦ ['a' => $y] = $r; ¦ [, [$y]] = [1, [#any]]; ¦ swap($x, $y); ¦ push($m, #any);
    push($m['z'], $x); ¦ extract(['y' => #any]); ¦ sort($l); ¦ rsort($l); ¦ asort($m); ¦ ksort($m); ¦ usort($l, fn ($a, $v) => $v <=> $a);
    array_walk($m, function (&$v, $k) { $v = #item; }); ¦ $y = &$x; ¦ $p->count++; ¦ #jump ¦ #jump
    if (#bool) { #block } ¦ if (#bool) { #block } else { #block } ¦ if (#any) { #block } elseif (#bool) { #block } else { #block }
    if (isset($m['a'])) { #block $y = $m['a']; } ¦ if (($l[0] ?? 0) > 1 && $l[0] === 2) { #block $y = $l[0]; }
    if ($o->next) { #block $y = $o->next; } ¦ if (!empty($d['a'])) { swap($d, $m); $y = $d['a'] ?? 0; } ¦ if ($j === #int) { $y = $j; }
    unset($l[#int]); $l[] = 4; $y = $l; $l = array_values($l); ¦ $m = [1, 2]; if (#bool) { unset($m[1]); } $m[] = 3;
    foreach ($l as $v) { $p = $p->with(#item); $m[] = new Box($v); } ¦ $y = array_map(fn ($v) => new Box(#item), #array);
    if (#bool) { return #any; } ¦ if (#bool) { throw new Oops(#string); } ¦ if (#bool) { #jump } ¦ if ($n): #block endif;
    foreach (#array as $y) { #loop } ¦ foreach (#list as $k => $j) { #loop } ¦ foreach ($l as $k => $v) { $m[$k] = #item; #loop }
    foreach ($m as &$w) { $w = #scalar; } unset($w); ¦ for ($@ = 0; $@ < #int % 4; $@++) { #loop }
    $@ = 0; while (#bool && $@++ < 3) { #loop } ¦ $@ = 0; do { #loop } while (++$@ < 2);
    switch (#scalar) { case 1: #loop case 'a': #loop break; default: #loop case 0: #loop }
    try { #block risky(#int); #block } catch (Oops $error) { $t = $error->getMessage(); #block }
    try { #block } catch (TypeError | ErrorException) { #block } finally { $j++; }
    try { try { #block $y = $m[#key]; } finally { $t .= 'f'; } } catch (Throwable) { #block }`,
  block: forms`#statement ¦ #statement ¦ #statement #statement`,
};

/** The parameters of every program: a type, and values of that type. */
export const INPUTS = {
  i: ["int", forms`0 ¦ 1 ¦ 2 ¦ -1 ¦ 5`],
  s: ["string", forms`'' ¦ 'a' ¦ 'h' ¦ '7' ¦ 'Ab c,é'`],
  b: ["bool", forms`true ¦ false`],
  n: ["int|null", forms`null ¦ 0 ¦ 3`],
  l: ["list<int>", forms`[] ¦ [1] ¦ [2, 0, 2] ¦ [5, 4, 3, 1]`],
  r: ["array{a: int, b?: string|null}", forms`['a' => 1] ¦ ['a' => 0, 'b' => null] ¦ ['a' => 2, 'b' => 'x']`],
  d: ["array<string, int>", forms`[] ¦ ['a' => 1] ¦ ['c' => 0, 'z' => 4, 'a' => 2]`],
  e: ["Suit", forms`Suit::Hearts ¦ Suit::Spades ¦ Suit::Clubs`],
  x: ["mixed", forms`null ¦ 1 ¦ 'a' ¦ 0.5 ¦ false ¦ [] ¦ ['a' => ['b' => 1]] ¦ Suit::Clubs`],
};
