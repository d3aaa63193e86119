package signalj.internal;

/** A signal's value without boxing: a primitive in {@link #bits}, or else a reference. */
class Value {
  long bits;
  Object reference;

  Value(long bits, Object reference) {
    this.bits = bits;
    this.reference = reference;
  }

  final void set(long newBits, Object newReference) {
    bits = newBits;
    if (newReference != null || reference != null) {
      reference = newReference; // Even a store of null costs the collector's barrier.
    }
  }
}
