import { BOOLEAN, listOf, NUMBER, objectWith, TEXT, type TypeOf } from './types';

/**
 * A level's text says what the customer must have said to reach it, and its question is what the
 * rep can ask to find that out.
 */
const LEVEL = objectWith({ text: TEXT, question: TEXT });

/**
 * An element is one thing to know of a deal, such as its budget. The first of its levels is level
 * 1, and level 0 means that nothing is known.
 */
const ELEMENT = objectWith({ name: TEXT, levels: listOf(LEVEL) });

/** A method, such as BANT, is the set of elements by which a deal is scored. */
export const METHOD = objectWith({ name: TEXT, elements: listOf(ELEMENT) });

/**
 * A call shows that an element has at least this level. If `isLoss` is set, it shows instead that
 * the element has no more than this level left.
 */
export const SHOWN_LEVEL = { element: TEXT, level: NUMBER, isLoss: BOOLEAN };

/** A gap is an element below its top level, with the question that leads to its next level. */
export const GAP = objectWith({ element: TEXT, question: TEXT });

export type MethodElement = TypeOf<typeof ELEMENT>;
export type ScoringMethod = TypeOf<typeof METHOD>;
