/** Something that a call is told to do and that takes time. It reports its own outcome, exactly once. */
export interface Action {
  /** Resolves when it is over, however it went. */
  start(): Promise<void>;
  /** May come before `start`, during it or after it. */
  cancel(): void;
}
