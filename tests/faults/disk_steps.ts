const CHANGES = ["mkdirSync", "writeFileSync", "linkSync", "renameSync", "removeSync"];

/**
 * Calls `interrupt` at each change to the disk, with its number from 0, until the result is disposed of. A write is
 * interrupted halfway, and any other change just before it happens.
 */
export function interruptDisk(interrupt) {
  const real = Object.fromEntries(CHANGES.map((name) => [name, Deno[name]]));
  let steps = 0;
  for (const name of CHANGES) {
    Deno[name] = (...args) => {
      if (name !== "writeFileSync") {
        interrupt(steps++, name);
        return real[name](...args);
      }
      const [path, bytes, options] = args;
      using file = Deno.openSync(path, { write: true, create: true, truncate: true, ...options });
      file.writeSync(bytes.subarray(0, bytes.length >> 1));
      interrupt(steps++, name);
      file.writeSync(bytes.subarray(bytes.length >> 1));
    };
  }
  return { count: () => steps, [Symbol.dispose]: () => Object.assign(Deno, real) };
}
