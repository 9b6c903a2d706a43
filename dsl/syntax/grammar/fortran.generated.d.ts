/** What scripts/grammar.mjs makes of fortran.ohm. */

/** The grammar, for Ohm's `makeRecipe`. */
export const recipe: string;

/** The character that stands for each terminal. */
export const codes: ReadonlyMap<string, string>;

/** For each rule, the indices of the children that have a value. */
export const valuedChildren: ReadonlyMap<string, readonly number[]>;
