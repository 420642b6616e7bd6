/** The request, the user, the session and responses, as code that handles a request sees them. */
import type { RouteStage } from "../routing/mod.ts";
import { addAuth } from "./auth.ts";
import { addRequest } from "./request.ts";
import { addResponses } from "./responses.ts";
import { addSession } from "./session.ts";

export function addHttp(app: RouteStage): void {
  addRequest(app);
  addAuth(app);
  addResponses(app.library);
  addSession(app);
}
