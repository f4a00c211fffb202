/** The names of the sounds that come with the page, in the order offered. `worker/factory` synthesises them. */
export const FACTORY_SOUNDS = {
  tinePiano: 'Tine Piano',
  feltPiano: 'Felt Piano',
  nylonString: 'Nylon String',
  fingerBass: 'Finger Bass',
  slowStrings: 'Slow Strings',
  marimba: 'Marimba',
  bell: 'Bronze Bell',
  square: 'Square Lead',
  drums: 'Drum Kit',
  drumBreak: 'Drum Break',
  harpsichord: 'Glass Harpsichord',
  saw: 'Saw',
} as const;

export type FactorySoundId = keyof typeof FACTORY_SOUNDS;

export const FACTORY_SOUND_IDS = Object.keys(FACTORY_SOUNDS) as FactorySoundId[];
export const DEFAULT_SOUND: FactorySoundId = 'tinePiano';
