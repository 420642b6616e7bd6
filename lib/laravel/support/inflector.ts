/** English plurals as Laravel forms them, oddities included: table and route parameter names depend on them. */
import { lower, upperWords } from "./letter_case.ts";

const INVARIABLE =
  `advice aircraft amoyese art audio baggage bison borghese bream breeches britches buffalo butter cantus
  carp cattle chassis clippers clothing coal cod coitus compensation congoese contretemps coreopsis corps cotton data
  debris deer diabetes djinn education eland elk emoji equipment evidence faroese feedback fish flounder flour
  foochowese food furniture gallows genevese genoese gilbertese gold headquarters herpes hijinks homework hottentotese
  impatience information innings jackanapes jeans jedi kin kiplingese knowledge kongoese leather love lucchese luggage
  mackerel maltese management metadata mews money moose mumps music nankingese news nexus niasese nutrition offspring
  oil patience pekingese piedmontese pincers pistoiese plankton pliers pokemon police polish portuguese proceedings
  progress rabies rain research rhinoceros rice salmon sand sarawakese scissors series shavese shears sheep siemens silk
  sms soap spam species staff sugar swine talent toothpaste traffic travel trivia trousers trout tuna us vermontese
  vinegar weather wenchowese wheat whiting wildebeest wood wool yengeese`;

/** Whole words that the endings below would get wrong, in one direction or the other. A bare word adds "s". */
const EXCEPTIONS = `abuse avalanche beef blouse brother brownie cache cafe cave cookie cow curve demo epoch foe ganglion
  genie grave hoof human mongoose move niche safe save sieve stadium trilby turf valve wave zombie
  alga:algae atlas:atlases axis:axes axe canvas:canvases chateau:chateaux child:children corpus:corpuses
  criterion:criteria curriculum:curricula die:dice domino:dominoes echo:echoes emphasis:emphases foot:feet fungus:fungi
  gas:gases genus:genera goose:geese graffito:graffiti hippopotamus:hippopotami hoax:hoaxes iris:irises larva:larvae
  leaf:leaves lens:lenses loaf:loaves man:men medium:media memorandum:memoranda money:monies motto:mottoes
  mythos:mythoi neurosis:neuroses niveau:niveaux nucleus:nuclei numen:numina nursery:nurseries oasis:oases
  octopus:octopuses opus:opuses ox:oxen passerby:passersby penis:penises person:people plateau:plateaux
  runner-up:runners-up sex:sexes soliloquy:soliloquies son-in-law:sons-in-law syllabus:syllabi testis:testes
  thief:thieves tooth:teeth tornado:tornadoes volcano:volcanoes`;

const TAKES_OES = "buffal|her|potat|tomat|volcan";
const LATIN_US = "alumn|bacill|cact|foc|fung|nucle|radi|stimul|syllab|termin|vir";
const GREEK_IS = "analys|ax|cris|test|thes";

/** What must come before, the ending that goes, and the ending that takes its place. The first that fits counts. */
type WordEnding = readonly [before: string, from: string, to: string];

const TO_PLURAL: readonly WordEnding[] = [
  ["s", "tatus", "tatuses"],
  ["quiz", "", "zes"],
  ["[ml]", "ouse", "ice"],
  ["matr|vert|ind", "[ie]x", "ices"],
  ["x|ch|ss|sh|alias", "", "es"],
  ["[^aeiouy]|qu", "y", "ies"],
  ["gulf", "", "s"],
  ["[^f]", "fe", "ves"],
  ["[lr]", "f", "ves"],
  ["", "sis", "ses"],
  ["[ti]", "um", "a"],
  ["tax", "on", "a"],
  ["c", "riterion", "riteria"],
  ["p", "erson", "eople"],
  ["m", "an", "en"],
  ["c", "hild", "hildren"],
  ["f", "oot", "eet"],
  [TAKES_OES, "o", "oes"],
  [LATIN_US, "us", "i"],
  ["", "us", "uses"],
  [GREEK_IS, "is", "es"],
  ["", "s?", "s"],
];

const TO_SINGULAR: readonly WordEnding[] = [
  ["s", "tatus(?:es)?", "tatus"],
  ["c", "ampus", "ampus"],
  ["menu|shoe|slave|[ht]ive|dr?ive|olive", "s", ""],
  ["quiz", "zes", ""],
  ["matr", "ices", "ix"],
  ["vert|ind", "ices", "ex"],
  ["^ox", "en(.*)", "$1"],
  ["alias", "(?:es)*", ""],
  [TAKES_OES, "oes", "o"],
  [`${LATIN_US}|viri`, "i", "us"],
  ["[ftw]ax", "es(.*)", "$1"],
  [GREEK_IS, "es", "is"],
  ["o", "es", ""],
  ["", "ouses", "ouse"],
  ["[^a]", "uses", "us"],
  ["[ml]", "ice", "ouse"],
  ["x|ch|ss|sh", "es", ""],
  ["m", "ovies", "ovie"],
  ["s", "eries", "eries"],
  ["[^aeiouy]|qu", "ies", "y"],
  ["[lr]", "ves", "f"],
  ["[^fo]", "ves", "fe"],
  ["diagno|^ba|progno|synop", "ses", "sis"],
  ["tax", "a", "on"],
  ["c", "riteria", "riterion"],
  ["[ti]", "a(?<!regatta)", "um"],
  ["p", "eople", "erson"],
  ["m", "en", "an"],
  ["c", "hildren", "hild"],
  ["f", "eet", "oot"],
  ["n", "ews", "ews"],
  ["", "eaus", "eau"],
  ["", "s", ""],
];

interface Inflection {
  readonly unchanged: RegExp;
  readonly exceptions: ReadonlyMap<string, string>;
  readonly endings: readonly (readonly [RegExp, string])[];
}

function direction(
  unchanged: string,
  pairs: (readonly [string, string])[],
  endings: readonly WordEnding[],
): Inflection {
  const always = String.raw`${INVARIABLE.replace(/\s+/g, "|")}|\w+media|social media|sea[- ]bass`;
  return {
    unchanged: new RegExp(`^(?:${always}|${unchanged})$`, "i"),
    exceptions: new Map(pairs),
    endings: endings.map(([before, from, to]) => [new RegExp(`(?<=${before})${from}$`, "i"), to]),
  };
}

function inflections(): Record<"plural" | "singular", Inflection> {
  const pairs = EXCEPTIONS.split(/\s+/).map((entry) => {
    const [one, many = `${one}s`] = entry.split(":");
    return [one, many] as const;
  });
  return {
    plural: direction(String.raw`people|media|\w+ware|recommended|related`, pairs, TO_PLURAL),
    singular: direction(
      ".*ss|clothes|fascia|fuchsia|galleria|mafia|militia|pants|petunia|sepia|shorts|tights|utopia",
      pairs.map(([one, many]) => [many, one]),
      TO_SINGULAR,
    ),
  };
}

const INFLECTIONS = inflections();

function capitalised(word: string): string {
  return word.replace(/^[a-z]/, (first) => first.toUpperCase());
}

function inflect(word: string, { unchanged, exceptions, endings }: Inflection): string {
  if (unchanged.test(word)) return word;
  const exception = exceptions.get(word.toLowerCase());
  const [ending, replacement] = endings.find(([pattern]) => pattern.test(word)) ?? ["", ""];
  const inflected = !exception
    ? word.replace(ending, replacement)
    : /^[A-Z]/.test(word)
    ? capitalised(exception)
    : exception;
  const styles = [lower, (text: string): string => text.toUpperCase(), capitalised, upperWords];
  return styles.find((style) => style(word) === word)?.(inflected) ?? inflected;
}

/** `Str::plural`. A word that ends in punctuation stays as it is. */
export function plural(word: string): string {
  return /[A-Za-z0-9\x80-\uffff]$/u.test(word) ? inflect(word, INFLECTIONS.plural) : word;
}

/** `Str::singular`. */
export function singular(word: string): string {
  return inflect(word, INFLECTIONS.singular);
}

/** `Str::pluralStudly`: only the last word of "UserFeedback" is looked at. */
export function pluralStudly(name: string): string {
  return name.replace(/(?:[A-Z]|^)[^A-Z]*$/, plural);
}
