// A preset's reverb, delay, chorus and glide, as the instrument's parameters.
import type { LinkedParameter, ParameterLink } from '../../../instrument/controller-links';
import { PARAMETERS, type InstrumentParameters } from '../../../instrument/parameters';
import { clamp, type Seconds } from '../../../instrument/units';
import type { Board } from '../controls/board';
import { canBe, isOn, mapDial, type Dial } from '../controls/dial';
import type { Element } from '../element';
import { inWords } from '../left-out';
import { decibelsOf, isPerVoice, switchOf } from './filters';
import { amountOfMix, gainOfMix, secondsOfRoom } from './effect-scales';

/** A shorter impulse response is a loudspeaker's or a body's, and no room's. */
const SHORTEST_ROOM: Seconds = 0.4;

export const effectsIn = ({ parts }: Board): Element[] =>
  [parts.root, ...parts.buses.elements, ...parts.groups.elements].flatMap(
    (owner) => parts.effectsOf(owner).elements,
  );

export class Effects {
  readonly parameters: Partial<InstrumentParameters> = {};
  readonly links: (ParameterLink & { controller: number })[] = [];
  /** For each effect that takes away from the dry sound: the factors of that, in decibels. */
  readonly trims: Dial[][] = [];

  /** `responses` has the length of each convolution's impulse response that was found. */
  constructor(
    private readonly board: Board,
    responses: Map<Element, Seconds>,
  ) {
    const all = effectsIn(board).filter(
      (effect) => !isPerVoice(effect) && canBe(switchOf(effect, { board }), isOn),
    );
    const isHeard = (effect: Element): boolean =>
      (['wetLevel', 'mix'] as const).some((name) =>
        canBe(board.own(effect, name, 0), (amount) => amount > 0),
      );
    const [reverb, delay, chorus] = ['reverb', 'delay', 'chorus'].map((type) => {
      const alike = all.filter((effect) => effect.word('type') === type);
      return alike.find(isHeard) ?? alike.at(0);
    });
    const room = reverb ? undefined : all.findLast((effect) => (responses.get(effect) ?? 0) >= SHORTEST_ROOM);
    if (reverb) this.addReverb(reverb);
    if (delay) this.addDelay(delay);
    if (chorus) this.addChorus(chorus);
    if (room) {
      this.addMix('reverbAmount', room);
      this.set('reverbSeconds', { value: responses.get(room) ?? 0 });
      board.leftOut.add('the recorded room (a reverb of its length plays instead)');
    }
    for (const effect of all) {
      const type = inWords(effect.text('type'));
      const isTaken = [reverb, delay, chorus, room].includes(effect);
      if (!isTaken)
        board.leftOut.add(/^(reverb|delay|chorus)$/.test(type) ? `a second ${type}` : `the ${type} effect`);
      else if (effect.parent?.parent?.parent) board.leftOut.add(`keeping the ${type} to some of the sounds`);
    }
  }

  /** We have one glide for the whole instrument. */
  addGlide(sample: Element): void {
    const mode = sample.giving('glideMode').word('glideMode') ?? 'legato';
    const seconds = this.board.inherited(sample, 'glideTime', 0);
    if (mode === 'off' || 'glideSeconds' in this.parameters || !canBe(seconds, (value) => value > 0)) return;
    this.set('glideSeconds', seconds);
    if (mode === 'legato') this.board.leftOut.add('gliding only between notes that overlap');
  }

  private addReverb(effect: Element): void {
    const { board } = this;
    this.set('reverbAmount', board.own(effect, 'wetLevel', 0), switchOf(effect, { board }));
    this.set('reverbSeconds', mapDial(board.own(effect, 'roomSize', 0.7), secondsOfRoom));
    this.set('reverbDamping', board.own(effect, 'damping', 0.3));
  }

  private addDelay(effect: Element): void {
    const { board, parameters } = this;
    this.set('delayAmount', board.own(effect, 'wetLevel', 0.5), switchOf(effect, { board }));
    this.set('delayFeedback', board.own(effect, 'feedback', 0.2));
    parameters.delayDamping = 0;
    if (board.own(effect, 'stereoOffset', 0).value !== 0) board.leftOut.add("the delay's stereo offset");
    if (effect.word('delayTimeFormat') === 'musical_time') {
      // The guide does not say which number is which note.
      parameters.delaySync = '1/8';
      return board.leftOut.add("the delay's note length (it is an eighth)");
    }
    const seconds = board.own(effect, 'delayTime', 0.7);
    this.set('delaySeconds', seconds);
    if (seconds.value > PARAMETERS.delaySeconds.max)
      board.leftOut.add(`delays over ${PARAMETERS.delaySeconds.max} s`);
  }

  private addChorus(effect: Element): void {
    this.addMix('chorusAmount', effect);
    this.set('chorusDepth', this.board.own(effect, 'modDepth', 0.2));
    this.set('chorusRateHz', this.board.own(effect, 'modRate', 0.2));
  }

  private addMix(id: LinkedParameter, effect: Element): void {
    const [mix, enabled] = [this.board.own(effect, 'mix', 0.5), switchOf(effect, { board: this.board })];
    this.set(id, mapDial(mix, amountOfMix), enabled);
    this.trims.push([enabled, mapDial(mix, (value) => decibelsOf(gainOfMix(value)))]);
  }

  /** Only an amount has a switch. */
  private set(id: LinkedParameter, dial: Dial, enabled: Dial = { value: 1 }): void {
    const { min, max } = PARAMETERS[id];
    const limited = mapDial(dial, (value) => clamp(value, min, max));
    this.parameters[id] = limited.value * enabled.value;
    const scaled = limited.turned ? enabled : mapDial(enabled, (on) => on * limited.value);
    for (const { turned } of [limited, scaled])
      if (turned) this.links.push({ controller: turned.controller, id, values: turned.values });
  }
}
