import { encodeEvents } from '../../worklet/engine/events';
import type { Cue } from '../../worklet/engine/sequencer';
import type { Song, SongEvent } from '../instrument/song';
import { clamp, type Frames, type Hertz, type Seconds } from '../instrument/units';
import { lastingEvents } from './chase';
import type { Transport } from './host-types';
import type { ProcessorLink } from './processor-link';

/** A shorter loop would restart more often than the engine can chase its controllers. */
const SHORTEST_PASSAGE: Seconds = 0.02;

/** How many beats have gone by, at the tempos that the events before set. */
function beatsAt(seconds: Seconds, before: SongEvent[]): number {
  let [beats, tempoBpm] = [0, 0];
  for (const event of before) {
    if (!('control' in event) || event.control !== 'tempoBpm') continue;
    beats += ((seconds - event.seconds) * (Number(event.value) - tempoBpm)) / 60;
    tempoBpm = Number(event.value);
  }
  return beats;
}

/** Drives the engine's sequencer. Anything that takes a walk through the whole song is done here. */
export class SongTransport implements Transport {
  private song: Song | null = null;
  private passage: [Seconds, Seconds] | null = null;

  constructor(
    private readonly processor: ProcessorLink,
    private readonly preparePresets: (song: Song | null) => Promise<void>,
  ) {}

  setSong(song: Song | null): Promise<void> {
    this.song = song;
    this.passage = null;
    this.resend();
    return this.preparePresets(song);
  }

  play(): void {
    this.processor.send({ type: 'play' });
  }

  pause(): void {
    this.processor.send({ type: 'pause' });
  }

  seek(seconds: Seconds): void {
    this.processor.send({ type: 'seek', cue: this.cueAt(seconds) });
  }

  setLoop(passage: [from: Seconds, to: Seconds] | null): void {
    this.passage = passage;
    if (!passage) return this.processor.send({ type: 'loop', passage: null });
    const from = this.cueAt(passage[0]);
    const toFrame = Math.max(from.frame + this.frameAt(SHORTEST_PASSAGE), this.frameAt(passage[1]) || 0);
    this.processor.send({ type: 'loop', passage: { from, toFrame } });
  }

  mute(channels: number[]): void {
    this.processor.send({ type: 'mute', channels });
  }

  /** Gives a new engine the song, stopped at its start. */
  resend(): void {
    const events = encodeEvents(this.song?.events ?? [], this.sampleRate);
    this.processor.send({ type: 'song', events, length: this.frameAt(this.song?.seconds ?? 0) }, [
      events.buffer,
    ]);
    if (this.passage) this.setLoop(this.passage);
  }

  private get sampleRate(): Hertz {
    return this.processor.context.sampleRate;
  }

  private frameAt(seconds: Seconds): Frames {
    return Math.round(seconds * this.sampleRate);
  }

  private cueAt(seconds: Seconds): Cue {
    const frame = this.frameAt(clamp(seconds || 0, 0, this.song?.seconds ?? 0));
    const before = this.song?.events.filter((event) => this.frameAt(event.seconds) < frame) ?? [];
    return {
      frame,
      beats: beatsAt(frame / this.sampleRate, before),
      chase: encodeEvents(lastingEvents(before), this.sampleRate),
    };
  }
}
