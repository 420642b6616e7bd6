/** The example app on a loopback port, with seeded data in a database of its own. It needs the app's `vendor/`. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FRONT_CONTROLLER = fileURLToPath(new URL("blog.php", import.meta.url));

/** A seeded user who may change the post with the id 1, which is archived. */
export const EDITOR = { email: "editor@example.com", password: "secret" };

export async function startBlog(): Promise<{ url: string; stop(): Promise<void> }> {
  const scratch = await Deno.makeTempDir({ prefix: "typeferry-live-" });
  await Deno.writeTextFile(join(scratch, "blog.sqlite"), "");
  // Laravel would take settings such as DB_CONNECTION from the caller's environment.
  const environment = { clearEnv: true, env: { PATH: Deno.env.get("PATH") ?? "", BLOG_SCRATCH: scratch } };
  const seeding = await new Deno.Command("php", { ...environment, args: [FRONT_CONTROLLER] }).output();
  if (!seeding.success) {
    await Deno.remove(scratch, { recursive: true });
    const output = [seeding.stdout, seeding.stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
    throw new Error(`The example could not be seeded. \`deno task oracle\` installs its packages.\n${output}`);
  }

  const args = ["-q", "-S", "127.0.0.1:0", "-t", scratch, FRONT_CONTROLLER];
  const server = new Deno.Command("php", { ...environment, args, stdin: "null", stderr: "piped" }).spawn();
  const address = Promise.withResolvers<string>();
  const logging = (async () => {
    let log = "";
    for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
      const url = /\((http:\/\/127\.0\.0\.1:\d+)\) started/.exec(log += text)?.[1];
      if (url) address.resolve(url);
    }
    await server.status;
    await Deno.remove(scratch, { recursive: true });
    address.reject(new Error(`The server did not start\n${log}`));
  })();

  return {
    url: await address.promise,
    async stop() {
      server.kill();
      await logging;
    },
  };
}
