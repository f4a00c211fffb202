/** WebAssembly is bundled in hexadecimal, which a server compresses to half of what it makes of base64. */
export function bytesOfHex(text: string): Uint8Array<ArrayBuffer> {
  const digitAt = (index: number): number => (text.charCodeAt(index) + (text[index] > '9' ? 9 : 0)) & 15;
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digitAt(2 * i) + digitAt(2 * i + 1);
  return bytes;
}
