export { sqlCell } from "../../tests/support/notebook.ts";

/** Medians 15 and 35, p90s 19 and 39. */
export const smallCsv = "team,minutes\nred,10\nred,20\nblue,30\nblue,40\n";
