/** Each has a folder here, which is never edited. */
export const RELEASES = ['1.0', '2.0', '3.0'];
