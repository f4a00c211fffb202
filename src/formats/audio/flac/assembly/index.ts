// The audio of one frame of FLAC, after RFC 9639.
import { nextByte, seek } from './bits';
import { crc16 } from './crc';
import { INPUT, LEFT_SIDE, MID_SIDE, MOST_ORDER, OUTPUT, SAMPLES, SIDE_RIGHT } from './layout';
import { readSubframe } from './subframe';

export { mirror } from './bits';
export { makeCrcTables } from './crc';

// @inline
function samplesOf(channel: i32, frames: i32): usize {
  return SAMPLES + 8 * (MOST_ORDER + channel * (MOST_ORDER + frames));
}

function restoreStereo(channelCode: i32, frames: i32): void {
  const toRight = samplesOf(1, frames) - samplesOf(0, frames);
  for (let at = samplesOf(0, frames), end = at + 8 * frames; at < end; at += 16) {
    const first = v128.load(at);
    const second = v128.load(at + toRight);
    let left = first;
    if (channelCode == SIDE_RIGHT) left = i64x2.add(first, second);
    if (channelCode == MID_SIDE) left = i64x2.add(first, i64x2.sub(second, i64x2.shr_s(second, 1)));
    v128.store(at, left);
    if (channelCode != SIDE_RIGHT) v128.store(at + toRight, i64x2.sub(left, second));
  }
}

/** It may write up to three floats too many, which the next channel then replaces. */
function writeFloats(channel: i32, frames: i32, bits: i32): void {
  const scale = f32x4.splat(1 / (((1 as i64) << ((bits - 1) as i64)) as f32));
  let out = OUTPUT + 4 * channel * frames;
  for (let at = samplesOf(channel, frames), end = at + 8 * frames; at < end; at += 32, out += 16) {
    const integers = v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
    v128.store(out, f32x4.mul(f32x4.convert_i32x4_s(integers), scale));
  }
}

/** Decodes the frame between two offsets of the input to `OUTPUT`. Gives its length, or 0 if it is damaged. */
export function decodeFrame(
  start: i32,
  end: i32,
  headerBytes: i32,
  frames: i32,
  channelCode: i32,
  bits: i32,
): i32 {
  const isJoint = channelCode >= LEFT_SIDE;
  const channelCount = isJoint ? 2 : channelCode + 1;
  const sideChannel = !isJoint ? -1 : channelCode == SIDE_RIGHT ? 0 : 1;
  seek(start + headerBytes, end);
  for (let channel = 0; channel < channelCount; channel++) {
    if (!readSubframe(channel == sideChannel ? bits + 1 : bits, samplesOf(channel, frames), frames)) return 0;
  }
  const frameEnd = nextByte() + 2;
  if (frameEnd > end || crc16(INPUT + start, INPUT + frameEnd) != 0) return 0;
  if (isJoint) restoreStereo(channelCode, frames);
  for (let channel = 0; channel < channelCount; channel++) writeFloats(channel, frames, bits);
  return frameEnd - start;
}
