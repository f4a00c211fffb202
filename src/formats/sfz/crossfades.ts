import { INPUT } from '../../instrument/modulation';
import type { Controls } from './controls';
import type { Routes } from './routes';

type Side = 'xfin' | 'xfout';

export function crossfadeLevel(side: Side, low: number, high: number, value: number): number {
  if (side === 'xfin') return value < low ? 0 : value >= high ? 1 : (value - low) / (high - low);
  return value > high ? 0 : value <= low ? 1 : (high - value) / (high - low);
}

/** By key, by velocity and by controllers. */
export function readCrossfades(routes: Routes, controls: Controls, keyOffset: number): void {
  const { opcodes } = routes;
  function add(source: number, side: Side, ends: (number | undefined)[], curveOpcode: string): void {
    const isPower = opcodes.choice(curveOpcode, { power: true, gain: false }) ?? true;
    const [low, high] = ends.map((end) => end ?? (side === 'xfin' ? 0 : 127));
    const level = (value: number): number => crossfadeLevel(side, low, high, value);
    if (level(0) === 1 && level(127) === 1) return;
    const name = `${side} ${low} ${high} ${isPower}`;
    const curve = controls.table.add(name, (value) => (isPower ? Math.sqrt(level(value)) : level(value)));
    routes.add('amplitude', 1, [{ source, curve }]);
  }

  for (const side of ['xfin', 'xfout'] as const) {
    const keys = ['lokey', 'hikey'].map((end) => opcodes.note(`${side}_${end}`));
    add(
      INPUT.key,
      side,
      keys.map((key) => (key === undefined ? key : key + keyOffset)),
      'xf_keycurve',
    );
    const velocities = ['lovel', 'hivel'].map((end) => opcodes.number(`${side}_${end}`, 0, 127));
    add(INPUT.velocity, side, velocities, 'xf_velcurve');
    const [lows, highs] = ['locc', 'hicc'].map((end) => opcodes.numbers(`${side}_${end}`, 0, 127));
    for (const number of new Set([...lows.keys(), ...highs.keys()])) {
      const source = controls.sourceOf(number);
      if (source !== undefined) add(source, side, [lows.get(number), highs.get(number)], 'xf_cccurve');
    }
  }
}
