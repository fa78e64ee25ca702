// Loaded into a worker process with --require. A solver thread then misbehaves as its scenario's name says.
const { isMainThread } = process.getBuiltinModule("node:worker_threads");

const FAULTS = {
  hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  leak() {
    for (const kept = []; ;) kept.push(Array(10_000).fill(kept.length));
  },
  crash: () => process.getBuiltinModule("node:fs").readFileSync("/no/such/secret"),
};

if (!isMainThread) {
  const { parse } = JSON;
  JSON.parse = (...args) => {
    const value = parse(...args);
    if (value?.format === 1) FAULTS[value.name]?.();
    return value;
  };
}
