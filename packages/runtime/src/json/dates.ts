/** A day, or a day and a time with its zone. A time without one would mean something else on each machine. */
const ISO_DATE = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;
/** What `toISOString` writes, for the years from 1000 to 9999. */
const WRITTEN_DATE = /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Counts years from March, so that a leap day is the last of its year. */
function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

export function parseDate(text: string): Date | undefined {
  // Up to the 28th, the usual form is valid by its pattern alone, and need not be parsed a second time.
  if (WRITTEN_DATE.test(text)) {
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const days = daysSinceEpoch(year, twoDigits(text, 5), twoDigits(text, 8));
    const seconds = twoDigits(text, 11) * 3600 + twoDigits(text, 14) * 60 + twoDigits(text, 17);
    return new Date((days * 86400 + seconds) * 1000 + twoDigits(text, 20) * 10 + text.charCodeAt(22) - 48);
  }
  const date = ISO_DATE.test(text) ? new Date(text) : undefined;
  if (!date || Number.isNaN(date.getTime())) return undefined;
  // Engines read 30 February as a day in March.
  const end = text.indexOf("-", 1) + 6;
  const day = twoDigits(text, end - 2);
  return day <= 28 || new Date(text.slice(0, end)).getUTCDate() === day ? date : undefined;
}
