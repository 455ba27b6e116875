export { connect, type Cluster, type RemoteGoal } from "./client.js";
export { ClusterError, type ClusterReason } from "./errors.js";
export type { ClientOptions, ConnectionOptions, GoalOptions, Replacement, WorkerOptions } from "./options.js";
export type { Outcome } from "./protocol.js";
export type { GoalAnswer, GoalChange, GoalQueryOptions } from "./wire.js";
export { serve, type Worker } from "./worker.js";
