package signalj.tests;

/** What a random network may contain besides sources, composites, operators and listeners. */
enum Feature {
  CACHES,
  /** Definitions and handlers that throw. */
  FAILURES,
  /** Switches that may point at what reads them. */
  CYCLES,
  /** Handlers that assign, read, subscribe and close. */
  MEDDLING,
  /** Distinct sources and composites. */
  DISTINCT,
  /** Lists of cells under stacked views and {@code reduce}. */
  COLLECTIONS,
  /** Listeners that a scope closes. */
  SCOPES
}
