// A second module, on the first one's memory. The library fetches it only when one of these modes is chosen.
export { sinc } from './sinc';
export { mipUp, mipUpQ30, mipDown, mipDownQ30 } from './mip';
export { hqUpQ30, hqDownQ30 } from './mip-hq';
export { crossfadeQ30 } from './crossfade';
export { decimate7, decimate7Q30, decimate11Q30 } from './decimator';
