import { Player } from './player';
import { PROCESSOR_NAME, type ProcessorOptions } from './protocol';

class Processor extends AudioWorkletProcessor {
  /** Dropped on disposal: a browser may keep a processor for good, and has room for only so many memories. */
  private player: Player | null;

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    this.player = new Player(processorOptions, this.port, () => (this.player = null));
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.player?.render(outputs[0][0], outputs[0][1]);
    return this.player !== null;
  }
}

registerProcessor(PROCESSOR_NAME, Processor);
