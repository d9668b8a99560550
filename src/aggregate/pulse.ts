/** The most rows that a loop over users' code takes between two beats. */
export const rowsPerBeat = 1024;

/**
 * The loops over users' code beat as they go. Whoever listens can then tell a slow function from
 * one that never returns.
 */
export const pulse = { beat: (): void => {} };
