import type { LiveZone } from '../library/program';
import type { Note } from '../voice/note';

/** Fills a voice's steady slots: the zone's own values, and what its inputs add for this note. */
export function evaluateRoutes({ wiring, curves }: LiveZone, note: Note, steady: Float64Array): void {
  const { base, routes } = wiring;
  for (let slot = 0; slot < base.length; slot++) steady[slot] = base[slot];
  for (let i = 0; i < routes.length; i++) {
    const { inputs, slot, multiplies } = routes[i];
    let product = routes[i].amount;
    for (let j = 0; j < inputs.length; j++) {
      const { source, curve } = inputs[j];
      const value = note.read(source);
      if (curve === null) product *= value / 127;
      else {
        const points = curves[curve];
        const place = Math.min(127, Math.max(0, value));
        const below = Math.min(place, 126) | 0;
        product *= points[below] + (place - below) * (points[below + 1] - points[below]);
      }
    }
    if (multiplies) steady[slot] *= product;
    else steady[slot] += product;
  }
}
