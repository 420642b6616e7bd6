/** The form requests of the `validation` subject, each with values to try. Nothing here comes from the generator. */

export interface Form {
  readonly name: string;
  /** The entries of `rules()`, in PHP. */
  readonly rules: string;
  /** More members of the class. */
  readonly members?: string;
  /** Values for each key. The first is valid beside the first of each other key; `undefined` leaves the key out. */
  readonly values: Readonly<Record<string, readonly unknown[]>>;
  /** Whether it is sent as multipart, where every scalar is text. */
  readonly isMultipart?: boolean;
}

const _ = undefined;
const words = (text: string) => text.split(" ");
const file = ($file: string, bytes: number) => ({ $file, bytes });

const TEXTS = [
  ...words(
    "abc a ab abcd abcde abcdef ABC Abc a1 a-b_c 123 007 1.5 é éèê e\u0301 日本語 😀😀😀 😀😀😀😀😀😀 ß ٣٤٥ a.b",
  ),
  ...["a b", " abc ", "\u200babcde\u00a0", "abc\n", "a\nb", "a\u00a0b", "a\rb", "\ufeff"],
];
const NUMBERS = [
  3,
  0,
  1,
  2,
  4,
  5,
  6,
  -1,
  -3,
  10,
  11,
  99,
  100,
  500,
  1234,
  12345,
  0.3,
  0.1 + 0.2,
  1.5,
  2.25,
  4.999,
  1e15,
];
const NUMERALS = [...NUMBERS, ...words("3 03 1234 0123 12345 1e3 +5 -0 1.50 .5 5. 0x1A abc 12a")];
const EMAILS = [
  ...words("ann@example.com a@b a.b+c@d.co.uk é@ü.de a@[127.0.0.1] a(c)@b.c a@b_c.d a@1.2 o'x@y.z a@b-c.d a@日本.jp"),
  ...words("a @b a@ a@@b a..b@c .a@b a.@b a@.b a@b. a@-b a@b- a@b..c a,b@c a@b,c"),
  ...['"a b"@c.d', "a b@c.d", "a @b.c", "a@b c", "Ann <a@b.c>"],
];
const URLS = [
  ...words("https://example.com http://localhost:8000/a?b=c#d ftp://u:p@h.io/ http://é.fr/é http://[::1]/ HTTP://A.B"),
  ...words("http://a_b.c/%20 http://10.0.0.1 http://a.b?c[]=1 example.com //a.b http:// http:/a.b mailto:a@b.c"),
  ...["http://a b.c", "http://a.b/c d", "http://a.b/%zz", "http://a.b:x", "http://a.b/<", "nope://a.b"],
];
const IPS = words(
  "10.0.0.1 0.0.0.0 255.255.255.255 256.1.1.1 1.2.3 01.2.3.4 ::1 :: fe80::1 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:: " +
    "::ffff:1.2.3.4 1:2:3:4:5:6:1.2.3.4 1::2::3 1:2:3 g::1 12345::1",
);
const DATES = [
  ...words("2024-03-10 2024-02-29 2023-02-29 2024-13-01 2024-04-31 2024-03-09 2024-03-11 2025-01-01 2024-3-9 20240310"),
  ...words("10/03/2024 31/12/2024 2024-03-10T12:00:00 2024-03-10T12:00:00+02:00 tomorrow soon 2024 12:30 24:00 9:30"),
  ...["10 March 2024", "2024-03-10 12:00:00", "2024-03-10 25:00:00"],
];
const PASSWORDS = [
  "Secret-12",
  "secret-12",
  "SECRET-12",
  "Secret-ab",
  "Secret123",
  "Se-1",
  " Sec 12 ",
  "Ünï¢ödé٣",
  "   ",
];
const LISTS = [["a"], [], ["a", "b"], ["a", "b", "c"], ["a", "b", "c", "d"], ["a", "a"], ["a", "A"], ["z"], [1, "1"], [
  "",
]];
const MAYBE = [_, "x", "", null];

/** A form of optional fields that have nothing to do with each other: `[rules, values]` for each. */
function separate(name: string, fields: readonly (readonly [string, readonly unknown[]])[]): Form {
  const php = (rules: string) => rules.startsWith("[") ? rules : `'${rules}'`;
  return {
    name,
    rules: fields.map(([rules], index) => `'f${index}' => ${php(rules)}`).join(",\n"),
    values: Object.fromEntries(fields.map(([, values], index) => [`f${index}`, [_, ...values]])),
  };
}

function each(rules: string, values: readonly unknown[]): [string, readonly unknown[]][] {
  return words(rules).map((one) => [one, values]);
}

const PATTERNS = String.raw`/^[a-z]+$/ /^[a-z]+$/i /^.{3}$/ /^.{3}$/u /^\pL+$/u /^\d+$/ /^\d+$/u #^\w[\w.-]*\z# /^\S+$/
  /^\S+$/u /^[^\s]{2,4}$/ /^(?<x>a|é)b?/ {^a.b$}s /^a.b$/ /^[é]+$/ /^(?!ab)[\p{Ll}\x{65e5}]/u /\bb/ /^[\s\S]{3}$/D`
  .split(/\s+/);

export const ENUMS = {
  Tone: "enum Tone: string { case Warm = 'warm'; case Cold = 'cold'; case Flat = 'flat'; }",
  Rank: "enum Rank: int { case Low = 1; case High = 2; }",
};

export const FORMS: readonly Form[] = [
  separate("Texts", [
    ...each(
      "string string|min:3 string|max:5 nullable|string|size:3 string|between:2,4 max:3 sometimes|required|string",
      TEXTS,
    ),
    ...each("filled alpha alpha:ascii alpha_num alpha_dash alpha_dash:ascii ascii lowercase uppercase", TEXTS),
    ...each("starts_with:a,1 ends_with:c,é doesnt_start_with:a doesnt_end_with:c,3 string|not_in:abc,123", TEXTS),
    ["max:5", [500, 123456, true, [1, 2], [1, 2, 3, 4, 5, 6], { a: 1 }]],
  ]),
  separate("Patterns", [
    ...PATTERNS.map((pattern) => [`['regex:${pattern}']`, TEXTS] as const),
    ["['not_regex:/[0-9]/']", TEXTS],
  ]),
  separate("Numbers", [
    ...each("integer numeric integer|min:3 nullable|numeric|max:0.3 numeric|between:1.5,10 integer|size:5", NUMBERS),
    ...each(
      "decimal:2 decimal:0,1 multiple_of:0.1 multiple_of:5 numeric|gt:3 numeric|gte:3 numeric|lt:3 numeric|lte:3",
      NUMBERS,
    ),
    ...each("digits:4 digits_between:2,4 min_digits:3 max_digits:3 string|numeric|max:5 string|integer gt:3", NUMERALS),
    ["string|decimal:2", NUMERALS],
  ]),
  separate("Formats", [
    ...each("email nullable|email:rfc|max:20", EMAILS),
    ...each("url url:http,https", URLS),
    ...each("ip ipv4 ipv6", IPS),
    ["uuid", words("123e4567-e89b-12d3-a456-426614174000 FFFFFFFF-FFFF-0FFF-0FFF-FFFFFFFFFFFF 123e4567e89b12d3a456")],
    ["ulid", words("01ARZ3NDEKTSV4RRFFQ69G5FAV 01arz3ndektsv4rrffq69g5fav 81ARZ3NDEKTSV4RRFFQ69G5FAV 01ARZ")],
    ["mac_address", words("01:23:45:67:89:ab 01-23-45-67-89-AB 0123.4567.89ab 01:23-45:67:89:ab 01:23")],
    ["hex_color", words("#fff #FFFF #a1b2c3 #a1b2c3d4 #12345 fff #ggg")],
    ["json", words('{"a":1} [1,2] 1 "a" null TRUE {a:1} [1,] abc')],
  ]),
  separate("Dates", [
    ...each(
      "date date_format:Y-m-d date_format:d/m/Y,H:i date|after:2024-03-10 date|before_or_equal:2024-03-10",
      DATES,
    ),
    ...each("date_format:Y-m-d|date_equals:2024-03-10 date_format:H:i|before:12:00 date_format:Y-m-d\\TH:i:s", DATES),
  ]),
  separate("Choices", [
    ...each("in:warm,cold nullable|string|in:1,2 integer|in:1,2 in:1,a", ["warm", " cold ", "flat", 1, 2, 3, "1", "a"]),
    ["[Rule::enum(Tone::class)]", words("warm cold flat loud")],
    ["['nullable', Rule::enum(Tone::class)->except(Tone::Flat)]", words("warm cold flat")],
    ["[Rule::enum(Rank::class)]", [1, 2, 3]],
    ["[Rule::notIn([1, 2]), 'integer']", [1, 2, 3]],
    ...each("boolean nullable|boolean sometimes|accepted sometimes|declined", [true, false]),
    ...each("array list array|min:2 nullable|array|max:2 array|size:2 array|in:a,b array|contains:b", LISTS),
    ...each("array|doesnt_contain:b sometimes|required|array", LISTS),
    ...each("array:a,b required_array_keys:a list", [{ a: 1 }, { b: "" }, { a: 1, c: 2 }, {}]),
  ]),
  separate("ServerOnly", [
    ["email|unique:users,email", EMAILS.slice(0, 14)],
    ["integer|exists:users,id", [1, 999, 1.5]],
    ["timezone", words("UTC Europe/Paris Mars/Base")],
    ["date|after:today", DATES.slice(0, 6)],
    ["['string', 'max:4', fn ($key, $value, $fail) => $value === 'abc' ? $fail('no') : null]", TEXTS.slice(0, 6)],
    ["['string', Rule::when(request()->has('strict'), 'max:1')]", TEXTS.slice(0, 6)],
  ]),
  {
    name: "Account",
    rules: `'name' => 'required|string|max:5', 'note' => 'present|nullable|string', 'terms' => 'accepted',
      'password' => ['required', 'confirmed', Password::min(8)->letters()->mixedCase()->numbers()->symbols()],
      'current_password' => 'nullable|string|min:3|different:password', 'pin' => 'nullable|string|confirmed',
      'alias' => 'nullable|string|same:name'`,
    values: {
      name: TEXTS,
      note: ["x", null],
      terms: [true, false],
      password: PASSWORDS,
      password_confirmation: PASSWORDS,
      current_password: [_, ...PASSWORDS, " a "],
      pin: [_, "12", " 12"],
      pin_confirmation: ["12", "12 ", "13"],
      alias: [_, "abc", " abc", "ab"],
    },
  },
  ...[
    ["RequiredIf", "required_if:kind,a,b required_if:flag,true required_if:count,2 required_unless:kind,c,null"],
    [
      "RequiredWith",
      "required_with:kind,count required_with_all:kind,count required_without:kind required_without_all:kind,count",
    ],
    [
      "RequiredOn",
      "required_if_accepted:flag required_if_declined:flag required_if:kind,null required_unless:flag,false",
    ],
    ["Prohibited", "prohibited_if:kind,a prohibited_unless:count,1,2 prohibits:kind prohibited_if_accepted:flag"],
    ["Present", "present_if:kind,a present_unless:kind,c present_with:count present_with_all:kind,flag"],
    ["Missing", "missing_if:kind,a missing_unless:kind,c missing_with:count missing_with_all:kind,flag"],
    ["Consent", "accepted_if:kind,a declined_if:kind,b accepted_if:count,2 prohibited_if_declined:flag"],
  ].map(([name, rules]): Form => {
    const tried = name === "Consent" ? [_, true, false] : /Required|Present/.test(name) ? ["x", _, "", null] : MAYBE;
    return {
      name,
      rules: `'kind' => 'nullable|string', 'flag' => 'boolean', 'count' => 'nullable|integer',` +
        words(rules).map((rule, index) => `'f${index}' => 'nullable|${rule}'`).join(","),
      values: {
        kind: ["c", "a", " b ", _],
        flag: [false, true, _],
        count: [1, 2, 0, _],
        ...Object.fromEntries(words(rules).map((__, index) => [`f${index}`, tried])),
      },
    };
  }),
  {
    name: "Ranges",
    rules: `'low' => 'required|numeric', 'high' => 'numeric|gt:low', 'cap' => 'nullable|numeric|lte:high',
      'short' => 'string', 'long' => 'string|gte:short', 'few' => 'array', 'many' => 'array|gt:few',
      'starts' => 'required|date', 'ends' => 'nullable|date|after_or_equal:starts', 'pick' => 'in_array:many.*'`,
    values: {
      low: NUMBERS.slice(0, 8),
      high: [5, 3, 3.5, 0],
      cap: [_, 5, 6],
      short: ["ab", "abcd", "10"],
      long: ["abc", "a", "9", "😀"],
      few: LISTS.slice(0, 3),
      many: LISTS.slice(2, 5),
      starts: DATES.slice(0, 8),
      ends: [_, ...DATES.slice(0, 8)],
      pick: [_, "a", "c", "z"],
    },
  },
  {
    name: "Order",
    rules: `'address.city' => 'required|string|max:4', 'address.zip' => 'nullable|digits:4', 'gift' => 'nullable|array',
      'gift.to' => 'required_with:gift.note|string', 'gift.note' => 'string', 'a\\.b' => 'integer|max:3',
      'lines' => 'required|array|max:3', 'lines.*.sku' => 'required|string|distinct:ignore_case',
      'lines.*.count' => 'sometimes|required|integer|min:1', 'lines.*.most' => 'nullable|integer|gte:lines.*.count',
      'lines.*.why' => 'required_if:lines.*.count,5', 'lines.*.tags' => 'array', 'lines.*.tags.*' => 'string|max:2',
      'ids.*' => 'nullable|distinct', 'keys.*' => 'distinct:strict', 'user.password' => 'string|min:3'`,
    values: {
      "address.city": TEXTS.slice(0, 7),
      "address.zip": [_, "0123", 1234, "12"],
      "gift.to": [_, "x"],
      "gift.note": [_, "x"],
      "a\\.b": [_, 3, 4],
      "lines.0.sku": ["a", "B", " b"],
      "lines.0.count": [1, 0, 5, 1.5],
      "lines.0.most": [_, 1, 4],
      "lines.0.why": MAYBE,
      "lines.0.tags": [_, ["ab"], ["ab", "abc"], [" ab "], [""]],
      "lines.1.sku": ["b", "A", "c"],
      "lines.1.count": [2, 5],
      "lines.1.why": MAYBE,
      ids: [_, ...LISTS, ["1234567890123456789", "1234567890123456788"], ["1.0", "1"], [null, null]],
      keys: [_, ...LISTS],
      "user.password": [_, "abc", " a "],
    },
  },
  {
    name: "Rewritten",
    rules: `'slug' => 'required|alpha_dash', 'title' => 'required_without:slug|string|max:4',
      'kind' => 'required|in:a,b', 'extra' => 'exclude_if:kind,a|required|string|min:3'`,
    members: "protected function prepareForValidation() { $this->merge(['slug' => 'set']); }",
    values: { slug: [_, "a b"], title: [_, "abc", "abcde"], kind: ["a", "b"], extra: [_, "a", "abc"] },
  },
  {
    name: "Uploads",
    rules:
      `'scan' => 'required|file|max:2', 'sheet' => 'nullable|file|extensions:csv,txt|min:1', 'photo' => 'image|max:2',
      'pages' => 'array|max:2', 'pages.*' => [File::default()->between(1, 2)], 'title' => 'required_with:sheet|max:3'`,
    isMultipart: true,
    values: {
      scan: [1, 0, 2047, 2048, 2049, 5000].map((bytes) => file("a.pdf", bytes)),
      sheet: [
        _,
        file("a.csv", 1024),
        file("A.TXT", 2000),
        file("a.csv", 1023),
        file("a.csv.exe", 2000),
        file("csv", 2000),
      ],
      photo: [_, file("a.png", 100), file("a.png", 3000)],
      pages: [
        _,
        ...[[1024], [1024, 2048], [1024, 2049], [10], [1024, 1024, 1024]].map((all) => all.map((n) => file("p", n))),
      ],
      title: ["abc", "abcd", _],
    },
  },
];
