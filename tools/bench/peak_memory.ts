/** Preloaded into a measured process: prints its peak resident memory, in KiB, as it ends. */
addEventListener("unload", () => {
  // On Linux, `maxRSS` also counts what the parent held when it started this process.
  const kibibytes = Deno.build.os === "linux"
    ? /VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]
    : process.resourceUsage().maxRSS;
  console.log(String(kibibytes));
});
