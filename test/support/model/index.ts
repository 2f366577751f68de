export { startModel, type ModelStandIn } from './standIn';
export { strictSchemaProblems } from './strictSchemaProblems';
export type * from './types';
