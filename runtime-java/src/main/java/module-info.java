/** Reactive fields for plain Java: the API, and the runtime that woven classes call. */
module signalj {
  exports signalj;
  exports signalj.abi;
}
