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
    const { player } = this;
    if (!player) return false;
    const { dryTap } = player.engine.monitor;
    dryTap.isOn = outputs[1].length > 0;
    player.render(outputs[0][0], outputs[0][1], outputs[2]?.[0]);
    if (dryTap.isOn) dryTap.copyTo(outputs[1]);
    return true;
  }
}

registerProcessor(PROCESSOR_NAME, Processor);
