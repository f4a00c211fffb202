import type { Wiring } from './wiring';

/** The most of each thing that any zone has listed. Every voice has that many, so that playing allocates nothing. */
export class Room {
  slots = 0;
  envelopes = 0;
  oscillators = 0;
  lags = 0;
  sections = 0;

  /** Returns true if it has had to grow. */
  fit({ base, envelopes, oscillators, lags, sections }: Wiring): boolean {
    const before = this.total;
    this.slots = Math.max(this.slots, base.length);
    this.envelopes = Math.max(this.envelopes, envelopes.length);
    this.oscillators = Math.max(this.oscillators, oscillators.length);
    this.lags = Math.max(this.lags, lags.length);
    this.sections = Math.max(this.sections, sections.length);
    return this.total > before;
  }

  private get total(): number {
    return this.slots + this.envelopes + this.oscillators + this.lags + this.sections;
  }
}
