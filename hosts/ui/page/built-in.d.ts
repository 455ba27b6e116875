// What scripts/ui-site.js puts in at build time.
declare const WORKER_SOURCE: string;
declare const EXAMPLES: readonly { readonly title: string; readonly setup: import("../protocol.js").Setup }[];
