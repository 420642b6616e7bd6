/** The methods of a builder that decide which rows come, or in what order, and not what a row holds. */

/** Each of these is there with `or` before it too. */
const WITH_OR = `where whereNot whereColumn whereRaw whereLike whereNotLike whereNullSafeEquals whereIn whereNotIn
  whereIntegerInRaw whereIntegerNotInRaw whereNull whereNotNull whereBetween whereNotBetween whereBetweenColumns
  whereNotBetweenColumns whereValueBetween whereValueNotBetween whereDate whereTime whereDay whereMonth whereYear
  wherePast whereNowOrPast whereFuture whereNowOrFuture whereToday whereBeforeToday whereTodayOrBefore whereAfterToday
  whereTodayOrAfter whereExists whereNotExists whereRowValues whereJsonContains whereJsonDoesntContain whereJsonOverlaps
  whereJsonDoesntOverlap whereJsonContainsKey whereJsonDoesntContainKey whereJsonLength whereFullText whereAll whereAny
  whereNone whereVectorDistanceLessThan having havingNull havingNotNull havingBetween havingNotBetween havingRaw
  has hasMorph doesntHave doesntHaveMorph whereHas whereHasMorph whereDoesntHave whereDoesntHaveMorph whereRelation
  whereDoesntHaveRelation whereMorphRelation whereMorphDoesntHaveRelation whereMorphedTo whereNotMorphedTo whereBelongsTo
  whereAttachedTo wherePivot wherePivotBetween wherePivotNotBetween wherePivotIn wherePivotNotIn wherePivotNull
  wherePivotNotNull`;

/** The names with a `*` are for dynamic conditions, such as `whereTitle()`. */
export const CONDITIONS = `${WITH_OR} ${WITH_OR.replace(/\b[a-z]/g, (first) => `or${first.toUpperCase()}`)}
  where* orWhere* having* orHaving* whereKey whereKeyNot whereNested whereVectorSimilarTo havingNested except onlyTrashed
  withoutTrashed limit take forPageBeforeId forPageAfterId groupLimit mergeWheres mergeConstraintsFrom
  addNestedWhereQuery addWhereExistsQuery addNestedHavingQuery dynamicWhere`;

export const LEAVE_ROWS_ALONE = `orderBy orderByDesc orderByRaw orderByVectorDistance orderByPivot orderByPivotDesc
  orderBy* latest oldest inRandomOrder inOrderOf reorder reorderDesc distinct lock lockForUpdate
  sharedLock timeout useIndex forceIndex ignoreIndex useWritePdo applyScopes dump dumpRawSql setBindings addBinding
  mergeBindings onClone withoutEagerLoad`;
