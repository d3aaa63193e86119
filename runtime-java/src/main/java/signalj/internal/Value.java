package signalj.internal;

/** A signal's value without boxing: a primitive in {@link #bits}, or else a reference. */
class Value {
  long bits;
  Object reference;

  final void set(long newBits, Object newReference) {
    bits = newBits;
    if (newReference != reference) {
      reference = newReference; // Even a store of null costs the collector's barrier.
    }
  }

  final Value copy() {
    Value copy = new Value();
    copy.set(bits, reference);
    return copy;
  }
}
