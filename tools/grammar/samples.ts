/** The material that `variations.ts` multiplies. */

function lines(text: string): string[] {
  return text.trim().split("\n").map((line) => line.trim());
}

/** Every word that PHP or the grammar gives a meaning to, and names that only look like something else. */
export const WORDS: readonly string[] = `
  abstract and array as break callable case catch class clone const continue declare default die do echo else elseif
  empty enddeclare endfor endforeach endif endswitch endwhile enum eval exit extends final finally fn for foreach from
  function global goto if implements include include_once instanceof insteadof interface isset list match namespace new
  or print private protected public readonly require require_once return static switch throw trait try unset use var
  while xor yield self parent true false null bool boolean int integer float double real string binary object mixed
  never void iterable resource numeric get set ticks encoding strict_types php xml __class__ __dir__ __namespace__
  __halt_compiler b e1 _1 fromage newer enumerate classy é a\u00a0b 😀 caf\udce9`.trim().split(/[ \n]+/);

/** Places where PHP takes every word as a plain name, but for `class` as a constant and `__halt_compiler`. */
export const PLACES_FOR_ANY_WORD: readonly string[] = lines(String.raw`
  class A { const WORD = 1; }
  class A { const X = 1, WORD = 2; }
  class A { final public const string WORD = 'a'; }
  class A { const ?B WORD = null; }
  class A { const int|array WORD = 1, Y = 2; }
  class A { const (B&C)|null WORD = null; }
  interface A { const WORD = 1; function WORD(); }
  enum A { case WORD; }
  enum A: int { case WORD = 1; const X = self::WORD; } class B extends C {}
  class A { function WORD() {} }
  class A { public static function &WORD() {} }
  class A { public $WORD; function __construct(private int $WORD_) {} }
  class A { use T { WORD as x; } }
  class A { use T { x as protected WORD; } }
  class A { use T, U { T::WORD insteadof U; U::WORD as private; } }
  $WORD = $$WORD;
  $a->WORD; class A extends B {}
  $a?->WORD($b)->WORD;
  A::WORD; class A extends B {}
  A::WORD()::WORD[0];
  static fn () => new $a->WORD(A::$WORD);
  $a ? A::WORD : $b->WORD;
  f(WORD: 1);
  f($a, WORD: [1]); class A extends B {}
  new A(WORD: new class { }, x: 2);
  #[A(WORD: 1)] function f() {}
  namespace A\WORD; class B {}
  namespace WORD_\WORD\B; class B {}
  use A\WORD as B; class C extends B {}
  use A\WORD\{B, C\WORD as D}; class E extends B implements D {}
  new \WORD\A(\A\WORD::B, A\WORD());
  "$WORD $a->WORD $a?->WORD $a[WORD] $a[$WORD] {$a->WORD} ${"$"}{WORD} ${"$"}{WORD[0]}";
  $a = <<<WORD${"\\n"} x${"\\n"} WORD . 1;`).map((place) => place.replaceAll("\\n", "\n"));

/** Places where PHP takes some words and refuses others. */
export const PLACES_FOR_SOME_WORDS: readonly string[] = lines(String.raw`
  const WORD = 1;
  const A = 1, WORD = 2;
  WORD;
  WORD();
  WORD::a();
  WORD[0];
  WORD: goto WORD;
  echo WORD, 1;
  $a = WORD;
  $a = (WORD);
  $a = (WORD + 1);
  $a = (WORD::class);
  $a = (WORD($b));
  $a = (WORD) $b;
  $a = \WORD;
  $a = \WORD($b);
  $a = [WORD => WORD];
  $a = $b ? WORD : WORD;
  $a = $b instanceof WORD;
  $a = new WORD;
  $a = new WORD\A();
  $a = namespace\WORD();
  f(WORD);
  f(WORD(1), WORD::A);
  WORD\a();
  function WORD() {}
  function &WORD() {}
  function f() { yield WORD; }
  function f() { yield WORD(1); }
  function f(WORD $a, WORD &...$b) {}
  function f(): WORD {}
  function f(): ?WORD {}
  function f(WORD\A $a): WORD\B {}
  class A { function f(): WORD|B {} function g(): B|WORD {} function h(): WORD {} }
  class A { public WORD $a; }
  class A { WORD $a; }
  class A { function __construct(WORD int $a, public WORD $b) {} }
  class A { const WORD B = C; }
  class A { use WORD; }
  class A { use T { x as WORD; } }
  class A { use T, U { WORD::x insteadof WORD; } }
  class WORD {}
  WORD class A {}
  class A extends WORD implements WORD {}
  interface WORD {}
  trait WORD {}
  enum WORD {}
  enum A: WORD {}
  namespace WORD; class A {}
  namespace WORD { class A {} }
  namespace WORD\A; class A {}
  use WORD;
  use A\WORD;
  use WORD\{A};
  use A\{WORD};
  use A as WORD;
  use function A\WORD;
  use const A\{WORD};
  #[WORD] function f() {}
  try {} catch (WORD $e) {}
  declare(WORD=1);
  switch ($a) { case WORD: }
  match ($a) { WORD => 1 };`);

/** Valid in PHP 8.5 or 8.2. Each space is a place where a comment may stand, and none is inside a token. */
export const PROGRAMS: readonly string[] = lines(String.raw`
  namespace A\B ; use C\D as E , F ; use function G\h , i ; use const J\K ; class L extends E implements F { }
  namespace A { use B\ { C , D\E as F , function g , const H , } ; class I extends F implements C , g { } } namespace { class J { } }
  namespace A ; use B\C ; interface D extends C , namespace\E { } namespace F ; trait C { } enum G : int implements C { }
  declare ( strict_types = 1 , ticks = 1 ) ; declare ( ticks = 2 ) { f ( ) ; } declare ( ticks = 3 ) : f ( ) ; enddeclare ;
  #[ A ( 1 , b : 2 ) , C , ] #[ D ] final readonly class E { #[ F ] final protected const int G = 1 , H = 2 ; }
  abstract class A { use T , U { T :: f insteadof U , \V\W ; U :: f as protected g ; h as private ; i as j ; } abstract static function & k ( ) : ? static ; }
  class A { var $a ; static public ? int $b = 1 , $c ; protected private(set) readonly ( B & C ) | null $d ; private(set) int $e ; }
  class A { public int $a { get => $this -> a ; final set ( int $v ) { } } public array $b { & get { return $this -> bb ; } } public int $c = 1 { #[ D ] set => 1 ; } }
  interface A { public int $a { get ; set ; } }
  class A { function __construct ( #[ B ] final public private(set) int $a , readonly C & D $b , protected & $c = new E ( ) , int $d = 1 { set => 2 ; } , ) { } }
  enum A : string { #[ B ] case C = 'c' ; const D = self :: C ; use T ; static function e ( ) : self { } }
  #[ A ] const B = 1 ; const C = static function ( ) { } , D = strlen ( ... ) , E = new F ;
  function & f ( A & $a , A & B $b , int | false $c = 1 , & ... $d ) : never { static $e = 1 , $f ; global $g , $ $h ; }
  $a = #[ A ] static function & ( ) use ( $b , & $c , ) : int { } ; $d = static fn & ( $e ) : ? A => $e ;
  function f ( ) { yield ; yield $a ; $b = yield $c => $d ; yield from g ( ) ; f ( yield , yield ) ; }
  if ( $a ) f ( ) ; elseif ( $b ) { } else if ( $c ) ; else g ( ) ;
  if ( $a ) : f ( ) ; elseif ( $b ) : if ( $c ) { } ; else : g ( ) ; endif ;
  while ( $a ) : do continue 2 ; while ( $b ) ; endwhile ; while ( $a ) ;
  for ( $i = 0 , $j = 1 ; f ( ) , $i < 1 ; $i ++ , -- $j ) : break ( 1 ) ; endfor ; for ( ; ; ) ;
  foreach ( $a as $k => & $v ) : endforeach ; foreach ( $a as [ , $b , [ $c ] ] ) ; foreach ( $a as $k => list ( 'a' => $b ) ) { }
  switch ( $a ) { ; case 1 ; case 2 : f ( ) ; default : } switch ( $a ) : case 1 : endswitch ;
  try { } catch ( A | \B\C $e ) { } catch ( D ) { } finally { }
  a : goto a ; unset ( $a , $b [ 0 ] , ) ; echo 1 , 2 ; print 1 ; isset ( $a , ) ; eval ( 'a' ) ;
  exit ; exit ( ) ; die ; $a or exit ( 1 ) ; exit ( status : 1 ) or 1 ; $b = exit ( ... ) ; return ;
  $a = match ( $b ) { 1 , 2 , => 3 , default , => throw new A , } ; match ( $a ) { } ;
  [ $a , , [ 'b' => & $c ] ] = $d ; list ( , ( $e ) , list ( $f ) , ) = array ( 1 , ... $g , 'h' => & $i , ) ; $j = & $k && $l ;
  new A ; new A ( ) -> b ( ) ; new A ( ) :: B ; new A ( ) [ 0 ] ; new A ( ) ( ) ; new ( f ( ) ) ( 1 ) ; new $a -> b [ 0 ] ; new A :: $b ;
  new #[ A ] readonly class ( 1 ) extends B implements C { } -> d ; class E { }
  $a -> { B } ; $a ?-> { 'b' } ( ) ; $a -> $b ; A :: { B } ; A :: { $b . 'c' } ( ) ; A :: $b ( ) ; $a :: class ; 'A' :: b ( ) ; $ { 'a' } ; A :: $ $b ;
  A :: B :: C ; A :: B [ 0 ] ; A :: B -> c ; A [ 0 ] ; 'a' [ 0 ] ; [ $a , 'b' ] ( ) ; 'f' ( ) ; f ( ) ( ) ; ( A :: B ) ( ) ; __CLASS__ [ 0 ] ; "$a" -> b ;
  f ( ... ) ; $a -> b ( ... ) ; f ( ... $a , b : 1 , ) ; $a |> f ( ... ) |> ( fn ( $b ) => $b ) ;
  clone $a -> b ; clone ( $a ) ; clone ( $a ) -> b ; clone ( $a , [ 'b' => 1 ] ) ; clone ( ... ) ; clone ( object : $a ) ; clone ( $a , ) ; clone ( ... $a ) ; clone @ $a ;
  (void) f ( ) ; for ( (void) f ( ) , (void) g ( ) ; ; (void) h ( ) ) { }
  (array) require 'a' ; (int) match ( $a ) { default => 1 } ; (bool) $a = 1 ; (string) print 1 ; (object) new A ; (float) - 1 ; (int) ! $a ; (array) fn ( ) => 1 ;
  $a ? : $b ; $a ??= $b ?? throw $c ; ! $a instanceof B ; $a instanceof $b -> c ; $a instanceof ( f ( ) ) ; - 2 ** - 2 ; ! $a = f ( ) ; $a <> $b xor $c ;
  [ 0 , 00 , 0_7 , 0o17 , 0O17 , 0x1F , 0B1_0 , 1_000 , 1. , .5 , 09.5 , 1e3 , 1_0.0_1E-1_0 , 1.e1 ] ;
  [ b'a' , B"$b" , '' , "" , '\\' , '\'' , "\"" , "$" , "{" , "\{$a}" , "$a-" , "$a->" , "$a?" , "$a->1" , "$a[-1]$b[0x1]$c[08]" , "//$a#$b/*" ] ;
  "{$a [ "'" ] }${"$"}{ f ( ) }${"$"}{b[ 1 ] }" ; ${'`a"$b\\`{$c }`'} ; class A { }
  function f ( ) { class A { } } try { interface B { } } finally { } if ( 1 ) : enum C { } endif ;
  class A { } __halt_compiler ( ) ; class B { } ' (`);

/** Whole files, valid with short tags on or off. */
export const FILES: readonly string[] = [
  "",
  "<",
  "class A {}",
  "<?php",
  "<?PHP\tf();",
  "<? f() ?>",
  "<?f()?>",
  "<?= 1, 2 ?>a<<?= 3; ?><",
  "#!/usr/bin/env php\n<?php class A {}",
  '<?xml version="1.0"?>\n<a>\'<?php class A {} ?>"<?xml b?>',
  "<?php namespace A ?>\n<?php use B\\C ?>\n<?php class D extends C { const E = 1 ?><?php }",
  "<?php if ($a) ?>",
  "<?php if ($a): ?>a<?php elseif ($b): ?>b<?php else: ?>c<?php endif ?>",
  "<?php if ($a) f() ?>\n<?php else g() ?>",
  "<?php switch ($a): ?>\n<?php case 1 ?>a<?php default: ?>b<?php endswitch ?>",
  "<?php for ($i = 0 ?><?php $i < 1 ?><?php ) { ?>a<?php }",
  "<?php function f() { ?>} class A {<?php return ?><?php }",
  "<?php f() // a ?> ' <?php class A {} # b ?> \" <?php class B {}",
  "<?php f() // what??>a",
  "<?php f() #?>a",
  "<?php // what?",
  "<?php #",
  "<?php #?\nclass A {}",
  "<?php // a\rclass A {}",
  "<?php /* \0 ?> */ // \0\n'\0'; \"\0\"; ?>\0",
  "<?php __HALT_COMPILER() ?>\0<?php ( <?= class A {}",
  "<?php class A { public(B&C)|null $a; readonly(B&C)|null $b; }",
  "<?php (\tINT )$a; (Binary)$a;",
  "<?php $a = <<<A\nA;",
  "<?php $a = <<<'A'\nA\n;",
  '<?php $a = b<<< "A"\n\n\n  A ?>',
  "<?php $a = [<<<A\n  AB\n  $b A;\n  \\\n  A=>B<<<'B'\n{$ \\\nB]; class C {}",
  "<?php $a = <<<A\n{$b(<<<B\n$c\nB)} {$d[<<<'C'\nC]}\nA.<<<A\n\"'\nA;",
  "<?php [[<<<A\n{$b[<<<B\nB]}\nA => $c]] = $d;",
  "<?php $a = <<<A\r a\r A?:1;",
];
