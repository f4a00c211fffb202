/** Long enough for a browser that asks where to save before it reads the file. */
const KEEP_MS = 10 * 60 * 1000;

/** Hands a file to the browser to save. What no file system takes is left out of its name. */
export function download(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]+/gu, '-');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
