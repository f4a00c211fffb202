import { BEND_STEPS_PER_SEMITONE, MOST_IDS, OWN, packOwn } from '../../../worklet/engine/own-notes';
import type { Frames, Seconds, Semitones } from '../../instrument/units';
import { checkObject, refuse } from '../../instrument/wrong-argument';
import { readKey, readNumber, type Arguments } from './arguments';
import type { Sampler } from './sampler';

export const USUAL_VELOCITY = 100;
const MOST_BEND: Semitones = 127;

/** Makes a sampler's `play`. `send` takes events as code, value and frame. */
export function notePlayer(
  read: Arguments,
  context: Pick<BaseAudioContext, 'sampleRate' | 'currentTime'>,
  send: (events: number[]) => void,
): Sampler['play'] {
  const frameAt = (when: Seconds = 0): Frames => Math.round(when * context.sampleRate);
  let lastId = 0;

  return (keys, options = {}) => {
    checkObject('options', options);
    const { velocity = USUAL_VELOCITY, when, duration = Infinity, ...others } = options;
    for (const name in others) refuse('an option of play', 'velocity, when or duration', name);
    const notes = [keys].flat().map((key) => [readKey(key), (lastId = (lastId % MOST_IDS) + 1)]);
    const events = (kind: number, value: number, frame: Frames): number[] =>
      notes.flatMap(([key, id]) => [packOwn(kind, key, id), value, frame]);

    const seconds = Math.max(0, read.when(when) ?? 0);
    if (seconds === Infinity) refuse('when', 'a number of seconds', when, RangeError);
    const start = frameAt(seconds);
    // Rounded as a `when` is, so that it ends on the very frame on which the next note starts.
    const length = Math.max(1, frameAt(seconds + read.seconds('duration', duration, 0)) - start);
    const ends = length < Infinity ? events(OWN.stop, length, start) : [];
    send([...events(OWN.start, read.velocity(velocity), start), ...ends]);

    let latestEarlyBend = -Infinity;
    return {
      bend(semitones, when) {
        const steps = readNumber('semitones', semitones, -MOST_BEND, MOST_BEND) * BEND_STEPS_PER_SEMITONE;
        const frame = frameAt(Math.max(context.currentTime, read.when(when) ?? 0));
        // Bends before the start all wait for it, and the latest of them counts.
        if (frame < latestEarlyBend) return;
        if (frame <= start) latestEarlyBend = frame;
        send(events(OWN.bend, Math.round(steps), Math.max(start, frame)));
      },
      stop: (when) => send(events(OWN.stop, 0, frameAt(read.when(when)))),
    };
  };
}
