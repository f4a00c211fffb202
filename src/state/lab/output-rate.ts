import type { Hertz } from '../../instrument/units';
import { useSampler, type Session } from '../sampler';

const USUAL_RATE = 48000;

const rateOf = ({ session }: { session: Session | null }): Hertz => session?.context.sampleRate ?? USUAL_RATE;

export const outputRate = (): Hertz => rateOf(useSampler.getState());
export const useOutputRate = (): Hertz => useSampler(rateOf);
