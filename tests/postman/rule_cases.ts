/** Entries of `rules()`, a form on each line. `tests/live/postman_live.ts` has Laravel judge their example bodies. */
export const RULE_CASES: readonly string[] = String.raw`
'a' => 'required|string|min:20', 'b' => 'required|string|max:3', 'c' => 'required|size:9', 'd' => 'required|between:8,9'
'a' => 'required|integer|min:18', 'b' => 'required|integer|max:-4', 'c' => 'required|numeric|between:0.1,0.5'
'a' => 'required|numeric|gt:0|lt:1', 'b' => 'required|integer|multiple_of:15|min:20', 'c' => 'required|decimal:2'
'a' => 'required|integer|not_in:1,2', 'b' => 'required|string|not_in:example', 'c' => 'required|string|numeric|min:50'
'a' => 'required|digits:6', 'b' => 'required|integer|digits:4|min:1900', 'c' => 'required|digits_between:18,20'
'a' => 'required|in:x,y|not_in:x', 'b' => ['required', Rule::enum(Status::class)], 'c' => ['required', Rule::enum(Level::class)]
'a' => 'required|email|max:10', 'b' => 'required|email|ends_with:@corp.test', 'c' => 'required|email|min:30'
'a' => 'required|url:ftp', 'b' => 'required|url|starts_with:https://git.example.com/', 'c' => 'required|url|ends_with:.png'
'a' => 'required|uuid', 'b' => 'required|uuid:7', 'c' => 'required|ulid', 'd' => 'required|timezone', 'e' => 'required|json'
'a' => 'required|ip', 'b' => 'required|ipv6', 'c' => 'required|mac_address', 'd' => 'required|hex_color'
'a' => 'required|date', 'b' => 'required|date_format:d/m/Y H:i', 'c' => ['required', 'date_format:"D, j M y g:i A"']
'a' => 'required|date_format:U', 'b' => 'required|date_format:Y-m-d\TH:i:s.vP', 'c' => 'required|date_format:l F j Y'
'start' => 'required|date|after:today', 'end' => 'required|date|after:start', 'c' => 'required|date|before:-18 years'
'start' => 'required|date|before:end', 'end' => 'required|date|after:start', 'c' => 'required|date_equals:2024-02-29'
'a' => 'required|date|after:2030-12-31|before:2031-01-02', 'b' => 'required|date|before:1960-01-01'
'start' => 'required|date_format:H:i', 'end' => 'required|date_format:H:i|after:start'
'start' => 'required|date_format:d/m/Y|after:today', 'end' => 'required|date_format:d/m/Y|after:start'
'a' => 'required|integer|gt:b', 'b' => 'required|integer|min:7', 'c' => 'required|integer|lt:b|min:0'
'a' => 'required|email|confirmed', 'b' => 'required|same:a', 'c' => 'required|email|different:a'
'a' => 'required|string|different:b', 'b' => 'required|string|different:a', 'c' => 'required|uuid|confirmed:again'
'a' => ['required', 'confirmed', Password::min(24)->mixedCase()->numbers()->symbols()], 'b' => ['required', Password::min(4)->max(6)->symbols()]
'a' => 'required|starts_with:sk_|size:12', 'b' => 'required|ends_with:.md|max:5', 'c' => 'required|doesnt_start_with:ex'
'a' => 'required|alpha|uppercase|size:2', 'email' => 'required|alpha_dash', 'password' => 'required|alpha_num|min:10'
'a' => ['required', 'regex:/^[A-Z]{2}-\d{3,5}$/'], 'b' => ['required', 'regex:/^(cat|dog)s?$/'], 'c' => ['required', 'regex:/^#[0-9a-f]{6}$/i']
'a' => ['required', 'regex:/^\+?[1-9]\d+$/', 'min:10'], 'b' => ['required', 'regex:/^[\w.]+@\pL+$/u'], 'c' => ['required', 'not_regex:/x/']
'a' => ['required', 'regex:/^(?=.*[A-Z])(?=.*\d).{8,}$/'], 'b' => ['required', 'regex:/^(a+)+b$/', 'min:60']
'a' => 'accepted', 'b' => 'declined', 'c' => 'required|boolean', 'd' => 'required_if:c,true|string'
'a' => 'required|array|min:3', 'a.*' => 'integer|distinct', 'b' => 'required|array|size:2', 'b.*' => 'email|distinct'
'a' => 'required|array|contains:x', 'b' => 'required|in_array:c.*', 'c' => 'required|array', 'c.*' => 'uuid'
'a' => 'required|array|min:2', 'a.*.from' => 'required|date', 'a.*.to' => 'required|date|after:a.*.from', 'b.c.d' => 'required|url'
'a' => 'required|string', 'b' => 'prohibited_if:a,example', 'c' => 'prohibits:a', 'd' => 'missing_with:a', 'e' => 'prohibited'
'a' => 'required|array:x,y|required_array_keys:x', 'b' => 'required|list', 'c' => 'required'
'a' => ['required', Rule::in(['{{token}}'])], '{{$guid}}' => 'required', '__proto__' => 'required|integer'
`.trim().split("\n");
