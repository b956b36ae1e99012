export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** What a function throws. It is a failure if there is nothing. */
export function thrownBy(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
  throw new Error('nothing was thrown');
}

/** A promise, with the functions that settle it. */
export function deferred() {
  const settlers = {};
  return Object.assign(new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject })), settlers);
}
