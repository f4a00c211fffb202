// The steps of a menu or a scale lie evenly over a controller's values, with the first and the last at its ends.

export const stepAt = (value: number, stepCount: number): number =>
  Math.round((value * (stepCount - 1)) / 127);

export const valueOfStep = (step: number, stepCount: number): number =>
  Math.round((step * 127) / Math.max(1, stepCount - 1));

export const nearestStep = (steps: number[], wanted: number): number =>
  steps.reduce(
    (best, value, step) => (Math.abs(value - wanted) < Math.abs(steps[best] - wanted) ? step : best),
    0,
  );
