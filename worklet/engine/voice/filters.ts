import type { Frames } from '../../../src/instrument/units';
import type { Clock } from '../clock';
import type { Slots } from '../modulation/slots';
import type { Wiring } from '../modulation/wiring';
import { VoicePart } from './part';
import { Section } from './section';

/** A voice's filters and bands, one after the other. */
export class Filters extends VoicePart {
  readonly sections: Section[] = [];
  /** How many of them its zone has. */
  count = 0;
  /** How many of those touch the sound in this span. */
  onCount = 0;
  /** False while none is on, or could come on by itself. */
  isActive = false;

  constructor(private readonly clock: Clock) {
    super();
  }

  makeRoom(count: number): void {
    while (this.sections.length < count) this.sections.push(new Section(this.clock));
  }

  /** Forgets the note before. */
  clear(): void {
    this.count = this.onCount = 0;
  }

  configure({ sections }: Wiring, slots: Slots): void {
    for (let i = 0; i < sections.length; i++) {
      if (i < this.count) this.sections[i].configure(sections[i], slots);
      else this.sections[i].start(sections[i], slots);
    }
    this.count = sections.length;
    this.isActive = true;
  }

  advance(frames: Frames, { sections }: Wiring, slots: Slots): void {
    this.onCount = 0;
    this.isActive = false;
    for (let i = 0; i < sections.length; i++) {
      const section = this.sections[i];
      section.advance(frames, sections[i], slots);
      if (section.isOn) this.onCount++;
      this.isActive ||= section.isOn || sections[i].isReshaped;
    }
  }
}
