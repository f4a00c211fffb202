import type { CorePlayer } from './core-player';
import { PROCESSOR_NAME, type ProcessorOptions } from './protocol';

export function registerPlayer(create: (options: ProcessorOptions, port: MessagePort) => CorePlayer): void {
  class Processor extends AudioWorkletProcessor {
    /** Dropped on disposal: a browser may keep a processor for good, and has room for only so many memories. */
    private player: CorePlayer | null;

    constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
      super();
      this.player = create(processorOptions, this.port);
      this.player.onDisposed = () => (this.player = null);
    }

    process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
      this.player?.process(outputs);
      return this.player !== null;
    }
  }
  registerProcessor(PROCESSOR_NAME, Processor);
}
