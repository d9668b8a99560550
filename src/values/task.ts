export interface Progress {
  /** What is going on, in words for the user. */
  step: string;
  /** From 0 to 1, when known. */
  share?: number;
  /** For how long one of the user's functions has not returned, once that is suspiciously long. */
  stuckSeconds?: number;
}

export interface TaskOptions {
  /** Ends the task within about two seconds. Its promise rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
