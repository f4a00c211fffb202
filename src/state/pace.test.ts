import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** How many pictures come in the third second, if one is always asked for and each takes so long. */
async function picturesPerSecond(frameMs: number, isPlayed: boolean) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, 16 - (performance.now() % 16)));
  vi.stubGlobal(
    'MessageChannel',
    class {
      port1 = { onmessage() {} };
      port2 = { postMessage: () => setTimeout(() => this.port1.onmessage(), frameMs) };
    },
  );
  vi.resetModules();
  const { drawAtPace, noteDevicePlayed } = await import('./pace');
  let count = 0;
  const draw = () => count++;
  for (let ms = 0; ms < 3000; ms++) {
    if (ms === 2000) count = 0;
    if (isPlayed) noteDevicePlayed();
    drawAtPace(draw);
    vi.advanceTimersByTime(1);
  }
  return count;
}

test('pictures slow down only where drawing is slow and a device is played, and never stop', async () => {
  expect(await picturesPerSecond(1, true)).toBeGreaterThan(60);
  expect(await picturesPerSecond(4, false)).toBeGreaterThan(60);
  expect(await picturesPerSecond(4, true)).toBeOneOf([8, 9, 10]);
  expect(await picturesPerSecond(15, true)).toBeOneOf([4, 5]);
});
