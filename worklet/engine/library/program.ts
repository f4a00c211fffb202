import { INPUT_COUNT, type Curve } from '../../../src/instrument/modulation';
import type { Frames, Hertz } from '../../../src/instrument/units';
import { playedFades, playedRange, type Unrolling } from '../../../src/instrument/unrolling';
import { inputsOf, routedInputsOf, type Zone } from '../../../src/instrument/zone';
import { CC } from '../midi/numbers';
import { wiringOf } from '../modulation/knobs';
import type { Wiring } from '../modulation/wiring';
import type { SourceLayout } from '../pages/layout';

/** A MIP-map, whose pages may or may not be in memory. */
export interface Source extends SourceLayout {
  /** The worker gives each a number of its own, and never gives one twice. */
  id: number;
  sampleRate: Hertz;
  channelCount: number;
  unrolling: Unrolling;
  hasTail: boolean;
  /** All its pages are there and are kept, so no voice need look. */
  isWhole: boolean;
}

/** A zone, with what the engine would otherwise work out for every note. */
export class LiveZone {
  /** The trim and its fades, in the direction of playing. */
  readonly start: Frames;
  readonly end: Frames;
  readonly fadeIn: Frames;
  readonly fadeOut: Frames;
  readonly hasFades: boolean;
  readonly wiring: Wiring;
  /** A zone that has its own use for one of these controllers is spared the usual one. */
  readonly ownsVolume: boolean;
  readonly ownsPan: boolean;
  readonly ownsExpression: boolean;
  readonly ownsTimbre: boolean;
  /** How often a controller has called for it. Keys count their turns themselves. */
  turns = 0;

  constructor(
    readonly model: Zone,
    readonly source: Source,
    readonly curves: Curve[],
    readonly preset: number,
  ) {
    [this.start, this.end] = playedRange(model, source.unrolling.frames, model.reverse);
    [this.fadeIn, this.fadeOut] = playedFades(model);
    this.hasFades = this.fadeIn + this.fadeOut > 0;
    this.wiring = wiringOf(model);
    const owns = (controller: number): boolean => routedInputsOf(model).includes(controller);
    this.ownsVolume = owns(CC.volume);
    this.ownsPan = owns(CC.pan);
    this.ownsExpression = owns(CC.expression);
    this.ownsTimbre = owns(CC.timbre);
  }
}

/** The zones of an instrument or of one preset, sorted by key. */
export class LiveProgram {
  readonly byId = new Map<string, LiveZone>();
  readonly indices = new Map<LiveZone, number>();
  readonly byKey: LiveZone[][] = Array.from({ length: 128 }, () => []);
  readonly switchKeys = new Uint8Array(128);
  /** The zones that a controller starts. They are on no key. */
  readonly byController: LiveZone[] = [];
  /** Whether any zone has a use of its own for each input. */
  readonly uses = new Uint8Array(INPUT_COUNT);
  /** For each controller that is a sostenuto pedal: from where it is down. */
  readonly sostenutoThresholds = new Float32Array(128).fill(Infinity);

  constructor(readonly curves: Curve[]) {}

  add(zone: LiveZone): void {
    const { id, keys, keySwitch, trigger, sostenutoPedal } = zone.model;
    this.byId.set(id, zone);
    this.indices.set(zone, this.indices.size);
    for (const input of inputsOf(zone.model)) this.uses[input] = 1;
    if (sostenutoPedal) {
      const { controller, threshold } = sostenutoPedal;
      this.sostenutoThresholds[controller] = Math.min(this.sostenutoThresholds[controller], threshold);
    }
    if (trigger === 'controller') this.byController.push(zone);
    const highest = trigger === 'controller' ? -1 : Math.min(127, keys[1]);
    for (let key = Math.max(0, Math.ceil(keys[0])); key <= highest; key++) this.byKey[key].push(zone);
    if (keySwitch?.keys)
      this.switchKeys.fill(1, Math.max(0, keySwitch.keys[0]), Math.max(0, keySwitch.keys[1] + 1));
  }
}
