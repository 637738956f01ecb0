const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** Any of XSD's forms from a year to an instant. */
const TIME =
  /^(?<year>-?\d{4,})(?:-(?<month>\d\d)(?:-(?<day>\d\d)(?:T(?<clock>\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?)?)?(?<zone>Z|[+-]\d\d:\d\d)?$/;

/**
 * "10 July 1830" for `1830-07-10T00:00:00Z`, and "10 July 1830, 14:05 UTC" at another hour. A text that is no date stays as
 * it is. It does not go through `Date`, which would move the day into the visitor's time zone.
 */
export function dateText(text: string): string {
  const { year, month, day, clock, zone } = TIME.exec(text)?.groups ?? {};
  const monthName = MONTHS[Number(month) - 1];
  if (year === undefined || (month && !monthName)) return text;
  const date = [day && Number(day), monthName, String(Number(year))].filter(Boolean).join(' ');
  if (clock === undefined || !/[1-9]/.test(clock)) return date;
  const time = clock.replace(/(?<=^\d\d:\d\d):00(?:\.0+)?$/, '');
  return `${date}, ${time}${zone ? ` UTC${zone.replace(/^Z$|^[+-]00:00$/, '')}` : ''}`;
}
