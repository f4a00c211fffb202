// Analyses and draws the live plots, so that the page's thread stays free for MIDI.
import { bandLevels } from '../../../dsp/bands';
import { SpectrumAnalyser } from '../../../dsp/spectrum';
import type { Seconds } from '../../../instrument/units';
import { unpackVoices } from '../../../state/lab/ladder-voices';
import type { OutputFrame } from '../../../state/lab/output-tap';
import { LadderPainter } from './ladder-painter';
import { frequencyAt, HISTORY_SECONDS, type FrequencyScale } from './scales';
import { SPECTROGRAM_ROWS, SpectrogramPainter } from './spectrogram-painter';
import { SpectrumPainter } from './spectrum-painter';
import type { Palette, Size } from './surface';

export type PlotName = 'spectrum' | 'spectrogram' | 'ladder';

export interface PlotStyle {
  scale: FrequencyScale;
  scrolls: boolean;
}

/** The worker answers each frame, and is sent the next only then. */
export type PlotMessage =
  | { type: 'canvas'; plot: PlotName; canvas: OffscreenCanvas }
  | { type: 'palette'; plot: PlotName; palette: Palette }
  | { type: 'size'; plot: PlotName; size: Size }
  | { type: 'frame'; frame: OutputFrame; seconds: Seconds; style: PlotStyle };

const palettes = {} as Record<PlotName, Palette>;
/** Draws the last frame again, which a frozen plot needs when the theme changes. */
let repaint: (() => void) | undefined;
let spectrum: SpectrumPainter | undefined;
let spectrogram: SpectrogramPainter | undefined;
let ladder: LadderPainter | undefined;
let analyser: SpectrumAnalyser | undefined;
let lastScale: FrequencyScale | undefined;
let soundedAt: Seconds = -Infinity;

/** The louder channel in each bin. Their sum would hide whatever is out of phase. */
function amplitudesOf([left, right]: Float32Array[]): Float64Array {
  if (analyser?.size !== left.length) analyser = new SpectrumAnalyser(left.length);
  const amplitudes = analyser.analyse(left).slice();
  if (left.every((value, i) => value === right[i])) return amplitudes;
  return analyser.analyse(right).map((value, i) => Math.max(value, amplitudes[i]));
}

function paint(frame: OutputFrame, seconds: Seconds, { scale, scrolls }: PlotStyle): void {
  if (frame.voices.length > 0) soundedAt = seconds;
  // Once the last sound has scrolled out of sight, every picture would be the same.
  if (seconds - soundedAt > HISTORY_SECONDS + 1) return;
  const heard = frame.listenTo;
  const nyquist = frame.sampleRate / 2;
  const amplitudes = amplitudesOf(frame.channels);
  const levelsIn = (bands: number): Float32Array => {
    const levelsDb = new Float32Array(bands);
    bandLevels(amplitudes, levelsDb, (place) => frequencyAt(place, scale, nyquist) / nyquist);
    return levelsDb;
  };
  if (scale !== lastScale) spectrogram?.clear();
  lastScale = scale;
  spectrum?.paint({ levelsDb: levelsIn(Math.round(spectrum.size.width)), heard, seconds }, palettes.spectrum);
  spectrogram?.paint(levelsIn(SPECTROGRAM_ROWS), palettes.spectrogram[heard], seconds, scrolls);
  ladder?.paint(
    unpackVoices(frame.voices),
    frame.hasLevels,
    palettes.ladder[heard],
    palettes.ladder,
    seconds,
  );
}

self.onmessage = ({ data: message }: MessageEvent<PlotMessage>) => {
  if (message.type === 'frame') {
    repaint = () => paint(message.frame, message.seconds, message.style);
    repaint();
    self.postMessage(null);
  } else if (message.type === 'palette') {
    palettes[message.plot] = message.palette;
    repaint?.();
  } else if (message.type === 'size') {
    if (message.plot === 'spectrum') spectrum?.resize(message.size);
    if (message.plot === 'ladder') ladder?.resize(message.size);
  } else {
    if (message.plot === 'spectrum') spectrum = new SpectrumPainter(message.canvas);
    if (message.plot === 'spectrogram') spectrogram = new SpectrogramPainter(message.canvas);
    if (message.plot === 'ladder') ladder = new LadderPainter(message.canvas);
  }
};
