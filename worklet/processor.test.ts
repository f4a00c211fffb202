import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { kernelKit } from './kernels/kit';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('a disposed processor ends, and lets go of its memory even while the browser keeps it', async () => {
  const port = { close: () => {}, onmessage: null };
  const instances = [];
  let Processor;
  vi.stubGlobal('sampleRate', 48000);
  vi.stubGlobal('currentFrame', 0);
  vi.stubGlobal('registerProcessor', (_name, registered) => (Processor = registered));
  vi.stubGlobal(
    'AudioWorkletProcessor',
    class {
      port = port;
    },
  );
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module, imports) {
      super(module, imports);
      if (!imports) instances.push(new WeakRef(this.exports.memory));
    }
  };
  await import('./processor');
  const processor = new Processor({ processorOptions: { kit: await kernelKit(), budgetBytes: 1e6 } });
  const render = () => processor.process([], [[new Float32Array(128), new Float32Array(128)], []]);
  const send = (data) => port.onmessage({ data });
  const memoriesHeld = async () => {
    await sleep(0);
    collectGarbage();
    return instances.filter((instance) => instance.deref()).length;
  };

  expect([render(), await memoriesHeld()]).toEqual([true, 1]);
  send({ type: 'dispose' });
  expect(render()).toBe(false);
  // While V8 compiles a function in the background, it holds on to what that function has seen.
  await expect.poll(memoriesHeld, { timeout: 5000 }).toBe(0);
});
