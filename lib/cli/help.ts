import { flagSyntax } from "./arguments.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { type Flag, FLAGS } from "./flags.ts";

export function helpText(command: Command): string {
  const commands = COMMANDS.map(({ name, help }, index) => [name, index === 0 ? `${help} (the default)` : help]);
  const flags = command.flags.map((name) => {
    const flag: Flag = FLAGS[name];
    return [`${flag.short ? `-${flag.short}, ` : "    "}${flagSyntax(name, flag)}`, flag.help];
  });
  const argument = command.argument ? [[command.argument.placeholder, command.argument.help]] : [];
  return `Reads a Laravel project's PHP source and writes TypeScript.

Usage: typeferry [command] [options]

Commands:
${columns(commands)}

Options for ${command.name}:
${columns([...argument, ...flags])}

Exit status: 0 done, 1 out of date, a mismatch or an error in the sources, 2 wrong usage, config or recording.
`;
}

function columns(rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
