/** The issues of the JsonError that `read` throws, each as `path: message`. */
export function issuesOf(read) {
  return errorOf(read).issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
}

export function errorOf(read) {
  try {
    read();
  } catch (error) {
    if (error.name !== "JsonError") throw error;
    return error;
  }
  throw new Error("The input was accepted.");
}

/** Through text, as over a wire. */
export const wired = (value) => JSON.parse(JSON.stringify(value));
