/** Needs Approval and Internal Meeting are each the second output of their operation. */
export const NEEDS_APPROVAL_OUTPUT = 1;
export const INTERNAL_OUTPUT = 1;
