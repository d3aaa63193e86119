package signalj.tests;

/**
 * Fresh signals, what each of two threads does to them, and a check for when both have ended.
 * Concurrent updates are not linearizable, so the audit asks only what the language promises.
 */
record Race(Runnable first, Runnable second, Runnable audit) {}
