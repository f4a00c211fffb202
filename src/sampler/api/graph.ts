// Tone.js wraps contexts and nodes in those of standardized-audio-context. The engine runs in the native context
// within, since a wrapped processor would allocate in every quantum, and reaches wrapped nodes through a wrapped gain.
import { kindOf, refuse } from '../../instrument/wrong-argument';

/** The object itself, or what it wraps. That is found by its kind, so no private name is relied on. */
const nativeIn = <Native>(wrapper: unknown, kind: RegExp): Native | undefined =>
  [wrapper, ...Object.values(wrapper ?? {})].find((value) => kind.test(kindOf(value))) as Native | undefined;

export const nativeContextOf = (context: unknown): BaseAudioContext =>
  nativeIn(Object(context).rawContext ?? context, /AudioContext$/) ??
  refuse('context', 'an AudioContext, an OfflineAudioContext or Tone.getContext()', context);

const isNative = (node: unknown): boolean => /Node$|^AudioParam$/.test(kindOf(node));

/** One of Tone's nodes is a group of others, and names the one that is its input. */
function inputOf(destination: unknown): AudioNode {
  let node = Object(destination);
  while (!isNative(node) && node.input) node = node.input;
  return node.numberOfInputs > 0 || kindOf(node) === 'AudioParam'
    ? node
    : refuse('destination', 'an AudioNode or a Tone.js node with an input', destination);
}

/** Connects a native output to nodes of either kind. */
export class Outlet {
  private bridge?: GainNode;
  private silence?: ConstantSourceNode;

  constructor(private readonly output: AudioNode) {}

  connect(destination: unknown): void {
    const input = inputOf(destination);
    (isNative(input) ? this.output : this.bridgeTo(input.context)).connect(input);
  }

  disconnect(destination?: unknown): void {
    // An event comes where the call itself was made a listener.
    if (destination === undefined || destination instanceof Event) {
      this.output.disconnect();
      return this.bridge?.disconnect();
    }
    const input = inputOf(destination);
    (isNative(input) ? this.output : this.bridge)?.disconnect(input);
  }

  dispose(): void {
    this.disconnect();
    this.silence?.stop();
  }

  private bridgeTo(context: BaseAudioContext): GainNode {
    const bridge = this.bridge ?? context.createGain();
    this.output.connect(nativeIn(bridge, /^GainNode$/) as GainNode);
    if (!this.silence) {
      // The wrappers join only those nodes that a source of their own is playing into.
      this.silence = context.createConstantSource();
      this.silence.offset.value = 0;
      this.silence.connect(bridge);
      this.silence.start();
    }
    return (this.bridge = bridge);
  }
}

/**
 * An offline context renders at once, without waiting for messages or pages. Tone's transport plays its notes just
 * before that, where no caller could wait for them, so the wait goes into this context's own `startRendering`.
 */
export function beforeRendering(context: BaseAudioContext, prepare: () => Promise<void>): void {
  const offline = context as OfflineAudioContext;
  const start = offline.startRendering;
  if (start) offline.startRendering = () => prepare().then(() => start.call(offline));
}
