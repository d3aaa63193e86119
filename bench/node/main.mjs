// Does for alien-signals what Trace.java and JMH do for the other peers.
//
//   main.mjs SHAPE trace UPDATES
//   main.mjs SHAPE time WARM_UPS MILLISECONDS ITERATIONS MILLISECONDS

import { shapes } from "./alien.mjs";
import { mix } from "./grid.mjs";

class Sink {
  total = 0;
  calls = 0;
  evaluations = 0;

  accept(value) {
    this.total = (this.total + value) | 0;
    this.calls++;
  }

  evaluate(salt, key, chosen) {
    this.evaluations++;
    return mix(salt, key, chosen);
  }
}

const [shape, mode, ...numbers] = process.argv.slice(2);
const [, family, size] = shape.match(/(.*)_(\d+)/);
const sink = new Sink();
const update = shapes[family](Number(size), sink);
let updates = 0;

function run(count) {
  let value = updates;
  for (let i = 0; i < count; i++) {
    update(++value);
  }
  updates = value;
}

function trace(count) {
  sink.evaluations = 0;
  const calls = Array.from({ length: count }, () => {
    sink.calls = sink.total = 0;
    run(1);
    return `${sink.calls}:${sink.total}`;
  });
  return `${sink.evaluations / count} ${calls.join(",")}`;
}

/** Gives nanoseconds per update. The batches grow, so that reading the clock costs nothing. */
function iteration(milliseconds) {
  const first = updates;
  const start = performance.now();
  let elapsed = 0;
  while (elapsed < milliseconds) {
    run(1 + ((updates - first) >> 3));
    elapsed = performance.now() - start;
  }
  return (elapsed * 1e6) / (updates - first);
}

function time(warmUps, warmUpTime, iterations, iterationTime) {
  for (let i = 0; i < warmUps; i++) {
    iteration(warmUpTime);
  }
  return JSON.stringify(Array.from({ length: iterations }, () => iteration(iterationTime)));
}

console.log({ trace, time }[mode](...numbers.map(Number)));
