import "./views.css";

export { ActorTree } from "./actor-tree.js";
export { showProofTree } from "./proof-tree.js";
export { Stepper } from "./stepper.js";
export { showTimeline } from "./timeline.js";
