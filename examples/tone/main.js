import { createSampler } from 'multum';
import * as Tone from 'tone';
import { pluck } from '../pluck.js';

const NOTES = ['A3', 'E4', 'A4', 'C5', 'B4', 'E4', 'G4', 'D4'];

const sampler = await createSampler(Tone.getContext());
await sampler.load({ A3: pluck(220), A4: pluck(440) });
sampler.connect(new Tone.PingPongDelay({ delayTime: '8n.', feedback: 0.25, wet: 0.2 })).toDestination();

const steps = NOTES.map((note) => Object.assign(document.createElement('span'), { textContent: note }));
document.querySelector('.steps')?.append(...steps);

const transport = Tone.getTransport();
/** @param {number} lit */
const light = (lit) => steps.forEach((step, index) => step.classList.toggle('lit', index === lit));

new Tone.Sequence(
  (when, step) => {
    sampler.play(NOTES[step], { when, duration: '8n', velocity: step % 4 === 0 ? 120 : 95 });
    Tone.getDraw().schedule(() => light(step), when);
  },
  [...NOTES.keys()],
  '8n',
).start(0);

const [button] = document.querySelectorAll('button');
button.disabled = false;
button.onclick = async () => {
  await Tone.start();
  const wasPlaying = transport.state === 'started';
  button.textContent = wasPlaying ? 'Play' : 'Stop';
  if (!wasPlaying) return transport.start();
  transport.stop(Tone.immediate());
  // The transport runs ahead, so this also cancels the notes that it has already scheduled.
  sampler.stopAll();
  Tone.getDraw().cancel(0);
  light(-1);
};
