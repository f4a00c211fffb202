/** The interpolators, from the plainest to the cleanest. */
export const MODES = ['nearest', 'linear', 'hermite', 'sinc', 'mip', 'mip-hq'] as const;
export type Mode = (typeof MODES)[number];

/** Only these read the MIP-map, and only these have a Q30 form. */
export const isMipMode = (mode: Mode): boolean => mode === 'mip' || mode === 'mip-hq';

/** The ratio above which the `sinc` kernel stops widening, and so begins to alias. */
export const SINC_RATIO_CAP = 4;

/** The highest MIP level. A voice above it is silent: only infrasound would be left to play. */
export const TOP_LEVEL = 10;

/** Whether its kernels are in the first of the two modules. */
export const isCoreMode = (mode: Mode, q30: boolean): boolean =>
  mode === 'mip-hq' ? !q30 : ['nearest', 'linear', 'hermite'].includes(mode);
