/** Runs a step for each file, naming it in a status line if standard error is a terminal. */
export function withProgress<File extends { readonly name: string }>(
  files: readonly File[],
  step: (file: File) => void,
): void {
  const { stderr } = process;
  const show = (line: string): void => {
    if (!stderr.isTTY) return;
    stderr.cursorTo(0);
    // A line that wrapped could not be overwritten.
    stderr.write(line.slice(0, (stderr.columns || 80) - 1));
    stderr.clearLine(1);
  };
  try {
    files.forEach((file, index) => {
      show(`[${index + 1}/${files.length}] ${file.name}`);
      step(file);
    });
  } finally {
    show("");
  }
}
