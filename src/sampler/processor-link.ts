import {
  PROCESSOR_NAME,
  type FromProcessor,
  type ProcessorOptions,
  type Start,
  type ToProcessor,
  type WorkerPorts,
} from '../../worklet/protocol';
import { rehearsalZones } from '../../worklet/rehearsal-zones';
import type { Frames } from '../instrument/units';

export interface ProcessorEvents {
  /** A report or a log. */
  onNews(news: Float32Array | Float64Array): void;
  onFailure(): void;
  onSend?(message: ToProcessor): void;
}

const [DRY_OUTPUT, CLICK_OUTPUT] = [1, 2];

const modules = new WeakMap<BaseAudioContext, Promise<void>>();

/** A processor's name can be registered only once in a context. */
export function addProcessorModule(context: BaseAudioContext, url: () => string): Promise<void> {
  const module = modules.get(context) ?? context.audioWorklet.addModule(url());
  modules.set(context, module);
  module.catch(() => modules.delete(context));
  return module;
}

/** The page's end of the audio thread. It outlives a node that fails, and a context. */
export class ProcessorLink {
  output: GainNode;
  /** The metronome alone. */
  clickOutput: GainNode;
  private dry: GainNode | null = null;
  private node: AudioWorkletNode | null = null;
  private readonly syncs: ((frame: Frames) => void)[] = [];

  constructor(
    public context: BaseAudioContext,
    private readonly events: ProcessorEvents,
  ) {
    this.output = new GainNode(context);
    this.clickOutput = new GainNode(context);
  }

  /** The sound without effects or limiter. The engine spares itself this until it is asked for. */
  get dryOutput(): AudioNode {
    this.dry ??= new GainNode(this.context);
    this.node?.connect(this.dry, DRY_OUTPUT);
    return this.dry;
  }

  moveTo(context: BaseAudioContext): void {
    this.close();
    this.dry = null;
    this.context = context;
    this.clickOutput = new GainNode(context);
    this.output = new GainNode(context);
  }

  /** Starts an empty engine, in place of any before it. Returns the ports that its worker talks to. */
  open(processorOptions: ProcessorOptions): WorkerPorts {
    this.close();
    const node = (this.node = new AudioWorkletNode(this.context, PROCESSOR_NAME, {
      numberOfInputs: 0,
      numberOfOutputs: 3,
      outputChannelCount: [2, 2, 1],
      processorOptions,
    }));
    node.onprocessorerror = () => this.events.onFailure();
    node.port.onmessage = ({ data }: MessageEvent<FromProcessor>) => {
      if (typeof data === 'number') this.syncs.shift()?.(data);
      else this.events.onNews(data);
    };
    node.connect(this.output);
    node.connect(this.clickOutput, CLICK_OUTPUT);
    if (this.dry) node.connect(this.dry, DRY_OUTPUT);
    const [library, pages, own] = [new MessageChannel(), new MessageChannel(), new MessageChannel()];
    const workerPorts = { library: library.port1, pages: pages.port1 };
    const ownPorts: Start['ownPorts'] = [own.port1, own.port2];
    const transfers = [library.port1, pages.port1, ...ownPorts];
    this.send({ type: 'start', workerPorts, ownPorts, zones: rehearsalZones() }, transfers);
    return { library: library.port2, pages: pages.port2 };
  }

  send(message: ToProcessor, transfers: Transferable[] = []): void {
    this.events.onSend?.(message);
    this.node?.port.postMessage(message, transfers);
  }

  /** Resolves to the engine's frame once it has everything sent so far, or when there is no engine. */
  sync(): Promise<Frames> {
    if (!this.node) return Promise.resolve(0);
    this.send({ type: 'sync' });
    return new Promise((resolve) => this.syncs.push(resolve));
  }

  close(): void {
    if (!this.node) return;
    this.send({ type: 'dispose' });
    this.node.onprocessorerror = this.node.port.onmessage = null;
    this.node.disconnect();
    this.node = null;
    for (const resolve of this.syncs.splice(0)) resolve(this.context.currentTime * this.context.sampleRate);
  }
}
