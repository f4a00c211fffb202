import type { Decibels } from '../../instrument/units';

/** The ear's threshold is above −10 dB SPL at every frequency, so at 90 dB SPL this much is out of reach. */
const BELOW_HEARING_DB = -100;
const LIKELY_MASKED_DB = -60;

/** What a difference means for a listener, from its level relative to the music. */
export function describeDifference(relativeDb: Decibels): { verdict: string; reason: string } {
  if (relativeDb === -Infinity) {
    return { verdict: 'No difference', reason: 'A and B put out the very same samples.' };
  }
  if (relativeDb <= BELOW_HEARING_DB) {
    return {
      verdict: 'Below hearing',
      reason:
        'With the music at a loud 90 dB SPL, this would lie under the threshold of hearing even on its own. Only the gain makes it audible.',
    };
  }
  if (relativeDb <= LIKELY_MASKED_DB) {
    return {
      verdict: 'Probably hidden by the music',
      reason:
        'On its own it might be heard, faintly. A blind test will tell whether you hear it under the music.',
    };
  }
  return {
    verdict: 'May be audible',
    reason: 'That depends on where it lies in the spectrum. A blind test will tell whether you hear it.',
  };
}
