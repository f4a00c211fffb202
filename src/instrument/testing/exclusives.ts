// System exclusive messages, as the makers' manuals spell them. Channels count from 0.
const hex = (text: string) => text.split(' ').map((byte) => parseInt(byte, 16));

export const exclusive = (head: string, ...data: number[]) => [0xf0, ...hex(head), ...data, 0xf7];
export const gs = (...body: number[]) =>
  exclusive('41 10 42 12', ...body, -body.reduce((sum, byte) => sum + byte) & 127);
export const xg = (...body: number[]) => exclusive('43 10 4c', ...body);

const GS_BLOCKS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 10, 11, 12, 13, 14, 15];
export const gsPart = (channel: number, address: number, ...data: number[]) =>
  gs(0x40, 0x10 + GS_BLOCKS[channel], address, ...data);

export const GM_ON = exclusive('7e 7f 09 01');
export const GM2_ON = exclusive('7e 7f 09 03');
export const GS_RESET = gs(0x40, 0, 0x7f, 0);
export const XG_ON = xg(0, 0, 0x7e, 0);

export const masterVolume = (value: number) => exclusive('7f 7f 04 01', value & 127, value >> 7);
