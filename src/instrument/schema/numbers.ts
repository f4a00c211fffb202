import * as v from 'valibot';

export const real = v.pipe(v.number(), v.finite());
export const whole = v.pipe(v.number(), v.safeInteger());
export const count = v.pipe(whole, v.minValue(0));
export const upTo = (max: number): v.GenericSchema<number> => v.pipe(count, v.maxValue(max));
export const range = v.strictTuple([real, real]);
