const monthNames = [
  "january janvier januar enero",
  "february février februar febrero",
  "march mars märz mrz marzo",
  "april avril abril",
  "may mai mayo",
  "june juin juni junio",
  "july juillet juli julio",
  "august août agosto",
  "september septembre septiembre",
  "october octobre oktober octubre",
  "november novembre noviembre",
  "december décembre dezember diciembre",
].map((names) => names.split(" "));

const weekday = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const day = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
const month = "(?<month>\\p{L}{3,10})\\.?";
const year = "(?<year>\\d{4}|\\d\\d)";
const time = "(?:(?:,? |:| at )(?<time>\\d\\d?:.*))?";
const spellings = [
  `${day}[-/ ]?${month},?[-/ ]?${year}`,
  `${month}[-/ ]${day}(?:, ?|[-/ ])${year}`,
  `(?<year>\\d{4})[-/ ]${month}[-/ ]${day}`,
  "(?<year>\\d{4}) ?[年년] ?(?<month>\\d\\d?) ?[月월] ?(?<day>\\d\\d?) ?[日일]",
].map((date) => new RegExp(`^${date}${time}$`, "u"));

/** As in POSIX, 68 is 2068 and 69 is 1969. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 69 ? 2000 : 1900);
}

/** "Mon, 4 March 2024 10:15" as "2024-3-4 10:15". Other text only has its spaces made plain. */
export function withNumericMonth(text: string): string {
  const plain = text.replace(/\s+/g, " ").replace(weekday, "");
  for (const spelling of spellings) {
    const parts = spelling.exec(plain)?.groups;
    if (!parts) continue;
    const year = parts.year.length === 2 ? fullYear(Number(parts.year)) : parts.year;
    const date = `${year}-${Number(parts.month) || monthNumber(parts.month)}-${parts.day}`;
    return parts.time ? `${date} ${parts.time}` : date;
  }
  return plain;
}

/** 0 unless the word starts the name of exactly one month. */
function monthNumber(word: string): number {
  const start = word.toLowerCase();
  const fits = monthNames.map((names) => names.some((name) => name.startsWith(start)));
  return fits.indexOf(true) === fits.lastIndexOf(true) ? fits.indexOf(true) + 1 : 0;
}
