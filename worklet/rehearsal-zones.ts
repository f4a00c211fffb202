import { neutralZone, type LoopMode, type Zone } from '../src/instrument/zone';

/** Of an odd length, so that its jumps are crossfaded, and of more than one page. */
const SAMPLE = { frames: 9001 };
const LOOP_MODES: LoopMode[] = ['continuous', 'continuous', 'until-release', 'off'];

/** One zone of each kind, told apart by velocity. The fractions make V8 ready for fractions in those fields. */
export const rehearsalZones = (): Zone[] =>
  LOOP_MODES.map((loopMode, index) => ({
    ...neutralZone(`rehearsal ${index}`, '', SAMPLE),
    loopMode,
    velocities: [32 * index, 32 * index + 31],
    root: 58.5,
    tuneCents: 0.5,
    gainDb: -0.5,
    pan: 0.25 * index,
  }));
