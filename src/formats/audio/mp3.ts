import { joinBytes, tagAt } from '../bytes';
import { trim, type AudioSource, type Decoding } from './decoding';
import { framesOf, measureStream, mpegFrameAt, type SyncFrame } from './frame-sync';

/** The delay of nearly every encoder, and that of the decoder's filter bank. */
const USUAL_DELAY_FRAMES = 576 + 529;

export async function openMp3(file: Decoding): Promise<AudioSource> {
  const stream = await measureStream(file, mpegFrameAt);
  // Where the first packet states the delay and the padding, the decoder takes both off.
  const statesDelay = /Xing|Info/.test(tagAt(await file.read(0, 42), 0, 42));
  return {
    ...stream,
    unstatedDelay: statesDelay ? 0 : USUAL_DELAY_FRAMES,
    decode: () => decodeStream(file, stream),
  };
}

async function decodeStream(file: Decoding, stream: SyncFrame): Promise<Float32Array[]> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const channels = file.allocate(stream);
  let written = 0;
  // The library retries without end once it has lost its place, so it is given whole packets only.
  for await (const { packets, fraction } of framesOf(file, mpegFrameAt, stream.kind)) {
    const { channelData, errors } = await file.decodeWithLibrary(async () =>
      decoder.decode(joinBytes(packets)),
    );
    if (errors.length > 0) file.warnDamaged();
    const count = Math.min(channelData[0].length, stream.frames - written);
    channels.forEach((out, index) => out.set(channelData[index].subarray(0, count), written));
    written += count;
    await file.step(fraction);
  }
  return trim(channels, 0, written);
}
