/** 24 bits that seem to have nothing to do with either number: MurmurHash3's finaliser. */
export function scrambled(seed: number, index: number): number {
  let bits = Math.imul(seed, 0x9e3779b1) ^ index;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 8;
}
