/** The methods of `Model` that change nothing that is sent, and what the others give where the model is not known. */
import type { HandlerTable, Library } from "../../eval/library.ts";
import { PIVOT, QUERY_BUILDER } from "../eloquent/classes.ts";
import { OWN_JSON } from "../runtime/encoded.ts";
import { CARBON, MODEL } from "../support/names.ts";
import { suspensions } from "./suspensions.ts";

const OF_UNKNOWN_MODEL: HandlerTable = {
  "load loadMissing loadCount append makeHidden makeVisible refresh fill forceFill guard fillable mergeFillable":
    "static",
  "save saveQuietly saveOrFail update push touch restore trashed relationLoaded": "bool",
  "delete forceDelete": "bool|null",
};

const INERT: HandlerTable = {
  [
    `syncOriginal syncOriginalAttribute syncOriginalAttributes syncChanges setTable setConnection setPerPage setKeyName
    setKeyType setIncrementing setDateFormat setTouchedRelations setObservableEvents escapeWhenCastingToString
    autoloadRelationsUsing withRelationshipAutoloading`
  ]: "static",
  [
    `is isNot isDirty isClean wasChanged originalIsEquivalent hasAttribute hasCast offsetExists __isset isRelation touches
    isFillable isGuarded isUnguarded totallyGuarded isSoftDeletable usesUniqueIds hasNamedScope hasGlobalScope hasGetMutator
    hasSetMutator hasAttributeMutator hasAttributeGetMutator hasAttributeSetMutator hasAnyGetMutator isIgnoringTouch
    isIgnoringTimestamps preventsLazyLoading preventsSilentlyDiscardingAttributes preventsAccessingMissingAttributes
    isAutomaticallyEagerLoadingRelationships hasRelationAutoloadCallback isDateAttribute isDateCastable isJsonCastable
    isEncryptedCastable isEnumCastable isClassCastable can canAny cannot cant hasVerifiedEmail`
  ]: "bool",
  toJson: () => OWN_JSON,
  "destroy forceDestroy getPerPage asTimestamp": "int",
  fromFloat: "float",
  [
    `toPrettyJson __toString getMorphClass getActualClassNameForMorph getQualified* getQualifiedKeyName qualifyColumn
    joiningTable joiningTableSegment serializeDate newUniqueId freshTimestampString broadcastChannel broadcastChannelRoute
    getDateFormat getCastType asJson asDecimal`
  ]: "string",
  [
    `getQualifiedCreatedAtColumn getQualifiedUpdatedAtColumn getQueueableConnection fromDateTime
    resolveCollectionFromAttribute`
  ]: "string|null",
  [
    `qualifyColumns getQueueableRelations getTouchedRelations getObservableEvents guessResourceName resolveObserveAttributes
    resolveGlobalScopeAttributes`
  ]: "list<string>",
  "getDirty getChanges getPrevious getGlobalScopes getAllGlobalScopes dispatchesEvents": "array<string, mixed>",
  "freshTimestamp asDateTime asDate": `\\${CARBON}`,
  "getConnection resolveConnection": "\\Illuminate\\Database\\Connection",
  newBaseQueryBuilder: `\\${QUERY_BUILDER}`,
  newPivot: `\\${PIVOT}`,
  "resolveChildRouteBinding resolveSoftDeletableChildRouteBinding": `\\${MODEL}|null`,
  [
    `fromJson fromEncryptedString getGlobalScope relationResolver getConnectionResolver getEventDispatcher currentEncrypter
    fireModelEvent`
  ]: "mixed",
  [
    `boot booted booting whenBooted bootIfNotBooted bootHasEvents bootHasGlobalScopes clearBootedModels touchOwners unguard
    reguard shouldBeStrict preventLazyLoading preventSilentlyDiscardingAttributes preventAccessingMissingAttributes
    automaticallyEagerLoadRelationships handleLazyLoadingViolationUsing handleDiscardedAttributeViolationUsing
    handleMissingAttributeViolationUsing setConnectionResolver unsetConnectionResolver setEventDispatcher
    unsetEventDispatcher flushEventListeners addObservableEvents removeObservableEvents registerModelEvent encryptUsing
    cacheMutatedAttributes resolveRelationUsing setAllGlobalScopes mergeAttributesFromCachedCasts
    mergeAttributesFromClassCasts notify notifyNow`
  ]: "void",
};

export function addInertMethods(library: Library): void {
  library.addBehaviour(MODEL, { methods: { ...OF_UNKNOWN_MODEL, ...INERT, ...suspensions() } });
}
