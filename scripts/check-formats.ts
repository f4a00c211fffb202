// Has ffmpeg and sox write every encoding that Multum reads, and compares our decoding with theirs,
// sample by sample. Then has both read every kind of WAV that Multum writes. Needs both on PATH.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeAudio } from '../src/formats/testing/decode';
import { WAV_FORMATS, writeWav } from '../src/formats/audio/wav-writer';
import type { Audio } from '../src/instrument/sample';

const folder = mkdtempSync(join(tmpdir(), 'multum-formats-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** The largest difference allowed: rounding to 32-bit floats, or two decoders' arithmetic. */
const [EXACT, CLOSE] = [2e-7, 2e-4];

type Variant = [command: string, file: string, tolerance: number, channelCounts?: number[]];
const ffmpeg = (options: string): string => `ffmpeg -v error -y -i in.wav ${options}`;
const sox = (options: string): string => `sox -V1 in.wav ${options}`;
const each = (names: string, variantOf: (name: string) => Variant): Variant[] =>
  names.split(' ').map(variantOf);

/** A command that ends in "-" writes to a pipe, and so cannot go back to state the length. */
const VARIANTS: Variant[] = [
  ...each('u8 s16le s24le s32le s64le f32le f64le alaw mulaw', (name) => [
    ffmpeg(`-c:a pcm_${name}`),
    'x.wav',
    EXACT,
    [1, 2, 6],
  ]),
  ...each('s8 u8 s16be s16le s24be s32be f32be f64be alaw mulaw', (name) => [
    ffmpeg(`-c:a pcm_${name}`),
    'x.aiff',
    EXACT,
  ]),
  ...each('8 16 24 32', (bits) => [sox(`-b ${bits}`), 'x.wav', EXACT, [1, 2, 4]]),
  ...each('x.aiff x.aifc x.flac', (file) => [sox('-b 24'), file, EXACT]),
  ...['wav -c:a pcm_s24le', 'aiff -c:a pcm_s24be', 'flac'].map((format): Variant => [
    ffmpeg(`-f ${format} -`),
    'x',
    EXACT,
  ]),
  ...each('0 2 5 8 12', (level) => [ffmpeg(`-compression_level ${level}`), 'x.flac', EXACT, [1, 2, 8]]),
  ...each('left_side right_side mid_side', (mode) => [
    ffmpeg(`-sample_fmt s16 -ch_mode ${mode}`),
    'x.flac',
    EXACT,
    [2],
  ]),
  ...each('16 1000 16384', (size) => [ffmpeg(`-frame_size ${size} -ar 37000`), 'x.flac', EXACT]),
  ...each('8000 11025 22050 32000 48000', (rate) => [ffmpeg(`-ar ${rate} -q:a 4`), 'x.mp3', CLOSE]),
  ...each('8000 44100 96000', (rate) => [ffmpeg(`-ar ${rate} -c:a libvorbis`), 'x.ogg', CLOSE, [1, 2, 6]]),
  ...each('2.5 20 60', (span) => [
    ffmpeg(`-c:a libopus -frame_duration ${span}`),
    'x.opus',
    CLOSE,
    [1, 2, 6],
  ]),
  ...each('adpcm_ima_wav adpcm_ms', (codec) => [ffmpeg(`-c:a ${codec}`), 'x.wav', EXACT]),
  ...each('ima-adpcm ms-adpcm', (codec) => [sox(`-e ${codec}`), 'x.wav', EXACT]),
  [ffmpeg('-c:a adpcm_ima_qt'), 'x.aiff', EXACT],
  [ffmpeg('-rf64 always -write_bext 1 -write_peak on -c:a pcm_s16le'), 'x.wav', EXACT],
  [ffmpeg('-ar 192000 -c:a pcm_s24le -metadata title=odd'), 'x.wav', EXACT],
  [ffmpeg('-write_id3v2 1 -metadata title=odd'), 'x.aiff', EXACT],
  [ffmpeg('-b:a 320k -write_id3v1 1 -metadata title=tagged'), 'x.mp3', CLOSE],
  [ffmpeg('-write_xing 0'), 'x.mp3', CLOSE],
  [ffmpeg('-c:a mp2'), 'x.mp2', CLOSE],
  [sox(''), 'x.ogg', CLOSE],
  ...each('s8 s16be s16le s24be s24le s32be s32le f32be f32le f64be f64le alaw mulaw', (name) => [
    ffmpeg(`-c:a pcm_${name}`),
    'x.caf',
    EXACT,
    [1, 6],
  ]),
  ...each('u8 s16le s24le s32le f32le f64le alaw mulaw', (name) => [
    ffmpeg(`-c:a pcm_${name}`),
    'x.w64',
    EXACT,
  ]),
  ...each('u8 s16be s24le f32le', (name) => [ffmpeg(`-c:a pcm_${name}`), 'x.mka', EXACT]),
  ...each('x.caf x.w64', (file) => [sox('-b 24'), file, EXACT]),
  ...each('caf w64 matroska', (format) => [ffmpeg(`-c:a pcm_s24le -f ${format} -`), 'x', EXACT]),
  [ffmpeg('-c:a adpcm_ima_qt'), 'x.caf', EXACT],
  ...each('x.m4a x.mov x.caf x.mka', (file) => [ffmpeg('-c:a alac'), file, EXACT, [1, 2, 6]]),
  ...each('0 1 2', (level) => [
    ffmpeg(`-c:a alac -sample_fmt s16p -compression_level ${level} -movflags faststart`),
    'x.m4a',
    EXACT,
    [1, 2, 3, 4, 5, 7, 8],
  ]),
  [ffmpeg('-c:a alac -min_prediction_order 20 -max_prediction_order 30 -ar 192000'), 'x.m4a', EXACT],
  [ffmpeg('-c:a alac -movflags empty_moov -frag_duration 300000'), 'x.m4a', EXACT],
  ...each('x.oga x.mka', (file) => [ffmpeg('-c:a flac'), file, EXACT, [1, 2, 8]]),
  [ffmpeg('-c:a flac -frame_size 32768 -page_duration 1000'), 'x.oga', EXACT, [2, 8]],
  ...each('2.5 20 60 120', (span) => [
    ffmpeg(`-c:a libopus -frame_duration ${span}`),
    'x.webm',
    CLOSE,
    [1, 2, 6],
  ]),
  [ffmpeg('-c:a libopus -live 1'), 'x.webm', CLOSE],
  [ffmpeg('-c:a libopus'), 'x.caf', CLOSE],
  ...each('8000 44100', (rate) => [ffmpeg(`-ar ${rate} -c:a libvorbis`), 'x.webm', CLOSE, [1, 2, 6]]),
];

function run(command: string): { stdout: Buffer; complaint: string } {
  const [program, ...options] = command.trim().split(/ +/);
  const { stdout, stderr, status, error } = spawnSync(program, options, { cwd: folder, maxBuffer: 1e9 });
  if (error ?? status !== 0) throw error ?? new Error(`${command}: ${stderr}`);
  return { stdout, complaint: stderr.toString().trim() };
}

/** A different chord in each channel, with a little noise and a gap of silence. */
function source(channelCount: number): Audio {
  const value = (frame: number, channel: number): number =>
    frame > 9000 && frame < 20000
      ? 0
      : 0.4 * Math.sin(frame * 0.03 * (channel + 1)) +
        0.2 * Math.sin(frame * 0.011) +
        0.01 * Math.sin(frame * frame);
  const channelOf = (channel: number): Float32Array =>
    Float32Array.from({ length: 60_001 }, (_, frame) => value(frame, channel));
  return {
    sampleRate: 44100,
    channels: Array.from({ length: channelCount }, (_, channel) => channelOf(channel)),
  };
}

async function save(name: string, blob: Blob): Promise<void> {
  writeFileSync(join(folder, name), new Uint8Array(await blob.arrayBuffer()));
}

/** `padding` is how many frames the reference may have beyond the audio. */
function faultOf({ channels }: Audio, raw: Buffer, tolerance: number, padding = 0): string | undefined {
  const extra = raw.length / 4 / channels.length - channels[0].length;
  if (Math.abs(extra) > padding) return `${extra} frames fewer`;
  let worst = 0;
  for (let index = 0; index < Math.min(raw.length / 4, channels.length * channels[0].length); index++) {
    const ours = channels[index % channels.length][Math.floor(index / channels.length)];
    worst = Math.max(worst, Math.abs(ours - raw.readFloatLE(4 * index)));
  }
  return worst <= tolerance ? undefined : `differs by ${worst}`;
}

/** The command that gives the right samples. ffmpeg rounds ADPCM in WAV its own way, and cannot read all that it pipes. */
function referenceFor(command: string, name: string): string {
  if (command.includes('adpcm') && name.endsWith('.wav')) return `sox -V1 ${name} -t f32 -`;
  const decoder = command.includes('libopus') ? '-c:a libopus -request_sample_fmt flt' : '';
  return `ffmpeg -v error ${decoder} -i ${command.endsWith('-') ? 'in.wav' : name} -f f32le -`;
}

const results: [what: string, fault: string | undefined][] = [];

for (const [command, name, tolerance, channelCounts = [1, 2]] of VARIANTS) {
  for (const channelCount of channelCounts) {
    await save('in.wav', writeWav(source(channelCount), { format: 's24' }));
    if (command.endsWith('-')) writeFileSync(join(folder, name), run(command).stdout);
    else run(`${command} ${name}`);
    const reference = run(referenceFor(command, name)).stdout;
    // The others keep the padding of ADPCM's last block, and of Vorbis's last packet in a short file.
    const padding = command.includes('adpcm') || name.endsWith('.ogg') ? 2048 : 0;
    const fault = await decodeAudio({ path: name, blob: new Blob([readFileSync(join(folder, name))]) }).then(
      (decoded) => decoded.warnings.at(0) ?? faultOf(decoded, reference, tolerance, padding),
      String,
    );
    results.push([`${command} ${name}, ${channelCount} channels`, fault]);
  }
}

for (const format of WAV_FORMATS) {
  for (const channelCount of [1, 2, 3, 6]) {
    for (const extras of [{}, { root: 57.25, loop: { start: 100, end: 900, type: 'pingpong' as const } }]) {
      const audio = source(channelCount);
      await save('out.wav', writeWav(audio, { format, ...extras }));
      const readers = ['ffmpeg -v warning -i out.wav -f f32le -', 'sox -V2 out.wav -t f32 -'];
      for (const reader of readers) {
        const { stdout, complaint } = run(reader);
        // ffmpeg says this of every plain header, its own too.
        const isOfPlainHeader =
          format === 's16' && /^Guessed Channel Layout.*(mono|stereo)\s*$/.test(complaint);
        const fault =
          (!isOfPlainHeader && complaint) || faultOf(audio, stdout, format === 's16' ? 2 ** -14 : 2 ** -22);
        results.push([`${reader}, ${format}, ${channelCount} channels`, fault]);
      }
    }
  }
}

const misses = results.filter(([, fault]) => fault);
for (const [what, fault] of misses) console.log(`MISS ${what}: ${fault}`);
console.log(`${results.length - misses.length} of ${results.length} right`);
process.exitCode = misses.length > 0 ? 1 : 0;
