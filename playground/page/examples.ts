import { untyped } from "./common/draft.js";

/** The build reads these from the tour and the samples. */
declare const EXAMPLES: { group: string; examples: { title: string; text: string }[] }[];
declare const FIRST_EXAMPLE: string;

export const GROUPS = EXAMPLES;
export const FIRST_DRAFT = untyped("neaterl", FIRST_EXAMPLE);
