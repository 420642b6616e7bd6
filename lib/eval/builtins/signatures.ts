/** What the functions and classes that are never computed return. Failures that come with a warning throw in Laravel. */
import type { Call } from "../call.ts";
import { signatureResult } from "../dispatch.ts";
import { either } from "../values/join.ts";
import type { HandlerTable, Library } from "../library.ts";
import { FALSE, INT, int, knownInt, NULL, STRING, type Value } from "../values/value.ts";
import { mapSubjects } from "./strings.ts";

const FILTER_NULL_ON_FAILURE = 134217728;
const FILTERED_TYPES: Readonly<Record<number, string>> = { 257: "int", 258: "bool", 259: "float" };

export function functionSignatures(): HandlerTable {
  return {
    [
      `md5 sha1 hash hash_hmac hash_pbkdf2 crypt password_hash uniqid random_bytes date gmdate nl2br wordwrap chunk_split
      strip_tags stripslashes stripcslashes addcslashes quotemeta htmlspecialchars htmlspecialchars_decode htmlentities
      html_entity_decode urldecode rawurldecode http_build_query serialize str_shuffle str_rot13 soundex metaphone
      utf8_encode utf8_decode base_convert decoct long2ip pack hex2bin escapeshellarg escapeshellcmd spl_object_hash
      sys_get_temp_dir php_uname php_sapi_name date_default_timezone_get json_last_error_msg preg_last_error_msg
      mb_strimwidth mb_strcut mb_str_pad mb_ucfirst mb_lcfirst mb_trim mb_ltrim mb_rtrim mb_scrub mb_convert_kana iconv
      bcadd bcsub bcmul bcdiv bcmod bcpow bcsqrt bcround gzcompress gzuncompress gzencode gzdecode gzdeflate gzinflate
      md5_file sha1_file hash_file file_get_contents tempnam date_format vsprintf get_resource_type`
    ]: "string",
    [
      `time crc32 rand mt_rand random_int mt_getrandmax getrandmax levenshtein strncmp strncasecmp strnatcmp strnatcasecmp
      substr_compare strcoll strspn strcspn mb_strwidth mb_substr_count spl_object_id memory_get_usage
      memory_get_peak_usage json_last_error preg_last_error iterator_count bccomp filesize filemtime filectime fileatime
      file_put_contents fwrite fputs fputcsv printf vprintf fprintf error_reporting idate ob_get_level umask`
    ]: "int",
    [
      `sin cos tan asin acos atan atan2 sinh cosh tanh exp log log10 log1p expm1 hypot deg2rad rad2deg fdiv lcg_value
      disk_free_space disk_total_space`
    ]: "float",
    [
      `is_nan is_finite is_infinite is_resource is_writable is_writeable is_executable is_link is_uploaded_file ctype_space
      ctype_punct ctype_xdigit ctype_print ctype_graph ctype_cntrl checkdate hash_equals password_verify
      password_needs_rehash mb_check_encoding extension_loaded json_validate fnmatch mkdir rmdir unlink rename copy touch
      chmod symlink fclose feof rewind define class_alias trigger_error error_log set_time_limit putenv assert ob_start
      ob_end_clean date_default_timezone_set gc_enabled spl_autoload_register checkdnsrr`
    ]: "bool",
    "hexdec bindec octdec": "int|float",
    "strtotime mktime gmmktime ip2long strripos mb_stripos mb_strrpos mb_strripos mb_ord getmypid ftell": "int|false",
    [
      `base64_decode stristr strpbrk strtok mb_strstr mb_stristr mb_strrchr mb_chr mb_detect_encoding realpath readlink getcwd
      gethostname ini_get ini_set phpversion mime_content_type fgets fread stream_get_contents ob_get_clean
      ob_get_contents inet_pton inet_ntop get_parent_class setlocale idn_to_ascii idn_to_utf8`
    ]: "string|false",
    "usleep mt_srand srand clearstatcache header var_dump gc_enable gc_disable": "null",
    "scandir file get_class_methods timezone_identifiers_list hash_algos mb_list_encodings get_loaded_extensions":
      "list<string>",
    "class_implements class_parents class_uses": "array<string, string>",
    str_getcsv: "list<string|null>",
    fgetcsv: "list<string|null>|false",
    array_count_values: "array<array-key, int>",
    "array_change_key_case get_class_vars get_defined_vars getdate unpack": "array<array-key, mixed>",
    "date_create date_create_from_format": "DateTime|false",
    "date_create_immutable date_create_immutable_from_format": "DateTimeImmutable|false",
    date_diff: "DateInterval",
    "microtime(as_float)": byArgument(0, { without: "string", with: "float" }),
    "hrtime(as_number)": byArgument(0, { without: "array{int, int}", with: "int" }),
    "getenv(name, local_only)": byArgument(0, { without: "array<string, string>", with: "string|false" }),
    "version_compare(version1, version2, operator)": byArgument(2, { without: "int", with: "bool" }),
    "str_word_count(string, format, characters)": byArgument(1, {
      without: "int",
      with: "int|array<array-key, string>",
    }),
    "print_r var_export(value, return)": byArgument(1, { without: "true|null", with: "string" }),
    "parse_url(url, component)"(call) {
      const parts =
        "scheme?: string, host?: string, port?: int, user?: string, pass?: string, path?: string, query?: string, fragment?: string";
      const component = knownInt(call.argument("component") ?? int(-1));
      if (component === undefined) return undefined;
      return signatureResult(
        call,
        component < 0 ? `array{${parts}}|false` : component === 2 ? "int|null|false" : "string|null|false",
      );
    },
    "substr_replace(string, replace, offset, length) mb_convert_encoding(string, to_encoding, from_encoding)": (call) =>
      mapSubjects(call.argument("string") ?? NULL, () => STRING),
    "filter_var(value, filter, options)": filterVar,
  };
}

function byArgument(position: number, types: { without: string; with: string }): (call: Call) => Value {
  return (call) => {
    const given = call.argument(position);
    const isOff = !given || (given.kind === "bool" && given.value === false) || given.kind === "null";
    const isUnsure = given?.kind === "unknown" || given?.kind === "union" ||
      (given?.kind === "bool" && given.value === undefined);
    return signatureResult(call, isUnsure ? `${types.without}|${types.with}` : isOff ? types.without : types.with);
  };
}

function filterVar(call: Call): Value | undefined {
  const filter = knownInt(call.argument("filter") ?? int(516));
  const flags = knownInt(call.argument("options") ?? int(0));
  const asksForArray = (flags ?? 0) & (16777216 | 67108864);
  if (filter === undefined || filter === 1024 || flags === undefined || asksForArray) return call.unknown();
  return either(
    signatureResult(call, FILTERED_TYPES[filter] ?? "string"),
    flags & FILTER_NULL_ON_FAILURE ? NULL : FALSE,
  );
}

export function addDateSignatures(library: Library): void {
  library.addBehaviour("DateTimeInterface", {
    methods: {
      __construct: () => NULL,
      format: "string",
      "getTimestamp getOffset getMicrosecond": "int",
      getTimezone: "DateTimeZone",
      diff: "DateInterval",
    },
  });
  library.addBehaviour(["DateTime", "DateTimeImmutable"], {
    methods: {
      [
        `modify add sub setDate setISODate setTime setTimestamp setTimezone createFromInterface createFromMutable
        createFromImmutable createFromTimestamp`
      ]: "static",
      createFromFormat: "static|false",
    },
  });
  library.addBehaviour("DateTimeZone", {
    methods: { getName: "string", getOffset: "int", listIdentifiers: "list<string>" },
  });
  library.addBehaviour("DateInterval", {
    methods: { format: "string" },
    property: ({ name }) => /^(?:[ymdhis]|invert)$/.test(name) ? INT : name === "days" ? either(INT, FALSE) : undefined,
  });
}
