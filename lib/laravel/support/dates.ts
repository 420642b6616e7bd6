/** Carbon. No date is ever computed: the clock and the time zone are the deployment's. */
import { allArguments } from "../../eval/arguments.ts";
import { listOf } from "../../eval/values/array.ts";
import type { Call } from "../../eval/call.ts";
import { signatureResult } from "../../eval/dispatch.ts";
import type { Access, Handler, HandlerTable, Library } from "../../eval/library.ts";
import { BOOL, FLOAT, instanceOf, INT, int, STRING, type Value } from "../../eval/values/value.ts";
import { CARBON, CARBON_IMMUTABLE, CARBON_INTERFACE, facade } from "./names.ts";

const INTERVAL = "Carbon\\CarbonInterval";
const PERIOD = "Carbon\\CarbonPeriod";
const TIME_ZONE = "Carbon\\CarbonTimeZone";

const DAYS = "SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY";
const UNITS = "timestamp week weekday isoWeek isoWeekday weekYear isoWeekYear dayOfYear dayOfWeek dayOfMonth utcOffset";

/** A method that reads without an argument and writes with one. */
function accessor(type: string): Handler {
  return (call: Call) => signatureResult(call, allArguments(call.arguments).length === 0 ? type : "static");
}

function factories(date: string): HandlerTable {
  return {
    "now today tomorrow yesterday parse rawParse parseFromLocale instance create* fromSerialized": date,
    make: `${date}|null`,
    "hasFormat canBeCreatedFromFormat hasTestNow": "bool",
    getLocale: "string",
    "setTestNow setTestNowAndTimezone setLocale setFallbackLocale setTranslator use useClass": "void",
  };
}

function dateProperty({ name }: Access): Value | undefined {
  if (
    /^(?:locale|tzName|timezoneName|.*(?:Month|Day)Name|(?:month|day)Name|(?:short)?(?:english|locale)\w+)$/i.test(name)
  ) {
    return STRING;
  }
  if (/^(?:dst|local|utc)$/.test(name)) return BOOL;
  if (/^(?:tz|timezone)$/.test(name)) return instanceOf(TIME_ZONE);
  const isNumber =
    /^(?:year|month|day|hour|minute|second|micro|milli|timestamp|week|iso|quarter|age|offset|decade|century)/;
  return isNumber.test(name) ? INT : undefined;
}

function intervalProperty({ name }: Access): Value | undefined {
  if (name.startsWith("total")) return FLOAT;
  return /^(?:(?:year|month|week|hour|minute|(?:milli|micro)?second)s|dayz|daysExcludeWeeks)$/.test(name)
    ? INT
    : undefined;
}

export function addDates(library: Library): void {
  library.addFunctions({ "now today": CARBON });
  library.addHierarchy({
    [INTERVAL]: ["DateInterval"],
    [PERIOD]: ["Traversable", "Countable"],
    [TIME_ZONE]: ["DateTimeZone"],
  });
  library.addBehaviour(facade("Date"), { methods: factories(CARBON) });
  library.addBehaviour(CARBON_INTERFACE, {
    property: dateProperty,
    constants: Object.fromEntries(DAYS.split(" ").map((day, index) => [day, int(index)])),
    methods: {
      ...factories("static"),
      "__construct setWeekendDays setToStringFormat setHumanDiffOptions": "void",
      "format rawFormat isoFormat translatedFormat to*String toJSON jsonSerialize __toString calendar": "string",
      "diffForHumans *DiffForHumans ago since fromNow toNow from to until timespan getOffsetString": "string",
      [UNITS]: accessor("int"),
      "locale(locale, ...fallbackLocales)": accessor("string"),
      "tz(value)": accessor("string"),
      "getTimestamp getTimestampMs getOffset unix daysInMonth daysInYear weeksInYear isoWeeksInYear": "int",
      "get(name)": (call) => call.evaluator.property(call.self, call.text("name") ?? "", call.at),
      "year month day hour minute second micro microsecond milli millisecond": "static",
      "diffIn* floatDiffIn* secondsSinceMidnight secondsUntilEndOfDay getPreciseTimestamp valueOf": "int|float",
      "is* eq ne gt gte lt lte equalTo notEqualTo greaterThan* lessThan* between*": "bool",
      "add* sub* startOf* endOf* set* round* floor* ceil* next* previous* firstOf* lastOf* modify change": "static",
      "copy clone avoidMutation timezone shiftTimezone utc local midDay min max minimum maximum": "static",
      "average closest farthest plus minus nowWithSameTz years months days hours minutes seconds": "static",
      "diff diffAsCarbonInterval": INTERVAL,
      "toPeriod range *sUntil": PERIOD,
      "getTranslated*Name meridiem ordinal": "string",
      "nthOf*": "static|false",
      getTimezone: TIME_ZONE,
      toImmutable: CARBON_IMMUTABLE,
      toMutable: "Carbon\\Carbon",
      "toDate toDateTime": "DateTime",
      toDateTimeImmutable: "DateTimeImmutable",
    },
  });
  library.addBehaviour(INTERVAL, {
    property: intervalProperty,
    methods: {
      "forHumans format spec __toString": "string",
      total: "float",
      "isEmpty eq ne gt gte lt lte": "bool",
      make: "static|null",
      "create* fromString instance cascade copy add* sub* times multiply divide invert round* abs": "static",
      locale: accessor("string"),
      "year years month months week weeks day days hour hours minute minutes *second *seconds": "static",
    },
  });
  library.addBehaviour(PERIOD, {
    items: () => listOf(instanceOf(CARBON_INTERFACE)),
    methods: {
      "create* between since until every filter exclude*": "static",
      count: "int",
      toArray: `list<${CARBON_INTERFACE}>`,
      getStartDate: CARBON_INTERFACE,
      "getEndDate first last": `${CARBON_INTERFACE}|null`,
    },
  });
  library.addBehaviour(TIME_ZONE, { methods: { "getName getAbbr toOffsetName __toString": "string" } });
}
