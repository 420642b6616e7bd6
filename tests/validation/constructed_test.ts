import assert from "node:assert/strict";
import { project, ruleTexts, typesOf } from "./support.ts";

const { raw } = String;

const STORE = "function store(Request $r) { $r->validate($this->rules); }";
const PIN = "['pin' => ['required', Password::min(4), fn () => 1, new Odd]]";

function controller(members, parent = "") {
  return project({
    Http: [
      `class PenController extends Base { ${members} ${STORE} }`,
      raw`abstract class Base extends \Illuminate\Routing\Controller { ${parent} }`,
      "class Odd {}",
    ],
  });
}

const SPELLINGS = {
  "in one assignment": [`private array $rules; function __construct() { $this->rules = ${PIN}; }`],
  "in steps": [`private $rules = []; function __construct() { $this->rules = []; $this->rules += ${PIN}; }`],
  "under a docblock": [`/** @var array<string, list<string|object>> */ private array $rules;
    function __construct() { $this->rules = ${PIN}; }`],
  "by a parent's constructor": ["", `protected $rules; function __construct() { $this->rules = ${PIN}; }`],
  "on top of a parent's": [
    "function __construct(Odd $odd) { parent::__construct(); $this->rules['pin'][] = $odd; }",
    "protected $rules; function __construct() { $this->rules = ['pin' => ['required', Password::min(4), fn () => 1]]; }",
  ],
  "by a helper": [`private array $rules; function __construct() { $this->rules = []; $this->prepare(); }
    private function prepare(): void { $this->rules = ${PIN}; }`],
  "from another property": [`private Password $pin; public $rules; function __construct() {
    $this->pin = Password::min(4); $this->rules = ['pin' => ['required', $this->pin, fn () => 1, new Odd]]; }`],
  "beside middleware": [`private array $rules; function __construct() { $this->rules = ${PIN};
    $this->middleware('auth')->except('index'); $this->middleware(fn ($r, $next) => $this->guard($r, $next)); }`],
};

for (const [name, [members, parent]] of Object.entries(SPELLINGS)) {
  Deno.test(`rules that are set ${name} are read`, () => {
    assert.deepEqual(ruleTexts(controller(members, parent), "PenControllerStoreRequest"), {
      pin: "required|string|min:4 // a closure, Odd",
    });
  });
}

const CHANGED = {
  "another action": "function __construct() { $this->rules = RULES; } function other() { $this->rules['a'] = ''; }",
  "a helper that an action calls too": `function __construct() { $this->set(RULES); }
    private function set($rules) { $this->rules = $rules; } function other() { $this->set([]); }`,
  "middleware": `function __construct() { $this->rules = RULES;
    $this->middleware(function ($r, $next) { $this->rules = []; return $next($r); }); }`,
};

for (const [name, members] of Object.entries(CHANGED)) {
  Deno.test(`rules that ${name} may change are not claimed`, () => {
    const files = controller(`private array $rules; ${members.replace("RULES", "['a' => 'required|string']")}`);
    assert.deepEqual(ruleTexts(files, "PenControllerStoreRequest"), {});
  });
}

Deno.test("a change to a rule object does not reach the next action", () => {
  const files = project({
    Http: [`class PenController { private $rule; function __construct() { $this->rule = Rule::enum(Status::class); }
      function a(Request $r) { $r->validate(['s' => ['required', $this->rule->only(Status::Live)]]); }
      function b(Request $r) { $r->validate(['s' => ['required', $this->rule]]); } }`],
  });
  const { PenControllerARequest, PenControllerBRequest } = typesOf(files);
  assert.deepEqual([PenControllerARequest, PenControllerBRequest], [{ s: "'live'" }, { s: "Status" }]);
});
