const { availableParallelism } = require("node:os");

module.exports = {
  recursive: true,
  extension: ["test.js"],
  // These need a browser and a NATS server: see `npm run test:system`.
  ignore: ["test/system/**"],
  reporter: "dot",
  timeout: 120_000,
  parallel: true,
  // Mocha's default leaves one core idle.
  jobs: availableParallelism(),
};
