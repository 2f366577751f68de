export type { Credentials } from './credentialsHelper';
export { loadNodeType, registerNodeType } from './nodeTypes';
export * from './runWorkflow';
