import { listOf, objectWith, TEXT, type TypeOf } from './types';

/** A level's text says what the customer must have said, and its question is the one that gets there. */
const LEVEL = objectWith({ text: TEXT, question: TEXT });

/** An element is one thing to know of a deal. Its first level is level 1, and level 0 is unknown. */
const ELEMENT = objectWith({ name: TEXT, levels: listOf(LEVEL) });

/** A method says by which elements a deal is scored. */
export const METHOD = objectWith({ name: TEXT, elements: listOf(ELEMENT) });

export type MethodElement = TypeOf<typeof ELEMENT>;
export type ScoringMethod = TypeOf<typeof METHOD>;
