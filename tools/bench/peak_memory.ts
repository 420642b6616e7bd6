/** Preloaded into a measured process: prints its peak resident memory, in KiB, as it ends. */

// On Linux, `maxRSS` also counts what the parent held when it started this process. The file is opened now because
// that takes every permission, and typeferry gives one up.
const status = Deno.build.os === "linux" ? Deno.openSync("/proc/self/status") : undefined;

addEventListener("unload", () => {
  const bytes = new Uint8Array(8192);
  status?.readSync(bytes);
  const peak = status ? /VmHWM:\s*(\d+)/.exec(new TextDecoder().decode(bytes))?.[1] : process.resourceUsage().maxRSS;
  console.log(String(peak));
});
