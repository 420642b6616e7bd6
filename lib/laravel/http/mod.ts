/** The request, the user, the session, responses and HTTP exceptions, as code that handles a request sees them. */
import type { ModelStage } from "../models/mod.ts";
import { addAuth } from "./auth.ts";
import { addExceptions } from "./exceptions.ts";
import { addRequest } from "./request.ts";
import { addResponses } from "./responses.ts";
import { addSession, type SessionExtension } from "./session.ts";

export function addHttp(app: ModelStage, extensions: readonly SessionExtension[]): void {
  addRequest(app);
  addAuth(app);
  addResponses(app);
  addExceptions(app.library);
  addSession(app, extensions);
}
