/** A checksum that takes each byte's highest bit first and starts from 0, as FLAC's and Ogg's do. */
export function crcOf(bits: 8 | 16 | 32, polynomial: number): (bytes: Uint8Array, soFar?: number) => number {
  const spare = 32 - bits;
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? polynomial << spare : 0);
    return value;
  });
  return (bytes, soFar = 0) => {
    let crc = soFar << spare;
    for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[i]];
    return crc >>> spare;
  };
}
