/** The functions that write through a reference and are not computed. */
import { signatureResult } from "../dispatch.ts";
import type { Handler, HandlerTable, Library } from "../library.ts";
import { loseArguments } from "../opaque.ts";
import { unknown } from "../values/value.ts";

/** By position: the parameter's name, and the type of what is written to it. */
type Outputs = Readonly<Record<number, readonly [name: string, type: string]>>;

const ANY_ARRAY = "array<array-key, mixed>";

/** The functions that code is likely to hand a property to, for them to change. */
export function addCommonReferences(library: Library): void {
  library.addReferences(
    `sort rsort asort arsort ksort krsort usort uasort uksort natsort natcasesort shuffle array_multisort
    array_push array_pop array_shift array_unshift array_splice array_walk array_walk_recursive`,
    0,
    "array",
  );
  library.addReferences("settype", 0, "var");
  library.addReferences("parse_str mb_parse_str", 1, "result");
  library.addReferences("preg_match preg_match_all", 2, "matches");
}

export function referenceFunctions(): HandlerTable {
  return {
    "parse_str mb_parse_str": writing("bool|null", { 1: ["result", ANY_ARRAY] }),
    settype: writing("bool", { 0: ["var", "mixed"] }),
    similar_text: writing("int", { 2: ["percent", "float"] }),
    array_walk_recursive: writing("true", { 0: ["array", ANY_ARRAY] }),
    preg_replace_callback_array: writing("mixed", { 3: ["count", "int"] }),
    preg_filter: writing("mixed", { 4: ["count", "int"] }),
    "mb_ereg mb_eregi": writing("bool", { 2: ["matches", ANY_ARRAY] }),
    exec: writing("string|false", { 1: ["output", "list<string>"], 2: ["result_code", "int"] }),
    "system passthru": writing("string|false|null", { 1: ["result_code", "int"] }),
    proc_open: writing("mixed", { 2: ["pipes", ANY_ARRAY] }),
    flock: writing("bool", { 2: ["would_block", "int"] }),
    "fsockopen pfsockopen": writing("mixed", { 2: ["error_code", "int"], 3: ["error_message", "string"] }),
    "stream_socket_client stream_socket_server": writing("mixed", {
      1: ["error_code", "int"],
      2: ["error_message", "string"],
    }),
    "getimagesize getimagesizefromstring": writing(`${ANY_ARRAY}|false`, { 1: ["image_info", ANY_ARRAY] }),
    "getmxrr dns_get_mx": writing("bool", { 1: ["hosts", "list<string>"], 2: ["weights", "list<int>"] }),
    headers_sent: writing("bool", { 0: ["filename", "string"], 1: ["line", "int"] }),
    curl_multi_exec: writing("int", { 1: ["still_running", "int"] }),
    openssl_encrypt: writing("string|false", { 5: ["tag", "string|null"] }),
    openssl_random_pseudo_bytes: writing("string", { 1: ["strong_result", "bool"] }),
    openssl_sign: writing("bool", { 1: ["signature", "string"] }),
    "openssl_pkey_export openssl_x509_export openssl_csr_export": writing("bool", { 1: ["output", "string"] }),
    "openssl_public_encrypt openssl_private_encrypt": writing("bool", { 1: ["encrypted_data", "string"] }),
    "openssl_public_decrypt openssl_private_decrypt": writing("bool", { 1: ["decrypted_data", "string"] }),
    [
      `array_multisort stream_select socket_select pcntl_wait sodium_add sodium_increment sodium_memzero
      sodium_crypto_generichash_update sodium_crypto_generichash_final sodium_crypto_secretstream_*`
    ]: writingFrom(0),
    [
      `openssl_pkcs12_export openssl_pkcs12_read openssl_pkcs7_read openssl_cms_read openssl_csr_new openssl_seal
      openssl_open pcntl_waitpid pcntl_sigwaitinfo pcntl_sigtimedwait exif_thumbnail collator_sort* collator_asort
      intltz_get_canonical_id socket_getsockname socket_getpeername socket_recv*`
    ]: writingFrom(1),
    [
      `sscanf fscanf mb_convert_variables getopt dns_get_record stream_socket_accept pcntl_sigprocmask ftp_alloc
      xml_parse_into_struct datefmt_parse datefmt_localtime numfmt_parse_currency msg_receive`
    ]: writingFrom(2),
    "stream_socket_recvfrom socket_create_pair numfmt_parse intltz_get_offset grapheme_extract msg_send": writingFrom(
      3,
    ),
  };
}

function writing(returns: string, outputs: Outputs): Handler {
  return (call) => {
    loseArguments(call.evaluator, { args: call.arguments }, unknown(`${call.description} is not followed`, call.at));
    for (const [position, [name, type]] of Object.entries(outputs)) {
      call.assign(+position, signatureResult(call, type), name);
    }
    return signatureResult(call, returns);
  };
}

/** Every argument from this position on may be written to. */
function writingFrom(first: number): Handler {
  return (call) => {
    const lost = call.unknown(`${call.description} may have changed it`);
    for (let position = first; position < call.arguments.positional.length; position++) call.assign(position, lost);
    return call.unknown();
  };
}
