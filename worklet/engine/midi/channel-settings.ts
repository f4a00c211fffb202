import { ParameterEntry } from './parameter-entry';

/** What registered parameters set of a channel. The page keeps these too, for an engine that has to start again. */
export class ChannelSettings {
  readonly parameters = new ParameterEntry();
  /** On a member channel of an MPE zone: the channel that speaks for all of its notes. */
  master: this | null = null;
  /** Differs whenever anything that a voice reads has changed, so that it need not look otherwise. */
  revision = 0;

  constructor(readonly index: number) {}

  /** The channels of an MPE zone make one part, and any other channel is a part of its own. */
  get part(): this {
    return this.master ?? this;
  }

  touch(): void {
    this.revision = (this.revision + 1) & 0xfffffff;
  }
}
