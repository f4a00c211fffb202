export { convertInSteps, convertRate, type Converted } from './convert-rate';
export { reachOf } from './plan';
export { RateConverter, type Conversion } from './rate-converter';
export { HIGHEST_RATE, LOWEST_RATE, convertedLength, gainToFitDb } from './rates';
