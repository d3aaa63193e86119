// The networks of Library.java in alien-signals. Each gives the function that updates it.

import { computed, effect, signal } from "alien-signals";
import { build, deep, wide } from "./grid.mjs";

const TABS = 4;

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const plus = (cell, step) => computed(() => cell() + step);

function listen(observed, sink) {
  effect(() => {
    sink.accept(observed());
  });
}

function handler(size, sink) {
  const input = signal(0);
  times(size, () => listen(input, sink));
  return input;
}

function diamond(size, sink) {
  const input = signal(0);
  times(size, () => {
    const left = computed(() => input() + 1);
    const right = computed(() => input() * 2);
    const sum = computed(() => left() + right());
    listen(sum, sink);
  });
  return input;
}

function chain(size, sink) {
  const input = signal(0);
  let last = input;
  for (let i = 0; i < size; i++) {
    last = plus(last, 1);
  }
  listen(last, sink);
  return input;
}

function fanOut(size, sink) {
  const input = signal(0);
  times(size, (i) => listen(plus(input, i), sink));
  return input;
}

function layers(size, sink) {
  const input = signal(0);
  let last = [input, plus(input, 1), plus(input, 2), plus(input, 3)];
  for (let i = 0; i < size; i++) {
    const [a, b, c, d] = last;
    last = [plus(b, 0), computed(() => a() - c()), computed(() => b() + d()), plus(c, 0)];
  }
  const [a, b, c, d] = last;
  listen(() => a() + b() + c() + d(), sink);
  return input;
}

function switching(size, sink) {
  const tabs = times(TABS, (i) => signal(1000 * (i + 1)));
  const current = signal(tabs[0]);
  times(size, () => {
    const shown = computed(() => current()());
    listen(shown, sink);
  });
  return (value) => current(tabs[value & (TABS - 1)]);
}

function caches(grid, sink) {
  const inputs = times(grid.sources, () => signal(0));
  const choice = (salt, key, even, odd) =>
    computed(() => {
      const value = key();
      return sink.evaluate(salt, value, (value & 1) === 0 ? even() : odd());
    });
  for (const watched of build(grid, inputs, choice)) {
    listen(watched, sink);
  }
  return (value) => inputs[value & (grid.sources - 1)](value);
}

/** By the names in Shape.java, less the size. */
export const shapes = {
  HANDLER: handler,
  DIAMOND: diamond,
  CHAIN: chain,
  FAN_OUT: fanOut,
  LAYERS: layers,
  SWITCH: switching,
  WIDE: (size, sink) => caches(wide(size), sink),
  DEEP: (size, sink) => caches(deep(size), sink),
};
