/** The sounds that come with the page, in the order offered. `worker/factory` synthesises them. */
export const FACTORY_SOUNDS = {
  harpsichord: {
    name: 'Glass Harpsichord',
    about: 'Bright to the top of the spectrum: made for the A/B switch',
  },
  electricPiano: { name: 'Tine Piano', about: 'Three velocity layers, from a bell to a bark' },
  pluck: { name: 'Nylon String', about: 'Plucked, with two round robins' },
  pad: { name: 'Slow Strings', about: 'A wide ensemble on a seamless loop' },
  bell: { name: 'Bronze Bell', about: 'Inharmonic partials that beat as they ring' },
  saw: { name: 'Saw', about: 'One cycle, looped, and nothing else' },
  square: { name: 'Square Lead', about: 'One cycle, with a filter envelope, legato and glide' },
  drums: { name: 'Drum Kit', about: 'General MIDI keys from C2; the closed hi-hat chokes the open one' },
} as const;

export type FactorySoundId = keyof typeof FACTORY_SOUNDS;

export const FACTORY_SOUND_IDS = Object.keys(FACTORY_SOUNDS) as FactorySoundId[];
export const DEFAULT_SOUND: FactorySoundId = 'harpsichord';
