/** `SEED` and `RUNS` in the environment make the random tests try other inputs, or more of them. */
export const SEED = Number(process.env.SEED ?? 2010);
export const runsOr = (usual) => Number(process.env.RUNS ?? usual);
