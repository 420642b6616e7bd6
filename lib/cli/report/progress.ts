import { counted } from "../../base/text.ts";
import type { Stream } from "../../host/terminal.ts";

/** In milliseconds: how old the process is when the line first shows, and how often it changes. */
const PATIENCE = 1000;
const INTERVAL = 100;

const ERASE_LINE = "\r\x1b[K";

/** Runs `work`, and on a terminal shows how far it is once it has taken a while. `now` is the age of the process. */
export function withProgress<Result>(
  stream: Stream | undefined,
  work: (onParse: () => void) => Result,
  now: () => number = () => performance.now(),
): Result {
  let files = 0;
  let due = PATIENCE;
  try {
    return work(() => {
      files++;
      if (!stream?.isTerminal || now() < due) return;
      due = now() + INTERVAL;
      stream.write(`${ERASE_LINE}Reading PHP: ${counted(files, "file")} parsed`);
    });
  } finally {
    if (due > PATIENCE) stream?.write(ERASE_LINE);
  }
}
