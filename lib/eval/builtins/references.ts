/** The functions that write through a reference and are not computed. */
import { signatureResult } from "../dispatch.ts";
import type { Handler, HandlerTable, Library } from "../library.ts";
import { loseArguments } from "../opaque.ts";
import { unknown } from "../values/value.ts";

/** By parameter, the type of what is written to it. */
type Outputs = Readonly<Record<string, string>>;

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
    "parse_str mb_parse_str(string, result)": writing("bool|null", { result: ANY_ARRAY }),
    "settype(var, type)": writing("bool", { var: "mixed" }),
    "similar_text(string1, string2, percent)": writing("int", { percent: "float" }),
    "array_walk_recursive(array, callback, arg)": writing("true", { array: ANY_ARRAY }),
    "preg_replace_callback_array(pattern, subject, limit, count, flags)": writing("mixed", { count: "int" }),
    "preg_filter(pattern, replacement, subject, limit, count)": writing("mixed", { count: "int" }),
    "mb_ereg mb_eregi(pattern, string, matches)": writing("bool", { matches: ANY_ARRAY }),
    "exec(command, output, result_code)": writing("string|false", { output: "list<string>", result_code: "int" }),
    "system passthru(command, result_code)": writing("string|false|null", { result_code: "int" }),
    "proc_open(command, descriptor_spec, pipes, cwd, env_vars, options)": writing("mixed", { pipes: ANY_ARRAY }),
    "flock(stream, operation, would_block)": writing("bool", { would_block: "int" }),
    "fsockopen pfsockopen(hostname, port, error_code, error_message, timeout)": writing("mixed", {
      error_code: "int",
      error_message: "string",
    }),
    [
      `stream_socket_client(address, error_code, error_message, timeout, flags, context)
      stream_socket_server(address, error_code, error_message, flags, context)`
    ]: writing("mixed", { error_code: "int", error_message: "string" }),
    "getimagesize(filename, image_info) getimagesizefromstring(string, image_info)": writing(`${ANY_ARRAY}|false`, {
      image_info: ANY_ARRAY,
    }),
    "getmxrr dns_get_mx(hostname, hosts, weights)": writing("bool", { hosts: "list<string>", weights: "list<int>" }),
    "headers_sent(filename, line)": writing("bool", { filename: "string", line: "int" }),
    "curl_multi_exec(multi_handle, still_running)": writing("int", { still_running: "int" }),
    "openssl_encrypt(data, cipher_algo, passphrase, options, iv, tag, aad, tag_length)": writing("string|false", {
      tag: "string|null",
    }),
    "openssl_random_pseudo_bytes(length, strong_result)": writing("string", { strong_result: "bool" }),
    "openssl_sign(data, signature, private_key, algorithm)": writing("bool", { signature: "string" }),
    [
      `openssl_pkey_export(key, output, passphrase, options) openssl_x509_export(certificate, output, no_text)
      openssl_csr_export(csr, output, no_text)`
    ]: writing("bool", { output: "string" }),
    [
      `openssl_public_encrypt(data, encrypted_data, public_key, padding)
      openssl_private_encrypt(data, encrypted_data, private_key, padding)`
    ]: writing("bool", { encrypted_data: "string" }),
    [
      `openssl_public_decrypt(data, decrypted_data, public_key, padding)
      openssl_private_decrypt(data, decrypted_data, private_key, padding)`
    ]: writing("bool", { decrypted_data: "string" }),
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
    for (const [name, type] of Object.entries(outputs)) call.assign(name, signatureResult(call, type));
    return signatureResult(call, returns);
  };
}

/** Every argument from this position on, and every named one, may be written to. */
function writingFrom(first: number): Handler {
  return (call) => {
    const lost = call.unknown(`${call.description} may have changed it`);
    const { positional, named, placeOf } = call.arguments;
    for (const key of [...[...positional.keys()].slice(first), ...named?.keys() ?? []]) placeOf?.(key)?.set(lost);
    return call.unknown();
  };
}
