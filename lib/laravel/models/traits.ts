/** The framework's traits and classes that add methods to a model. */
import { positional } from "../../eval/arguments.ts";
import type { Handler, HandlerTable, Library } from "../../eval/library.ts";
import { BOOL, instanceOf, NULL, type Value } from "../../eval/values/value.ts";
import { eloquent, NOTIFICATION, relationClass, SOFT_DELETES, UNIQUE_IDS } from "../eloquent/classes.ts";
import { columnConstant } from "../eloquent/settings.ts";
import { CARBON } from "../support/names.ts";
import { assignAttribute } from "./attribute_writes.ts";
import { newBuilder } from "./query/record.ts";
import { restore } from "./saving.ts";
import type { OnInstance } from "./state.ts";

const TOKEN = "remember_token";

export function addTraits(library: Library, on: OnInstance): void {
  const saving = (column: string, value: Value): Handler =>
    on((instance) => {
      const { call: { evaluator, at }, model, object } = instance;
      if (model.columnNames().has(column)) assignAttribute(evaluator, instance, column, value);
      evaluator.method(object, "save", { ...positional(), at });
      return BOOL;
    });
  const notifications: HandlerTable = {
    "notifications readNotifications unreadNotifications": (call) =>
      newBuilder(call.evaluator, relationClass("MorphMany"), instanceOf(NOTIFICATION)),
  };
  const routesNotifications: HandlerTable = { routeNotificationFor: "mixed" };
  const traits: Readonly<Record<string, HandlerTable>> = {
    [SOFT_DELETES]: {
      "bootSoftDeletes initializeSoftDeletes softDeleted restoring restored forceDeleting forceDeleted": "void",
      "forceDelete forceDeleteQuietly": "bool|null",
      forceDestroy: "int",
      "trashed isForceDeleting": "bool",
      "restore restoreQuietly": on((instance) => restore(instance)),
      getDeletedAtColumn: (call) => columnConstant(call, "DELETED_AT"),
      getQualifiedDeletedAtColumn: "string",
    },
    [UNIQUE_IDS]: { initializeHasUniqueStringIds: "void", isValidUniqueId: "bool" },
    [eloquent("Factories\\HasFactory")]: { "factory newFactory": `\\${eloquent("Factories\\Factory")}` },
    [eloquent("Prunable")]: { pruneAll: "int", prune: "bool|null" },
    [eloquent("MassPrunable")]: { pruneAll: "int" },
    [eloquent("BroadcastsEvents")]: {
      "broadcastCreated broadcastUpdated broadcastTrashed broadcastRestored broadcastDeleted broadcastOn": "mixed",
    },
    "Illuminate\\Auth\\Authenticatable": {
      "getAuthPassword getAuthPasswordName getRememberTokenName": "string",
      getAuthIdentifierForBroadcasting: ({ evaluator, self }) => evaluator.method(self, "getAuthIdentifier"),
      getRememberToken: "string|null",
      "setRememberToken(value)": on((instance) => {
        const { call, model } = instance;
        if (model.columnNames().has(TOKEN)) {
          assignAttribute(call.evaluator, instance, TOKEN, call.argument("value") ?? NULL);
        }
        return NULL;
      }),
    },
    "Illuminate\\Auth\\Passwords\\CanResetPassword": {
      getEmailForPasswordReset: "string",
      sendPasswordResetNotification: "void",
    },
    "Illuminate\\Auth\\MustVerifyEmail": {
      getEmailForVerification: "string",
      sendEmailVerificationNotification: "void",
      markEmailAsVerified: saving("email_verified_at", instanceOf(CARBON)),
      markEmailAsUnverified: saving("email_verified_at", NULL),
    },
    "Illuminate\\Notifications\\HasDatabaseNotifications": notifications,
    "Illuminate\\Notifications\\RoutesNotifications": routesNotifications,
    "Illuminate\\Notifications\\Notifiable": { ...notifications, ...routesNotifications },
    [NOTIFICATION]: {
      "markAsRead markAsUnread": "void",
      "read unread": ({ receiver }) => receiver && BOOL,
    },
  };
  for (const [name, methods] of Object.entries(traits)) library.addBehaviour(name, { methods });
}
