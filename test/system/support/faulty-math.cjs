// Preloaded into a worker, this stands for a fault that no limit foresees: `asinh` kills the process, and `atanh` hangs it.
Math.asinh = () => process.kill(process.pid, "SIGKILL");
Math.atanh = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
