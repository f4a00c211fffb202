import { tapOutput } from '../../../state/lab/output-tap';
import { pictureGapMs } from '../../../state/pace';
import { watchTheme } from '../../controls';
import type { PlotMessage, PlotName } from './plot-worker';
import type { FrequencyScale } from './scales';
import type { Palette } from './surface';

/** A logarithmic axis spreads out the bass, which takes a longer window to resolve. */
const WINDOW_SECONDS: Record<FrequencyScale, number> = { linear: 0.085, log: 0.34 };
const FRAME_MS = 1000 / 25;

function paletteOf(holder: HTMLElement): Palette {
  const style = getComputedStyle(holder);
  const [a, b, text] = ['--a', '--b', '--text'].map((name) => style.getPropertyValue(name));
  return { a, b, difference: text, text, font: `11px system-ui, sans-serif` };
}

/** Feeds the page's output to a worker that draws it. All that this thread does is to copy a window of sound. */
export class Plotter {
  scale: FrequencyScale = 'linear';
  isFrozen = false;

  private readonly worker = new Worker(new URL('./plot-worker.ts', import.meta.url), { type: 'module' });
  private readonly tap = tapOutput();
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  private readonly timer = setInterval(() => this.sendFrame(), FRAME_MS);
  private isWorkerBusy = false;
  private seconds = 0;
  private sentAtMs = 0;
  private lastTickMs = performance.now();

  constructor() {
    this.worker.onmessage = () => (this.isWorkerBusy = false);
  }

  /** Puts a canvas into `holder`, and returns the function that takes it out. */
  mount(plot: PlotName, holder: HTMLElement): () => void {
    const element = holder.appendChild(document.createElement('canvas'));
    const canvas = element.transferControlToOffscreen();
    this.send({ type: 'canvas', plot, canvas }, [canvas]);
    const sendPalette = (): void => this.send({ type: 'palette', plot, palette: paletteOf(holder) });
    sendPalette();
    const stopWatching = watchTheme(sendPalette);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const size = { width: contentRect.width, height: contentRect.height, pixelRatio: devicePixelRatio };
      this.send({ type: 'size', plot, size });
    });
    observer.observe(holder);
    return () => {
      stopWatching();
      observer.disconnect();
      element.remove();
    };
  }

  dispose(): void {
    clearInterval(this.timer);
    this.tap.close();
    this.worker.terminate();
  }

  private sendFrame(): void {
    const now = performance.now();
    if (!this.isFrozen) this.seconds += (now - this.lastTickMs) / 1000;
    this.lastTickMs = now;
    if (this.isFrozen || this.isWorkerBusy || document.hidden || now - this.sentAtMs < pictureGapMs()) return;
    const frame = this.tap.read(WINDOW_SECONDS[this.scale]);
    if (!frame) return;
    this.isWorkerBusy = true;
    this.sentAtMs = now;
    const style = { scale: this.scale, scrolls: !this.reducedMotion.matches };
    this.send(
      { type: 'frame', frame, seconds: this.seconds, style },
      frame.channels.map(({ buffer }) => buffer),
    );
  }

  private send(message: PlotMessage, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
  }
}
