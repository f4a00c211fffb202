// All that shapes a sample's sound, from its own level up to the instrument's effects.
import { adsr } from '../../../instrument/adsr';
import type { Seconds } from '../../../instrument/units';
import { AMP, textOfLists, type VoiceLists } from '../../../instrument/voice';
import type { Zone } from '../../../instrument/zone';
import { CurveTable } from '../../library/curve-table';
import { CLAIMED_CONTROLLERS, pruned } from '../../library/prune';
import type { Board } from '../controls/board';
import { isOn, mapDial } from '../controls/dial';
import type { Attribute } from '../controls/properties';
import type { Element } from '../element';
import { tagsOf } from '../tags';
import type { Effects } from './effects';
import { readEnvelope } from './envelope';
import { addVoiceEffect, isPerVoice } from './filters';
import { modulate, unityIn } from './modulators';
import { Wires } from './wires';

/** What samples that differ only in their place, file and own level have in common. */
export interface Sound extends Pick<Zone, 'velocityTracking' | 'velocityCurve' | 'tuneCents' | 'pan'> {
  lists: VoiceLists;
  gain: number;
  hasEnvelope: boolean;
}

const SHAPING = /^(attack|decay|sustain|release|amp|tags|delay|output)/;
const OUTPUTS = [1, 2, 3, 4, 5, 6, 7, 8];
const SECONDS_PER_BEAT = 0.5;
/** For a loop without an envelope, which must end all the same. */
const SHORTEST_RELEASE: Seconds = 0.01;

function addVolume(element: Element, attribute: Attribute, wires: Wires): void {
  const dial = wires.board.own(element, attribute, 1);
  // A modulator can raise a volume that is saved at nothing.
  const isRaised =
    dial.value === 0 && !dial.turned && wires.board.takeModulations(element, attribute).length > 0;
  if (isRaised) wires.route('gain', [{ value: -1 }], [], [unityIn(wires)]);
  else wires.amplify(dial);
  modulate(element, attribute, dial.value, wires, { target: 'gain', of: (gain) => gain / (dial.value || 1) });
}

/** Gives the sum of what the group and the instrument add, in the target's unit. */
function addOffsets(
  levels: Element[],
  names: Attribute[],
  target: 'pan' | 'tuneCents',
  unit: number,
  wires: Wires,
): number {
  let sum = 0;
  for (const level of levels)
    for (const name of names) {
      const dial = wires.board.own(level, name, 0);
      sum += wires.follow(
        target,
        mapDial(dial, (value) => value * unit),
      );
      modulate(level, name, dial.value, wires, { target, of: (value) => value * unit });
    }
  return sum;
}

function delayOf(sample: Element, sampleRate: number): Seconds {
  const unit = sample.giving('delayUnit').word('delayUnit');
  const seconds = unit === 'samples' ? 1 / sampleRate : unit === 'beats' ? SECONDS_PER_BEAT : 1;
  return Math.max(0, sample.giving('delay').number('delay') ?? 0) * seconds;
}

export class Sounds {
  readonly table = new CurveTable();
  private readonly known = new Map<Element | undefined, Map<string, Sound>>();
  private readonly shared = new Map<string, VoiceLists>();

  constructor(
    private readonly board: Board,
    private readonly effects: Effects,
  ) {}

  of(sample: Element, sampleRate: number): Sound {
    const own = [...sample.attributes].filter(([name]) => SHAPING.test(name));
    const name = JSON.stringify([own, sampleRate, sample.attributes.has('start')]);
    const ofGroup = this.known.get(sample.parent) ?? new Map<string, Sound>();
    const sound = ofGroup.get(name) ?? this.read(sample, sampleRate);
    this.known.set(sample.parent, ofGroup.set(name, sound));
    return sound;
  }

  private read(sample: Element, sampleRate: number): Sound {
    const { board } = this;
    const wires = new Wires(board, this.table);
    const above = sample.levels.slice(1);
    const hasEnvelope = isOn(board.saved(board.inherited(sample, 'ampEnvEnabled', 1)));
    const envelope = hasEnvelope
      ? readEnvelope(AMP, (attribute, otherwise) => board.inherited(sample, attribute, otherwise), wires)
      : adsr(AMP, { shape: 'settle', sustain: 1, releaseSeconds: SHORTEST_RELEASE });
    wires.lists.sources.push({ ...envelope, delaySeconds: delayOf(sample, sampleRate) });
    const tags = tagsOf(sample).map((tag) => board.parts.tag(tag));
    for (const level of [...above, ...tags])
      for (const name of ['volume', 'modVolume'] as const) addVolume(level, name, wires);
    const bus = this.addOutput(sample, wires);
    for (const owner of [...above, ...bus, board.parts.root])
      for (const effect of board.parts.effectsOf(owner).elements.filter(isPerVoice))
        addVoiceEffect(effect, wires);
    for (const factors of this.effects.trims)
      if (factors.some(({ turned }) => turned)) wires.route('gainDb', factors);
      else wires.gain *= 10 ** ((factors[0].value * factors[1].value) / 20);
    for (const source of board.boundControllers.filter((number) => CLAIMED_CONTROLLERS.includes(number)))
      wires.route('gainDb', [{ value: 0 }], [{ source, curve: null }]);
    wires.follow('startFrames', board.inherited(sample, 'start', 0));
    this.effects.addGlide(sample);
    return {
      velocityTracking: wires.follow('velocityTracking', board.inherited(sample, 'ampVelTrack', 1)),
      velocityCurve: this.table.add('velocity', (velocity) => velocity / 127),
      tuneCents: addOffsets(above, ['groupTuning', 'globalTuning'], 'tuneCents', 100, wires),
      pan:
        addOffsets(above, ['groupPan', 'globalPan'], 'pan', 0.01, wires) +
        addOffsets(tags, ['pan'], 'pan', 0.01, wires),
      gain: wires.gain,
      hasEnvelope,
      lists: this.once(pruned(wires.lists)),
    };
  }

  /** We have one output, and take the sample's first way to it. Gives the bus on that way, if there is one. */
  private addOutput(sample: Element, wires: Wires): Element[] {
    const { board } = this;
    const [first = 'main_output', ...others] = OUTPUTS.map((n) =>
      sample.giving(`output${n}Target`).word(`output${n}Target`),
    );
    const further = others.filter((target) => target && target !== 'no_output');
    if (further.some((target) => target?.startsWith('bus'))) board.leftOut.add('sends to further buses');
    const target = first === 'no_output' ? further[0] : first;
    if (!target) wires.gain = 0;
    else if (target === first) wires.amplify(board.inherited(sample, 'output1Volume', 1));
    const bus = board.parts.buses.elements[Number(/^bus_(\d+)/.exec(target ?? '')?.[1]) - 1];
    if (!bus) return [];
    for (const name of ['busVolume', 'output1Volume'] as const) addVolume(bus, name, wires);
    return [bus];
  }

  private once(lists: VoiceLists): VoiceLists {
    const text = textOfLists(lists);
    const known = this.shared.get(text) ?? lists;
    this.shared.set(text, known);
    return known;
  }
}
