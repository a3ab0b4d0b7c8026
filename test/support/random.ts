/** `SEED` in the environment makes the random tests try other inputs. */
export const SEED = Number(process.env.SEED ?? 2010);

/** Gives the number of inputs for a random test: `RUNS`, or with `QUICK` a quarter of the usual. */
export function runsOr(usual) {
  return Number(process.env.RUNS ?? (process.env.QUICK ? Math.ceil(usual / 4) : usual));
}

/** Gives a seeded generator of whole numbers below a bound. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}
