import { expect, test } from 'vitest';
import { clickDb, joined, peakOf, rig, tone } from '../testing/rig';

const FRAMES = 9600;

async function heard(zone, controls, play) {
  const played = await rig({ ...tone(), pan: -0.5, ...zone }, controls);
  play(played);
  return joined(...played.stereo(FRAMES));
}
const distance = (a: Float32Array, b: Float32Array) => peakOf(a.map((value, i) => value - b[i]));
const SENDS = [
  [91, 'reverbAmount', 'reverbSend'],
  [93, 'chorusAmount', 'chorusSend'],
] as const;
const PATHS = [{}, { modeA: 'linear' }, { q30A: true }, { filterType: 'lowpass' }];

test.each(SENDS)(
  'controller %i sends what %s would, and so does a zone’s %s',
  async (controller, amount, target) => {
    for (const path of PATHS) {
      const byKnob = await heard({}, { ...path, [amount]: 50 / 127 }, ({ on }) => on(62));
      const sends = { ...path, midiSends: true };
      const byController = await heard({}, sends, ({ on, cc }) => (cc(controller, 50), on(62)));
      const byZone = await heard({ routes: [{ target, amount: 50 / 127, inputs: [] }] }, sends, ({ on }) =>
        on(62),
      );
      expect(distance(byKnob, await heard({}, path, ({ on }) => on(62)))).toBeGreaterThan(0.01);
      expect(distance(byController, byKnob)).toBeLessThan(1e-5);
      expect(distance(byZone, byKnob)).toBeLessThan(1e-5);
    }
  },
);

test('a channel sends its own notes alone', async () => {
  const sends = { midiSends: true };
  const wet = await heard({}, sends, ({ on, cc }) => (cc(91, 127, 1), on(60, 127, 1)));
  const dry = await heard({}, {}, ({ on }) => on(67));
  const both = await heard({}, sends, ({ on, cc }) => (cc(91, 127, 1), on(60, 127, 1), on(67)));
  expect(
    distance(
      both,
      wet.map((value, i) => value + dry[i]),
    ),
  ).toBeLessThan(1e-6);
});

test('nothing is sent with the switch off, or by a controller that the library has a use for', async () => {
  const play = ({ on, cc }) => (cc(91, 127), on(60));
  const dry = await heard({}, {}, ({ on }) => on(60));
  expect(await heard({ routes: [{ target: 'reverbSend', amount: 1, inputs: [] }] }, {}, play)).toEqual(dry);
  const routes = [{ target: 'gainDb', amount: 0, inputs: [{ source: 91, curve: null }] }];
  expect(await heard({ routes }, { midiSends: true }, play)).toEqual(dry);
});

test('neither a send nor the interpolator clicks when it changes under a note', async () => {
  const { sampler, on, cc, render } = await rig(tone(200), { midiSends: true, attackSeconds: 0.05 });
  on(60);
  render(4096);
  const changes = [() => cc(93, 127), () => sampler.setControls({ listenTo: 'b' }), () => cc(93, 0)];
  // The corner of a ramp with a time constant of 8 ms is 1 / 384, or −52 dB.
  expect(clickDb(joined(...changes.map((change) => (change(), render(4096)))), 200)).toBeLessThan(-50);
});
