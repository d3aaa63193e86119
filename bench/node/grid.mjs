// The plans of Grid.java, which explains them. The check of answers fails if the two differ.

const WATCH_EVERY = 3;
const REACH = 3;

export const wide = (width) => plan(16, width, 5, 50);
export const deep = (depth) => plan(4, 5, depth, 25);

function plan(sources, width, depth, percentChoosing) {
  let seed = 1;
  const random = (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed >>> 8) % bound;
  };
  const cell = (i, before) => {
    const step = random(REACH);
    const otherStep = random(100) < percentChoosing ? (step + 1) % REACH : step;
    return {
      salt: random(1 << 20),
      key: i % before,
      even: (i + 1 + step) % before,
      odd: (i + 1 + otherStep) % before,
    };
  };
  const layers = Array.from({ length: depth }, (_, layer) =>
    Array.from({ length: width }, (_, i) => cell(i, layer === 0 ? sources : width)),
  );
  return { sources, layers };
}

/** Builds all layers on the sources, and gives the cells to watch. */
export function build(grid, inputs, make) {
  let before = inputs;
  for (const layer of grid.layers) {
    before = layer.map(({ salt, key, even, odd }) =>
      make(salt, before[key], before[even], before[odd]),
    );
  }
  return before.filter((_, i) => i % WATCH_EVERY === 0);
}

export function mix(salt, key, chosen) {
  return Math.imul(Math.imul(key + salt, 0x2c1b3c6d) + chosen, 0x297a2d39) >>> 2;
}
