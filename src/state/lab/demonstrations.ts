import type { Listening } from '../../instrument/parameters';
import type { JobInput } from '../../sampler/jobs';
import type { PhraseId } from './phrases';

export interface Demonstration {
  title: string;
  listenFor: string;
  sound: JobInput<'testSound'>;
  phrase: PhraseId;
  octave: number;
  /** Over the defaults, in which A is `mip-hq`. Each opens on the fault. */
  listening: Partial<Listening>;
}

export const DEMONSTRATIONS = {
  aliasing: {
    title: 'Aliasing when pitched up',
    listenFor:
      'As the buzz climbs, B fills with whistles that rise and fall against it. Switch to A and they are gone.',
    sound: 'buzz',
    phrase: 'glide',
    octave: 1,
    listening: { modeB: 'linear', listenTo: 'b' },
  },
  images: {
    title: 'Images when pitched down',
    listenFor: 'B adds a thin, high ringing to each note that the chime never had. A plays the chime alone.',
    sound: 'chime',
    phrase: 'scale',
    octave: -4,
    listening: { modeB: 'linear', listenTo: 'b' },
  },
  treble: {
    title: 'Dull treble',
    listenFor:
      'The shaker is a 32 kHz recording at its own pitch. B takes the edge off its hiss, and A brings it back.',
    sound: 'shaker',
    phrase: 'repeat',
    octave: 0,
    listening: { modeB: 'linear', listenTo: 'b' },
  },
  levels: {
    title: 'Level changes, no crossfade',
    listenFor:
      'The note ticks each time its vibrato crosses to another MIP level. Switch the crossfade on and it stops.',
    sound: 'flute',
    phrase: 'vibrato',
    octave: 0,
    listening: { modeB: 'mip', levelCrossfade: false },
  },
  clipping: {
    title: 'Q30 clipping at no headroom',
    listenFor:
      'This sine peaks 3 dB over full scale between its samples, so B clips it and buzzes. Raise the headroom past 3 dB.',
    sound: 'overshoot',
    phrase: 'scale',
    octave: -5,
    listening: { modeB: 'mip-hq', q30B: true, headroomDb: 0, listenTo: 'b' },
  },
} satisfies Record<string, Demonstration>;

export type DemonstrationId = keyof typeof DEMONSTRATIONS;
