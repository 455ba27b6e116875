import { expect } from "chai";

/** What a promise is rejected with. */
export const rejection = (promise) =>
  promise.then(
    () => expect.fail("The promise should have been rejected."),
    (error) => error,
  );
