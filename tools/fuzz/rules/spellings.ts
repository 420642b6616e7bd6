/** The ways to apply rules and to rewrite input, as PHP in which `{rules}` and `{new}` stand for arrays. */

export interface CheckSpelling {
  readonly isForm: boolean;
  /** The action's body. */
  readonly code: string;
  /** More methods of the form request. */
  readonly members?: string;
}

function form(result: string): CheckSpelling {
  return { isForm: true, code: `return ['got' => ${result}];` };
}

function inline(result: string, before = ""): CheckSpelling {
  return { isForm: false, code: `${before} return ['got' => ${result}];` };
}

/** The plainest of each sort comes first. */
export const CHECKS: Readonly<Record<string, CheckSpelling>> = {
  validated: form("$request->validated()"),
  validatedKey: form("[$request->validated('a'), $request->validated('a.x', 'none')]"),
  safe: form("$request->safe()->all()"),
  safeOnly: form("$request->safe()->only(['a', 'b.x'])"),
  safeExcept: form("$request->safe()->except('mode')"),
  input: form("[$request->validated(), $request->input('a'), $request->boolean('flag')]"),
  hooked: {
    ...form("$request->validated()"),
    members: "function withValidator($v) { $v->sometimes('a', ['nullable'], fn ($input) => $input->flag); }",
  },
  passed: {
    ...form("[$request->validated(), $request->safe()->a]"),
    members: "function passedValidation() { $this->merge(['a' => 5]); }",
  },
  validate: inline("$request->validate({rules})"),
  withBag: inline("$request->validateWithBag('bag', {rules})"),
  make: inline("Validator::make($request->all(), {rules})->validate()"),
  helper: inline("validator($request->input(), {rules})->safe()->toArray()"),
  added: inline(
    "$v->validate()",
    "$v = validator($request->all(), {rules}); $v->sometimes('a', 'exclude_if:mode,b', fn ($input) => $input->flag);",
  ),
  fails: inline("$v->validated()", "$v = Validator::make($request->all(), {rules}); if ($v->fails()) abort(422);"),
};

export interface Place {
  /** Absent if it suits both sorts of check. */
  readonly needsForm?: boolean;
  readonly home: "form" | "action" | "middleware";
  readonly code: string;
  /** How it reads the value of `{key}`. */
  readonly read: string;
}

function hook(code: string, read: string): Place {
  return { needsForm: true, home: "form", code: `function ${code}`, read };
}

export const PLACES: Readonly<Record<string, Place>> = {
  merge: hook("prepareForValidation() { $this->merge({new}); }", "$this->{key}"),
  replace: hook("prepareForValidation() { $this->replace({new} + $this->all()); }", "$this->input('{key}')"),
  offsets: hook("prepareForValidation() { foreach ({new} as $key => $one) $this[$key] = $one; }", "$this['{key}']"),
  source: hook("prepareForValidation() { $this->getInputSource()->add({new}); }", "$this->json('{key}')"),
  ifSent: hook(
    "prepareForValidation() { foreach ({new} as $key => $one) if ($this->has($key)) $this->merge([$key => $one]); }",
    "$this->input('{key}')",
  ),
  ifMissing: hook("prepareForValidation() { $this->mergeIfMissing({new}); }", "$this->input('{key}')"),
  authorize: hook("authorize() { $this->merge({new}); return true; }", "request('{key}')"),
  instance: hook(
    "getValidatorInstance() { $this->merge({new}); return parent::getValidatorInstance(); }",
    "$this->input('{key}')",
  ),
  data: hook("validationData() { $all = $this->all(); return array_merge($all, {new}); }", "($all['{key}'] ?? null)"),
  all: hook("all($keys = null) { $all = parent::all(); return [...$all, ...{new}]; }", "Arr::get($all, '{key}')"),
  validator: hook("validator() { return validator({new} + $this->all(), $this->rules()); }", "$this->input('{key}')"),
  action: { needsForm: false, home: "action", code: "$request->merge({new});", read: "$request->input('{key}')" },
  middleware: { home: "middleware", code: "$request->merge({new});", read: "$request->{key}" },
};
